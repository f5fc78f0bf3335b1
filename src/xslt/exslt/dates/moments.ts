// Dates and durations as libexslt reads and writes them, which is not quite as XML Schema does.

import { numberToText } from "../../../cursor/numbers.js";
import {
  type CalendarDate,
  dateOfDayNumber,
  dayNumberOf,
  daysInMonth,
  padded,
  zoneToText,
} from "../../time/calendar.js";

const SECONDS_IN_DAY = 86_400;

/** Which parts a value has: `Y`, `M` and `D` of a date, and `t` for a time. */
export type Parts = "Y" | "YM" | "YMD" | "YMDt" | "t" | "MD" | "M" | "D";

/** A date, a time, or some parts of one. A part that it lacks is at its least. */
export interface Moment extends CalendarDate {
  readonly parts: Parts;
  /** Since midnight. */
  readonly seconds: number;
  /** How many minutes its time zone is ahead of UTC, if it has one. */
  readonly offset: number | undefined;
}

/** A duration. Its two parts never differ in sign. */
export interface Span {
  readonly months: number;
  readonly seconds: number;
}

/** A value with a year, a time, a month, and a day with or without its month. */
const FORMS = [
  /^(?<year>-?(?!0000)(?:[1-9]\d{4,8}|\d{4}))(?:-(?<month>\d\d)(?:-(?<day>\d\d)(?:T(?<time>\d\d:\d\d:\d\d(?:\.\d+)?))?)?)?$/,
  /^(?<time>\d\d:\d\d:\d\d(?:\.\d+)?)$/,
  /^--(?<month>\d\d)--$/,
  /^--(?<month>\d\d)?-(?<day>\d\d)$/,
];
const ZONE = /(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;
const SPAN = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$/;

/** The date or time that `text` spells, if it is a real one. */
export function parseMoment(text: string): Moment | undefined {
  const zone = ZONE.exec(text)?.[0];
  const found = FORMS.map((form) => form.exec(text.replace(ZONE, ""))?.groups).find(Boolean);
  if (!found) return undefined;
  const { year, month, day, time } = found;
  // The cast: the expression allows no other parts together.
  const parts = `${year ? "Y" : ""}${month ? "M" : ""}${day ? "D" : ""}${time ? "t" : ""}` as Parts;
  const [hours = 0, minutes = 0, seconds = 0] = time?.split(":").map(Number) ?? [];
  // As it is written, the year before 1 is -1.
  const written = Number(year ?? 1);
  const date = { year: written < 0 ? written + 1 : written, month: Number(month ?? 1), day: Number(day ?? 1) };
  const lastDay = year ? daysInMonth(date.year, date.month) : 31;
  if (date.month < 1 || date.month > 12 || date.day < 1 || date.day > lastDay) return undefined;
  if (hours > 23 || minutes > 59 || seconds >= 60) return undefined;
  return { ...date, parts, seconds: hours * 3600 + minutes * 60 + seconds, offset: offsetOf(zone) };
}

function offsetOf(zone: string | undefined): number | undefined {
  if (zone === undefined || zone === "Z") return zone === "Z" ? 0 : undefined;
  const size = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  // Only "Z" is written back: "+00:00" counts as no zone.
  return size === 0 ? undefined : zone.startsWith("-") ? -size : size;
}

/** The year as XML Schema 1.0 counts, with no year 0. */
export function writtenYear({ year }: CalendarDate): number {
  return year > 0 ? year : year - 1;
}

/** The seconds beyond the whole minutes, without the noise that a double has past 15 digits of the whole. */
export function secondsInMinute(seconds: number): number {
  const places = Math.max(15 - Math.abs(seconds).toFixed().length, 0);
  return Number((seconds - Math.floor(seconds / 60) * 60).toFixed(places));
}

/** These `parts` of a moment, with its zone. A date with a time always has a zone. */
export function momentToText(moment: Moment, parts: Parts): string {
  const { seconds, offset } = moment;
  const fields = [padded(writtenYear(moment), 4), padded(moment.month), padded(moment.day)];
  const date = fields.slice(0, parts.replace("t", "").length).join("-");
  if (!parts.includes("t")) return date + zoneToText(offset);
  const last = secondsInMinute(seconds);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60].map((part) => padded(part)).join(":");
  const time = `${clock}:${last < 10 ? "0" : ""}${numberToText(last)}`;
  return date ? `${date}T${time}${zoneToText(offset ?? 0)}` : time + zoneToText(offset);
}

/** The seconds from the start of 1970 in UTC. */
export function instantOf(moment: Moment): number {
  return dayNumberOf(moment) * SECONDS_IN_DAY + moment.seconds - (moment.offset ?? 0) * 60;
}

/** The date and time that are `seconds` after the start of `date`. */
export function momentAfter(date: CalendarDate, seconds: number, offset: number | undefined): Moment {
  const days = Math.floor(seconds / SECONDS_IN_DAY);
  const inDay = Math.floor(seconds / 60) * 60 - days * SECONDS_IN_DAY + secondsInMinute(seconds);
  const later = dateOfDayNumber(dayNumberOf(date) + days);
  return { ...later, parts: "YMDt", seconds: inDay, offset };
}

/** The duration that `text` spells, if any. */
export function parseSpan(text: string): Span | undefined {
  const [, minus, ...amounts] = SPAN.exec(text) ?? [];
  if (amounts.length === 0) return undefined;
  const [years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = amounts.map((each) =>
    Number(each ?? 0),
  );
  const sign = minus ? -1 : 1;
  return {
    months: sign * (years * 12 + months),
    seconds: sign * (((days * 24 + hours) * 60 + minutes) * 60 + seconds),
  };
}

/** `undefined` if the sum would have months and days of opposite signs. */
export function addSpans(a: Span | undefined, b: Span | undefined): Span | undefined {
  const sum = a && b && { months: a.months + b.months, seconds: a.seconds + b.seconds };
  return sum && sum.months * sum.seconds >= 0 ? sum : undefined;
}

/** A duration as XML Schema writes it, or `""` for none. */
export function spanToText(span: Span | undefined): string {
  if (!span || !Number.isFinite(span.seconds)) return "";
  const [months, seconds] = [Math.abs(span.months), Math.abs(span.seconds)];
  const part = (amount: number, unit: string): string => (amount === 0 ? "" : numberToText(amount) + unit);
  const date =
    part(Math.floor(months / 12), "Y") + part(months % 12, "M") + part(Math.floor(seconds / SECONDS_IN_DAY), "D");
  const time =
    part(Math.floor(seconds / 3600) % 24, "H") +
    part(Math.floor(seconds / 60) % 60, "M") +
    part(secondsInMinute(seconds), "S");
  return date + time === "" ? "P0D" : `${span.months < 0 || span.seconds < 0 ? "-" : ""}P${date}${time && `T${time}`}`;
}
