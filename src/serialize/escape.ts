// The one place that escapes.
import { codePointName, indexOfForbidden, SUSPECTS } from "../tree/names.js";
import type { Encoding } from "./encoding.js";

/** Throws a `SerializeError` that says where in the tree the writer is. */
export type Fail = (code: string, reason: string) => never;

export type Escape = (value: string) => string;

type Replace = (char: string, index: number, value: string) => string;

/** A function for each place where a string can stand. */
export interface Escapes {
  readonly text: Escape;
  /** False only if `text` would give the value back as it is. */
  readonly isNeededInText: (value: string) => boolean;
  readonly attribute: Escape;
  readonly htmlAttribute: Escape;
  readonly cdata: Escape;
  /** For what `raw` made. */
  readonly markup: Escape;
  /** For names, comments, scripts and the like, where a reference means nothing: it can only refuse. */
  readonly verbatim: Escape;
  /** For the text method, which is not bound to XML's characters. */
  readonly plain: Escape;
}

export const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapesFor({ label, has }: Encoding, html: boolean, fail: Fail): Escapes {
  const refuse = (char: string, why: string): never =>
    fail("bad-character", `cannot write ${codePointName(char.codePointAt(0) ?? 0)}: ${why}`);
  const unwritable: Escape = (char) =>
    refuse(
      char,
      char === "\r"
        ? "it would read back as a line feed"
        : `${label} lacks it, and no reference works here: write UTF-8, or in a script or style use that language's own escape`,
    );
  // HTML reads a reference to a C1 control as a character of windows-1252.
  const reference: Escape = (char) =>
    html && char >= "\x80" && char <= "\x9F" ? unwritable(char) : (ENTITIES[char] ?? `&#${char.codePointAt(0)};`);

  /** Finds what may need escaping. One class without the `u` flag is the quickest search, so any surrogate is a suspect. */
  const suspects = (special: string, forbidden = SUSPECTS): RegExp =>
    new RegExp(`[${special}${forbidden}${has ? "\\x80-\\uFFFF" : ""}]`);

  /** Gives `replace` each of the characters `special`, and whatever the encoding lacks. */
  const escaping = (special: string, replace: Replace, forbidden = SUSPECTS): Escape => {
    const any = suspects(special, forbidden);
    const all = new RegExp(`[${special}${forbidden}${has ? "\\x80-\\u{10FFFF}" : ""}]`, "gu");
    const isSpecial = new RegExp(`[${special}]`);
    const each: Replace = (char, index, value) => {
      if (indexOfForbidden(char) === 0) refuse(char, "XML forbids it, so remove or replace it");
      return char > "\x7F" && has?.(char) && !isSpecial.test(char) ? char : replace(char, index, value);
    };
    // Most strings need nothing, and a test costs far less than a replacement that finds nothing.
    return (value) => (any.test(value) ? value.replace(all, each) : value);
  };

  // XML 1.1 takes these only as references, and XML 1.0 does not mind.
  const unsafe = html ? "\\r" : "\\r\\x7F-\\x9F\\u2028";
  const cdata = escaping(unsafe, (char) => `]]>${reference(char)}<![CDATA[`);
  const inText = suspects(`&<>${unsafe}`);
  return {
    text: escaping(`&<>${unsafe}`, reference),
    isNeededInText: (value) => inText.test(value),
    attribute: escaping(`&<>"\\t\\n${unsafe}`, reference),
    // XSLT 1.0 §16.2 leaves "<" and "&{" alone. "</" could end an enclosing <noscript> or <textarea>.
    htmlAttribute: escaping('&<"\\r', (char, index, value) =>
      (char === "<" && value[index + 1] !== "/") || (char === "&" && value[index + 1] === "{") ? char : reference(char),
    ),
    cdata: (value) => `<![CDATA[${cdata(value.replaceAll("]]>", "]]]]><![CDATA[>"))}]]>`,
    markup: escaping("", reference),
    verbatim: escaping("\\r", unwritable),
    plain: escaping("", unwritable, "\\uD800-\\uDFFF"),
  };
}

/** HTML 4.0 §B.2.1. Lone surrogates are left for the attribute's escape to refuse. */
export function escapeUri(value: string): string {
  return value.replace(/[^\0-!#-\x7F\p{Cs}]+/gu, encodeURI);
}
