// What the views have in common: answering the page, reading the input, and showing a failure where it lies.
import { type Draft, openDraft } from "../../../src/edit/draft.js";
import { messageOf, type Place, TomxError } from "../../../src/tree/errors.js";
import type { Document, Element, Node } from "../../../src/tree/nodes.js";
import type { FieldName, Fields, Mark, Outcome, Range } from "../protocol.js";

const MOST_NOTES = 100;
const NO_OPTIONS = "\nThe playground has no such option, but the library and the command do.";

/** Makes this worker answer with what `work` gives. */
export function serve(work: (job: Job) => Outcome | Promise<Outcome>): void {
  self.onmessage = async ({ data, ports: [reply] }: MessageEvent<Fields>) => {
    const job = new Job(data);
    let outcome: Outcome;
    try {
      outcome = await work(job);
    } catch (error) {
      outcome = job.failure(error);
    }
    const { marks, warnings, messages, kept } = job;
    reply?.postMessage({ ...kept, ...outcome, marks, warnings, messages } satisfies Outcome);
  };
}

/** One run of a view, and what it has to tell so far. */
export class Job {
  readonly marks: Mark[] = [];
  readonly warnings: string[] = [];
  readonly messages: string[] = [];
  /** Shown even if a later step fails. */
  kept: Partial<Outcome> = {};
  /** The field that a failure is put down to, unless it names another. */
  at: FieldName = "input";
  #draft: Draft | undefined;
  #ranges: Map<Node, Range> | undefined;

  constructor(readonly fields: Fields) {}

  /** The input, repaired as the command repairs it. */
  get draft(): Draft {
    this.#draft ??= openDraft(this.fields.input, { file: "input", repair: true, onWarning: (each) => this.warn(each) });
    return this.#draft;
  }

  get document(): Document {
    return this.draft.document;
  }

  /** Where `node` stands in the input, or else the element that holds it. */
  rangeOf(node: Node): Range | undefined {
    if (!this.#ranges) {
      const ranges = new Map<Node, Range>();
      for (const [element, { start, end }] of this.draft.spans()) {
        for (const each of [element, ...partsOf(element)]) ranges.set(each, { from: start, to: end });
      }
      this.#ranges = ranges;
    }
    return this.#ranges.get(node);
  }

  /** Marks `node` in the input: all of it if it is on one line, and otherwise its first. */
  markStart(node: Node, kind: Mark["kind"], message = ""): void {
    const range = this.rangeOf(node);
    if (!range) return;
    const lineEnd = this.fields.input.indexOf("\n", range.from);
    this.marks.push({
      field: "input",
      kind,
      message,
      from: range.from,
      to: lineEnd < 0 ? range.to : Math.min(range.to, lineEnd),
    });
  }

  warn({ message, place }: { readonly message: string; readonly place?: Place | undefined }): void {
    if (this.warnings.length >= MOST_NOTES) return;
    this.warnings.push(message.split("\n")[0] ?? "");
    if (place) this.underline(place, "warning", message.split("\n")[0] ?? "");
  }

  say(message: string): void {
    if (this.messages.length < MOST_NOTES) this.messages.push(message);
  }

  /** Underlines the word at a place, or with no column its whole line. */
  underline(
    { file, line, column }: Pick<Place, "file" | "line"> & { column: number | undefined },
    kind: Mark["kind"],
    message: string,
  ): void {
    const field = file === "input" ? "input" : this.at;
    const lines = this.fields[field].split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const text = lines[line - 1] ?? "";
    const at = Math.max(0, column === undefined ? text.search(/\S/) : Math.min(column, text.length) - 1);
    const word = (column === undefined ? /.*/ : /^\s*(<\/?|.)?[\p{L}\p{N}_:-]*/u).exec(text.slice(at))?.[0] ?? "";
    this.marks.push({ field, kind, message, from: start + at, to: start + at + word.length });
  }

  failure(error: unknown): Outcome {
    const { place, node, option, reason = messageOf(error) } = error instanceof TomxError ? error : {};
    // An error in the user's code has been underlined by its stack, and its own place is one within a literal.
    if (place && (this.at !== "code" || place.file === "input")) this.underline(place, "error", reason);
    if (node && this.#draft) this.markStart(node, "error", reason);
    const culprit = place?.file === "input" ? "input" : this.at;
    return {
      status: "error",
      summary: `There is an error in the ${culprit}`,
      details:
        (error instanceof TomxError ? error.message : String(error)) +
        (option && place?.file === "input" ? NO_OPTIONS : ""),
    };
  }
}

function partsOf({ attributes, children }: Element): Node[] {
  return [...attributes, ...children.filter(({ kind }) => kind !== "element")];
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
