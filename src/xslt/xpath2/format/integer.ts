// format-integer() (F&O 3.1 §4.6), whose digit patterns are those of format-date() too.

import { inScript, zeroOf } from "../../numbering/format-number.js";
import { padded } from "../../time/calendar.js";
import { dynamicError, quoted } from "../errors.js";
import { wholeBoundaries } from "./decimal.js";
import { ordinalSuffix } from "./english.js";
import { formatToken } from "./numbering.js";

/**
 * XPath's `format-integer()`. Words are English, whatever the language.
 * @example formatInteger(21, "Ww;o") // "Twenty-First"
 */
export function formatInteger(value: number | undefined, picture: string, language?: string): string;
export function formatInteger(value: number | undefined, picture: string): string {
  const [, format, modifier = ""] = /^(.+);([co](?:\(.+\))?[at]?|[at]?)$/su.exec(picture) ?? [picture, picture];
  if (!format) throw dynamicError("FODF1310", `the picture ${quoted(picture)} of format-integer has no format`);
  if (value === undefined) return "";
  return (value < 0 ? "-" : "") + formatWhole(Math.abs(value), format, modifier.startsWith("o"));
}

/** A format such as `#,001`: its zero, how many digits it asks for, and how many it has room for. */
export function digitPattern(format: string): { zero: string; required: number; room: number } | undefined {
  const digits = format.match(/\p{Nd}/gu);
  if (!digits) return undefined;
  return { zero: zeroOf(digits[0]), required: digits.length, room: digits.length + format.split("#").length - 1 };
}

/** A number that is not negative, by a digit pattern or a format token, and at least `minWidth` wide. */
export function formatWhole(number: number, format: string, isOrdinal: boolean, minWidth = 0): string {
  const pattern = digitPattern(format);
  if (!pattern) return formatToken(number, format, isOrdinal ? { ordinal: "yes" } : {}).padEnd(minWidth);
  const digits = [...inScript(padded(number, Math.max(pattern.required, minWidth)), pattern.zero)];
  const separators = format.match(/[^#\p{Nd}]/gu) ?? [];
  const isBoundary = wholeBoundaries(format.replace(/./gsu, (sign) => (/[#\p{Nd}]/u.test(sign) ? "0" : ",")));
  // From the right, each separator is used in turn, and the last goes on.
  const written = digits.reduceRight((rest, digit, i) => {
    if (rest === "" || !isBoundary(digits.length - i - 1)) return digit + rest;
    return digit + (separators.length > 1 ? separators.pop() : separators[0]) + rest;
  }, "");
  return isOrdinal ? written + ordinalSuffix(String(number)) : written;
}
