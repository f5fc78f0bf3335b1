// The extension functions that libexslt has: what each takes and gives, for the porter and for dyn:evaluate.

import type * as runtime from "./index.js";

/** The objects that hold the functions, which generated code imports by these names. */
export const EXSLT_VALUES = [
  "dates",
  "dyn",
  "hashes",
  "math",
  "saxon",
  "sets",
  "strings",
  "xsltproc",
] as const satisfies readonly (keyof typeof runtime)[];

/** What is made of an argument. `"any"` keeps its type, but takes a fragment for its text. */
type Use = "string" | "number" | "boolean" | "nodes" | "any";

/** An extension function. A call is written `module.member(...args)`. */
export interface ExtensionSignature {
  readonly module: Exclude<(typeof EXSLT_VALUES)[number], "xsltproc"> | "Math";
  readonly member: string;
  /** `"any"` is any `Value`. */
  readonly returns: "string" | "number" | "boolean" | "nodes" | "any";
  readonly params: readonly Use[];
  readonly required: number;
  /** What stands for an argument that is left out: the context node, `dates.now(node)`, or `dates.seconds` of that. */
  readonly rest?: "context" | "now" | "seconds-now";
  /** `"node"` puts the context node before the arguments, and `"scope"` also an `EvaluationContext` after them. */
  readonly needs?: "node" | "scope";
  /** Whether `xsltproc` has a member of this name, which a port that is like xsltproc calls instead. */
  readonly hasTwin?: boolean;
}

type Entry = Omit<ExtensionSignature, "module" | "member"> & Partial<ExtensionSignature>;

function gives(returns: Entry["returns"], params: readonly Use[], more?: Partial<Entry>): Entry {
  return { returns, params, required: params.length, ...more };
}

function inModule(
  module: ExtensionSignature["module"],
  entries: Record<string, Entry>,
): Map<string, ExtensionSignature> {
  const member = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return new Map(Object.entries(entries).map(([name, entry]) => [name, { module, member: member(name), ...entry }]));
}

function each(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(names.split(" ").map((name) => [name, entry]));
}

/** The functions of each namespace, by their local names. `exsl:node-set` and `exsl:object-type` are not among them. */
export function extensionSignatures(): ReadonlyMap<string, ReadonlyMap<string, ExtensionSignature>> {
  const ofDate = (returns: Entry["returns"]): Entry => gives(returns, ["string"], { required: 0, rest: "now" });
  const evaluate = gives("any", ["string"], { module: "dyn", member: "evaluate", needs: "scope" });
  // biome-ignore format: a table
  return new Map([
    ["http://exslt.org/sets", inModule("sets", {
      ...each("difference intersection leading trailing", gives("nodes", ["nodes", "nodes"])),
      distinct: gives("nodes", ["nodes"]),
      "has-same-node": gives("boolean", ["nodes", "nodes"]),
    })],
    ["http://exslt.org/strings", inModule("strings", {
      tokenize: gives("nodes", ["string", "string"], { required: 1, needs: "node" }),
      split: gives("nodes", ["string", "string"], { required: 1, needs: "node", hasTwin: true }),
      replace: gives("nodes", ["string", "any", "any"], { needs: "node", hasTwin: true }),
      concat: gives("string", ["nodes"]),
      padding: gives("string", ["number", "string"], { required: 1, hasTwin: true }),
      align: gives("string", ["string", "string", "string"], { required: 2 }),
      "encode-uri": gives("string", ["string", "boolean", "string"], { required: 2, hasTwin: true }),
      "decode-uri": gives("string", ["string", "string"], { required: 1 }),
    })],
    ["http://exslt.org/math", inModule("math", {
      ...each("min max", gives("number", ["nodes"], { hasTwin: true })),
      ...each("lowest highest", gives("nodes", ["nodes"], { hasTwin: true })),
      constant: gives("number", ["string", "number"]),
      power: gives("number", ["number", "number"], { module: "Math", member: "pow" }),
      atan2: gives("number", ["number", "number"], { module: "Math" }),
      random: gives("number", [], { module: "Math" }),
      ...each("abs sqrt log exp sin cos tan asin acos atan", gives("number", ["number"], { module: "Math" })),
    })],
    ["http://exslt.org/dates-and-times", inModule("dates", {
      "date-time": gives("string", [], { needs: "node" }),
      ...each("date time month-name month-abbreviation day-name day-abbreviation", ofDate("string")),
      ...each("year month-in-year week-in-year week-in-month day-in-year day-in-month day-in-week", ofDate("number")),
      ...each("day-of-week-in-month hour-in-day minute-in-hour second-in-minute seconds", ofDate("number")),
      "leap-year": ofDate("any"),
      ...each("add add-duration difference", gives("string", ["string", "string"])),
      sum: gives("string", ["nodes"]),
      duration: gives("string", ["number"], { required: 0, rest: "seconds-now" }),
    })],
    ["http://exslt.org/dynamic", inModule("dyn", {
      evaluate,
      map: gives("nodes", ["nodes", "string"], { needs: "scope" }),
    })],
    ["http://exslt.org/crypto", inModule("hashes", each("md5 sha1", gives("string", ["string"])))],
    ["http://icl.com/saxon", inModule("saxon", {
      ...each("evaluate eval", evaluate),
      expression: gives("string", ["string"]),
      systemId: gives("string", [], { needs: "node" }),
      "line-number": gives("number", ["nodes"], { required: 0, rest: "context" }),
    })],
  ]);
}
