// The function library, as the porter sees it: what each function takes and gives, and how a call is written.
// Nothing that runs imports this. The functions that depend on the focus or on the sheet are the emitter's own.

import type { SequenceType } from "./types/sequence-types.js";
import type { XPATH2_VALUES } from "./words.js";

/**
 * What an argument becomes. A sequence type means its plain form, after the function conversion rules. Besides those:
 *
 * | Type | Declared in XPath as | Passed as |
 * | --- | --- | --- |
 * | `text` | `xs:string?` | a `string`, which is `""` for the empty sequence |
 * | `items` | any sequence | `Items`: the function atomizes and checks it |
 * | `T*` | `item()*` | an array, in the form that the items have already; several are widened to one form |
 * | `A*` | `xs:anyAtomicType*` | the same, once atomized |
 * | `pattern` | `xs:string` | a `RegExp`, made of this and of the argument of type `flags` |
 * | `flags` | `xs:string` | nothing |
 * | `collation` | `xs:string` | the URI; if it is left out, the default collation unless that is by code point |
 */
export type ParameterType = SequenceType | "text" | "items" | "T*" | "A*" | "pattern" | "flags" | "collation";

/** A sequence type in its plain form, `nodes` for a `NodeSet`, or items of the type and form of `T*` or `A*`. */
export type ResultType = SequenceType | "nodes" | "T" | "T?" | "T*" | "never";

/** How a call is written. */
export type Shape =
  /** `name(...needs, ...args)`, or `name.member(...)`, where `tomx/xslt` exports `name`. */
  | { readonly kind: "library"; readonly name: LibraryName; readonly member?: string }
  /** `name(...args)`, where `name` is JavaScript's own, such as `Math.floor`. */
  | { readonly kind: "global"; readonly name: string }
  /** `args[on].name(...otherArgs, ...constants)` */
  | {
      readonly kind: "method";
      readonly name: string;
      readonly on: number;
      readonly constants: readonly (string | number)[];
    }
  /** `args[0].name` */
  | { readonly kind: "property"; readonly name: string }
  /** The first argument itself. */
  | { readonly kind: "same" };

type CoreName =
  | "normalizeSpace"
  | "stringLength"
  | "substring"
  | "substringAfter"
  | "substringBefore"
  | "translate"
  | "unparsedEntityUri";
/** A name of `tomx/xslt` that a call can start with. */
export type LibraryName = (typeof XPATH2_VALUES)[number] | CoreName;

/** One way to call a function. */
export interface Signature {
  readonly params: readonly ParameterType[];
  /** How many arguments a call must have. */
  readonly required: number;
  readonly returns: ResultType;
  readonly shape: Shape;
  /** What goes before the arguments: any cursor of the run (`node`), and the static base URI or `undefined`. */
  readonly needs?: readonly ("node" | "baseUri")[];
  /** What stands for the first argument that is left out: `.`, `string(.)`, or the static base URI. */
  readonly implied?: "context" | "context-text" | "baseUri";
  /**
   * The result is empty just when an argument of a type with `?` is: the first, or for `"any"` any of them. `returns`
   * is its type otherwise. A library function takes `undefined` there, and its overloads say so; a method or property
   * needs `?.`, and a global a test.
   */
  readonly passesEmpty?: "first" | "any";
}

type Extras = Partial<Pick<Signature, "required" | "needs" | "implied" | "passesEmpty">>;

function takes(params: readonly ParameterType[], returns: ResultType, shape: Shape, extras?: Extras): Signature {
  const required = params.filter((type) => type !== "collation" && type !== "flags").length;
  return { params, required, returns, shape, ...extras };
}

const library = (name: LibraryName, member?: string): Shape => ({ kind: "library", name, member });
const global = (name: string): Shape => ({ kind: "global", name });
const method = (name: string, ...constants: (string | number)[]): Shape => ({ kind: "method", name, on: 0, constants });
const property = (name: string): Shape => ({ kind: "property", name });
const SAME: Shape = { kind: "same" };

const LIFTED: Extras = { passesEmpty: "first" };
const OF_CONTEXT: Extras = { required: 0, implied: "context" };
const READS: Extras = { required: 1, needs: ["node", "baseUri"] };

function rounding(name: string, onDouble: string): Signature[] {
  return [
    takes(["xs:integer?"], "xs:integer", name === "abs" ? global("Math.abs") : SAME, LIFTED),
    takes(["xs:decimal?"], "xs:decimal", method(name), LIFTED),
    takes(["xs:double?"], "xs:double", global(onDouble), LIFTED),
    takes(["items"], "xs:anyAtomicType?", library("dynamic", name)),
  ];
}

