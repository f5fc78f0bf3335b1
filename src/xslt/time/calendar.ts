// The proleptic Gregorian calendar, for any year. The year before 1 is 0.

/** A day of the calendar. Months and days count from 1. */
export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146_097;
const MILLISECONDS_IN_DAY = 86_400_000;

/** In English, from January. */
// biome-ignore format: a word list
export const MONTH_NAMES: readonly string[] = [
  "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
  "December",
];

/** In the order of `weekdayOf`. */
export const DAY_NAMES: readonly string[] = [
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
  "Sunday",
];

/** Whether February has 29 days. */
export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** From 28 to 31. */
export function daysInMonth(year: number, month: number): number {
  return month === 2 ? (isLeapYear(year) ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** How many days `date` is after 1970-01-01. */
export function dayNumberOf({ year, month, day }: CalendarDate): number {
  // The calendar repeats every 400 years, so `Date`, whose range is small, need only know one such era.
  const eras = Math.floor(year / 400) - 5;
  return Date.UTC(year - eras * 400, month - 1, day) / MILLISECONDS_IN_DAY + eras * DAYS_IN_400_YEARS;
}

/** The date that is `dayNumber` days after 1970-01-01. */
export function dateOfDayNumber(dayNumber: number): CalendarDate {
  const eras = Math.floor(dayNumber / DAYS_IN_400_YEARS);
  const date = new Date((dayNumber - eras * DAYS_IN_400_YEARS) * MILLISECONDS_IN_DAY);
  return { year: date.getUTCFullYear() + eras * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The same day of a later month, or that month's last day if it is shorter. */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  const count = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return { year, month, day: Math.min(date.day, daysInMonth(year, month)) };
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(date: CalendarDate): number {
  return ((((dayNumberOf(date) + 3) % 7) + 7) % 7) + 1;
}

/** From 1 for the first of January. */
export function dayOfYear(date: CalendarDate): number {
  return dayNumberOf(date) - dayNumberOf({ year: date.year, month: 1, day: 1 }) + 1;
}

/** The Thursday of the week of `date`. ISO 8601 puts a week in the year, and the month, of its Thursday. */
export function thursdayOf(date: CalendarDate): CalendarDate {
  return dateOfDayNumber(dayNumberOf(date) + 4 - weekdayOf(date));
}

/** The number of the week, as in ISO 8601. */
export function weekOfYear(date: CalendarDate): number {
  return Math.ceil(dayOfYear(thursdayOf(date)) / 7);
}

/** `number` with zeros in front, up to `width` digits. */
export function padded(number: number, width = 2): string {
  return (number < 0 ? "-" : "") + String(Math.abs(number)).padStart(width, "0");
}

/** A time zone that is `offset` minutes ahead of UTC, as XML Schema writes it. */
export function zoneToText(offset: number | undefined): string {
  if (!offset) return offset === undefined ? "" : "Z";
  const size = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}
