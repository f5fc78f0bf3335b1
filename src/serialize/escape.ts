// The one place that escapes.
import { SerializeError } from "../tree/errors.js";
import { codePointName, SUSPECTS } from "../tree/names.js";
import type { Encoding } from "./encoding.js";
import type { SerializeOptions } from "./options.js";

/** Throws an error with this code and reason. */
export type Fail = (code: string, reason: string) => never;

/** Throws a `SerializeError`. The writer adds the place in the tree as it passes. */
export function fail(code: string, reason: string, option?: string): never {
  throw new SerializeError(code, reason, undefined, { option });
}

export type Escape = (value: string) => string;

type Replace = (char: string, index: number, value: string) => string;

/** A function for each place where a string can stand. */
export interface Escapes {
  readonly text: Escape;
  /** False only if `text` would give the value back as it is. */
  readonly isNeededInText: (value: string) => boolean;
  readonly attribute: Escape;
  readonly htmlAttribute: Escape;
  /** For an attribute of a page that holds a URI. */
  readonly uri: Escape;
  readonly cdata: Escape;
  /** For what `raw` made. */
  readonly markup: Escape;
  /** For names, comments and the like, where a reference means nothing: it can only refuse. */
  readonly verbatim: Escape;
  /** The same, for the text of an HTML script or style. */
  readonly script: Escape;
  /** For the text method, which is not bound to XML's characters. */
  readonly plain: Escape;
  /** Drops or replaces forbidden characters, if that is asked for. All the others do this themselves. */
  readonly clean: Escape;
}

/** What decides how a string is escaped, besides the encoding. */
export interface EscapeOptions extends Pick<SerializeOptions, "forbiddenCharacters"> {
  readonly html?: boolean;
  /** Whether the output says that it is XML 1.1, which takes control characters as references. */
  readonly xml11?: boolean;
}

export const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const SURROGATES = "\\uD800-\\uDFFF";

const made = new Map<Encoding, Record<string, Escapes>>();

/** The escapes for one kind of output. They are kept, since making them takes longer than writing a small tree. */
export function escapesFor(encoding: Encoding, options: EscapeOptions = {}): Escapes {
  const { html = false, xml11 = false, forbiddenCharacters = "" } = options;
  const variants = made.get(encoding) ?? {};
  const variant = (html ? "html" : xml11 ? "xml11" : "xml") + forbiddenCharacters;
  if (!variants[variant]) {
    const substitute = forbiddenCharacters === "drop" ? "" : forbiddenCharacters === "replace" ? "\uFFFD" : undefined;
    variants[variant] = makeEscapes(encoding, html, xml11, substitute);
    made.set(encoding, variants);
  }
  return variants[variant];
}

function makeEscapes(encoding: Encoding, html: boolean, xml11: boolean, substitute: string | undefined): Escapes {
  const { label, has, disputed = "" } = encoding;
  const refuse = (char: string, why: string, option?: string): never =>
    fail("bad-character", `cannot write ${codePointName(char.codePointAt(0) ?? 0)}: ${why}`, option);
  const unwritable: Escape = (char) =>
    refuse(
      char,
      char === "\r"
        ? "it would read back as a line feed"
        : has?.(char) === false
          ? `${label} lacks it, and no reference works here: write UTF-8, or in a script or style use that language's own escape`
          : "XML 1.1 takes it only as a reference",
    );
  // HTML reads a reference to a C1 control as a character of windows-1252.
  const reference: Escape = (char) =>
    html && char >= "\x80" && char <= "\x9F" ? unwritable(char) : (ENTITIES[char] ?? `&#${char.codePointAt(0)};`);

  const cleaning = (forbidden: string): Escape => {
    const all = new RegExp(`[${forbidden}]`, "gu");
    return (value) => (substitute === undefined ? value : value.replace(all, substitute));
  };

  /** Finds what may need escaping. One class without the `u` flag is the quickest search, so any surrogate is a suspect. */
  const suspects = (special: string, forbidden = SUSPECTS): RegExp =>
    new RegExp(`[${special}${forbidden}${has ? "\\x80-\\uFFFF" : ""}]`);

  /** Gives `replace` each of the characters `special`, and whatever the encoding lacks. For `isLoose`, see `has`. */
  const escaping = (special: string, replace: Replace, forbidden: string, isLoose = false): Escape => {
    const any = suspects(special, forbidden);
    const all = new RegExp(`[${special}${forbidden}${has ? "\\x80-\\u{10FFFF}" : ""}]`, "gu");
    const isSpecial = new RegExp(`[${special}]`);
    const isForbidden = new RegExp(`[${forbidden}]`, "u");
    const clean = cleaning(forbidden);
    const each: Replace = (char, index, value) => {
      if (isSpecial.test(char)) return replace(char, index, value);
      if (isForbidden.test(char)) {
        refuse(
          char,
          'XML forbids it, so remove it, or set forbiddenCharacters to "drop" or "replace"',
          "forbiddenCharacters",
        );
      }
      return has?.(char, isLoose) === false ? replace(char, index, value) : char;
    };
    // Most strings need nothing, and a test costs far less than a replacement that finds nothing.
    return (value) => (any.test(value) ? clean(value).replace(all, each) : value);
  };

  // XML 1.1 takes these only as references, and XML 1.0 does not mind.
  const restricted = "\\r\\x7F-\\x9F\\u2028";
  const unsafe = disputed + (html ? "\\r" : restricted) + (xml11 ? "\\x01-\\x08\\v\\f\\x0E-\\x1F" : "");
  const forbidden = xml11 ? `\\0${SURROGATES}\\uFFFE\\uFFFF` : SUSPECTS;
  const cdata = escaping(unsafe, (char) => `]]>${reference(char)}<![CDATA[`, forbidden);
  const cleanCdata = cleaning(forbidden);
  const inText = suspects(`&<>${unsafe}`);
  const attribute = escaping(`&<>"\\t\\n${unsafe}`, reference, forbidden);
  // XSLT 1.0 §16.2 leaves "<" and "&{" alone. "</" could end an enclosing <noscript> or <textarea>.
  const htmlAttribute = escaping(
    `&<"${unsafe}`,
    (char, index, value) =>
      (char === "<" && value[index + 1] !== "/") || (char === "&" && value[index + 1] === "{") ? char : reference(char),
    forbidden,
  );
  const verbatim = escaping(xml11 ? restricted : "\\r", unwritable, SUSPECTS, html);
  return {
    text: escaping(`&<>${unsafe}`, reference, forbidden),
    isNeededInText: (value) => inText.test(value),
    attribute,
    htmlAttribute,
    // HTML 4.0 §B.2.1. What XML forbids is left for the attribute's escape.
    uri: (value) =>
      (html ? htmlAttribute : attribute)(
        /[^\0-!#-\x7F]/.test(value) ? value.replace(/[^\0-!#-\x7F\p{Cs}]+/gu, encodeURI) : value,
      ),
    cdata: (value) => `<![CDATA[${cdata(cleanCdata(value).replaceAll("]]>", "]]]]><![CDATA[>"))}]]>`,
    markup: escaping("", reference, SUSPECTS),
    verbatim,
    script: verbatim,
    plain: escaping("", unwritable, SURROGATES, true),
    clean: cleaning(SUSPECTS),
  };
}
