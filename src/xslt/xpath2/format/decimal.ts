// The format-number() of XSLT 2.0 (§16.4), with the pictures of F&O 3.1 §4.7, which are a few more.

import { DEFAULT_FORMAT, type DecimalFormat, inScript } from "../../numbering/format-number.js";
import { dynamicError, quoted } from "../errors.js";
import { type Items, onlyAtom } from "../items.js";
import { coerce } from "../types/sequence-types.js";
import { numericValue, typeOf } from "../values/atomic.js";
import { Decimal } from "../values/decimal.js";
import { shortestFloat } from "../values/doubles.js";

type Symbols = Required<DecimalFormat>;

interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** 100 for a percentage, 1000 for a per-mille, and otherwise 1. */
  readonly scale: number;
  /** The parts on each side of the point, in the default characters. */
  readonly whole: string;
  readonly fraction: string;
}

/**
 * The `format-number()` of XSLT 2.0: exact for decimals, and a tie is rounded to the even digit. No value is `NaN`.
 * @example formatDecimal(Decimal.of("1234.565"), "#,##0.00") // "1,234.56"
 */
export function formatDecimal(value: Items, picture: string, format?: DecimalFormat): string {
  const symbols = format ? { ...DEFAULT_FORMAT, ...format } : DEFAULT_FORMAT;
  const [positive, negative = { ...positive, prefix: symbols.minusSign + positive.prefix }] = readPicture(
    picture,
    symbols,
  );
  const number = numberToFormat(value);
  if (Number.isNaN(number)) return symbols.NaN;
  const isNegative = number instanceof Decimal ? number.sign < 0 : number < 0 || Object.is(number, -0);
  const chosen = isNegative ? negative : positive;
  const scaled = number instanceof Decimal ? number.abs().times(chosen.scale) : Math.abs(number) * chosen.scale;
  return (
    chosen.prefix +
    (scaled === Infinity ? symbols.infinity : digitsOf(Decimal.of(scaled), chosen, symbols)) +
    chosen.suffix
  );
}

function numberToFormat(items: Items): number | Decimal {
  const value = onlyAtom(items) ?? Number.NaN;
  const number = numericValue(value) ?? coerce(value, "xs:double");
  // JavaScript's arithmetic can give an integer a negative zero, which only a double has.
  if (typeof number !== "number" || typeOf(value) === "xs:integer") return Decimal.of(number);
  return typeOf(value) === "xs:float" ? shortestFloat(number) : number;
}

function digitsOf(size: Decimal, { whole, fraction }: SubPicture, symbols: Symbols): string {
  const places = fraction.replaceAll(",", "");
  const [integer = "", decimals = ""] = size.roundHalfToEven(places.length).toString().split(".");
  // A picture that requires no digit still gets one: after the point if it has room there.
  const requiresNone = !`${whole}${places}`.includes("0");
  const before = integer.replace(/^0/, "").padStart(requiresNone && !places ? 1 : whole.split("0").length - 1, "0");
  const after = decimals.padEnd(requiresNone && places ? 1 : places.lastIndexOf("0") + 1, "0");
  const grouped = (digits: readonly string[], isBoundary: (count: number) => boolean): string[] =>
    digits.flatMap((digit, i) => [
      i > 0 && isBoundary(i) ? symbols.groupingSeparator : "",
      inScript(digit, symbols.zeroDigit),
    ]);
  const fractionBoundaries = separatorPositions([...fraction]);
  return (
    grouped([...before].reverse(), wholeBoundaries(whole))
      .reverse()
      .join("") +
    (after && symbols.decimalSeparator) +
    grouped([...after], (count) => fractionBoundaries.includes(count)).join("")
  );
}

/** After how many digits from the point a separator stands. Separators at even steps go on for ever. */
export function wholeBoundaries(whole: string): (count: number) => boolean {
  const positions = separatorPositions([...whole].reverse());
  const [step = 0] = positions;
  const digits = whole.length - positions.length;
  const isRegular = positions.every((at, i) => at === step * (i + 1)) && digits <= step * (positions.length + 1);
  return (count) => (isRegular ? count % step === 0 : positions.includes(count));
}

function separatorPositions(signs: readonly string[]): number[] {
  return signs.flatMap((sign, i) => (sign === "," ? i : [])).map((at, earlier) => at - earlier);
}

function readPicture(picture: string, symbols: Symbols): [SubPicture, SubPicture?] {
  const fail = (reason: string): never => {
    throw dynamicError("XTDE1310", `the picture ${quoted(picture)} of format-number ${reason}`);
  };
  const [first = "", second, third] = picture.split(symbols.patternSeparator);
  if (third !== undefined) fail("has more than two parts");
  const positive = readSubPicture(first, symbols, fail);
  return second === undefined ? [positive] : [positive, readSubPicture(second, symbols, fail)];
}

function readSubPicture(text: string, symbols: Symbols, fail: (reason: string) => never): SubPicture {
  const characters = [...text];
  const roles = characters.map((character) => roleOf(character, symbols)).join("");
  const [, before = "", whole = "", fraction = "", after = ""] =
    /^([ %‰]*)([#0,]*)(?:\.([#0,]*))?([ %‰]*)$/.exec(roles) ?? fail("has a second point, or text among its digits");
  if (!/[#0]/.test(roles)) fail("has no digit");
  if (/[%‰].*[%‰]/.test(roles)) fail("has more than one percent or per-mille sign");
  if (/,[,.]|\.,/.test(roles) || whole.endsWith(",")) fail("has a grouping separator out of place");
  if (/0.*#/.test(whole) || /#.*0/.test(fraction)) fail("has an optional digit nearer the point than a required one");
  return {
    prefix: characters.slice(0, before.length).join(""),
    suffix: characters.slice(characters.length - after.length).join(""),
    scale: roles.includes("%") ? 100 : roles.includes("‰") ? 1000 : 1,
    whole,
    fraction,
  };
}

/** The default character that has the meaning of `character`, or a space if it has none. */
function roleOf(character: string, symbols: Symbols): string {
  const digit = (character.codePointAt(0) ?? 0) - (symbols.zeroDigit.codePointAt(0) ?? 0);
  if (digit >= 0 && digit <= 9) return "0";
  const { decimalSeparator, groupingSeparator, percent, perMille } = symbols;
  return "#.,%‰"[[symbols.digit, decimalSeparator, groupingSeparator, percent, perMille].indexOf(character)] ?? " ";
}
