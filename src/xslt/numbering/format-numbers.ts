// The writing half of xsl:number (XSLT §7.7.1).

import { numberToText } from "../../cursor/numbers.js";
import { groupDigits, inScript, zeroOf } from "./format-number.js";

/** The attributes of an `xsl:number` that refine its format. Digits are grouped only if both are given. */
export interface NumberingOptions {
  readonly groupingSeparator?: string;
  readonly groupingSize?: number;
  /** `"alphabetic"` makes `i` and `I` start a run of letters, not of Roman numerals. */
  readonly letterValue?: string;
}

const ALPHABETS = [
  "abcdefghijklmnopqrstuvwxyz",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "αβγδεζηθικλμνξοπρςστυφχψω",
  "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
  "абвгдежзиклмнопрстуфхцчшщыэюя",
  "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ",
  "אבגדהוזחטיכלמנסעפצקרשת",
  "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
  "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス",
];

// biome-ignore format: a table
const ROMAN = [
  [1000, "m"], [900, "cm"], [500, "d"], [400, "cd"], [100, "c"], [90, "xc"], [50, "l"], [40, "xl"],
  [10, "x"], [9, "ix"], [5, "v"], [4, "iv"], [1, "i"],
] as const;

/**
 * Writes a number, or the numbers that a `counter` gave, as `xsl:number` does.
 * @example formatNumbers([2, 3], "A.i) ") // "B.iii) "
 */
export function formatNumbers(numbers: number | readonly number[], format = "1", options?: NumberingOptions): string {
  // A value that cannot be an ordinal is written plainly (erratum E24).
  if (typeof numbers === "number" && !(numbers >= 0.5 && numbers < Infinity)) return numberToText(numbers);
  const list = typeof numbers === "number" ? [Math.round(numbers)] : numbers;
  return list.length === 0 ? "" : formatList(list, format, (number, token) => formatOne(number, token, options ?? {}));
}

/** `list` with the punctuation of `format`. `write` gives one number in the style of one format token. */
export function formatList<T>(list: readonly T[], format: string, write: (number: T, token: string) => string): string {
  // Punctuation stands at the even indexes, and format tokens at the odd ones.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  const written = list.map((number, i) => {
    const at = Math.min(2 * i + 1, parts.length - 2);
    const separator = i === 0 ? "" : at > 1 ? parts[at - 1] : ".";
    return separator + write(number, parts[at] ?? "1");
  });
  return parts[0] + written.join("") + (parts.length > 1 ? parts.at(-1) : "");
}

/** One number in the style of one format token. A token that is not known stands for `1`. */
export function formatOne(number: number | bigint, token: string, options: NumberingOptions): string {
  // No alphabet has a zero, which `level="any"` gives before the first node that it counts.
  if (typeof number === "number" && number > 0) {
    if ((token === "i" || token === "I") && options.letterValue !== "alphabetic" && number < 5000) {
      return token === "i" ? roman(number) : roman(number).toUpperCase();
    }
    const alphabet = ALPHABETS.find((letters) => letters[0] === token);
    if (alphabet) return alphabetic(number, alphabet);
  }
  const digits = [...token];
  const zero = /^\p{Nd}+$/u.test(token) ? zeroOf(digits[0] ?? "0") : "0";
  const isDecimal = token === inScript("1".padStart(digits.length, "0"), zero);
  const padded = (typeof number === "number" ? numberToText(number) : String(number)).padStart(
    isDecimal ? digits.length : 1,
    "0",
  );
  const { groupingSeparator = "", groupingSize = 0 } = options;
  return groupDigits(inScript(padded, isDecimal ? zero : "0"), groupingSize, groupingSeparator);
}

function roman(number: number): string {
  let text = "";
  let left = number;
  for (const [value, letters] of ROMAN) for (; left >= value; left -= value) text += letters;
  return text;
}

function alphabetic(number: number, letters: string): string {
  let text = "";
  for (let left = number; left > 0; left = Math.floor((left - 1) / letters.length)) {
    text = letters[(left - 1) % letters.length] + text;
  }
  return text;
}
