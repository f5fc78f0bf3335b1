// Identifiers for what a sheet names, and for what it leaves unnamed.
import { prefixOf } from "../../tree/names.js";
import { words } from "../../xslt/strings.js";
import { operandsOf } from "../analyze/structure.js";
import type { InstructionOf, Sheet, Template } from "../model.js";
import { constantText, type Expr, isAnyDepth, type NodeTest } from "../xpath/ast.js";
import { alternatives } from "../xpath/pattern.js";

/** JavaScript's own words, and the globals that generated code or its owner would miss. */
const RESERVED = new Set(
  words(`arguments await break case catch class const continue debugger default delete do else enum eval export
    exports extends false finally for function globalThis if implements import in instanceof interface let module new
    null package private protected public require return static super switch then this throw true try typeof undefined
    var void while with yield`),
);

/** What generated code calls the parts of XSLT's context. Nothing of the sheet's gets these names. */
const IMPLICIT = ["position", "last", "applyImports"];
const LATER_IMPLICIT = [...IMPLICIT, "rule", "tunnel"];

export function implicitNames({ isLaterXslt }: Sheet): readonly string[] {
  return isLaterXslt ? LATER_IMPLICIT : IMPLICIT;
}

/** An object has these before anything is put in it, so they cannot name a template's parameters. */
export const INHERITED = Object.getOwnPropertyNames(Object.prototype);

