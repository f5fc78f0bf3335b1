// format-date(), format-time() and format-dateTime() (XSLT 2.0 §16.5, F&O 3.1 §9.8), in English.

import { inScript } from "../../numbering/format-number.js";
import { DAY_NAMES, dayOfYear, MONTH_NAMES, thursdayOf, weekdayOf, weekOfYear } from "../../time/calendar.js";
import { dynamicError, quoted } from "../errors.js";
import type { DateTime } from "../values/date-time.js";
import { digitPattern, formatWhole } from "./integer.js";
import { atPlace, formatOffset, zoneName } from "./zone.js";

/** What stands between brackets in a picture, such as `[MNn,*-3]`. */
interface Marker {
  readonly component: string;
  /** The first presentation modifier, or the component's default. */
  readonly format: string;
  /** The second: `o` for an ordinal, `t` for the traditional form. */
  readonly variant: string;
  readonly minWidth: number | undefined;
  readonly maxWidth: number | undefined;
}

const MARKER = /^([YMDdFWwHhPmsfZzCE])(.*?)(?:,(\*|\d+)(?:-(\*|\d+))?)?$/su;
// biome-ignore format: a table
const DEFAULT_FORMATS: Readonly<Record<string, string>> = {
  F: "Nn", P: "n", m: "01", s: "01", C: "N", E: "N", Z: "01:01", z: "01:01",
};
const AS_NAME = /^(?:N|n|Nn)$/;

/**
 * XSLT's `format-dateTime()`, `format-date()` and `format-time()`. Names are English and the calendar is Gregorian;
 * if another is asked for, the result starts by saying so, as the specification has it. If `place` is a time
 * zone, such as `Europe/Berlin`, the value is given in that.
 * @example formatDate(xs.date("2024-03-01"), "[FNn] [D1o] [MNn] [Y]") // "Friday 1st March 2024"
 */
