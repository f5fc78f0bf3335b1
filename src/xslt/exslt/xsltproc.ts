// Where libxslt departs from the specifications in a way that changes content, for ports that are made like xsltproc.

import type { Cursor } from "../../cursor/cursor.js";
import { NodeSet } from "../../cursor/node-set.js";
import { parseNumber } from "../../cursor/numbers.js";
import { compare, textsOf, toNumber, toText, type Value } from "../values.js";
import { formatLikeLibxslt } from "./format-number.js";
import { extreme, extremeNodes } from "./math.js";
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
  /** `math.min`, with this `toNumber`. */
  min: (nodes: NodeSet): number => extreme(nodes, Math.min, xsltproc.toNumber),
  /** `math.max`, with this `toNumber`. */
  max: (nodes: NodeSet): number => extreme(nodes, Math.max, xsltproc.toNumber),
  /** `math.lowest`, with this `toNumber`. */
  lowest: (nodes: NodeSet): NodeSet => extremeNodes(nodes, Math.min, xsltproc.toNumber),
  /** `math.highest`, with this `toNumber`. */
  highest: (nodes: NodeSet): NodeSet => extremeNodes(nodes, Math.max, xsltproc.toNumber),
  /** `compare`, with this `toNumber`. */
  compare(left: Value, operator: Operator, right: Value): boolean {
    if (typeof left === "boolean" || typeof right === "boolean") return compare(left, operator, right);
    if (typeof right === "number") return numbersIn(left).some((number) => compare(number, operator, right));
    if (typeof left !== "number" && (operator === "=" || operator === "!=")) return compare(left, operator, right);
    const [lefts, rights] = [numbersIn(left), numbersIn(right)];
    // Against several numbers, an order holds if it holds for the easiest of them.
    const easiest = operator.startsWith("<") ? Math.max : Math.min;
    const valid = rights.filter((number) => !Number.isNaN(number));
    const bounds = lefts.length > 1 && valid.length > 1 ? [valid.reduce((a, b) => easiest(a, b))] : rights;
    return lefts.some((a) => bounds.some((b) => compare(a, operator, b)));
  },
  /** A tie is rounded away from zero, and a picture that is malformed stands for `0.0####`. */
  formatNumber: formatLikeLibxslt,
  /** `strings.replace`, but from left to right, and with only the text of the replacements: it gives one text node. */
  replace(node: Cursor, text: string, search: Value, replacements: Value): NodeSet {
    const [marks, texts] = [textsOf(search), textsOf(replacements)];
    const between = texts[marks.indexOf("")] ?? "";
    const longestFirst = marks.filter((mark) => mark !== "").sort((a, b) => b.length - a.length);
    // The plain stretches stand at the even indexes, and the marks that were found at the odd ones.
    const parts =
      longestFirst.length === 0 ? [text] : text.split(new RegExp(`(${longestFirst.map(escaped).join("|")})`));
    const replaced = parts.map((part, i) => {
      if (i % 2 === 1) return texts[marks.indexOf(part)] ?? "";
      return between === "" ? part : [...part].join(between);
    });
    return newNodes(node, replaced.join(""));
  },
  /** `strings.split`, but the separator's ASCII letters may be in either case. */
  split(node: Cursor, text: string, separator = " "): NodeSet {
    const source = escaped(separator).replace(
      /[a-z]/gi,
      (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`,
    );
    return strings.split(node, separator === "" ? text : text.split(new RegExp(source)).join(separator), separator);
  },
  /** `strings.padding`, but an empty pattern stands for a space. */
  padding: (length: number, pattern = ""): string => strings.padding(length, pattern || " "),
  /** `strings.encodeUri`, but every `%` is escaped, and no `@`. */
  encodeUri: (text: string, escapeReserved: boolean, encoding?: string): string =>
    strings.encodeUri(text.replaceAll("%", "%25"), escapeReserved, encoding).replaceAll("%40", "@"),
};

/** The source of a regular expression that matches just `text`. */
function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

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
  // Most text is a plain number, or plainly none, and the full expression is several times as slow.
  const plain = parseNumber(text);
  if (!Number.isNaN(plain) || !/^[ \t\r\n]*[-.\d]/.test(text)) return plain;
  const found = /^[ \t\r\n]*(-?(?:\d+(?:\.\d*)?|\.\d+)|-)(?:[eE]([+-]?)(\d*))?[ \t\r\n]*$/.exec(text);
  const [, digits, sign = "", exponent] = found ?? [];
  return digits === "-" ? -0 : Number(`${digits}e${sign}${exponent || 0}`);
}

function numbersIn(value: Value): number[] {
  return value instanceof NodeSet ? value.map(({ text }) => readNumber(text)) : [xsltproc.toNumber(value)];
}
