// What XSLT 2.0 adds to the writing half of xsl:number (§12.3): words, ordinals, and values of any type.

import { inScript, zeroOf } from "../../numbering/format-number.js";
import { formatList, formatOne, type NumberingOptions } from "../../numbering/format-numbers.js";
import { dynamicError } from "../errors.js";
import { atomize, type Items, numberOf, range } from "../items.js";
import { type Atomic, describeAtomic, integer, numericValue } from "../values/atomic.js";
import { Decimal } from "../values/decimal.js";
import { cardinalWords, ordinalSuffix, ordinalWords } from "./english.js";

/** The attributes of an `xsl:number` of XSLT 2.0 that refine its format. */
export interface LaterNumberingOptions extends NumberingOptions {
  /** Anything but `""` gives `1st` for `1`, and `first` for `w`. */
  readonly ordinal?: string;
  /** Words are in English, whatever this says. */
  readonly lang?: string;
}

/** Series of signs for numbers, by their sign for 1: the one for 0 if there is one, and the runs of the others. */
const SERIES: Readonly<Record<string, readonly [zero: string, ...runs: string[]]>> = {
  "①": ["⓪", "①⑳", "㉑㉟", "㊱㊿"],
  "⑴": ["", "⑴⒇"],
  "⒈": ["🄀", "⒈⒛"],
  "⓵": ["", "⓵⓾"],
  "❶": ["⓿", "❶❿", "⓫⓴"],
  "➀": ["🄋", "➀➉"],
  "➊": ["🄌", "➊➓"],
  "㈠": ["", "㈠㈩"],
  "㊀": ["", "㊀㊉"],
};

/**
 * Writes numbers as the `xsl:number` of XSLT 2.0 does. Each is rounded, and one that is negative or no number throws.
 * @example formatNumbering(21, "Ww", { ordinal: "yes" }) // "Twenty-First"
 */
export function formatNumbering(values: Items, format = "1", options: LaterNumberingOptions = {}): string {
  // Punctuation with no token stands on both sides.
  const tokens = /[\p{L}\p{N}]/u.test(format) ? format : `${format}1${format}`;
  return formatList(atomize(values).map(ordinalOf), tokens, (number, token) => formatToken(number, token, options));
}

function ordinalOf(value: Atomic): number | bigint {
  const number = numericValue(value) ?? numberOf(value);
  const rounded = typeof number === "number" && !Number.isFinite(number) ? undefined : Decimal.of(number).round();
  if (rounded && rounded.sign >= 0) return integer(rounded.toBigInt());
  throw dynamicError("XTDE0980", `xsl:number cannot write ${describeAtomic(value)}`);
}

/** One number that is not negative, in the style of one format token. */
export function formatToken(number: number | bigint, token: string, options: LaterNumberingOptions): string {
  if (typeof number === "number" && /^(?:w|W|Ww)$/.test(token)) {
    const words = options.ordinal ? ordinalWords(number) : cardinalWords(number);
    return token === "w" ? words.toLowerCase() : token === "W" ? words.toUpperCase() : words;
  }
  const sign = typeof number === "number" && (token === "一" ? inKanji(number) : signOf(number, token));
  if (sign) return sign;
  // Any digits of one script will do for a decimal token, where XSLT 1.0 wants zeros and a one.
  const digits = token.match(/^\p{Nd}+$/u) && [...token];
  const written = formatOne(
    number,
    digits ? inScript("1".padStart(digits.length, "0"), zeroOf(token)) : token,
    options,
  );
  return options.ordinal && /^\d+$/.test(token) ? written + ordinalSuffix(String(number)) : written;
}

function signOf(number: number, token: string): string | undefined {
  const [zero, ...runs] = (Object.hasOwn(SERIES, token) && SERIES[token]) || [];
  const codes = runs.flatMap((run) => range(run.charCodeAt(0), run.charCodeAt(1)));
  return [zero, ...codes.map((code) => String.fromCharCode(code))][number];
}

/** Up to 9,999. */
function inKanji(number: number): string | undefined {
  const signs = "〇一二三四五六七八九";
  if (number < 10 || number > 9999) return signs[number];
  const places = [...String(number)].reverse().map((digit, place) => {
    const unit = ["", "十", "百", "千"][place];
    return digit === "0" ? "" : digit === "1" && unit ? unit : `${signs[Number(digit)]}${unit}`;
  });
  return places.reverse().join("");
}
