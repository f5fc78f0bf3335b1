// Arithmetic (XPath §3.4, and the table of operators in §B.2).

import { dynamicError } from "../errors.js";
import { type Item, type Items, onlyAtom } from "../items.js";
import { cast } from "../types/cast.js";
import {
  type Atomic,
  describeAtomic,
  double,
  integer,
  isUntyped,
  numericValue,
  Typed,
  typeOf,
} from "../values/atomic.js";
import { DateTime } from "../values/date-time.js";
import { Decimal, divisionByZero } from "../values/decimal.js";
import { Duration } from "../values/duration.js";

type Operator = "+" | "-" | "*" | "div" | "idiv" | "mod";
type Numeric = number | bigint | Decimal;

/** `result` of arithmetic on integers. Past 2⁵³ it would have been rounded, so there it throws. */
export function safeInteger(result: number): number;
export function safeInteger(result: number | undefined): number | undefined;
export function safeInteger(result: number | undefined): number | undefined {
  if (result === undefined) return undefined;
  if (Number.isSafeInteger(result)) return result + 0;
  throw dynamicError("FOAR0002", `an integer near ${result} is too large for a number to hold exactly: use xs:decimal`);
}

/** XPath's `idiv` on integers or doubles: the quotient without its fraction. A zero divisor throws. */
export function idiv(dividend: number | bigint, divisor: number): number;
export function idiv(dividend: number | bigint | undefined, divisor: number | undefined): number | undefined;
export function idiv(dividend: number | bigint | undefined, divisor: number | undefined): number | undefined {
  if (dividend === undefined || divisor === undefined) return undefined;
  if (divisor === 0) throw divisionByZero();
  if (typeof dividend === "bigint") return safeInteger(Number(dividend / BigInt(divisor)));
  return safeInteger(Math.trunc(finiteQuotient(dividend / divisor)));
}

function finiteQuotient(quotient: number): number {
  if (Number.isFinite(quotient)) return quotient;
  throw dynamicError("FOAR0002", `idiv gives ${quotient}, which is not an integer`);
}

/** XPath's `mod` on integers. Unlike `%`, it throws for a zero divisor. */
export function mod(dividend: number | bigint, divisor: number): number;
export function mod(dividend: number | bigint | undefined, divisor: number | undefined): number | undefined;
export function mod(dividend: number | bigint | undefined, divisor: number | undefined): number | undefined {
  if (dividend === undefined || divisor === undefined) return undefined;
  if (divisor === 0) throw divisionByZero();
  return typeof dividend === "bigint" ? Number(dividend % BigInt(divisor)) : (dividend % divisor) + 0;
}

/**
 * Arithmetic on values whose types are known only at run time: numbers, dates and durations. Untyped text is a
 * double, integers are exact at any size, and an empty operand gives `undefined`.
 * @example calculate(1, "div", 8) // the Decimal 0.125
 */
export function calculate(left: Item, operator: Operator, right: Item): Atomic;
export function calculate(left: Items, operator: Operator, right: Items): Atomic | undefined;
export function calculate(left: Items, operator: Operator, right: Items): Atomic | undefined {
  const [a, b] = [operand(left), operand(right)];
  if (a === undefined || b === undefined) return undefined;
  const result = onNumbers(a, operator, b) ?? onTimes(a, operator, b);
  if (result !== undefined) return result;
  throw dynamicError("XPTY0004", `${operator} does not apply to ${describeAtomic(a)} and ${describeAtomic(b)}`);
}

/** Unary `-` on a number of any type. */
export function negate(item: Item): Atomic;
export function negate(items: Items): Atomic | undefined;
export function negate(items: Items): Atomic | undefined {
  return mapNumber(
    items,
    (number) => -number,
    (number) => number.neg(),
  );
}

