// The functions on dates and times that are not members of DateTime.

import type { Cursor } from "../../../cursor/cursor.js";
import { timeOf } from "../../time/clock.js";
import { dynamicError } from "../errors.js";
import { DateTime } from "../values/date-time.js";
import { Duration } from "../values/duration.js";

/** XPath's `current-dateTime()`: the host's `now`, in UTC. It stays the same throughout a run. */
export function currentDateTime(node: Cursor): DateTime {
  return DateTime.of(timeOf(node));
}

/** XPath's `current-date()`, in UTC. */
export function currentDate(node: Cursor): DateTime {
  return new DateTime("xs:date", currentDateTime(node));
}

/** XPath's `current-time()`, in UTC. */
export function currentTime(node: Cursor): DateTime {
  return new DateTime("xs:time", currentDateTime(node));
}

/** XPath's `implicit-timezone()`. It is UTC, so that a sheet gives the same result on every machine. */
export function implicitTimezone(): Duration {
  return new Duration("xs:dayTimeDuration", 0, 0);
}

/** XPath's `dateTime()`: a date and a time as one value. It throws if they have different time zones. */
export function combineDateTime(date: DateTime, time: DateTime): DateTime;
export function combineDateTime(date: DateTime | undefined, time: DateTime | undefined): DateTime | undefined;
export function combineDateTime(date: DateTime | undefined, time: DateTime | undefined): DateTime | undefined {
  if (!date || !time) return undefined;
  const offset = date.offset ?? time.offset;
  if ((time.offset ?? offset) !== offset) throw dynamicError("FORG0008", `${date} and ${time} differ in time zone`);
  const { hours, minutes, seconds } = time;
  return new DateTime("xs:dateTime", { ...date, hours, minutes, seconds, offset });
}
