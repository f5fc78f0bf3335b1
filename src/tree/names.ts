// The one place that knows which names, characters and namespace bindings XML allows.
import { BuildError } from "./errors.js";
import type { QualifiedName } from "./nodes.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The entities that need no declaration (XML 1.0 §4.6). */
export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
]);

// XML 1.0 §2.3, without the colon.
const NAME_START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const NAME_PART = `\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040${NAME_START}`;

/** Regular expression sources, to be used with the `u` flag. */
export const NC_NAME = `[${NAME_START}][${NAME_PART}]*`;
export const NAME = `[:${NAME_START}][:${NAME_PART}]*`;
export const NAME_TOKEN = `[:${NAME_PART}]+`;

// Most names are ASCII, and the full expression is slow to compile, which would show in start-up time.
const ASCII_NC_NAME = /^[A-Za-z_][\w.-]*$/;
let ncName: RegExp | undefined;

/** Whether `name` is a name without a colon. */
export function isNcName(name: string): boolean {
  if (ASCII_NC_NAME.test(name)) return true;
  ncName ??= new RegExp(`^${NC_NAME}$`, "u");
  return ncName.test(name);
}

/** Whether `name` is `local` or `prefix:local`. */
export function isQName(name: string): boolean {
  const colon = name.indexOf(":");
  return isNcName(name.slice(colon + 1)) && (colon === -1 || isNcName(name.slice(0, colon)));
}

/** The part before the colon, or `""`. */
export function prefixOf(name: string): string {
  const colon = name.indexOf(":");
  return colon === -1 ? "" : name.slice(0, colon);
}

export function localNameOf(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function sameName(a: QualifiedName, b: QualifiedName): boolean {
  return a.localName === b.localName && a.namespace === b.namespace;
}

/** A string that is equal for two names just when `sameName` holds. */
export function nameKey({ localName, namespace }: QualifiedName): string {
  return namespace === "" ? localName : `{${namespace}}${localName}`;
}

/** Why `prefix` cannot be bound to `uri` (Namespaces in XML §3), or `undefined` if it can. */
export function bindingFault(prefix: string, uri: string): string | undefined {
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE) return "xmlns and its namespace are reserved for declarations";
  if ((prefix === "xml") !== (uri === XML_NAMESPACE))
    return `the prefix xml and ${XML_NAMESPACE} go only with each other`;
  if (prefix !== "" && uri === "") return `the prefix ${prefix} needs a namespace URI`;
  return undefined;
}

/** A name in no namespace (`"title"`, and also `"xml:lang"`), or a name with its namespace URI. */
export type Name = string | { readonly name: string; readonly namespace: string };

/** Checks a name that a program supplied. */
export function qualify(given: Name): QualifiedName {
  const name = typeof given === "string" ? given : given?.name;
  if (typeof name !== "string" || !isQName(name)) {
    throw new BuildError("bad-name", `${JSON.stringify(name)} is not an XML name`);
  }
  const prefix = prefixOf(name);
  const namespace = typeof given !== "string" ? given.namespace : prefix === "xml" ? XML_NAMESPACE : "";
  if (typeof namespace !== "string") throw new BuildError("bad-name", `the name ${name} needs a namespace URI, or ""`);
  if (prefix === "" && namespace === XML_NAMESPACE) return { name: `xml:${name}`, localName: name, namespace };
  const fault = bindingFault(prefix, namespace);
  if (fault) throw new BuildError("bad-name", `cannot make the name ${name}: ${fault}`);
  return { name, localName: localNameOf(name), namespace };
}

/** What XML 1.0 §2.2 forbids, and surrogates, which are paired by hand: the `u` flag makes a scan several times slower. */
export const SUSPECTS = "\\0-\\x08\\v\\f\\x0E-\\x1F\\uD800-\\uDFFF\\uFFFE\\uFFFF";
const SUSPECT = /* @__PURE__ */ new RegExp(`[${SUSPECTS}]`, "g");
/** Passes over good text sixteen characters to a step, which is over three times as fast as a search. */
const CLEAN_STRETCH = /* @__PURE__ */ new RegExp(`(?:${`[^${SUSPECTS}]`.repeat(16)}){1,1024}`, "y");

/** The index of the first character from `from` on that XML forbids, or -1. */
export function indexOfForbidden(value: string, from = 0): number {
  for (let at = from; ; at += 2) {
    CLEAN_STRETCH.lastIndex = at;
    while (value.length - at > 1024 && CLEAN_STRETCH.test(value)) at = CLEAN_STRETCH.lastIndex;
    SUSPECT.lastIndex = at;
    if (!SUSPECT.test(value)) return -1;
    at = SUSPECT.lastIndex - 1;
    if ((value.codePointAt(at) ?? 0) <= 0xffff) return at;
  }
}

/** `U+000B` */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function isSpaceCode(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

/** Whether `value` holds nothing but XML whitespace. A no-break space is not whitespace. */
export function isSpace(value: string): boolean {
  for (let i = 0; i < value.length; i++) if (!isSpaceCode(value.charCodeAt(i))) return false;
  return true;
}

/** Whitespace that holds a line break: what a literal drops, and what indenting may replace. */
export function isIndentation(value: string): boolean {
  return isSpace(value) && value.includes("\n");
}

/** `value` without XML whitespace at its ends. */
export function trimSpace(value: string): string {
  let start = 0;
  let end = value.length;
  while (start < end && isSpaceCode(value.charCodeAt(start))) start++;
  while (end > start && isSpaceCode(value.charCodeAt(end - 1))) end--;
  return value.slice(start, end);
}

/** Why `value` cannot be a comment, or `undefined` if it can. */
export function commentFault(value: string): string | undefined {
  return value.includes("--") || value.endsWith("-") ? 'a comment cannot hold "--" or end with "-"' : undefined;
}

/** Why this cannot be a processing instruction, or `undefined` if it can. */
export function instructionFault(target: string, value: string): string | undefined {
  if (!isNcName(target) || target.toLowerCase() === "xml") {
    return `${JSON.stringify(target)} cannot be the target of a processing instruction`;
  }
  return value.includes("?>") ? 'a processing instruction cannot hold "?>"' : undefined;
}