/** Applies a function of one number, and gives a result of the same primitive type, or an integer for an integer. */
export function mapNumber(
  items: Items,
  onDouble: (number: number) => number,
  onDecimal: (number: Decimal) => Decimal,
): Atomic | undefined {
  const value = operand(items);
  if (value === undefined) return undefined;
  const number = numericValue(value);
  if (number === undefined) throw dynamicError("XPTY0004", `expected a number, but got ${describeAtomic(value)}`);
  const type = promotedType(value, value);
  if (type === "xs:double" || type === "xs:float") return floating(onDouble(Number(number)), type);
  const result = onDecimal(Decimal.of(number));
  return type === "xs:decimal" ? result : integer(result.toBigInt());
}

/** The type in which two numbers meet (§B.1). */
export function promotedType(a: Atomic, b: Atomic): "xs:double" | "xs:float" | "xs:decimal" | "xs:integer" {
  const [first, second] = [typeOf(a), typeOf(b)];
  if (first === "xs:double" || second === "xs:double") return "xs:double";
  if (first === "xs:float" || second === "xs:float") return "xs:float";
  return first === "xs:decimal" || second === "xs:decimal" ? "xs:decimal" : "xs:integer";
}

/** The double or float that is nearest to `number`. */
export function nearest(number: Numeric, type: "xs:double" | "xs:float"): number {
  const value = number instanceof Decimal ? number.toNumber() : Number(number);
  return type === "xs:float" ? Math.fround(value) : value;
}

function floating(number: number, type: "xs:double" | "xs:float"): Atomic {
  return type === "xs:double" ? double(number) : new Typed(type, Math.fround(number));
}

function operand(items: Items): Atomic | undefined {
  const value = onlyAtom(items);
  return value !== undefined && isUntyped(value) ? cast(value, "xs:double") : value;
}

function onNumbers(a: Atomic, operator: Operator, b: Atomic): Atomic | undefined {
  const [x, y] = [numericValue(a), numericValue(b)];
  if (x === undefined || y === undefined) return undefined;
  const type = promotedType(a, b);
  if (type === "xs:double" || type === "xs:float") {
    const [first, second] = [nearest(x, type), nearest(y, type)];
    if (operator !== "idiv") return floating(onDoubles(first, operator, second), type);
    return second === 0 ? idiv(first, second) : cast(finiteQuotient(nearest(first / second, type)), "xs:integer");
  }
  if (typeof x === "number" && typeof y === "number" && operator !== "div") {
    const result = onDoubles(x, operator, y);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const result = onDecimals(Decimal.of(x), operator, Decimal.of(y));
  return operator === "idiv" || (type === "xs:integer" && operator !== "div") ? integer(result.toBigInt()) : result;
}

function onDoubles(x: number, operator: Operator, y: number): number {
  switch (operator) {
    case "+":
      return x + y;
    case "-":
      return x - y;
    case "*":
      return x * y;
    case "div":
      return x / y;
    case "idiv":
      return idiv(x, y);
    case "mod":
      return x % y;
  }
}

function onDecimals(x: Decimal, operator: Operator, y: Decimal): Decimal {
  switch (operator) {
    case "+":
      return x.plus(y);
    case "-":
      return x.minus(y);
    case "*":
      return x.times(y);
    case "div":
      return x.div(y);
    case "idiv":
      return x.minus(x.mod(y)).div(y);
    case "mod":
      return x.mod(y);
  }
}

function onTimes(a: Atomic, operator: Operator, b: Atomic): Atomic | undefined {
  if (a instanceof DateTime && b instanceof DateTime) {
    return operator === "-" && !a.type.startsWith("xs:g") ? a.since(b) : undefined;
  }
  if ((a instanceof DateTime || a instanceof Duration) && b instanceof Duration) {
    if (operator === "+" || operator === "-") return operator === "+" ? a.plus(b) : a.minus(b);
    return operator === "div" && a instanceof Duration ? a.ratio(b) : undefined;
  }
  if (a instanceof Duration) {
    if (b instanceof DateTime) return operator === "+" ? b.plus(a) : undefined;
    const number = numericValue(b);
    if (number === undefined) return undefined;
    return operator === "*" ? a.times(number) : operator === "div" ? a.div(number) : undefined;
  }
  return b instanceof Duration && operator === "*" ? onTimes(b, operator, a) : undefined;
}
