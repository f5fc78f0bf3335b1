// Shows an outcome.
import type { Outcome, Range, Solution } from "../protocol.js";
import { byId, copies, make } from "./dom.js";
import { Editor } from "./editor.js";
import type { Language } from "./languages.js";
import { preview } from "./preview.js";

const MOST_DIFF_LINES = 2000;
const DIFF_CLASSES: Readonly<Record<string, string>> = { "+": "added", "-": "removed", "@": "hunk" };

const viewers = new Map<string, Editor>();

/** `pick` is called with the place of a solution that the user chooses. */
export function showOutcome(outcome: Outcome, pick: (range: Range) => void): void {
  const {
    status,
    summary,
    details,
    warnings = [],
    messages = [],
    solutions,
    diff,
    command,
    typescript,
    result,
  } = outcome;
  const line = byId("status", HTMLElement);
  line.textContent = summary;
  line.dataset.status = status;

  const parts = [
    details && make("pre", { className: "details" }, details),
    warnings.length > 0 && panel("Warnings", list("warnings", warnings)),
    solutions && make("ol", { className: "solutions" }, ...solutions.map((each, i) => solutionRow(each, i, pick))),
    diff && panel("Diff", diffView(diff)),
    command && panel("The same on the command line", make("pre", { className: "command" }, command), command),
    typescript && source("TypeScript", typescript, "typescript"),
    result && source("Result", result.text, result.method === "text" ? "text" : "xml"),
    result && result.method !== "text" && grown(panel("As a page", preview(result.text))),
    messages.length > 0 && panel("Messages", list("messages", messages)),
  ];
  byId("outcome", HTMLElement).replaceChildren(...parts.filter((part) => part instanceof HTMLElement));
}

/** With `copied`, it has a button that copies that. */
function panel(title: string, content: HTMLElement, copied?: string): HTMLElement {
  const heading = make("div", { className: "heading" }, make("h2", {}, title));
  if (copied !== undefined) {
    heading.append(copies(make("button", { type: "button", ariaLabel: `Copy: ${title}` }, "Copy"), () => copied));
  }
  return make("section", { className: "panel" }, heading, content);
}

function grown(element: HTMLElement): HTMLElement {
  element.classList.add("grows");
  return element;
}

function source(label: string, text: string, language: Language): HTMLElement {
  const replaces = viewers.get(label);
  const viewer = new Editor({ label, language, replaces, text: String(text), wraps: language === "xml" });
  replaces?.destroy();
  viewers.set(label, viewer);
  const section = grown(panel(label, viewer.element, text));
  section.classList.toggle("program", language === "typescript");
  return section;
}

function list(className: string, lines: readonly string[]): HTMLElement {
  return make("ul", { className, tabIndex: 0 }, ...lines.map((line) => make("li", {}, line)));
}

function solutionRow({ bindings, range }: Solution, index: number, pick: (range: Range) => void): HTMLElement {
  const number = String(index + 1);
  const button = make("button", { type: "button", disabled: !range, ariaLabel: `Show solution ${number}` }, number);
  button.addEventListener("click", () => range && pick(range));
  const pairs = bindings.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]);
  return make("li", {}, button, pairs.length > 0 ? make("dl", {}, ...pairs) : make("p", {}, "no variables"));
}

function diffView(diff: string): HTMLElement {
  const lines = diff.split("\n").slice(2, -1);
  const rows = lines
    .slice(0, MOST_DIFF_LINES)
    .map((line) => make("span", { className: DIFF_CLASSES[line.charAt(0)] ?? "" }, `${line}\n`));
  const rest = lines.length > rows.length ? `… and ${lines.length - rows.length} more lines` : "";
  return make("pre", { className: "diff", tabIndex: 0 }, make("code", {}, ...rows, rest));
}