/** `"html.head-title"` gives `"htmlHeadTitle"`. It starts in lower case, so no type or built-in class can clash. */
export function identifier(...phrases: readonly string[]): string {
  // Most names are one plain word already, and the search for words of any script is slow.
  if (phrases.length === 1 && /^[a-z][a-zA-Z\d]*$/.test(phrases[0] ?? "")) return phrases.join("");
  const parts = phrases.join(" ").match(/(?:(?=\p{ID_Continue})[\p{L}\p{Nd}\p{M}])+/gu) ?? [];
  const cased = parts.map((part, i) => {
    const word = part === part.toUpperCase() ? part.toLowerCase() : part;
    const initial = String.fromCodePoint(word.codePointAt(0) ?? 0);
    return (i === 0 ? initial.toLowerCase() : initial.toUpperCase()) + word.slice(initial.length);
  });
  const name = cased.join("");
  return /^\p{ID_Start}/u.test(name) ? name : `value${name}`;
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `wanted` if it is free, or else with `suffix`, and then with a number. */
export function freeName(wanted: string, suffix: string, isTaken: (name: string) => boolean): string {
  const isFree = (name: string): boolean => !RESERVED.has(name) && !isTaken(name);
  if (isFree(wanted)) return wanted;
  const stem = wanted + (suffix || (RESERVED.has(wanted) ? "Value" : ""));
  let name = stem;
  for (let n = 2; !isFree(name); n++) name = `${stem}${/\d$/.test(stem) ? "_" : ""}${n}`;
  return name;
}

/**
 * Names for a template, each more telling than the one before. They come from its own name, or else its pattern and
 * mode: `match="book/title" mode="toc"` gives `bookTitleInToc`.
 */
export function templateNames({ name, match, modes, priority }: Template): string[] {
  if (name || !match) return [identifier(name?.localName ?? "")];
  const [mode, other] = modes === "all" ? [] : modes;
  const where = modes === "all" ? "in any mode" : mode && !other ? `in ${mode.localName}` : "";
  const named = (detail: Detail): string => {
    const paths = [...new Set(alternatives(match.pattern).map((path) => describePath(path, detail.steps, detail)))];
    if (paths.length > 1)
      for (const [i, path] of paths.entries()) paths[i] = path.replace(/\b(text|comment) node\b/, "$1");
    const isLong = paths.length > detail.paths || (paths.length > 1 && identifier(...paths).length > 14 * detail.paths);
    const subject = isLong ? `${paths.slice(0, detail.paths - 2).join(" or ")} and others` : paths.join(" or ");
    return identifier(subject, where);
  };
  const names = DETAILS.map(named);
  return priority === undefined
    ? names
    : [...names, identifier(names[0] ?? "", priority < 0 ? "fallback" : "override")];
}

/** How many steps, alternatives and words of each predicate a name tells of. */
interface Detail {
  readonly steps: number;
  readonly paths: number;
  readonly words: number;
}

const DETAILS: readonly Detail[] = [
  { steps: 2, paths: 3, words: 0 },
  { steps: 2, paths: 3, words: 2 },
  { steps: 3, paths: 4, words: 4 },
  { steps: 5, paths: 5, words: 7 },
];

function describePath(path: Expr, steps: number, detail: Detail): string {
  if (path.kind !== "step") {
    return path.kind === "call" ? `by ${path.name} ${constantText(path.args.at(-1)) ?? ""}` : "root";
  }
  const from = isAnyDepth(path.from) ? path.from.from : path.from;
  const isTold =
    steps > 1 && (from.kind === "step" ? from.test.kind === "name" : from.kind === "root" && detail.steps > 2);
  const own = describeTest(path.test, path.axis === "attribute");
  const above = isTold ? describePath(from, steps - 1, detail) : "";
  const parent = above.trim() === own ? "nested" : above;
  if (detail.words === 0) return `${parent} ${own} ${describePredicate(path.predicates[0])}`;
  const words = [...new Set(path.predicates.flatMap(wordsOf))].slice(0, detail.words);
  if (words.join() === "not") return `${parent} other ${own}`;
  return `${parent} ${own} ${words.length > 0 && words[0] !== "not" ? "with" : ""} ${words.join(" ")}`;
}

/** A word or two on what a choice is about. */
export function subjectOf({ branches: [first] }: InstructionOf<"choose">): string[] {
  return first ? [...new Set(wordsOf(first.test))].filter((word) => /^\p{L}/u.test(word)).slice(0, 2) : [];
}

/** The names and values in a predicate, as they are written. */
export function wordsOf(expr: Expr): string[] {
  const inner = operandsOf(expr).flatMap((operand) => wordsOf(operand.expr));
  if (expr.kind === "literal") return expr.value === 1 ? ["first"] : [String(expr.value).slice(0, 24)];
  if (expr.kind === "variable") return [expr.variable.name.localName];
  if (expr.kind === "step" && expr.test.kind === "name") {
    const { localName, name } = expr.test.name;
    return [...(name === "*" ? [] : [localName === "*" ? prefixOf(name) : localName]), ...inner];
  }
  return expr.kind === "call" && (expr.name === "not" || expr.name === "last") ? [expr.name, ...inner] : inner;
}

function describeTest(test: NodeTest, isAttribute: boolean): string {
  if (test.kind === "node") return isAttribute ? "any attribute" : "any node";
  if (test.kind !== "name") return test.kind === "instruction" ? "instruction" : `${test.kind} node`;
  const { name, localName } = test.name;
  if (localName === "*") return `any ${name} ${isAttribute ? "attribute" : "element"}`;
  return isAttribute ? `${localName} attribute` : localName;
}

/** The word that a predicate such as `[@type = 'note']` or `[title]` picks its nodes by. */
function describePredicate(predicate: Expr | undefined): string {
  if (predicate?.kind === "step" && predicate.test.kind === "name") return `with ${predicate.test.name.localName}`;
  if (predicate?.kind !== "binary" || predicate.operator !== "=" || predicate.right.kind !== "literal") return "";
  const value = String(predicate.right.value);
  // A flag says less than what it is a flag of.
  const [subject = ""] = wordsOf(predicate.left);
  if (/^(true|yes|false|no)$/i.test(value)) return `${/^[ty]/i.test(value) ? "if" : "unless"} ${subject}`;
  return /^[\w.-]{1,20}$/.test(value) ? value : "";
}

/** What to call each of the nodes that `expr` selects. */
export function nodeName(expr: Expr): string {
  if (expr.kind === "filter") return nodeName(expr.from);
  if (expr.kind === "variable") {
    const name = identifier(expr.variable.name.localName);
    return /[^siu]s$/.test(name) ? name.replace(/ies$/, "y").replace(/s$/, "") : "each";
  }
  if (expr.kind === "call") return expr.name === "str:tokenize" || expr.name === "str:split" ? "token" : "each";
  if (expr.kind !== "step") return "each";
  const { test, axis } = expr;
  if (test.kind === "name" && test.name.localName !== "*") return identifier(test.name.localName);
  if (test.kind !== "name" && test.kind !== "node") return test.kind;
  return axis === "self" ? "each" : identifier(axis.replace(/-or-self|^\w+-(?=sibling)/, ""));
}
