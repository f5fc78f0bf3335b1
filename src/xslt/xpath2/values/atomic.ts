// Atomic values whose type is known only at run time.

import { quoted } from "../errors.js";
import { type ConcreteType, derivesFrom } from "../types/hierarchy.js";
import type { DateTime } from "./date-time.js";
import { Decimal } from "./decimal.js";
import { doubleToText, floatToText } from "./doubles.js";
import type { Duration } from "./duration.js";
import { QName } from "./qname.js";

/**
 * An atomic value that carries its type. A `string` is an `xs:string`. A `number` is an `xs:integer` if it is a whole
 * number below 2⁵³, and otherwise an `xs:double`. A `bigint` is a larger integer. A `Typed` is what is left.
 */
export type Atomic = string | boolean | number | bigint | Decimal | DateTime | Duration | QName | Typed;

/** A string or number with a type that it cannot show by itself, such as `xs:anyURI`. Make one with `typed`. */
export class Typed {
  /** The name of the type. */
  readonly type: ConcreteType;
  /** The plain value. */
  readonly value: string | number | bigint;

  /** @internal */
  constructor(type: ConcreteType, value: string | number | bigint) {
    this.type = type;
    this.value = value;
  }

  /** The string value. */
  toString(): string {
    const { type, value } = this;
    if (typeof value !== "number") return String(value);
    return type === "xs:double" ? doubleToText(value) : type === "xs:float" ? floatToText(value) : String(value);
  }
}

type Plain = string | number;

/**
 * Marks plain values with their type, where they go among items of any type. It does not check or convert them.
 * @example instanceOf(typed("xs:double", 3), "xs:integer") // false
 */
export function typed(type: ConcreteType, value: Plain): Atomic;
export function typed(type: ConcreteType, value: Plain | undefined): Atomic | undefined;
export function typed(type: ConcreteType, values: readonly Plain[]): Atomic[];
export function typed(type: ConcreteType, value: Plain | undefined | readonly Plain[]): Atomic | undefined | Atomic[] {
  if (typeof value === "object") return value.map((each) => typed(type, each));
  if (value === undefined || type === "xs:string") return value;
  if (typeof value === "number" && type === "xs:integer") return value + 0;
  return typeof value === "number" && type === "xs:double" ? double(value) : new Typed(type, value);
}

/** `value` as an `xs:double`. Only one that would pass for an integer needs a box. */
export function double(value: number): Atomic {
  return Number.isSafeInteger(value) ? new Typed("xs:double", value) : value;
}

/** `value` as an `xs:integer`: a `number` wherever that is exact. */
export function integer(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** The most exact type of `value`. */
export function typeOf(value: Atomic): ConcreteType {
  switch (typeof value) {
    case "string":
      return "xs:string";
    case "boolean":
      return "xs:boolean";
    case "number":
      return Number.isSafeInteger(value) ? "xs:integer" : "xs:double";
    case "bigint":
      return "xs:integer";
    default:
      return value instanceof Decimal ? "xs:decimal" : value instanceof QName ? "xs:QName" : value.type;
  }
}

/** Whether `value` is an `xs:untypedAtomic`, as the text of a node is. */
export function isUntyped(value: Atomic): value is Typed {
  return value instanceof Typed && value.type === "xs:untypedAtomic";
}

/** The number in a value of any numeric type, or else `undefined`. */
export function numericValue(value: Atomic): number | bigint | Decimal | undefined {
  const plain = value instanceof Typed ? value.value : value;
  return typeof plain === "number" || typeof plain === "bigint" || plain instanceof Decimal ? plain : undefined;
}

/** The text of a value that compares as a string (a string, a URI or untyped text), or else `undefined`. */
export function textValue(value: Atomic): string | undefined {
  if (typeof value === "string") return value;
  if (!(value instanceof Typed)) return undefined;
  const { type } = value;
  const isText = type === "xs:untypedAtomic" || type === "xs:anyURI" || derivesFrom(type, "xs:string");
  return isText ? String(value.value) : undefined;
}

/** Whether `value` is the `NaN` of a double or a float. */
export function isNotANumber(value: Atomic): boolean {
  return Number.isNaN(numericValue(value));
}

/** The string value: what a cast to `xs:string` gives. */
export function atomicToText(value: Atomic): string {
  return typeof value === "number" && !Number.isSafeInteger(value) ? doubleToText(value) : String(value);
}

/** A value with its type, for a message. */
export function describeAtomic(value: Atomic): string {
  return `the ${typeOf(value)} ${textValue(value) === undefined ? atomicToText(value) : quoted(atomicToText(value))}`;
}
