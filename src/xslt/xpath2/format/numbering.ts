// What XSLT 2.0 adds to the writing half of xsl:number (§12.3): words, ordinals, and values of any type.

import { formatList, formatOne, type NumberingOptions } from "../../format-numbers.js";
import { dynamicError } from "../errors.js";
import { atomize, type Items, numberOf } from "../items.js";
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

/** Runs of code points that stand for 1, 2, 3 and so on: the first, how many there are, and the sign for 0. */
const ENCLOSED: Readonly<Record<string, readonly [count: number, zero?: string]>> = {
  "①": [20, "⓪"],
  "⑴": [20],
  "⒈": [20],
  "⓵": [10],
  "❶": [10, "⓿"],
  "➀": [10],
  "➊": [10],
  "㈠": [10],
  "㊀": [10],
};

/**
 * Writes numbers as the `xsl:number` of XSLT 2.0 does. Each is rounded, and one that is negative or no number throws.
 * @example formatNumbering(21, "Ww", { ordinal: "yes" }) // "Twenty-First"
 */
export function formatNumbering(values: Items, format = "1", options: LaterNumberingOptions = {}): string {
  return formatList(atomize(values).map(ordinalOf), format, (number, token) => formatInteger(number, token, options));
}

function ordinalOf(value: Atomic): number | bigint {
  const number = numericValue(value) ?? numberOf(value);
  const rounded = typeof number === "number" && !Number.isFinite(number) ? undefined : Decimal.of(number).round();
  if (rounded && rounded.sign >= 0) return integer(rounded.toBigInt());
  throw dynamicError("XTDE0980", `xsl:number cannot write ${describeAtomic(value)}`);
}

/** One number that is not negative, in the style of one format token. */
export function formatInteger(number: number | bigint, token: string, options: LaterNumberingOptions): string {
  if (typeof number === "number" && /^(?:w|W|Ww)$/.test(token)) {
    const words = options.ordinal ? ordinalWords(number) : cardinalWords(number);
    return token === "w" ? words.toLowerCase() : token === "W" ? words.toUpperCase() : words;
  }
  const [count = 0, zero] = Object.hasOwn(ENCLOSED, token) ? (ENCLOSED[token] ?? []) : [];
  if (number === 0 && zero) return zero;
  if (number >= 1 && number <= count) return String.fromCharCode(token.charCodeAt(0) + Number(number) - 1);
  const written = formatOne(number, token, options);
  return options.ordinal && /\p{Nd}$/u.test(written) ? written + ordinalSuffix(String(number)) : written;
}
