import type Big from "big.js";
import { dynamicError, quoted } from "../errors.js";
import { Exact } from "./exact.js";
import { Ordered } from "./ordered.js";

/** A decimal, or what stands for one. A `number` means the digits that it is written with: `0.1` is one tenth. */
export type DecimalLike = Decimal | number | bigint;

const TOWARDS_ZERO = 0;
const HALF_AWAY_FROM_ZERO = 1;
const HALF_EVEN = 2;
const AWAY_FROM_ZERO = 3;

/** How many more places a quotient has than its operands call for. F&O §6.2 asks for at least 18 digits. */
const QUOTIENT_PLACES = 18;

const LEXICAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

/**
 * An `xs:decimal`: exact, of any size, and frozen.
 * @example Decimal.of("1.1").plus(2.2).eq(3.3) // true
 */
export class Decimal extends Ordered<DecimalLike> {
  private readonly value: Big;

  private constructor(value: Big) {
    super();
    // A decimal has no negative zero.
    this.value = value.s < 0 && value.c[0] === 0 ? value.abs() : value;
    Object.freeze(this);
  }

  /** The decimal that `value` is written as. It throws for `NaN`, the infinities, and text that is no decimal. */
  static of(value: DecimalLike | string): Decimal {
    if (value instanceof Decimal) return value;
    if (typeof value === "string") {
      const parsed = Decimal.parse(value);
      if (!parsed) throw dynamicError("FORG0001", `${quoted(value)} is not an xs:decimal`);
      return parsed;
    }
    return new Decimal(Decimal.big(value));
  }

  /** The decimal that `text` spells, or `undefined`. It takes neither an exponent nor whitespace. */
  static parse(text: string): Decimal | undefined {
    return LEXICAL.test(text) ? new Decimal(new Exact(text[0] === "+" ? text.slice(1) : text)) : undefined;
  }

  /** The sum, which is 0 for no values. */
  static sum(values: readonly DecimalLike[]): Decimal {
    return new Decimal(values.reduce<Big>((total, value) => total.plus(Decimal.big(value)), new Exact(0)));
  }

  /** The mean, if there are any values. */
  static average(values: readonly DecimalLike[]): Decimal | undefined {
    return values.length === 0 ? undefined : Decimal.sum(values).div(values.length);
  }

  /** The least, if there are any values. */
  static min(values: readonly Decimal[]): Decimal | undefined {
    return values.reduce((least, value) => (least?.lte(value) ? least : value), values[0]);
  }

  /** The greatest, if there are any values. */
  static max(values: readonly Decimal[]): Decimal | undefined {
    return values.reduce((most, value) => (most?.gte(value) ? most : value), values[0]);
  }

  /** `+` */
  plus(other: DecimalLike): Decimal;
  plus(other: DecimalLike | undefined): Decimal | undefined;
  plus(other: DecimalLike | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    return new Decimal(this.value.plus(Decimal.big(other)));
  }

  /** `-` */
  minus(other: DecimalLike): Decimal;
  minus(other: DecimalLike | undefined): Decimal | undefined;
  minus(other: DecimalLike | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    return new Decimal(this.value.minus(Decimal.big(other)));
  }

  /** `*` */
  times(other: DecimalLike): Decimal;
  times(other: DecimalLike | undefined): Decimal | undefined;
  times(other: DecimalLike | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    return new Decimal(this.value.times(Decimal.big(other)));
  }

  /** `div`. A quotient that does not end is rounded to 18 places or more, with a tie going towards zero. */
  div(other: DecimalLike): Decimal;
  div(other: DecimalLike | undefined): Decimal | undefined;
  div(other: DecimalLike | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    const { value } = this;
    const divisor = Decimal.divisor(other);
    const places = Math.max(
      QUOTIENT_PLACES + Math.max(placesOf(value) - placesOf(divisor), 0),
      // A tiny quotient still keeps some digits.
      QUOTIENT_PLACES / 2 + divisor.e - value.e,
    );
    const longer = quotient(value, divisor, places + 1);
    if (placesOf(longer) <= places) return new Decimal(longer);
    const isTie = longer.c.at(-1) === 5 && longer.times(divisor).eq(value);
    return new Decimal(longer.round(places, isTie ? TOWARDS_ZERO : HALF_AWAY_FROM_ZERO));
  }

