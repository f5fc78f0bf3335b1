// The string functions of XPath §4.2 that JavaScript lacks.

import { countCharacters, SURROGATE, sliceCharacters } from "./characters.js";

/** XPath's `string-length()`: a character outside the Basic Multilingual Plane counts once. */
export function stringLength(text: string): number {
  return countCharacters(text);
}

/** XPath's `substring()`: `start` counts from 1, and both numbers are rounded. */
export function substring(text: string, start: number, length?: number): string {
  const from = Math.max(Math.round(start), 1) - 1;
  const to = length === undefined ? undefined : Math.round(start) + Math.round(length) - 1;
  return from < (to ?? text.length) ? sliceCharacters(text, from, to) : "";
}

/** What stands before the first `mark` in `text`, or `""` if there is none. */
export function substringBefore(text: string, mark: string): string {
  return text.slice(0, Math.max(text.indexOf(mark), 0));
}

/** What stands after the first `mark` in `text`, or `""` if there is none. */
export function substringAfter(text: string, mark: string): string {
  const at = text.indexOf(mark);
  return at === -1 ? "" : text.slice(at + mark.length);
}

/** `text` without whitespace at its ends, and with one space for each run of it inside. A no-break space stays. */
export function normalizeSpace(text: string): string {
  const spaced = text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, " ");
  return spaced.slice(spaced.startsWith(" ") ? 1 : 0, spaced.endsWith(" ") ? -1 : undefined);
}

/** Replaces each character of `from` by the one at the same place in `to`, or removes it if `to` is shorter. */
export function translate(text: string, from: string, to: string): string {
  const paired = SURROGATE.test(from) || SURROGATE.test(to);
  const sources = paired ? [...from] : from;
  const targets = paired ? [...to] : to;
  let result = "";
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    const character = paired ? String.fromCodePoint(text.codePointAt(i) ?? 0) : text.charAt(i);
    const at = sources.indexOf(character);
    if (at !== -1) {
      result += text.slice(copied, i) + (targets[at] ?? "");
      copied = i + character.length;
    }
    i += character.length - 1;
  }
  return result + text.slice(copied);
}

/** The parts of `text` between whitespace. */
export function words(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}
