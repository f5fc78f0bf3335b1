import type { Cursor } from "../../../cursor/cursor.js";
import type { NodeSet } from "../../../cursor/node-set.js";
import {
  addMonths,
  DAY_NAMES,
  dayOfYear,
  isLeapYear,
  MONTH_NAMES,
  weekdayOf,
  weekOfYear,
} from "../../time/calendar.js";
import { timeOf } from "../../time/clock.js";
import {
  addSpans,
  instantOf,
  type Moment,
  momentAfter,
  momentToText,
  type Parts,
  parseMoment,
  parseSpan,
  secondsInMinute,
  spanToText,
  writtenYear,
} from "./moments.js";

/** From the least exact to the most. */
const WITH_YEAR: readonly Parts[] = ["Y", "YM", "YMD", "YMDt"];

/** The moment that `text` spells, if it has all of `parts`. */
function having(parts: Parts, text: string): Moment | undefined {
  const moment = parseMoment(text);
  return moment?.parts.includes(parts) ? moment : undefined;
}

function numberFrom(parts: Parts, text: string, read: (moment: Moment) => number): number {
  const moment = having(parts, text);
  return moment ? read(moment) : Number.NaN;
}

function written(parts: Parts, text: string): string {
  const moment = having(parts, text);
  return moment ? momentToText(moment, parts) : "";
}

function truncated(moment: Moment, parts: Parts): Moment {
  const { month, day, seconds } = moment;
  const has = (part: string): boolean => parts.includes(part);
  return { ...moment, month: has("M") ? month : 1, day: has("D") ? day : 1, seconds: has("t") ? seconds : 0 };
}

/**
 * EXSLT's dates and times, as libexslt has them. Values are text in the forms of XML Schema. What is not such text, or
 * lacks the part that is asked for, gives `NaN` or `""`.
 * @example dates.add("2024-01-31", "P1M") // "2024-02-29"
 */
export const dates = {
  /** The time of the run, to the second. The host's `now` is given in UTC, and the clock's in the local time zone. */
  dateTime(node: Cursor): string {
    const now = timeOf(node);
    const offset = node.tree.run.options.host?.now ? 0 : -now.getTimezoneOffset();
    const seconds = Math.floor(now.getTime() / 1000) + offset * 60;
    return momentToText(momentAfter({ year: 1970, month: 1, day: 1 }, seconds, offset), "YMDt");
  },
  /** What a function is given when the sheet gives it nothing: `dateTime`, but with no `Z`. */
  now: (node: Cursor): string => dates.dateTime(node).replace("Z", ""),
  /** The date, with its time zone. */
  date: (text: string): string => written("YMD", text),
  /** The time, with its time zone. */
  time: (text: string): string => written("t", text),
  /** The year. The one before 1 is -1. */
  year: (text: string): number => numberFrom("Y", text, writtenYear),
  /** Whether the year is a leap year, or else `NaN`. */
  leapYear(text: string): boolean | number {
    const moment = having("Y", text);
    return moment ? isLeapYear(moment.year) : Number.NaN;
  },
  /** From 1 to 12. */
  monthInYear: (text: string): number => numberFrom("M", text, ({ month }) => month),
  /** `"January"` */
  monthName: (text: string): string => MONTH_NAMES[dates.monthInYear(text) - 1] ?? "",
  /** `"Jan"` */
  monthAbbreviation: (text: string): string => dates.monthName(text).slice(0, 3),
  /** As in ISO 8601. */
  weekInYear: (text: string): number => numberFrom("YMD", text, weekOfYear),
  /** The first week is the one with the first day, and each starts on a Monday. */
  weekInMonth: (text: string): number =>
    numberFrom("YMD", text, (date) => Math.ceil((date.day + weekdayOf({ ...date, day: 1 }) - 1) / 7)),
  /** From 1 to 366. */
  dayInYear: (text: string): number => numberFrom("YMD", text, dayOfYear),
  /** From 1 to 31. */
  dayInMonth: (text: string): number => numberFrom("D", text, ({ day }) => day),
  /** 3 for the third Tuesday of a month. */
  dayOfWeekInMonth: (text: string): number => numberFrom("YMD", text, ({ day }) => Math.ceil(day / 7)),
  /** From 1 for Sunday to 7 for Saturday. */
  dayInWeek: (text: string): number => numberFrom("YMD", text, (date) => (weekdayOf(date) % 7) + 1),
  /** `"Sunday"` */
  dayName: (text: string): string => DAY_NAMES[numberFrom("YMD", text, weekdayOf) - 1] ?? "",
  /** `"Sun"` */
  dayAbbreviation: (text: string): string => dates.dayName(text).slice(0, 3),
  /** From 0 to 23. */
  hourInDay: (text: string): number => numberFrom("t", text, ({ seconds }) => Math.floor(seconds / 3600)),
  /** From 0 to 59. */
  minuteInHour: (text: string): number => numberFrom("t", text, ({ seconds }) => Math.floor(seconds / 60) % 60),
  /** With their fraction. */
  secondInMinute: (text: string): number => numberFrom("t", text, ({ seconds }) => secondsInMinute(seconds)),
  /** A date after a duration. It has the parts that the date had, and any more that it needs. */
  add(text: string, duration: string): string {
    const [start, span] = [having("Y", text), parseSpan(duration)];
    const end = start && span && momentAfter(addMonths(start, span.months), start.seconds + span.seconds, start.offset);
    if (!start || !end || !Number.isSafeInteger(end.year)) return "";
    const needed = end.seconds !== 0 ? "YMDt" : end.day !== 1 ? "YMD" : end.month !== 1 ? "YM" : "Y";
    return momentToText(end, needed.length > start.parts.length ? needed : start.parts);
  },
  /** The sum of two durations, or `""` if its months and its days would differ in sign. */
  addDuration: (first: string, second: string): string => spanToText(addSpans(parseSpan(first), parseSpan(second))),
  /** The sum of the durations in `nodes`. */
  sum: (nodes: NodeSet): string =>
    nodes.exists ? spanToText(nodes.map(({ text }) => parseSpan(text)).reduce(addSpans)) : "",
  /** The duration from `start` to `end`, as exact as the less exact of them. */
  difference(start: string, end: string): string {
    const [first, last] = [having("Y", start), having("Y", end)];
    const parts = WITH_YEAR.find((each) => each === first?.parts || each === last?.parts);
    if (!first || !last || !parts) return "";
    const [from, to] = [truncated(first, parts), truncated(last, parts)];
    if (!parts.includes("D"))
      return spanToText({ months: (to.year - from.year) * 12 + to.month - from.month, seconds: 0 });
    // The whole days are taken apart from the time, whose fraction would be lost in so large a number.
    const seconds = instantOf({ ...to, seconds: 0 }) - instantOf({ ...from, seconds: 0 }) + (to.seconds - from.seconds);
    return spanToText({ months: 0, seconds });
  },
  /** The seconds from the start of 1970 in UTC to a date, or those in a duration that has no months. */
  seconds(text: string): number {
    const span = parseSpan(text);
    return span?.months === 0 ? span.seconds : numberFrom("Y", text, instantOf);
  },
  /** So many seconds as a duration. */
  duration: (seconds: number): string => spanToText({ months: 0, seconds }),
};
