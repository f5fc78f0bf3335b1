// Applies the sheet to one document, and writes what xsltproc would.
import { isUnder } from "../../../node/links.js";
import type { SerializeOptions } from "../../../serialize/index.js";
import { messageOf, TomxError } from "../../../tree/errors.js";
import { makeDocument } from "../../../tree/make.js";
import type { Content } from "../../../tree/nodes.js";
import { outline } from "../../../tree/outline.js";
import type { Host, Transform } from "../../../tree/transform.js";
import type { Arguments } from "../../arguments.js";
import { FurtherResults, hostFor } from "../../io/host.js";
import type { Input } from "../../io/input.js";
import { type Write, writeTo } from "../../io/output.js";
import { causesOf } from "../../io/report.js";
import { resultOf, type TreeResult, writeResult } from "../../io/result.js";
import type { Loaded } from "../../load/load.js";
import { homeOf } from "../run/destination.js";
import { limitOf, Refusal, STATUS } from "./options.js";
import { timed } from "./timing.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { dirname } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

const REPEATS = 20;

/** The codes of the errors at which libxslt stops at once: those of XPath, and two of its own. */
const STOPPING = ["terminated", "runaway-recursion", "not-ported", "not-a-node-set", "circular-variable"];

/** A sheet with its parameters and options. */
export class Application {
  /** What a failure at this point means. */
  #status: number = STATUS.failed;
  /** `undefined` for standard output. */
  readonly #output: string | undefined;

  constructor(
    private readonly sheet: Loaded,
    private readonly params: object,
    private readonly given: Arguments,
  ) {
    const output = given.one("output");
    this.#output = output === "-" ? undefined : output?.startsWith("file:/") ? fileURLToPath(output) : output;
  }

  async run(input: Input): Promise<void> {
    const { given, sheet, params } = this;
    const path = this.#output;
    this.#status = STATUS.badDocument;
    if (sheet.needsPlaces) input.notePlaces();
    const document = await timed(given, `Parsing document ${input.name}`, () => input.document());

    // With -o, all that xsltproc tells of a failed transform is that there was nothing to write.
    const failure = path === undefined ? STATUS.failed : STATUS.unwritten;
    this.#status = failure;
    if (path !== undefined) this.#check(path, STATUS.failed, STATUS.unwritten);
    const home = path === undefined ? "." : /[\\/]$/.test(path) ? path : homeOf(path);
    const further = new FurtherResults(home, (file) => this.#check(file, failure), laidOut);
    const host = this.#hostFor(input, further);
    // The cast: the porter wrote it.
    const transform = sheet.module.default as Transform<object>;
    const isRepeated = given.has("repeat");
    const content = await timed(given, `Applying stylesheet${isRepeated ? ` ${REPEATS} times` : ""}`, () => {
      for (let turn = 1; isRepeated && turn < REPEATS; turn++) transform(document, params, host);
      return transform(document, params, host);
    });

    const result = laidOut(content, sheet.module.output ?? {}, "the result");
    const produce = (write: Write): void | Promise<void> =>
      given.has("debug") && path === undefined
        ? write(Buffer.from(`${outline(makeDocument(result.nodes, undefined, undefined))}\n`))
        : writeResult(result, write);
    // An empty result makes no file, which is how `-o folder/` works. And --noout silences only standard output.
    const isWanted = result.nodes.length > 0 && (path !== undefined || !given.has("noout"));
    this.#status = STATUS.unwritten;
    if (isWanted && path === home) throw new Refusal(STATUS.unwritten, `cannot write ${path}: it is a folder`);
    await timed(given, "Saving result", () =>
      writeTo(isWanted ? path : undefined, isWanted ? produce : () => {}, further.files),
    );
  }

  /** The exit status for a failure of `run`. */
  statusOf(error: unknown): number {
    if (error instanceof Refusal) return error.status;
    const isStopped = causesOf(error).some(({ code }) => STOPPING.includes(code));
    return isStopped && this.#status === STATUS.failed ? STATUS.stopped : this.#status;
  }

  #hostFor(input: Input, further: FurtherResults): Host {
    const host = hostFor(input, this.sheet.folders, further);
    const maxDepth = limitOf(this.given, "maxdepth");
    return {
      ...host,
      ...(maxDepth && { maxDepth }),
      // To xsltproc, a document that cannot be loaded for any reason is one that is not there.
      load(href, base) {
        try {
          return host.load(href, base);
        } catch (cause) {
          throw new TomxError("not-found", messageOf(cause), undefined, { cause });
        }
      },
    };
  }

  /** Throws if the options forbid writing `file`. */
  #check(file: string, status: number, statusWithNoFolder = status): void {
    const { given } = this;
    const subtree = given.one("writesubtree");
    const refusal = (exit: number, option: string): Refusal => new Refusal(exit, `${option} forbids writing ${file}`);
    if (given.has("nowrite")) throw refusal(status, "--nowrite");
    if (subtree !== undefined && !isUnder(file, subtree)) throw refusal(status, "--writesubtree");
    if (given.has("nomkdir") && !existsSync(dirname(`${file}_`))) throw refusal(statusWithNoFolder, "--nomkdir");
  }
}

/** A result that starts and ends as libxslt's does, so that a file under version control does not change for that. */
function laidOut(content: Content, output: SerializeOptions, name: string): TreeResult {
  const result = resultOf(content, output, name, false);
  return {
    ...result,
    isBare: result.method === "xml" && output.indent === false,
    produce(emit) {
      let isFirst = result.method === "xml" && output.omitXmlDeclaration === false;
      result.produce((text) => {
        const declaration = (_: string, start: string, encoding: string, end: string): string =>
          `${start}${output.encoding === undefined ? "" : encoding}${end}\n`;
        emit(isFirst ? text.replace(/^(<\?xml \S+)( encoding="[^"]*")([^>]*>)\n?/, declaration) : text);
        isFirst = false;
      });
    },
  };
}
