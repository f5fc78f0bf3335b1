// Collations (F&O §7.3): the ways to compare strings.

import { dynamicError, quoted } from "../errors.js";

/** The URI of the default collation. */
export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";
const ASCII_CASE_BLIND = "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive";
const TAILORED = /^http:\/\/(?:www\.w3\.org\/2013\/collation\/UCA|saxon\.sf\.net\/collation)(?:\?(.*))?$/;

/** One way to compare strings. */
export interface Collation {
  readonly compare: (a: string, b: string) => number;
  /** `text` without the differences that the collation ignores. */
  readonly fold: (text: string) => string;
}

const BY_CODEPOINT: Collation = { compare: compareCodepoints, fold: (text) => text };
const collations = /* @__PURE__ */ new Map<string, Collation>();

/** Whether `uri` names a collation. */
export function isCollation(uri: string): boolean {
  return uri === CODEPOINT_COLLATION || uri === ASCII_CASE_BLIND || TAILORED.test(uri);
}

/** The collation of `uri`, by default that of code points. One that is not known throws. */
export function collationOf(uri: string | undefined): Collation {
  if (uri === undefined || uri === CODEPOINT_COLLATION) return BY_CODEPOINT;
  if (!isCollation(uri)) throw dynamicError("FOCH0002", `there is no collation ${quoted(uri)}`);
  const collation = collations.get(uri) ?? (uri === ASCII_CASE_BLIND ? asciiCaseBlind() : tailored(uri));
  collations.set(uri, collation);
  return collation;
}

/**
 * XPath's `compare()`: -1, 0 or 1. With no collation it orders by code point, which `<` does not do for emoji.
 * @example compareText("a", "B", "http://www.w3.org/2013/collation/UCA?lang=en") // -1
 */
export function compareText(a: string, b: string, collation?: string): number;
export function compareText(a: string | undefined, b: string | undefined, collation?: string): number | undefined;
export function compareText(a: string | undefined, b: string | undefined, collation?: string): number | undefined {
  return a === undefined || b === undefined ? undefined : Math.sign(collationOf(collation).compare(a, b));
}

function compareCodepoints(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function asciiCaseBlind(): Collation {
  const fold = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  return { compare: (a, b) => compareCodepoints(fold(a), fold(b)), fold };
}

/** The Unicode Collation Algorithm, with the parameters of F&O 3.1 §5.3.3 or those of Saxon. */
function tailored(uri: string): Collation {
  const query = new URLSearchParams(TAILORED.exec(uri)?.[1]?.replaceAll(";", "&"));
  const says = (name: string, ...values: string[]): boolean => values.includes(query.get(name) ?? "");
  const ignoresAccents = says("strength", "primary", "1") || says("ignore-modifiers", "yes");
  const ignoresCase =
    (says("strength", "primary", "1", "secondary", "2") || says("ignore-case", "yes")) && !says("caseLevel", "yes");
  const ignorePunctuation = says("alternate", "shifted", "blanked") || says("ignore-symbols", "yes");
  const { compare } = collator(query.get("lang") ?? undefined, {
    sensitivity: ignoresAccents ? (ignoresCase ? "base" : "case") : ignoresCase ? "accent" : "variant",
    caseFirst: caseFirst(query.get("caseFirst") ?? query.get("case-order") ?? undefined),
    numeric: says("numeric", "yes") || says("alphanumeric", "yes"),
    ignorePunctuation,
  });
  const fold = (text: string): string => {
    let folded = (ignoresCase ? text.toUpperCase() : text).normalize("NFD");
    if (ignoresAccents) folded = folded.replace(/\p{M}/gu, "");
    return ignorePunctuation ? folded.replace(/[\p{P}\s]/gu, "") : folded;
  };
  return { compare, fold };
}

/** How `xsl:sort` compares text, given its `lang` and `case-order`. */
export function alphabeticOrder(lang: string | undefined, caseOrder: string | undefined): Collation["compare"] {
  return collator(lang, { caseFirst: caseFirst(caseOrder) }).compare;
}

function caseFirst(order: string | undefined): "upper" | "lower" | undefined {
  return order?.startsWith("upper") ? "upper" : order?.startsWith("lower") ? "lower" : undefined;
}

function collator(lang: string | undefined, options: Intl.CollatorOptions): Intl.Collator {
  try {
    // English comes second so that an unknown language does not fall back on the machine's own.
    return new Intl.Collator([lang || "en", "en"], options);
  } catch {
    return new Intl.Collator("en", options);
  }
}
