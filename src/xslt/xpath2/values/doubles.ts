// The text of xs:double and xs:float (F&O §17.1.2), which is not that of JavaScript or of XPath 1.0.

import { Decimal } from "./decimal.js";

const LEXICAL = /^[ \t\r\n]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/;
const SPECIAL = /^[ \t\r\n]*(?:NaN|([+-]?)INF)[ \t\r\n]*$/;

/** The double that `text` spells, or `undefined`. */
export function parseDouble(text: string): number | undefined {
  if (LEXICAL.test(text)) return Number(text);
  const special = SPECIAL.exec(text);
  if (!special) return undefined;
  return special[1] === undefined ? Number.NaN : special[1] === "-" ? -Infinity : Infinity;
}

/**
 * The string value of an `xs:double`. It has an exponent from a million up, and below a millionth.
 * @example doubleToText(1500000) // "1.5E6"
 */
export function doubleToText(value: number): string;
export function doubleToText(value: number | undefined): string | undefined;
export function doubleToText(value: number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  const [mantissa = "", exponent] = value.toExponential().split("e");
  return `${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

/** The string value of an `xs:float`: the fewest digits that tell it from every other float. */
export function floatToText(value: number): string;
export function floatToText(value: number | undefined): string | undefined;
export function floatToText(value: number | undefined): string | undefined {
  if (value === undefined) return undefined;
  return doubleToText(shortestFloat(value));
}

/** The double with the fewest digits that rounds to the float `value`. */
export function shortestFloat(value: number): number {
  if (value === 0) return value;
  for (let digits = 1; digits < 10; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** The very value of a double, with all the digits of its binary fraction: 0.1 is a little over a tenth. */
export function exactValueOf(value: number): Decimal {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return Decimal.of(value);
  let whole = value;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  // To halve is to multiply by five and move the point.
  const digits = String(BigInt(Math.abs(whole)) * 5n ** BigInt(halvings)).padStart(halvings + 1, "0");
  const point = digits.length - halvings;
  return Decimal.of(`${value < 0 ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`);
}
