// What a sheet can ask of its processor: which functions and types it has, and its properties (XSLT 2.0 §16.6.5, §18.1).
import { localNameOf } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import { SIGNATURES } from "../../xslt/xpath2/signatures.js";
import { xs } from "../../xslt/xpath2/types/constructors.js";
import type { Site } from "../model.js";
import { XSLT } from "../read/vocabulary.js";
import { builtIn, builtInsOf, evaluates, signatureOf } from "./functions.js";
import { atomicTypeName, SCHEMA } from "./resolve-types.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

/** The least and the most arguments that a function takes. */
type Arity = readonly [number, number];

/** The functions of 2.0 that are not in the library's table, and are not as they were in 1.0. */
const LATER = new Map<string, Arity>([
  ["current-group", [0, 0]],
  ["current-grouping-key", [0, 0]],
  ["data", [0, 1]],
  ["default-collation", [0, 0]],
  ["empty", [1, 1]],
  ["exists", [1, 1]],
  ["function-available", [1, 2]],
  ["key", [2, 3]],
  ["regex-group", [1, 1]],
  ["static-base-uri", [0, 0]],
  ["type-available", [1, 1]],
]);

const ABSTRACT = ["anyAtomicType", "NOTATION"];

/** The key of `name` in the library's table. */
export function libraryName({ namespace, localName }: QualifiedName): string {
  if (namespace === `${FUNCTION_NAMESPACE}/math`) return `math:${localName}`;
  return namespace === "" || namespace === FUNCTION_NAMESPACE ? localName : "";
}

/** The arity of a built-in function, if there is one of this name. */
export function arityOf(name: QualifiedName, { isLaterXslt }: Site): Arity | undefined {
  const isStandard = name.namespace === "" || (isLaterXslt && name.namespace === FUNCTION_NAMESPACE);
  if (isLaterXslt) {
    if (atomicTypeName(name)) return ABSTRACT.includes(name.localName) ? undefined : [1, 1];
    const signatures = SIGNATURES.get(libraryName(name));
    if (signatures)
      return [
        Math.min(...signatures.map(({ required }) => required)),
        Math.max(...signatures.map(({ params }) => params.length)),
      ];
    if (isStandard && LATER.has(name.localName)) return LATER.get(name.localName);
  }
  const known = builtIn(isStandard ? { ...name, namespace: "" } : name);
  // What is evaluated at run time is XPath 1.0.
  if (!known || (isLaterXslt && evaluates(known))) return undefined;
  const { required, params, rest } = signatureOf(known);
  return [required, rest === "more" ? Infinity : params.length];
}

export function fitsArity(count: number, [least, most]: Arity): boolean {
  return count >= least && count <= most;
}

/** `function-available()`, but for the sheet's own functions. */
export function isFunctionAvailable(name: QualifiedName, site: Site, count?: number): boolean {
  const arity = arityOf(name, site);
  return arity !== undefined && (count === undefined || fitsArity(count, arity));
}

/** The local names of the built-in functions in `namespace`. */
export function functionsOf(namespace: string, site: Site): string[] {
  const later = site.isLaterXslt
    ? [...[...SIGNATURES.keys()].map(localNameOf), ...LATER.keys(), ...typesOf(SCHEMA), ...builtInsOf("")]
    : [];
  const localNames = new Set([...builtInsOf(namespace), ...later]);
  return [...localNames].filter((localName) => arityOf({ name: localName, localName, namespace }, site));
}

/** The local names of the types in `namespace`. */
export function typesOf(namespace: string): string[] {
  return namespace === SCHEMA ? [...Object.keys(xs), ...ABSTRACT, "anyType", "anySimpleType", "untyped"] : [];
}

export function isTypeAvailable({ namespace, localName }: QualifiedName): boolean {
  return typesOf(namespace).includes(localName);
}

/** The system properties in `namespace`, by their local names. */
export function propertiesOf(namespace: string, { isLaterXslt, likeXsltproc }: Site): ReadonlyMap<string, string> {
  const later = {
    version: "2.0",
    "product-name": "tomx",
    "is-schema-aware": "no",
    "supports-serialization": "yes",
    "supports-backwards-compatibility": "yes",
    "supports-namespace-axis": "yes",
  };
  // Sheets choose their ways round a processor's habits by its name.
  const vendor = likeXsltproc ? { vendor: "libxslt", "vendor-url": "http://xmlsoft.org/XSLT/" } : { vendor: "tomx" };
  return new Map(namespace === XSLT ? Object.entries({ version: "1.0", ...vendor, ...(isLaterXslt && later) }) : []);
}

export function systemProperty({ namespace, localName }: QualifiedName, site: Site): string {
  return propertiesOf(namespace, site).get(localName) ?? "";
}
