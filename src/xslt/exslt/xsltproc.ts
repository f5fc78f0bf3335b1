// Where libxslt departs from the specifications in a way that changes content, for ports that are made like xsltproc.

import type { Cursor } from "../../cursor/cursor.js";
import { NodeSet } from "../../cursor/node-set.js";
import { numberToText } from "../../cursor/numbers.js";
import { DEFAULT_FORMAT, type DecimalFormat, groupDigits, inScript } from "../format-number.js";
import { compare, textsOf, toNumber, toText, type Value } from "../values.js";
import { newNodes, strings } from "./strings.js";

type Operator = Parameters<typeof compare>[1];

/**
 * XPath's conversions and a few functions, as xsltproc has them. Each stands in for the plain one of its name.
 * @example xsltproc.toText(1.1 + 2.2) // "3.3"
 */
export const xsltproc = {
  /** A number has at most 15 significant digits, and an exponent if it is very large or small. */
  toText: (value: Value): string => (typeof value === "number" ? toFifteenDigits(value) : toText(value)),
  /** Text may have an exponent, as in `1e3`. */
  toNumber: (value: Value): number =>
    typeof value === "number" || typeof value === "boolean" ? toNumber(value) : readNumber(toText(value)),
  /** `sum`, with this `toNumber`. */
  sum: (nodes: NodeSet): number => nodes.toArray().reduce((total, { text }) => total + readNumber(text), 0),
  /** `compare`, with this `toNumber`. */
  compare(left: Value, operator: Operator, right: Value): boolean {
    const hasType = (type: string): boolean => typeof left === type || typeof right === type;
    if (hasType("boolean") || (operator.endsWith("=") && !/[<>]/.test(operator) && !hasType("number"))) {
      return compare(left, operator, right);
    }
    const [lefts, rights] = [numbersIn(left), numbersIn(right)];
    // Against several numbers, an order holds if it holds for the easiest of them.
    const easiest = operator.startsWith("<") ? Math.max : Math.min;
    const valid = rights.filter((number) => !Number.isNaN(number));
    const bounds = lefts.length > 1 && valid.length > 1 ? [valid.reduce((a, b) => easiest(a, b))] : rights;
    return lefts.some((a) => bounds.some((b) => compare(a, operator, b)));
  },
  /** A tie is rounded away from zero, and a picture that is malformed stands for `0.0####`. */
  formatNumber(value: number, picture: string, format?: DecimalFormat): string {
    const symbols = { ...DEFAULT_FORMAT, ...format };
    if (Number.isNaN(value)) return symbols.NaN;
    const minus = value < 0 ? symbols.minusSign : "";
    if (!Number.isFinite(value)) return minus + symbols.infinity;
    const [positive, negative = positive] = readPictures(picture, symbols);
    const signed = value < 0 ? negative : positive;
    if (!positive || !signed) return minus + digitsOf(Math.abs(value), "0", "0####", symbols);
    const digits = digitsOf(Math.abs(value) * signed.scale, positive.whole, positive.fraction, symbols);
    return (negative === positive ? minus : "") + signed.prefix + digits + signed.suffix;
  },
  /** `strings.replace`, but from left to right, and with only the text of the replacements: it gives one text node. */
  replace(node: Cursor, text: string, search: Value, replacements: Value): NodeSet {
    const [marks, texts] = [textsOf(search), textsOf(replacements)];
    const longestFirst = marks.filter((mark) => mark !== "").sort((a, b) => b.length - a.length);
    const between = texts[marks.indexOf("")] ?? "";
    let result = "";
    let afterPlainText = false;
    for (let at = 0; at < text.length; ) {
      const mark = longestFirst.find((each) => text.startsWith(each, at));
      const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
      result += mark ? (texts[marks.indexOf(mark)] ?? "") : (afterPlainText ? between : "") + character;
      afterPlainText = !mark;
      at += (mark ?? character).length;
    }
    return newNodes(node, result);
  },
  /** `strings.encodeUri`, but every `%` is escaped, and no `@`. */
  encodeUri: (text: string, escapeReserved: boolean, encoding?: string): string =>
    strings.encodeUri(text.replaceAll("%", "%25"), escapeReserved, encoding).replaceAll("%40", "@"),
};

