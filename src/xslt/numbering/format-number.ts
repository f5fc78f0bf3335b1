// format-number() (XSLT §12.3), whose pictures are those of Java's DecimalFormat.

import { numberToText } from "../../cursor/numbers.js";
import { TransformError } from "../../tree/errors.js";

/** An `xsl:decimal-format`: the characters that pictures and results are written in. */
export interface DecimalFormat {
  readonly decimalSeparator?: string;
  readonly groupingSeparator?: string;
  readonly infinity?: string;
  readonly minusSign?: string;
  readonly NaN?: string;
  readonly percent?: string;
  readonly perMille?: string;
  readonly zeroDigit?: string;
  readonly digit?: string;
  readonly patternSeparator?: string;
}

/** The characters of a sheet that declares no `xsl:decimal-format`. */
export const DEFAULT_FORMAT: Required<DecimalFormat> = {
  decimalSeparator: ".",
  groupingSeparator: ",",
  infinity: "Infinity",
  minusSign: "-",
  NaN: "NaN",
  percent: "%",
  perMille: "\u2030",
  zeroDigit: "0",
  digit: "#",
  patternSeparator: ";",
};

interface Picture {
  prefix: string;
  suffix: string;
  scale: number;
  /** The part between prefix and suffix, in the default characters. */
  digits: string;
}

/**
 * XSLT's `format-number()`. A tie is rounded to the even digit.
 * @example formatNumber(1234.5, "#,##0.00") // "1,234.50"
 */
export function formatNumber(value: number, picture: string, format?: DecimalFormat): string {
  const symbols = format ? { ...DEFAULT_FORMAT, ...format } : DEFAULT_FORMAT;
  if (Number.isNaN(value)) return symbols.NaN;
  const [positive, negative] = readPictures(picture, symbols);
  const [whole = "", fraction, extra] = positive.digits.split(".");
  if (extra !== undefined) {
    throw new TransformError("bad-picture", `format-number: "${picture}" has more than one decimal separator`);
  }
  let { prefix, suffix } = positive;
  if (value < 0) {
    if (negative && (negative.prefix !== prefix || negative.suffix !== suffix)) ({ prefix, suffix } = negative);
    else prefix = symbols.minusSign + prefix;
  }
  const size = Math.abs(value) * positive.scale;
  if (size === Infinity) return prefix + symbols.infinity + suffix;

  const places = fraction?.replaceAll(",", "") ?? "";
  const [integer = "", decimals = ""] = roundHalfEven(size, places.length).split(".");
  const after = decimals.replace(/0+$/, "").padEnd(places.lastIndexOf("0") + 1, "0");
  // As in Java, "#.##" is read as "0.##".
  const least = whole.includes("#") && fraction !== undefined && !positive.digits.includes("0") ? 1 : 0;
  const before = integer.replace(/^0/, "").padStart(whole.split("0").length - 1 || least || (after ? 0 : 1), "0");
  const groupSize = whole.includes(",") ? whole.length - whole.lastIndexOf(",") - 1 : 0;
  return (
    prefix +
    groupDigits(inScript(before, symbols.zeroDigit), groupSize, symbols.groupingSeparator) +
    (after || fraction === "" ? symbols.decimalSeparator : "") +
    inScript(after, symbols.zeroDigit) +
    suffix
  );
}

function readPictures(text: string, symbols: Required<DecimalFormat>): [Picture, ...Picture[]] {
  const active = [symbols.digit, symbols.zeroDigit, symbols.groupingSeparator, symbols.decimalSeparator];
  const blank = (): Picture => ({ prefix: "", suffix: "", scale: 1, digits: "" });
  let picture = blank();
  const pictures: [Picture, ...Picture[]] = [picture];
  let quoted = false;
  let before = "";
  for (const character of text) {
    const role = quoted || picture.suffix !== "" ? undefined : "#0,."[active.indexOf(character)];
    const side = picture.digits === "" ? "prefix" : "suffix";
    if (role) picture.digits += role;
    else if (character === "'") {
      quoted = !quoted;
      if (before === "'") picture[side] += "'";
    } else if (!quoted && character === symbols.patternSeparator) {
      picture = blank();
      pictures.push(picture);
    } else {
      if (!quoted && character === symbols.percent) picture.scale = 100;
      if (!quoted && character === symbols.perMille) picture.scale = 1000;
      picture[side] += character;
    }
    before = before === "'" ? "" : character;
  }
  return pictures;
}

/** Rounds the shortest decimal that reads back as `value`, so that no binary noise shows among the digits. */
function roundHalfEven(value: number, places: number): string {
  const text = numberToText(value);
  const [integer = "", decimals = ""] = text.split(".");
  if (decimals.length <= places) return text;
  const kept = BigInt(integer + decimals.slice(0, places));
  const dropped = decimals.slice(places);
  const up = dropped === "5" ? kept % 2n === 1n : dropped > "5";
  const digits = String(up ? kept + 1n : kept).padStart(places + 1, "0");
  return `${digits.slice(0, digits.length - places)}.${digits.slice(digits.length - places)}`;
}

/** ASCII `digits` in the script whose zero is `zero`. */
export function inScript(digits: string, zero: string): string {
  if (zero === "0") return digits;
  return digits.replace(/\d/g, (digit) => String.fromCodePoint((zero.codePointAt(0) ?? 0) + Number(digit)));
}

/** The zero of the script of `digit`. Unicode lays out each script's digits in a run of ten, from zero up. */
export function zeroOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String.fromCodePoint(code - ((code - first) % 10));
}

/** `digits` with `separator` between groups of `size`, counted from the right. */
export function groupDigits(digits: string, size: number, separator: string): string {
  if (!(size >= 1)) return digits;
  return [...digits].map((digit, i, all) => (i > 0 && (all.length - i) % size === 0 ? separator : "") + digit).join("");
}