export function formatDate(
  value: DateTime,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string;
export function formatDate(
  value: DateTime | undefined,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string | undefined;
export function formatDate(
  value: DateTime | undefined,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string | undefined {
  if (!value) return undefined;
  const local = atPlace(value, place);
  const written = picture.replace(/\[\[|\]\]|\[([^\]]*)\]|[[\]]/g, (found, inside?: string) => {
    if (inside !== undefined) return formatComponent(local, readMarker(inside, picture), calendar === "ISO", place);
    if (found.length === 1) throw badPicture(picture, `has a "${found}" on its own`);
    return found.slice(1);
  });
  const calendarNote = calendar && !/^(?:Q\{\})?(?:AD|ISO|CE)$/.test(calendar) ? "[Calendar: AD]" : "";
  return calendarNote + (language && !/^en(?:-|$)/i.test(language) ? "[Language: en]" : "") + written;
}

function badPicture(picture: string, reason: string): Error {
  return dynamicError("XTDE1340", `the picture ${quoted(picture)} ${reason}`);
}

function readMarker(text: string, picture: string): Marker {
  const [, component, modifiers = "", ...widths] = MARKER.exec(text.replace(/[ \t\r\n]/g, "")) ?? [];
  if (!component) throw badPicture(picture, `has [${text}], which is no component of a date or time`);
  const [minWidth, maxWidth] = widths.map((width) => (width && width !== "*" ? Number(width) : undefined));
  const isBadWidth = minWidth === 0 || (maxWidth ?? Infinity) < (minWidth ?? 1) || modifiers.endsWith(",");
  if (isBadWidth) throw badPicture(picture, `has a bad width in [${text}]`);
  const [, format, variant = ""] = /^(.+)([atco])$/su.exec(modifiers) ?? [modifiers, modifiers];
  return { component, format: format || (DEFAULT_FORMATS[component] ?? "1"), variant, minWidth, maxWidth };
}

function formatComponent(value: DateTime, marker: Marker, isIso: boolean, place: string | undefined): string {
  const { component, format } = marker;
  const lacking = value.type === "xs:date" ? "HhPmsf" : value.type === "xs:time" ? "YMDdFWwE" : "";
  if (lacking.includes(component)) throw dynamicError("XTDE1350", `an ${value.type} has no component [${component}]`);
  if (component === "Z" || component === "z") return zoneName(value, format, place) ?? formatZone(value.offset, marker);
  if (component === "f") return formatFraction(value.seconds.toString().split(".")[1] ?? "", marker);
  const wantsName = AS_NAME.test(format);
  const name = wantsName || "PCE".includes(component) ? nameOf(value, marker, isIso) : undefined;
  if (name !== undefined) return formatName(name, marker);
  const numeric = wantsName ? { ...marker, format: DEFAULT_FORMATS[component] ?? "1" } : marker;
  return formatNumeric(numberOf(value, component), numeric);
}

function nameOf(
  value: DateTime,
  { component, minWidth = 1, maxWidth = Infinity }: Marker,
  isIso: boolean,
): string | undefined {
  switch (component) {
    case "M":
      return MONTH_NAMES[value.month - 1]?.slice(0, maxWidth);
    case "F":
      return shortDayName(DAY_NAMES[weekdayOf(value) - 1] ?? "", minWidth, maxWidth);
    case "P": {
      const letter = value.hours < 12 ? "A" : "P";
      return maxWidth >= 4 ? `${letter}.M.` : `${letter}m`.slice(0, maxWidth);
    }
    case "C":
      return isIso ? "ISO" : "AD";
    case "E":
      return value.year > 0 ? (isIso ? "" : "AD") : isIso ? "-" : "BC";
    default:
      return undefined;
  }
}

/** The customary short form of a day's name, cut to fit. With room for one or two letters, the fewest that tell it. */
function shortDayName(name: string, minWidth: number, maxWidth: number): string {
  if (name.length <= maxWidth) return name;
  const customary = { Tuesday: "Tues", Wednesday: "Weds", Thursday: "Thurs" }[name] ?? name.slice(0, 3);
  return customary.slice(0, minWidth < 2 && maxWidth === 2 && /^[MWF]/.test(name) ? 1 : maxWidth);
}

/** No form of a.m. has three signs, and as in Saxon the one with two is not padded. */
function formatName(name: string, { component, format, minWidth = 0 }: Marker): string {
  const cased = format === "N" ? name.toUpperCase() : format === "Nn" ? name : name.toLowerCase();
  return component === "P" ? cased : cased.padEnd(minWidth);
}

function numberOf(value: DateTime, component: string): number {
  switch (component) {
    case "Y":
      return Math.abs(value.year);
    case "M":
      return value.month;
    case "D":
      return value.day;
    case "d":
      return dayOfYear(value);
    case "F":
      return weekdayOf(value);
    case "W":
      return weekOfYear(value);
    case "w":
      return Math.ceil(thursdayOf(value).day / 7);
    case "H":
      return value.hours;
    case "h":
      return value.hours % 12 || 12;
    case "m":
      return value.minutes;
    default:
      return value.seconds.idiv(1);
  }
}

function formatNumeric(whole: number, { component, format, variant, minWidth = 0, maxWidth }: Marker): string {
  const pattern = digitPattern(format);
  // Only a year is cut to fit.
  const room = maxWidth ?? (pattern && pattern.room > 1 ? Math.max(pattern.room, minWidth) : undefined);
  const number = component === "Y" && room !== undefined ? whole % 10 ** room : whole;
  return formatWhole(number, format, variant === "o", minWidth);
}

/** The digits are cut off, not rounded, since rounding could change the seconds. */
function formatFraction(digits: string, { format, minWidth = 0, maxWidth }: Marker): string {
  const { zero = "0", required = 1, room = 1 } = digitPattern(format) ?? {};
  const least = Math.max(required, minWidth);
  const most = maxWidth === undefined ? (room > 1 ? Math.max(room, least) : Infinity) : Math.max(maxWidth, room);
  return inScript(digits.slice(0, most).replace(/0+$/, "").padEnd(least, "0"), zero);
}

function formatZone(offset: number | undefined, { component, format, variant, maxWidth = Infinity }: Marker): string {
  if (offset === undefined) return "";
  if (offset === 0 && variant === "t") return "Z";
  return (component === "z" ? "GMT" : "") + formatOffset(offset, format, maxWidth > 3);
}