/** A number as libxml2 writes it. */
function toFifteenDigits(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && value > -(2 ** 31) && value < 2 ** 31 - 1))
    return String(value);
  if (size > 1e9 || size < 1e-5)
    return value
      .toExponential(14)
      .replace(/\.?0*e/, "e")
      .replace(/(?<=e.)\d$/, "0$&");
  const magnitude = Math.trunc(Math.log10(size));
  return value.toFixed(magnitude > 0 ? 14 - magnitude : 15 - magnitude).replace(/\.?0*$/, "");
}

/** libxml2 also takes an exponent with no digits, and a minus sign with none. */
function readNumber(text: string): number {
  const found = /^[ \t\r\n]*(-?(?:\d+(?:\.\d*)?|\.\d+)|-)(?:[eE]([+-]?)(\d*))?[ \t\r\n]*$/.exec(text);
  const [, digits, sign = "", exponent] = found ?? [];
  return digits === "-" ? -0 : Number(`${digits}e${sign}${exponent || 0}`);
}

function numbersIn(value: Value): number[] {
  return value instanceof NodeSet ? value.map(({ text }) => readNumber(text)) : [xsltproc.toNumber(value)];
}

interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly scale: number;
  /** The parts on each side of the point, in the default characters. With no point there is no fraction. */
  readonly whole: string;
  readonly fraction: string | undefined;
}

/** The picture for each sign, or `null` for one that is malformed. A quote escapes just the next character. */
function readPictures(text: string, symbols: Required<DecimalFormat>): (Picture | null)[] {
  const { digit, zeroDigit, groupingSeparator, decimalSeparator, percent, perMille, patternSeparator } = symbols;
  const special = [digit, zeroDigit, groupingSeparator, decimalSeparator, percent, perMille, patternSeparator];
  const signs = text.match(/'?./gsu) ?? [];
  const roles = signs.map((sign) => "#0,.%‰;"[special.indexOf(sign)] ?? " ").join("");
  let start = 0;
  return roles.split(";").map((part) => {
    const literal = signs.slice(start, start + part.length).map((sign) => sign.replace(/^'/, ""));
    const isFirst = start === 0;
    start += part.length + 1;
    const [found, before = "", whole = "", fraction, after = ""] =
      /^([ %‰]*)([#0,]*)(?:\.([#0,]*))?([ %‰]*)$/.exec(part) ?? [];
    if (found === undefined || /[%‰].*[%‰]/.test(part)) return null;
    if (isFirst && (/0.*#/.test(whole) || /#.*0/.test(fraction ?? ""))) return null;
    return {
      prefix: literal.slice(0, before.length).join(""),
      suffix: literal.slice(literal.length - after.length).join(""),
      scale: part.includes("%") ? 100 : part.includes("‰") ? 1000 : 1,
      whole,
      fraction,
    };
  });
}

/** libxslt rounds in binary, so 1.005, which is a little less than it looks, goes down. */
function digitsOf(size: number, whole: string, fraction: string | undefined, symbols: Required<DecimalFormat>): string {
  const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;
  const places = count(fraction ?? "", /[#0]/g);
  const scale = 10 ** places;
  const rounded = Math.floor(size * scale + 0.5) / scale;
  const integer = Math.floor(rounded);
  const leastBefore = count(whole, /0/g);
  const leastAfter = count(fraction ?? "", /0/g) || (places > 0 && !/[#0]/.test(whole) ? 1 : 0);
  const before = (integer === 0 ? "" : numberToText(integer)).padStart(leastBefore || (leastAfter ? 0 : 1), "0");
  const decimals = numberToText(Math.floor((rounded - integer) * scale + 0.5)).padStart(places, "0");
  const after = decimals.replace(/0+$/, "").padEnd(leastAfter, "0");
  const groupSize = whole.includes(",") ? whole.length - whole.lastIndexOf(",") - 1 : 0;
  return (
    groupDigits(inScript(before, symbols.zeroDigit), groupSize, symbols.groupingSeparator) +
    (after || (fraction !== undefined && places === 0) ? symbols.decimalSeparator : "") +
    inScript(after, symbols.zeroDigit)
  );
}
