// The functions on strings (F&O §7) that neither JavaScript nor XPath 1.0 has.

import { codePointName, indexOfForbidden, trimSpace } from "../../../tree/names.js";
import { words } from "../../strings.js";
import { dynamicError, quoted } from "../errors.js";
import { type Items, listOf, stringOf } from "../items.js";
import { collationOf } from "../operators/collation.js";

/** XPath's `string-to-codepoints()`. */
export function stringToCodepoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** XPath's `codepoints-to-string()`. It throws for a character that XML forbids. */
export function codepointsToString(codepoints: readonly number[]): string {
  const characters = codepoints.map((code) => {
    if (code >= 0 && code <= 0x10ffff && indexOfForbidden(String.fromCodePoint(code)) === -1) {
      return String.fromCodePoint(code);
    }
    throw dynamicError("FOCH0001", `${code < 0 ? code : codePointName(code)} is not a character of XML`);
  });
  return characters.join("");
}

/** XPath's `codepoint-equal()`. */
export function codepointEqual(a: string | undefined, b: string | undefined): boolean | undefined {
  return a === undefined || b === undefined ? undefined : a === b;
}

/** XPath's `normalize-unicode()`. The form may be in any case, and `""` leaves the text as it is. */
export function normalizeUnicode(text: string, form = "NFC"): string {
  const name = trimSpace(form).toUpperCase();
  if (!/^(?:NFK?[CD])?$/.test(name)) throw dynamicError("FOCH0003", `there is no normalization form ${quoted(form)}`);
  return name === "" ? text : text.normalize(name);
}

/** XPath's `contains-token()`: whether `token` is one of the words of any of `texts`. */
export function containsToken(texts: readonly string[], token: string, collation?: string): boolean {
  const { fold } = collationOf(collation);
  const wanted = fold(trimSpace(token));
  return texts.some((text) => words(text).some((word) => fold(word) === wanted));
}

/**
 * The functions that look for one string in another, under a collation.
 * @example collated.contains("Straße", "STRASSE", "http://www.w3.org/2013/collation/UCA?strength=primary") // true
 */
export const collated = {
  /** XPath's `contains()`. */
  contains(text: string, part: string, collation: string): boolean {
    const { fold } = collationOf(collation);
    return fold(text).includes(fold(part));
  },
  /** XPath's `starts-with()`. */
  startsWith(text: string, part: string, collation: string): boolean {
    const { fold } = collationOf(collation);
    return fold(text).startsWith(fold(part));
  },
  /** XPath's `ends-with()`. */
  endsWith(text: string, part: string, collation: string): boolean {
    const { fold } = collationOf(collation);
    return fold(text).endsWith(fold(part));
  },
  /** XPath's `substring-before()`. */
  substringBefore: (text: string, mark: string, collation: string): string => around(text, mark, collation)[0],
  /** XPath's `substring-after()`. */
  substringAfter: (text: string, mark: string, collation: string): string => around(text, mark, collation)[1],
};

/** What stands before the first and shortest match of `mark`, and what stands after it. */
function around(text: string, mark: string, collation: string): [string, string] {
  const { fold } = collationOf(collation);
  const wanted = fold(mark);
  if (wanted === "") return ["", text];
  const characters = [...text];
  const folded = characters.map(fold);
  const at = folded.join("").indexOf(wanted);
  if (at === -1) return ["", ""];
  // For each unit of the folded text, the character that it came from.
  const origins = folded.flatMap((units, i) => Array.from({ length: units.length }, () => i));
  const end = (origins[at + wanted.length - 1] ?? 0) + 1;
  return [characters.slice(0, origins[at]).join(""), characters.slice(end).join("")];
}

/** XPath's `string-join()`, for items of any type. */
export function stringJoin(items: Items, separator = ""): string {
  return listOf(items).map(stringOf).join(separator);
}
