import { dynamicError } from "../errors.js";
import { Decimal, type DecimalLike } from "./decimal.js";
import { Ordered } from "./ordered.js";

/** The three types of `Duration`. */
export type DurationType = "xs:duration" | "xs:yearMonthDuration" | "xs:dayTimeDuration";

const LEXICAL = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/**
 * An `xs:duration`, `xs:yearMonthDuration` or `xs:dayTimeDuration`. Only the last two have an order and arithmetic,
 * each within its own type.
 * @example xs.dayTimeDuration("PT90M").hours // 1
 */
export class Duration extends Ordered<Duration> {
  /** Which of the three it is. */
  readonly type: DurationType;
  /** The years and months, in months. */
  readonly totalMonths: number;
  /** The days and the time, in seconds. */
  readonly totalSeconds: Decimal;

  /** @internal It leaves out the part that `type` lacks. */
  constructor(type: DurationType, months: number, seconds: DecimalLike) {
    super();
    if (!Number.isSafeInteger(months)) throw dynamicError("FODT0002", "the duration is too long");
    this.type = type;
    this.totalMonths = type === "xs:dayTimeDuration" ? 0 : months + 0;
    this.totalSeconds = Decimal.of(type === "xs:yearMonthDuration" ? 0 : seconds);
    Object.freeze(this);
  }

  /** @internal */
  static parse(text: string, type: DurationType): Duration | undefined {
    const match = LEXICAL.exec(text);
    if (!match) return undefined;
    const [, minus, years, months, days, hours, minutes, seconds] = match;
    if (type === "xs:dayTimeDuration" && (years ?? months)) return undefined;
    if (type === "xs:yearMonthDuration" && (days ?? hours ?? minutes ?? seconds)) return undefined;
    const wholeMinutes = (BigInt(days ?? 0) * 24n + BigInt(hours ?? 0)) * 60n + BigInt(minutes ?? 0);
    const time = Decimal.of(seconds ?? 0).plus(wholeMinutes * 60n);
    const sign = minus ? -1 : 1;
    return new Duration(type, sign * (Number(years ?? 0) * 12 + Number(months ?? 0)), time.times(sign));
  }

  /** The whole years. Every part of a negative duration is negative. */
  get years(): number {
    return Math.trunc(this.totalMonths / 12) + 0;
  }

  /** The months beyond the whole years. */
  get months(): number {
    return (this.totalMonths % 12) + 0;
  }

  /** The whole days. */
  get days(): number {
    return this.totalSeconds.idiv(86_400);
  }

  /** The hours beyond the whole days. */
  get hours(): number {
    return this.totalSeconds.mod(86_400).idiv(3600);
  }

  /** The minutes beyond the whole hours. */
  get minutes(): number {
    return this.totalSeconds.mod(3600).idiv(60);
  }

  /** The seconds beyond the whole minutes. */
  get seconds(): Decimal {
    return this.totalSeconds.mod(60);
  }

  /** `+` */
  plus(other: Duration): Duration;
  plus(other: Duration | undefined): Duration | undefined;
  plus(other: Duration | undefined): Duration | undefined {
    if (other === undefined) return undefined;
    return this.withLength(this.length.plus(this.lengthOf(other)));
  }

  /** `-` */
  minus(other: Duration): Duration;
  minus(other: Duration | undefined): Duration | undefined;
  minus(other: Duration | undefined): Duration | undefined {
    if (other === undefined) return undefined;
    return this.withLength(this.length.minus(this.lengthOf(other)));
  }

  /** `*`. Months are rounded to a whole number, and seconds to nine places. */
  times(factor: DecimalLike): Duration;
  times(factor: DecimalLike | undefined): Duration | undefined;
  times(factor: DecimalLike | undefined): Duration | undefined {
    if (factor === undefined) return undefined;
    if (isInfinite(factor)) throw dynamicError("FODT0002", "a duration cannot be multiplied by infinity");
    return this.withLength(this.length.times(factor).round(this.places));
  }

  /** `div` by a number. */
  div(divisor: DecimalLike): Duration;
  div(divisor: DecimalLike | undefined): Duration | undefined;
  div(divisor: DecimalLike | undefined): Duration | undefined {
    if (divisor === undefined) return undefined;
    if (isInfinite(divisor)) return this.withLength(Decimal.of(0));
    if (Decimal.of(divisor).sign === 0) throw dynamicError("FODT0002", "a duration cannot be divided by zero");
    return this.withLength(this.length.div(divisor).round(this.places));
  }

  /** `div` by another duration. */
  ratio(other: Duration): Decimal;
  ratio(other: Duration | undefined): Decimal | undefined;
  ratio(other: Duration | undefined): Decimal | undefined {
    if (other === undefined) return undefined;
    return this.length.div(this.lengthOf(other));
  }

  /** -1, 0 or 1, as this duration is shorter than, as long as, or longer than `other`. */
  compare(other: Duration): number {
    return this.length.compare(this.lengthOf(other));
  }

  /** Unlike an order, equality holds between the three types too. */
  protected override equals(other: Duration): boolean {
    return this.totalMonths === other.totalMonths && this.totalSeconds.eq(other.totalSeconds);
  }

  /** The canonical form, such as `P1DT2H`. */
  override toString(): string {
    const part = (amount: DecimalLike, unit: string): string => {
      const size = Decimal.of(amount).abs();
      return size.sign === 0 ? "" : `${size}${unit}`;
    };
    const date = part(this.years, "Y") + part(this.months, "M") + part(this.totalSeconds.toBigInt() / 86_400n, "D");
    const time = part(this.hours, "H") + part(this.minutes, "M") + part(this.seconds, "S");
    if (date + time === "") return this.type === "xs:yearMonthDuration" ? "P0M" : "PT0S";
    return `${this.totalMonths < 0 || this.totalSeconds.sign < 0 ? "-" : ""}P${date}${time && `T${time}`}`;
  }

  /** In months or in seconds, as the type has it. */
  private get length(): Decimal {
    if (this.type === "xs:duration") {
      throw dynamicError("XPTY0004", `the xs:duration ${this} has no order or arithmetic: cast it to a subtype`);
    }
    return this.type === "xs:yearMonthDuration" ? Decimal.of(this.totalMonths) : this.totalSeconds;
  }

  private get places(): number {
    return this.type === "xs:yearMonthDuration" ? 0 : 9;
  }

  private lengthOf(other: Duration): Decimal {
    if (other.type === this.type) return other.length;
    throw dynamicError("XPTY0004", `the ${this.type} ${this} does not go with the ${other.type} ${other}`);
  }

  private withLength(length: Decimal): Duration {
    return new Duration(this.type, this.type === "xs:yearMonthDuration" ? length.toNumber() : 0, length);
  }
}

function isInfinite(number: DecimalLike): boolean {
  if (Number.isNaN(number)) throw dynamicError("FOCA0005", "a duration cannot be multiplied or divided by NaN");
  return number === Infinity || number === -Infinity;
}
