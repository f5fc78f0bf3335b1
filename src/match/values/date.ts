// Dates as XML Schema and feeds write them. `Date.parse` would take 30 February, and use the local zone.

/** `xs:date` and `xs:dateTime` (XML Schema part 2, 3.3.7 and 3.3.9). */
const SCHEMA = /^(-?\d{4,})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?$/;
/** RFC 822, section 5, with RFC 1123's four-digit years. It is matched in lower case. */
const MAIL =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun),\s*)?(\d\d?)\s+([a-z]{3})\s+(\d\d|\d{4})\s+(\d\d?):(\d\d)(?::(\d\d))?\s*(\S*)$/;

/** The moment that `text` names, or `undefined`. With no zone it is in UTC. */
export function readDate(text: string): Date | undefined {
  const schema = SCHEMA.exec(text);
  if (schema) return dateOf(schema);
  const [, day, name = "", year = "", hours, minutes, seconds, zone] = MAIL.exec(text.toLowerCase()) ?? [];
  const month = "    jan feb mar apr may jun jul aug sep oct nov dec".indexOf(name) / 4;
  // RFC 5322, 4.3, says which century two digits mean.
  const century = year.length > 2 ? 0 : +year < 50 ? 2000 : 1900;
  return dateOf([text, `${century + +year}`, `${month}`, day, hours, minutes, seconds, "", zone]);
}

/** The fields are the groups of `SCHEMA`. */
function dateOf(fields: readonly (string | undefined)[]): Date | undefined {
  const [, year = 0, month = 0, day = 0, hours = 0, minutes = 0, seconds = 0, fraction = "", zone] = fields;
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  const isTime = +hours < 24 ? +minutes < 60 && +seconds < 60 : +hours + +minutes + +seconds + +fraction === 24;
  if (!isTime || date.getUTCMonth() !== +month - 1) return undefined;
  const milliseconds = +`${fraction}000`.slice(0, 3);
  const time = date.setUTCHours(+hours, +minutes - (zone ? offsetOf(zone) : 0), +seconds, milliseconds);
  return Number.isNaN(time) ? undefined : date;
}

/** How many minutes a zone is ahead of UTC; `NaN` if it is not known. */
function offsetOf(zone: string): number {
  const [, sign, hours = "", minutes = ""] = /^([+-])(0\d|1[0-4]):?([0-5]\d)$/.exec(zone) ?? [];
  if (sign) return +`${sign}60` * +hours + +(sign + minutes);
  if (/^[ecmp][sd]t$/.test(zone)) return -60 * ("ecmp".indexOf(zone.charAt(0)) + (zone[1] === "s" ? 5 : 4));
  return /^(z|utc?|gmt)$/i.test(zone) ? 0 : NaN;
}
