import type { QualifiedName } from "../../tree/nodes.js";
import { type ExtensionSignature, extensionSignatures } from "../../xslt/exslt/signatures.js";

/** What is made of a value. `"object"` keeps its very type; `"any"` does too, but takes a fragment for its text. */
export type Use = "string" | "number" | "boolean" | "nodes" | "object" | "any";

export interface Signature {
  readonly returns: "string" | "number" | "boolean" | "node" | "nodes" | "any";
  readonly params: readonly Use[];
  readonly required: number;
  /** `"more"` repeats the last parameter; `"context"` gives the context node for an argument that is left out. */
  readonly rest: "more" | "context" | "now" | "seconds-now" | undefined;
  /** How to call it, if it is one of EXSLT's or the like. */
  readonly extension?: ExtensionSignature;
}

function gives(returns: Signature["returns"], params: Use[] = [], required = params.length, rest?: Signature["rest"]) {
  return { returns, params, required, rest };
}

const ARITHMETIC = gives("number", ["number"]);

/** The function libraries of XPath §4, XSLT §12 and §15, and EXSLT's common module. */
const FUNCTIONS = {
  last: gives("number"),
  position: gives("number"),
  count: gives("number", ["nodes"]),
  id: gives("nodes", ["any"]),
  "local-name": gives("string", ["nodes"], 0, "context"),
  "namespace-uri": gives("string", ["nodes"], 0, "context"),
  name: gives("string", ["nodes"], 0, "context"),
  string: gives("string", ["string"], 0, "context"),
  concat: gives("string", ["string", "string"], 2, "more"),
  "starts-with": gives("boolean", ["string", "string"]),
  contains: gives("boolean", ["string", "string"]),
  "substring-before": gives("string", ["string", "string"]),
  "substring-after": gives("string", ["string", "string"]),
  substring: gives("string", ["string", "number", "number"], 2),
  "string-length": gives("number", ["string"], 0, "context"),
  "normalize-space": gives("string", ["string"], 0, "context"),
  translate: gives("string", ["string", "string", "string"]),
  boolean: gives("boolean", ["boolean"]),
  not: gives("boolean", ["boolean"]),
  true: gives("boolean"),
  false: gives("boolean"),
  lang: gives("boolean", ["string"]),
  number: gives("number", ["number"], 0, "context"),
  sum: gives("number", ["nodes"]),
  floor: ARITHMETIC,
  ceiling: ARITHMETIC,
  round: ARITHMETIC,

  document: gives("nodes", ["any", "nodes"], 1),
  key: gives("nodes", ["string", "any"]),
  "format-number": gives("string", ["number", "string", "string"], 2),
  current: gives("node"),
  "unparsed-entity-uri": gives("string", ["string"]),
  "generate-id": gives("string", ["nodes"], 0, "context"),
  "system-property": gives("string", ["string"]),
  "element-available": gives("boolean", ["string"]),
  "function-available": gives("boolean", ["string"]),

  "exsl:node-set": gives("nodes", ["object"]),
  "exsl:object-type": gives("string", ["object"]),
} satisfies Record<string, Signature>;

/** A function in a namespace has a prefix here that does not depend on the sheet's. */
export type FunctionName = keyof typeof FUNCTIONS | `${string}:${string}`;

const SIGNATURES = new Map<string, Signature>(Object.entries(FUNCTIONS));

/** The name of each function here, by its namespace and its local name. */
const NAMES = new Map<string, Map<string, FunctionName>>([
  // The cast: these are the keys of FUNCTIONS.
  [
    "",
    new Map((Object.keys(FUNCTIONS) as FunctionName[]).flatMap((name) => (name.includes(":") ? [] : [[name, name]]))),
  ],
  [
    "http://exslt.org/common",
    new Map([
      ["node-set", "exsl:node-set"],
      ["object-type", "exsl:object-type"],
    ]),
  ],
  // What other processors called exsl:node-set.
  ["urn:schemas-microsoft-com:xslt", new Map([["node-set", "exsl:node-set"]])],
  ["http://xml.apache.org/xalan", new Map([["nodeset", "exsl:node-set"]])],
  ["http://icl.com/saxon", new Map([["node-set", "exsl:node-set"]])],
  ["http://www.jclark.com/xt", new Map([["node-set", "exsl:node-set"]])],
  ["http://xmlsoft.org/XSLT/namespace", new Map([["node-set", "exsl:node-set"]])],
]);

for (const [namespace, functions] of extensionSignatures()) {
  const names = NAMES.get(namespace) ?? new Map<string, FunctionName>();
  NAMES.set(namespace, names);
  for (const [localName, extension] of functions) {
    const name: FunctionName = `${extension.module === "strings" ? "str" : extension.module}:${localName}`;
    names.set(localName, name);
    SIGNATURES.set(name, { ...extension, rest: extension.rest, extension });
  }
}

export function signatureOf(name: FunctionName): Signature {
  return SIGNATURES.get(name) ?? gives("any");
}

/** The built-in function of this name, if there is one. */
export function builtIn({ namespace, localName }: QualifiedName): FunctionName | undefined {
  return NAMES.get(namespace)?.get(localName);
}

/** The local names of the built-in functions in `namespace`. */
export function builtInsOf(namespace: string): string[] {
  return [...(NAMES.get(namespace)?.keys() ?? [])];
}

/** Whether a function evaluates an expression that the sheet computes. */
export function evaluates(name: FunctionName): boolean {
  return signatureOf(name).extension?.needs === "scope";
}

export function argumentUse(name: FunctionName, index: number): Use {
  const { params } = signatureOf(name);
  return params[index] ?? params.at(-1) ?? "any";
}
