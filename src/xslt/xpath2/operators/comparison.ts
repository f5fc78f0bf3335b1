// Value comparisons (XPath §3.5.1) and general comparisons (§3.5.2).

import { Cursor } from "../../../cursor/cursor.js";
import { nameKey } from "../../../tree/names.js";
import { dynamicError } from "../errors.js";
import { atomize, type Item, type Items, listOf, onlyAtom } from "../items.js";
import { cast } from "../types/cast.js";
import { type Atomic, describeAtomic, isUntyped, numericValue, Typed, textValue, typeOf } from "../values/atomic.js";
import { DateTime } from "../values/date-time.js";
import { Decimal } from "../values/decimal.js";
import { Duration } from "../values/duration.js";
import { QName } from "../values/qname.js";
import { nearest, promotedType } from "./arithmetic.js";
import { collationOf } from "./collation.js";

const VALUE_OPERATORS = { "=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" } as const;

type GeneralOperator = keyof typeof VALUE_OPERATORS;
type ValueOperator = (typeof VALUE_OPERATORS)[GeneralOperator];

/**
 * A value comparison, for types that are known only at run time. Untyped text is a string, an empty operand gives
 * `undefined`, and types that do not go together throw.
 */
export function compareValues(left: Item, operator: ValueOperator, right: Item, collation?: string): boolean;
export function compareValues(
  left: Items,
  operator: ValueOperator,
  right: Items,
  collation?: string,
): boolean | undefined;
export function compareValues(
  left: Items,
  operator: ValueOperator,
  right: Items,
  collation?: string,
): boolean | undefined {
  const [a, b] = [onlyAtom(left), onlyAtom(right)];
  return a === undefined || b === undefined ? undefined : holds(a, operator, b, collation);
}

/**
 * A general comparison: whether it holds for any item on the left with any on the right. Untyped text takes the type
 * of what it is compared with.
 * @example compareItems(line.children("code"), "=", ["S", "Z"])
 */
export function compareItems(left: Items, operator: GeneralOperator, right: Items, collation?: string): boolean {
  const [leftTexts, rightTexts] = operator === "=" && collation === undefined ? [textsIn(left), textsIn(right)] : [];
  // Text with text is the usual case. It needs no boxes, and two long lists of it need no quadratic time.
  if (leftTexts && rightTexts) {
    const index = leftTexts.length > 8 && rightTexts.length > 8 ? new Set(rightTexts) : undefined;
    return leftTexts.some((text) => index?.has(text) ?? rightTexts.includes(text));
  }
  const [lefts, rights] = [atomize(left), atomize(right)];
  const comparison = VALUE_OPERATORS[operator];
  return lefts.some((a) => rights.some((b) => holds(adapted(a, b), comparison, adapted(b, a), collation)));
}

/** The text of each item, if all are nodes, strings or untyped. */
function textsIn(items: Items): string[] | undefined {
  const texts: string[] = [];
  for (const item of listOf(items)) {
    if (typeof item === "string") texts.push(item);
    else if (item instanceof Cursor) texts.push(item.text);
    else if (isUntyped(item)) texts.push(String(item.value));
    else return undefined;
  }
  return texts;
}

function isText(value: Atomic): boolean {
  return textValue(value) !== undefined;
}

function adapted(value: Atomic, other: Atomic): Atomic {
  if (!isUntyped(value) || (isText(other) && typeOf(other) !== "xs:anyURI")) return value;
  return cast(value, numericValue(other) === undefined ? typeOf(other) : "xs:double");
}

function holds(a: Atomic, operator: ValueOperator, b: Atomic, collation: string | undefined): boolean {
  if (operator === "eq" || operator === "ne") {
    const equal = equality(a, b, collation);
    if (equal === undefined) throw incomparable(a, b, "XPTY0004");
    return equal === (operator === "eq");
  }
  const order = orderOf(a, b, collation);
  if (order === undefined) throw incomparable(a, b, "XPTY0004");
  return operator === "lt" ? order < 0 : operator === "le" ? order <= 0 : operator === "gt" ? order > 0 : order >= 0;
}

/** The error for two values that have no order or equality between them. */
export function incomparable(a: Atomic, b: Atomic, code: string): Error {
  return dynamicError(code, `${describeAtomic(a)} cannot be compared with ${describeAtomic(b)}`);
}

/** What `eq` gives, or `undefined` if it does not apply to these types. */
export function equality(a: Atomic, b: Atomic, collation?: string): boolean | undefined {
  if (a instanceof DateTime) return b instanceof DateTime && a.type === b.type ? a.eq(b) : undefined;
  if (a instanceof Duration) return b instanceof Duration ? a.eq(b) : undefined;
  if (a instanceof QName) return b instanceof QName ? a.eq(b) : undefined;
  const order = orderOf(a, b, collation);
  if (order !== undefined) return order === 0;
  return a instanceof Typed && b instanceof Typed && a.type === b.type ? a.value === b.value : undefined;
}

/** Negative, zero or positive; `NaN` if either is; `undefined` if `lt` does not apply to these types. */
export function orderOf(a: Atomic, b: Atomic, collation?: string): number | undefined {
  const [first, second] = [textValue(a), textValue(b)];
  if (first !== undefined && second !== undefined) return collationOf(collation).compare(first, second);
  const [x, y] = [numericValue(a), numericValue(b)];
  if (x !== undefined && y !== undefined) {
    const type = promotedType(a, b);
    if (type === "xs:double" || type === "xs:float") return orderOfNumbers(nearest(x, type), nearest(y, type));
    return typeof x === "number" && typeof y === "number" ? x - y : Decimal.of(x).compare(y);
  }
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (a instanceof DateTime && b instanceof DateTime && a.type === b.type && !a.type.startsWith("xs:g")) {
    return a.compare(b);
  }
  if (a instanceof Duration && b instanceof Duration && a.type === b.type && a.type !== "xs:duration") {
    return a.compare(b);
  }
  return undefined;
}

function orderOfNumbers(x: number, y: number): number {
  return x === y ? 0 : x - y;
}

/** A key for a `Map` or a `Set`, which two values share if they are equal. `NaN` is equal to itself. */
export function keyOf(value: Atomic, collation?: string): string | number | boolean {
  if (typeof value === "number" || typeof value === "boolean") return value;
  const text = textValue(value);
  if (text !== undefined) return collationOf(collation).fold(text);
  const number = numericValue(value);
  if (typeof number === "number") return number;
  // No text of XML starts with U+0000.
  if (number !== undefined) {
    const rounded = nearest(number, "xs:double");
    return Number.isFinite(rounded) && Decimal.of(number).eq(rounded) ? rounded : `\0${number}`;
  }
  if (value instanceof DateTime) return `\0${value.type} ${value.minute} ${value.seconds}`;
  if (value instanceof Duration) return `\0xs:duration ${value.totalMonths} ${value.totalSeconds}`;
  return `\0${typeOf(value)} ${value instanceof QName ? nameKey(value) : value}`;
}
