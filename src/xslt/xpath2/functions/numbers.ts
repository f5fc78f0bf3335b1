// The functions on numbers (F&O §6.4) for an argument whose type is known only at run time, and aggregates (§15.4).

import { dynamicError } from "../errors.js";
import { atomize, type Items } from "../items.js";
import { calculate, mapNumber, promotedType, safeInteger } from "../operators/arithmetic.js";
import { incomparable, orderOf } from "../operators/comparison.js";
import { cast } from "../types/cast.js";
import { type Atomic, describeAtomic, isNotANumber, isUntyped, numericValue, typeOf } from "../values/atomic.js";
import type { Decimal } from "../values/decimal.js";
import { exactValueOf } from "../values/doubles.js";
import { Duration } from "../values/duration.js";

const least = (values: readonly number[]): number | undefined => extremeNumber(values, Math.min);
const greatest = (values: readonly number[]): number | undefined => extremeNumber(values, Math.max);

function extremeNumber(values: readonly number[], pick: (a: number, b: number) => number): number | undefined {
  return values.length === 0 ? undefined : values.reduce((a, b) => pick(a, b));
}

/** XPath's functions on values of `xs:double`, where `Math` has no equal. */
export const doubles = {
  /** The sum, which is 0 for no values. */
  sum: (values: readonly number[]): number => values.reduce((total, value) => total + value, 0),
  /** The mean, if there are any values. */
  average: (values: readonly number[]): number | undefined =>
    values.length === 0 ? undefined : doubles.sum(values) / values.length,
  /** The least, if there are any values. It is `NaN` if one of them is. */
  min: least,
  /** The greatest, if there are any values. It is `NaN` if one of them is. */
  max: greatest,
  /** `math:pi()` */
  pi: (): number => Math.PI,
  /** `math:pow()`. Unlike `**`, it gives 1 for 1 to any power, and for -1 to an infinite one. */
  pow,
  /** `math:exp10()` */
  exp10,
};

function pow(base: number, exponent: number): number;
function pow(base: number | undefined, exponent: number): number | undefined;
function pow(base: number | undefined, exponent: number): number | undefined {
  if (base === undefined) return undefined;
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

function exp10(exponent: number): number;
function exp10(exponent: number | undefined): number | undefined;
function exp10(exponent: number | undefined): number | undefined {
  if (exponent === undefined) return undefined;
  return Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : 10 ** exponent;
}

/** XPath's aggregates of values of `xs:integer`. */
export const integers = {
  /** The sum, which is 0 for no values. It throws past 2⁵³. */
  sum: (values: readonly number[]): number => values.reduce((total, value) => safeInteger(total + value), 0),
  /** The least, if there are any values. */
  min: least,
  /** The greatest, if there are any values. */
  max: greatest,
};

/**
 * XPath's functions on numbers and its aggregates, for values whose types are known only at run time. Untyped text is
 * a double, and a result has the type of the arguments.
 * @example dynamic.sum([1, Decimal.of("0.5")]) // the Decimal 1.5
 */
export const dynamic = {
  /** `abs()` */
  abs: (value: Items): Atomic | undefined => mapNumber(value, Math.abs, (number) => number.abs()),
  /** `floor()` */
  floor: (value: Items): Atomic | undefined => mapNumber(value, Math.floor, (number) => number.floor()),
  /** `ceiling()` */
  ceiling: (value: Items): Atomic | undefined => mapNumber(value, Math.ceil, (number) => number.ceiling()),
  /** `round()` */
  round: (value: Items, places = 0): Atomic | undefined => rounded(value, (number) => number.round(places)),
  /** `round-half-to-even()` */
  roundHalfToEven: (value: Items, places = 0): Atomic | undefined =>
    rounded(value, (number) => number.roundHalfToEven(places)),
  /** `sum()` of numbers or of durations. For no values it gives `zero`, by default 0. */
  sum(values: Items, ...zero: [] | [zero: Items]): Atomic | undefined {
    return total(operands(values)) ?? (zero.length === 0 ? 0 : atomize(zero[0])[0]);
  },
  /** `avg()` of numbers or of durations. */
  average(values: Items): Atomic | undefined {
    const list = operands(values);
    return calculate(total(list), "div", list.length);
  },
  /** `min()` of any values that have an order. */
  min: (values: Items, collation?: string): Atomic | undefined => extreme(operands(values), -1, collation),
  /** `max()` of any values that have an order. */
  max: (values: Items, collation?: string): Atomic | undefined => extreme(operands(values), 1, collation),
};

/** A double is rounded by its very value, so 2.675, which is a little less than it looks, goes down to 2.67. */
function rounded(value: Items, round: (number: Decimal) => Decimal): Atomic | undefined {
  const onDouble = (number: number): number =>
    Number.isFinite(number) ? round(exactValueOf(number)).toNumber() || number * 0 : number;
  return mapNumber(value, onDouble, round);
}

function operands(values: Items): Atomic[] {
  return atomize(values).map((value) => (isUntyped(value) ? cast(value, "xs:double") : value));
}

function total(values: readonly Atomic[]): Atomic | undefined {
  const [first] = values;
  if (first === undefined) return undefined;
  const isDuration = first instanceof Duration && first.type !== "xs:duration";
  const misfit = values.find((value) =>
    isDuration ? typeOf(value) !== first.type : numericValue(value) === undefined,
  );
  if (misfit !== undefined) throw dynamicError("FORG0006", `${describeAtomic(misfit)} cannot be part of this sum`);
  return values.reduce((sum, value) => calculate(sum, "+", value) ?? sum);
}

function extreme(values: readonly Atomic[], sign: number, collation: string | undefined): Atomic | undefined {
  let [best] = values;
  if (best === undefined) return undefined;
  for (const value of values) {
    const order = orderOf(value, best, collation);
    if (order === undefined) throw incomparable(value, best, "FORG0006");
    if (order * sign > 0 || isNotANumber(value)) best = value;
  }
  // The result is promoted to the type in which all the values meet.
  return values.reduce<Atomic>((result, value) => {
    if (typeof value === "string" && typeOf(result) === "xs:anyURI") return String(result);
    const type = numericValue(value) === undefined ? undefined : promotedType(result, value);
    return type === "xs:double" || type === "xs:float" ? cast(result, type) : result;
  }, best);
}
