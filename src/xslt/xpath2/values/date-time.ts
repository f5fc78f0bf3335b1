import {
  addMonths,
  type CalendarDate,
  dateOfDayNumber,
  dayNumberOf,
  daysInMonth,
  padded,
  zoneToText,
} from "../../time/calendar.js";
import { dynamicError } from "../errors.js";
import { Decimal } from "./decimal.js";
import { Duration } from "./duration.js";
import { Ordered } from "./ordered.js";

/** How each type is written: `Y`, `M` and `D` stand for the parts of a date, and `t` for a time. */
const LAYOUTS = {
  "xs:dateTime": "Y-M-DTt",
  "xs:date": "Y-M-D",
  "xs:time": "t",
  "xs:gYearMonth": "Y-M",
  "xs:gYear": "Y",
  "xs:gMonthDay": "--M-D",
  "xs:gMonth": "--M",
  "xs:gDay": "---D",
} as const;

/** The eight types of `DateTime`. */
export type DateTimeType = keyof typeof LAYOUTS;

/** Whether values of `type` are held as a `DateTime`. */
export function isDateTimeType(type: string): type is DateTimeType {
  return Object.hasOwn(LAYOUTS, type);
}

const PATTERNS: Readonly<Record<string, string>> = {
  Y: "(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))",
  M: "(?<month>0[1-9]|1[0-2])",
  D: "(?<day>0[1-9]|[12]\\d|3[01])",
  t: "(?<hours>[01]\\d|2[0-3]|24(?=:00:00(?:\\.0+)?(?![.\\d]))):(?<minutes>[0-5]\\d):(?<seconds>[0-5]\\d(?:\\.\\d+)?)",
};
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
const lexicalForms: Partial<Record<DateTimeType, RegExp>> = {};

const MINUTES_IN_DAY = 1440;
const MAX_YEAR = 999_999_999;

interface Fields extends CalendarDate {
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
  readonly offset: number | undefined;
}

/**
 * An `xs:dateTime`, `xs:date`, `xs:time`, or a part of a date such as `xs:gYear`. One that has no time zone is compared
 * as if it were in UTC. The fields that its type lacks are those of a midnight in 1972 (F&O §10.4).
 * @example xs.date("2024-01-31").plus(xs.yearMonthDuration("P1M")).toString() // "2024-02-29"
 */
export class DateTime extends Ordered<DateTime> {
  /** Which of the eight it is. */
  readonly type: DateTimeType;
  /** The year. The one before 1 is 0. */
  readonly year: number;
  /** From 1 to 12. */
  readonly month: number;
  /** From 1 to 31. */
  readonly day: number;
  /** From 0 to 23. */
  readonly hours: number;
  /** From 0 to 59. */
  readonly minutes: number;
  /** With their fraction. */
  readonly seconds: Decimal;
  /** How many minutes its time zone is ahead of UTC, if it has one. */
  readonly offset: number | undefined;

  /** @internal It leaves out the fields that `type` lacks. */
  constructor(type: DateTimeType, fields: Fields) {
    super();
    const has = (part: string): boolean => LAYOUTS[type].includes(part);
    this.type = type;
    this.year = has("Y") ? fields.year : 1972;
    this.month = has("M") ? fields.month : 1;
    this.day = has("D") ? fields.day : 1;
    this.hours = has("t") ? fields.hours : 0;
    this.minutes = has("t") ? fields.minutes : 0;
    this.seconds = has("t") ? fields.seconds : Decimal.of(0);
    this.offset = fields.offset;
    if (!(Math.abs(this.year) <= MAX_YEAR)) throw dynamicError("FODT0001", "the year has more than nine digits");
    Object.freeze(this);
  }

  /** The `xs:dateTime` of a JavaScript date, in UTC. */
  static of(date: Date): DateTime {
    const minute = Math.floor(date.getTime() / 60_000);
    return atMinute("xs:dateTime", minute, Decimal.of(date.getTime() - minute * 60_000).div(1000), 0);
  }

  /** @internal */
  static parse(text: string, type: DateTimeType): DateTime | undefined {
    lexicalForms[type] ??= new RegExp(`^${LAYOUTS[type].replace(/[YMDt]/g, (part) => PATTERNS[part] ?? "")}${ZONE}$`);
    const found = lexicalForms[type].exec(text)?.groups;
    if (!found) return undefined;
    const date = { year: Number(found.year ?? 1972) + 0, month: Number(found.month ?? 1), day: Number(found.day ?? 1) };
    if (date.day > daysInMonth(date.year, date.month)) return undefined;
    const minute = dayNumberOf(date) * MINUTES_IN_DAY + Number(found.hours ?? 0) * 60 + Number(found.minutes ?? 0);
    return atMinute(type, minute, Decimal.of(found.seconds ?? 0), parseZone(found.zone));
  }

  /** The time zone, as an `xs:dayTimeDuration`. */
  get timezone(): Duration | undefined {
    return this.offset === undefined ? undefined : new Duration("xs:dayTimeDuration", 0, this.offset * 60);
  }

