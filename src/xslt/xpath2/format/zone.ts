// The time zone in a picture of format-date() (F&O 3.1 §9.8.4.6).

import { inScript, zeroOf } from "../../numbering/format-number.js";
import { padded } from "../../time/calendar.js";
import type { DateTime } from "../values/date-time.js";
import { Duration } from "../values/duration.js";

/** The letters of the military time zones, from twelve hours behind UTC to twelve ahead. */
const MILITARY_ZONES = "YXWVUTSRQPONZABCDEFGHIKLM";

/** What `Intl` calls the zone of `place` at the instant `value`, if that is a zone's name such as `Europe/Berlin`. */
function zoneAt(value: DateTime, place: string | undefined, timeZoneName: "short" | "longOffset"): string | undefined {
  if (!place?.includes("/")) return undefined;
  try {
    const parts = new Intl.DateTimeFormat("en-US", { timeZone: place, timeZoneName }).formatToParts(value.toDate());
    return parts.find(({ type }) => type === "timeZoneName")?.value;
  } catch {
    // A place that is not known is ignored (§9.8.4.8).
    return undefined;
  }
}

/** `value` as the clocks of `place` show it. */
export function atPlace(value: DateTime, place: string | undefined): DateTime {
  const zone = value.offset === undefined ? undefined : zoneAt(value, place, "longOffset");
  if (zone === undefined) return value;
  const [hours = 0, minutes = 0] = zone.match(/\d+/g)?.map(Number) ?? [];
  const sign = /^GMT[-−]/.test(zone) ? -1 : 1;
  return value.inTimezone(new Duration("xs:dayTimeDuration", 0, sign * (hours * 60 + minutes) * 60));
}

/** The zone as the format `N` or `Z` names it, if it has such a name. */
export function zoneName(value: DateTime, format: string, place: string | undefined): string | undefined {
  const { offset } = value;
  if (format === "Z") return offset === undefined ? "J" : MILITARY_ZONES[offset / 60 + 12];
  if (format !== "N" || offset === undefined) return undefined;
  const name = zoneAt(value, place, "short") ?? (offset === 0 ? "GMT" : "");
  return /^[A-Z]+$/.test(name) ? name : undefined;
}

/** An offset in the style of `format`, such as `0` or `00:00`. Where there is no room, whole hours have no minutes. */
export function formatOffset(offset: number, format: string, hasRoom: boolean): string {
  const [, hourDigits = "", separator, minuteDigits] = /^(\p{Nd}+)(?:(\P{Nd})(\p{Nd}+))?$/u.exec(format) ?? [];
  if (hourDigits === "") return formatOffset(offset, "00:00", hasRoom);
  const width = [...hourDigits].length;
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const minutesPart = minutes > 0 || (minuteDigits && hasRoom) ? (separator ?? ":") + padded(minutes) : "";
  const time = !minuteDigits && width > 2 ? padded(hours * 100 + minutes, width) : padded(hours, width) + minutesPart;
  return (offset < 0 ? "-" : "+") + inScript(time, zeroOf(hourDigits));
}