function roundingToPlaces(name: string): Signature[] {
  return [
    takes(["xs:decimal?", "xs:integer"], "xs:decimal", method(name), { ...LIFTED, required: 1 }),
    takes(["items", "xs:integer"], "xs:anyAtomicType?", library("dynamic", name), { required: 1 }),
  ];
}

function extreme(name: string): Signature[] {
  return [
    takes(["xs:integer*"], "xs:integer?", library("integers", name)),
    takes(["xs:decimal*"], "xs:decimal?", library("Decimal", name)),
    takes(["xs:double*"], "xs:double?", library("doubles", name)),
    takes(["items", "collation"], "xs:anyAtomicType?", library("dynamic", name)),
  ];
}

function search(name: string, returns: ResultType, byCodepoint: Shape): Signature[] {
  return [
    takes(["text", "text"], returns, byCodepoint),
    takes(["text", "text", "collation"], returns, library("collated", name)),
  ];
}

/** `year-from-date()` and all its kin. */
function components(type: "dateTime" | "date" | "time" | "duration", ...names: string[]): Record<string, Signature[]> {
  const entries = names.map((name) => {
    const returns = name === "timezone" ? "xs:dayTimeDuration?" : name === "seconds" ? "xs:decimal" : "xs:integer";
    return [`${name}-from-${type}`, [takes([`xs:${type}?`], returns, property(name), LIFTED)]];
  });
  return Object.fromEntries(entries);
}

function zoned(type: "dateTime" | "date" | "time"): Record<string, Signature[]> {
  const [value, picture] = [`xs:${type}?`, "xs:string"] as const;
  return {
    [`adjust-${type}-to-timezone`]: [
      takes([value], `xs:${type}`, method("inUtc"), LIFTED),
      takes([value, "xs:dayTimeDuration?"], `xs:${type}`, method("inTimezone"), LIFTED),
    ],
    [`format-${type}`]: [
      takes([value, picture], "xs:string", library("formatDate"), LIFTED),
      takes([value, picture, "xs:string?", "xs:string?", "xs:string?"], "xs:string", library("formatDate"), LIFTED),
    ],
  };
}

function ofMath(...names: string[]): Record<string, Signature> {
  const entries = names.map((name) => [
    `math:${name}`,
    takes(["xs:double?"], "xs:double", global(`Math.${name}`), LIFTED),
  ]);
  return Object.fromEntries(entries);
}

const ID = takes(["xs:string*", "node()"], "nodes", library("elementsWithId"), { required: 1, implied: "context" });