  /**
   * XPath's `adjust-dateTime-to-timezone()` and its kin: the same instant in `timezone`. A value without a zone is
   * given that one, and `undefined` takes the zone away.
   */
  inTimezone(timezone: Duration | undefined): DateTime {
    const offset = timezone?.totalSeconds.div(60).toNumber();
    if (offset !== undefined && !(Number.isInteger(offset) && Math.abs(offset) <= 14 * 60)) {
      throw dynamicError("FODT0003", `${timezone} is not a time zone`);
    }
    const shift = offset === undefined || this.offset === undefined ? 0 : offset - this.offset;
    return atMinute(this.type, this.localMinute + shift, this.seconds, offset);
  }

  /** `inTimezone` for UTC, which is the implicit time zone. */
  inUtc(): DateTime {
    return atMinute(this.type, this.minute, this.seconds, 0);
  }

  /** `+`. A day that the new month lacks becomes its last. */
  plus(duration: Duration): DateTime;
  plus(duration: Duration | undefined): DateTime | undefined;
  plus(duration: Duration | undefined): DateTime | undefined {
    if (duration === undefined) return undefined;
    return this.moved(duration, 1);
  }

  /** `-` with a duration. */
  minus(duration: Duration): DateTime;
  minus(duration: Duration | undefined): DateTime | undefined;
  minus(duration: Duration | undefined): DateTime | undefined {
    if (duration === undefined) return undefined;
    return this.moved(duration, -1);
  }

  /** `-` with another value of the same type: the `xs:dayTimeDuration` from `earlier` to this. */
  since(earlier: DateTime): Duration;
  since(earlier: DateTime | undefined): Duration | undefined;
  since(earlier: DateTime | undefined): Duration | undefined {
    if (earlier === undefined) return undefined;
    this.checkType(earlier);
    const wholeMinutes = Decimal.of(this.minute - earlier.minute);
    return new Duration("xs:dayTimeDuration", 0, wholeMinutes.times(60).plus(this.seconds).minus(earlier.seconds));
  }

  /** -1, 0 or 1, as this starts before, with or after `other`, which must be of the same type. */
  compare(other: DateTime): number {
    this.checkType(other);
    return Math.sign(this.minute - other.minute) || this.seconds.compare(other.seconds);
  }

  /** The instant at which it starts, to the millisecond. */
  toDate(): Date {
    return new Date(this.minute * 60_000 + this.seconds.times(1000).idiv(1));
  }

  /** The form that XML Schema reads, in its own time zone. */
  override toString(): string {
    const written = LAYOUTS[this.type].replace(/[YMDt]/g, (part) => {
      if (part !== "t") return part === "Y" ? padded(this.year, 4) : padded(part === "M" ? this.month : this.day);
      return `${padded(this.hours)}:${padded(this.minutes)}:${this.seconds.lt(10) ? "0" : ""}${this.seconds}`;
    });
    return written + zoneToText(this.offset);
  }

  /** @internal The whole minutes since the start of 1970 in UTC. */
  get minute(): number {
    return this.localMinute - (this.offset ?? 0);
  }

  private get localMinute(): number {
    return dayNumberOf(this) * MINUTES_IN_DAY + this.hours * 60 + this.minutes;
  }

  private moved(duration: Duration, sign: number): DateTime {
    const { type, hours, minutes, offset } = this;
    if (duration.type === "xs:yearMonthDuration" && (type === "xs:dateTime" || type === "xs:date")) {
      const date = addMonths(this, sign * duration.totalMonths);
      return new DateTime(type, { ...date, hours, minutes, seconds: this.seconds, offset });
    }
    if (duration.type !== "xs:dayTimeDuration" || type.startsWith("xs:g")) {
      throw dynamicError("XPTY0004", `the ${type} ${this} cannot be moved by the ${duration.type} ${duration}`);
    }
    const total = duration.totalSeconds.times(sign).plus(this.seconds);
    const seconds = total.mod(60).plus(60).mod(60);
    return atMinute(type, this.localMinute + total.minus(seconds).idiv(60), seconds, offset);
  }

  private checkType(other: DateTime): void {
    if (other.type === this.type) return;
    throw dynamicError("XPTY0004", `the ${this.type} ${this} does not go with the ${other.type} ${other}`);
  }
}

/** The value that is `minute` minutes after the start of 1970 in its own time zone. */
function atMinute(type: DateTimeType, minute: number, seconds: Decimal, offset: number | undefined): DateTime {
  const dayNumber = Math.floor(minute / MINUTES_IN_DAY);
  const inDay = minute - dayNumber * MINUTES_IN_DAY;
  const { year, month, day } = dateOfDayNumber(dayNumber);
  return new DateTime(type, { year, month, day, hours: Math.floor(inDay / 60), minutes: inDay % 60, seconds, offset });
}

function parseZone(zone: string | undefined): number | undefined {
  if (zone === undefined) return undefined;
  const size = zone === "Z" ? 0 : Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone.startsWith("-") ? 0 - size : size;
}