  /** `idiv`: the quotient without its fraction. It throws if that is past 2⁵³. */
  idiv(other: DecimalLike): number;
  idiv(other: DecimalLike | undefined): number | undefined;
  idiv(other: DecimalLike | undefined): number | undefined {
    if (other === undefined) return undefined;
    const whole = new Decimal(quotient(this.value, Decimal.divisor(other), 0));
    const number = whole.toNumber();
    if (Number.isSafeInteger(number)) return number;
    throw dynamicError("FOAR0002", `the integer ${whole} is too large for a number to hold exactly`);
  }

  /** `mod`: the remainder, which has the sign of this number. */
  mod(other: DecimalLike): Decimal;
  mod(other: DecimalLike | undefined): Decimal | undefined;
  mod(other: DecimalLike | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    return new Decimal(this.value.mod(Decimal.divisor(other)));
  }

  /** Unary `-` */
  neg(): Decimal {
    return new Decimal(this.value.neg());
  }

  /** This number without its sign. */
  abs(): Decimal {
    return this.sign < 0 ? this.neg() : this;
  }

  /** The nearest whole number that is no greater. */
  floor(): Decimal {
    return new Decimal(this.value.round(0, this.sign < 0 ? AWAY_FROM_ZERO : TOWARDS_ZERO));
  }

  /** The nearest whole number that is no less. */
  ceiling(): Decimal {
    return new Decimal(this.value.round(0, this.sign < 0 ? TOWARDS_ZERO : AWAY_FROM_ZERO));
  }

  /** XPath's `round()`: a tie goes towards positive infinity, so -2.5 gives -2. Negative `places` round to tens. */
  round(places = 0): Decimal {
    const { value } = this;
    const isNegativeTie = value.s < 0 && value.c.at(-1) === 5 && value.c.length - value.e - 1 === places + 1;
    return this.rounded(places, isNegativeTie ? TOWARDS_ZERO : HALF_AWAY_FROM_ZERO);
  }

  /** XPath's `round-half-to-even()`. */
  roundHalfToEven(places = 0): Decimal {
    return this.rounded(places, HALF_EVEN);
  }

  /** -1, 0 or 1, as this number is less than, equal to or greater than `other`. */
  compare(other: DecimalLike): number {
    return this.value.cmp(Decimal.big(other));
  }

  /** -1, 0 or 1. */
  get sign(): number {
    return this.value.c[0] === 0 ? 0 : this.value.s;
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** The part before the point. */
  toBigInt(): bigint {
    return BigInt(this.value.round(0, TOWARDS_ZERO).toFixed());
  }

  /** The canonical form: no exponent, and no zeros at the end of a fraction. */
  override toString(): string {
    return this.value.toFixed();
  }

  private rounded(places: number, mode: Big.RoundingMode): Decimal {
    const { value } = this;
    if (places >= placesOf(value)) return this;
    // big.js refuses a huge count of places, and any beyond the first digit gives zero.
    return new Decimal(value.round(Math.max(places, -value.e - 2), mode));
  }

  private static big(value: DecimalLike): Big {
    if (value instanceof Decimal) return value.value;
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw dynamicError("FOCA0002", `${value} cannot be an xs:decimal`);
    }
    return new Exact(String(value));
  }

  private static divisor(value: DecimalLike): Big {
    const divisor = Decimal.big(value);
    if (divisor.c[0] === 0) throw divisionByZero();
    return divisor;
  }
}

/** The error for an integer or a decimal that is divided by zero. */
export function divisionByZero(): Error {
  return dynamicError("FOAR0001", "division by zero");
}

function placesOf({ c: digits, e: exponent }: Big): number {
  return Math.max(digits.length - exponent - 1, 0);
}

/** The quotient, cut off after `places`. */
function quotient(dividend: Big, divisor: Big, places: number): Big {
  Exact.DP = places;
  Exact.RM = TOWARDS_ZERO;
  return dividend.div(divisor);
}