// biome-ignore format: a table
const TABLE: Readonly<Record<string, Signature | readonly Signature[]>> = {
  "node-name": takes(["node()?"], "xs:QName?", library("nodeName"), OF_CONTEXT),
  nilled: takes(["node()?"], "xs:boolean?", library("nilled"), OF_CONTEXT),
  "base-uri": takes(["node()?"], "xs:anyURI?", library("baseUri"), OF_CONTEXT),
  "document-uri": takes(["node()?"], "xs:anyURI?", library("documentUri"), OF_CONTEXT),
  root: takes(["node()?"], "node()", property("root"), { ...OF_CONTEXT, ...LIFTED }),
  lang: takes(["text", "node()"], "xs:boolean", library("isInLanguage"), { required: 1, implied: "context" }),
  id: ID,
  "element-with-id": ID,
  idref: { ...ID, shape: library("referencesTo") },
  "unparsed-entity-uri": takes(["xs:string"], "xs:anyURI", library("unparsedEntityUri"), { needs: ["node"] }),
  "unparsed-entity-public-id": takes(["xs:string"], "xs:string", library("unparsedEntityPublicId"), { needs: ["node"] }),
  "has-children": takes(["node()?"], "xs:boolean", library("hasChildren"), OF_CONTEXT),
  innermost: takes(["items"], "nodes", library("innermost")),
  outermost: takes(["items"], "nodes", library("outermost")),
  path: takes(["node()?"], "xs:string", library("nodePath"), { ...OF_CONTEXT, ...LIFTED }),
  "parse-xml": takes(["xs:string?"], "document-node()", library("parseXml"), { ...READS, ...LIFTED }),
  serialize: takes(["items"], "xs:string", library("serializeItems")),

  error: takes(["xs:QName?", "xs:string", "items"], "never", library("raiseError"), { required: 0 }),
  trace: takes(["T*", "xs:string"], "T*", library("traced"), { required: 1, needs: ["node"] }),

  abs: rounding("abs", "Math.abs"),
  ceiling: rounding("ceiling", "Math.ceil"),
  floor: rounding("floor", "Math.floor"),
  round: [...rounding("round", "Math.round").slice(0, -1), ...roundingToPlaces("round")],
  "round-half-to-even": [takes(["xs:integer?"], "xs:integer", SAME, LIFTED), ...roundingToPlaces("roundHalfToEven")],
  sum: [
    takes(["xs:integer*"], "xs:integer", library("integers", "sum")),
    takes(["xs:decimal*"], "xs:decimal", library("Decimal", "sum")),
    takes(["xs:double*"], "xs:double", library("doubles", "sum")),
    takes(["items", "items"], "xs:anyAtomicType?", library("dynamic", "sum"), { required: 1 }),
  ],
  avg: [
    takes(["xs:decimal*"], "xs:decimal?", library("Decimal", "average")),
    takes(["xs:double*"], "xs:double?", library("doubles", "average")),
    takes(["items"], "xs:anyAtomicType?", library("dynamic", "average")),
  ],
  min: extreme("min"),
  max: extreme("max"),
  "format-integer": takes(["xs:integer?", "xs:string", "xs:string?"], "xs:string", library("formatInteger"), { required: 2 }),

  ...ofMath("exp", "log", "log10", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan"),
  "math:atan2": takes(["xs:double", "xs:double"], "xs:double", global("Math.atan2")),
  "math:exp10": takes(["xs:double?"], "xs:double", library("doubles", "exp10"), LIFTED),
  "math:pow": takes(["xs:double?", "xs:double"], "xs:double", library("doubles", "pow"), LIFTED),
  "math:pi": takes([], "xs:double", library("doubles", "pi")),

  "codepoints-to-string": takes(["xs:integer*"], "xs:string", library("codepointsToString")),
  "string-to-codepoints": takes(["text"], "xs:integer*", library("stringToCodepoints")),
  compare: takes(["xs:string?", "xs:string?", "collation"], "xs:integer", library("compareText"), { passesEmpty: "any" }),
  "codepoint-equal": takes(["xs:string?", "xs:string?"], "xs:boolean?", library("codepointEqual")),
  "string-join": [
    takes(["xs:string*", "xs:string"], "xs:string", method("join")),
    takes(["items", "xs:string"], "xs:string", library("stringJoin"), { required: 1 }),
  ],
  substring: takes(["text", "xs:double", "xs:double"], "xs:string", library("substring"), { required: 2 }),
  "string-length": takes(["text"], "xs:integer", library("stringLength"), { required: 0, implied: "context-text" }),
  "normalize-space": takes(["text"], "xs:string", library("normalizeSpace"), { required: 0, implied: "context-text" }),
  "normalize-unicode": takes(["text", "xs:string"], "xs:string", library("normalizeUnicode"), { required: 1 }),
  "upper-case": takes(["text"], "xs:string", method("toUpperCase")),
  "lower-case": takes(["text"], "xs:string", method("toLowerCase")),
  translate: takes(["text", "xs:string", "xs:string"], "xs:string", library("translate")),
  contains: search("contains", "xs:boolean", method("includes")),
  "starts-with": search("startsWith", "xs:boolean", method("startsWith")),
  "ends-with": search("endsWith", "xs:boolean", method("endsWith")),
  "substring-before": search("substringBefore", "xs:string", library("substringBefore")),
  "substring-after": search("substringAfter", "xs:string", library("substringAfter")),
  "contains-token": takes(["xs:string*", "xs:string", "collation"], "xs:boolean", library("containsToken")),
  matches: takes(["text", "pattern", "flags"], "xs:boolean", { kind: "method", name: "test", on: 1, constants: [] }),
  replace: takes(["text", "pattern", "xs:string", "flags"], "xs:string", library("replace")),
  tokenize: takes(["text", "pattern", "flags"], "xs:string*", library("tokenize"), { required: 1 }),

  "encode-for-uri": takes(["text"], "xs:string", library("encodeForUri")),
  "iri-to-uri": takes(["text"], "xs:string", library("iriToUri")),
  "escape-html-uri": takes(["text"], "xs:string", library("escapeHtmlUri")),
  "resolve-uri": takes(["xs:string?", "xs:string"], "xs:anyURI", library("resolveUri"),
    { ...LIFTED, required: 1, implied: "baseUri" }),

  ...components("duration", "years", "months", "days", "hours", "minutes", "seconds"),
  ...components("dateTime", "year", "month", "day", "hours", "minutes", "seconds", "timezone"),
  ...components("date", "year", "month", "day", "timezone"),
  ...components("time", "hours", "minutes", "seconds", "timezone"),
  ...zoned("dateTime"),
  ...zoned("date"),
  ...zoned("time"),
  dateTime: takes(["xs:date?", "xs:time?"], "xs:dateTime", library("combineDateTime"), { passesEmpty: "any" }),
  "current-dateTime": takes([], "xs:dateTime", library("currentDateTime"), { needs: ["node"] }),
  "current-date": takes([], "xs:date", library("currentDate"), { needs: ["node"] }),
  "current-time": takes([], "xs:time", library("currentTime"), { needs: ["node"] }),
  "implicit-timezone": takes([], "xs:dayTimeDuration", library("implicitTimezone")),

  QName: takes(["text", "xs:string"], "xs:QName", library("QName", "of")),
  "resolve-QName": takes(["xs:string?", "element()"], "xs:QName", library("resolveQName"), LIFTED),
  "prefix-from-QName": takes(["xs:QName?"], "xs:NCName?", property("prefix"), LIFTED),
  "local-name-from-QName": takes(["xs:QName?"], "xs:NCName", property("localName"), LIFTED),
  "namespace-uri-from-QName": takes(["xs:QName?"], "xs:anyURI", property("namespace"), LIFTED),
  "namespace-uri-for-prefix": takes(["text", "element()"], "xs:anyURI?", library("namespaceUriForPrefix")),
  "in-scope-prefixes": takes(["element()"], "xs:string*", library("inScopePrefixes")),

  "index-of": takes(["items", "xs:anyAtomicType", "collation"], "xs:integer*", library("indexOf")),
  "distinct-values": takes(["A*", "collation"], "T*", library("distinctValues")),
  "insert-before": takes(["T*", "xs:integer", "T*"], "T*", library("insertBefore")),
  remove: takes(["T*", "xs:integer"], "T*", library("removeAt")),
  reverse: takes(["T*"], "T*", library("reversed")),
  subsequence: takes(["T*", "xs:double", "xs:double"], "T*", library("subsequence"), { required: 2 }),
  unordered: takes(["T*"], "T*", SAME),
  head: takes(["T*"], "T?", method("at", 0)),
  tail: takes(["T*"], "T*", method("slice", 1)),
  sort: takes(["T*", "xs:string?"], "T*", library("sortByValue"), { required: 1 }),
  "zero-or-one": takes(["T*"], "T?", library("zeroOrOne")),
  "one-or-more": takes(["T*"], "T*", library("oneOrMore")),
  "exactly-one": takes(["T*"], "T", library("exactlyOne")),
  "deep-equal": takes(["items", "items", "collation"], "xs:boolean", library("deepEqual")),

  doc: takes(["xs:string?"], "document-node()", library("doc"), { ...READS, ...LIFTED }),
  "doc-available": takes(["xs:string?"], "xs:boolean", library("docAvailable"), READS),
  collection: takes(["xs:string?"], "node()*", library("collection"), { required: 0 }),
  "unparsed-text": takes(["xs:string?", "xs:string"], "xs:string", library("unparsedText"), { ...READS, ...LIFTED }),
  "unparsed-text-available": takes(["xs:string?", "xs:string"], "xs:boolean", library("unparsedTextAvailable"), READS),
  "unparsed-text-lines": takes(["xs:string?", "xs:string"], "xs:string*", library("unparsedTextLines"), READS),
};

/**
 * The functions by their local names, with `math:` before those of `http://www.w3.org/2005/xpath-functions/math`.
 *
 * Of the signatures that have room for a call's arguments, take the first that
 * they fit, or else the last. An argument fits if its atomized item type is sure to derive from the parameter's, or is
 * untyped where that is `xs:double` or `xs:string`; how many items it has does not count. Under a default collation
 * other than by code point, a signature with a `collation` goes before those without.
 */
export const SIGNATURES: ReadonlyMap<string, readonly Signature[]> = new Map(
  Object.entries(TABLE).map(([name, signatures]) => [name, [signatures].flat()]),
);
