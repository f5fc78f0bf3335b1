import fc from "fast-check";
import { expect, test } from "vitest";
import { xml } from "../../../dsl/index.js";
import {
  calculate,
  castable,
  combineDateTime,
  currentDate,
  currentDateTime,
  cursor,
  DateTime,
  formatDate,
  xs,
} from "../../../src/xslt/index.js";

const code = (code: string) => expect.objectContaining({ code });

test("instants agree with JavaScript's, before 1970 too", () => {
  const dates = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, dates, (a, b) => {
      const [first, second] = [xs.dateTime(a.toISOString()), DateTime.of(b)];
      expect(first.toDate()).toEqual(a);
      expect(first.since(second).totalSeconds.times(1000).toNumber()).toBe(a - b);
      expect(String(second.plus(first.since(second)))).toBe(String(first));
    }),
    { seed: 14 },
  );
});

test.each([
  ["xs:date", "2023-02-29"],
  ["xs:date", "2024-1-1"],
  ["xs:date", "02024-01-01"],
  ["xs:time", "24:00:01"],
  ["xs:time", "12:00:00+14:01"],
  ["xs:gMonthDay", "--02-30"],
  ["xs:duration", "P1DT"],
  ["xs:dayTimeDuration", "P1M"],
  ["xs:yearMonthDuration", "P1D"],
])("%s does not take %s", (type, text) => expect(castable(text, type)).toBe(false));

test("values are written in their canonical form", () => {
  const values = [
    xs.dateTime(" 1999-12-31T24:00:00.0-00:00 "),
    xs.duration("-P14MT3600.50S"),
    xs.yearMonthDuration("P0Y"),
    xs.gYearMonth(xs.date("-0044-03-15+01:00")),
  ];
  expect(values.map(String)).toEqual(["2000-01-01T00:00:00Z", "-P1Y2MT1H0.5S", "P0M", "-0044-03+01:00"]);
  expect(values.every(Object.isFrozen)).toBe(true);
});

test.each([
  [xs.date("2024-01-31"), "+", xs.yearMonthDuration("P1M"), "2024-02-29"],
  [xs.date("2024-03-01"), "-", xs.dayTimeDuration("PT1S"), "2024-02-29"],
  [xs.dayTimeDuration("PT2H"), "+", xs.time("23:00:00Z"), "01:00:00Z"],
  [xs.date("2024-01-01"), "-", xs.date("2024-01-01+05:00"), "PT5H"],
  [2.3, "*", xs.yearMonthDuration("P2Y11M"), "P6Y9M"],
  [xs.dayTimeDuration("P1D"), "div", xs.dayTimeDuration("PT16H"), "1.5"],
])("%s %s %s is %s", (a, operator, b, result) => expect(String(calculate(a, operator, b))).toBe(result));

test("types that do not go together are refused", () => {
  expect(() => xs.date("2024-01-01").lt(xs.dateTime("2024-01-01T00:00:00"))).toThrow(code("XPTY0004"));
  expect(() => xs.duration("P1D").lt(xs.duration("P2D"))).toThrow(code("XPTY0004"));
  expect(() => xs.time("10:00:00").plus(xs.yearMonthDuration("P1M"))).toThrow(code("XPTY0004"));
  expect(() => combineDateTime(xs.date("2024-01-01Z"), xs.time("10:00:00+01:00"))).toThrow(code("FORG0008"));
});

test("a change of time zone keeps the instant, or gives a zone to a value that has none", () => {
  const west = xs.dayTimeDuration("-PT10H");
  expect(String(xs.date("2002-03-07-07:00").inTimezone(west))).toBe("2002-03-06-10:00");
  expect(String(xs.time("10:00:00").inTimezone(west))).toBe("10:00:00-10:00");
  expect(String(xs.time("10:00:00-07:00").inTimezone(undefined))).toBe("10:00:00");
  expect(() => xs.time("10:00:00").inTimezone(xs.dayTimeDuration("PT15H"))).toThrow(code("FODT0003"));
});

test("the clock is the host's", () => {
  const node = cursor(xml`<a/>`, { host: { now: new Date("2024-05-06T23:30:00.25-02:00") } });
  expect([currentDateTime(node), currentDate(node)].map(String)).toEqual(["2024-05-07T01:30:00.25Z", "2024-05-07Z"]);
});

test.each([
  ["[FNn] [D1o] [MNn] [Y]", "Saturday 2nd January 2021"],
  ["[Y01]-[M01]-[D01] [[week [W]]]", "21-01-02 [week 53]"],
  ["[DWwo] of [MN,*-3], [YI]", "Second of JAN, MMXXI"],
  ["[h]:[m]:[s].[f001] [P] [PN,2-2]", "1:05:09.999 p.m. PM"],
  ["[Z] [z0] [Z0000]", "+05:30 GMT+5:30 +0530"],
  ["[D١]", "٢"],
])("the picture %s gives %s", (picture, text) => {
  expect(formatDate(xs.dateTime("2021-01-02T13:05:09.9996+05:30"), picture)).toBe(text);
});

test("a place that is a time zone moves the time there, in summer too", () => {
  const there = (place: string) => formatDate(xs.dateTime("2021-07-01T02:00:00Z"), "[D] [H] [ZN]", "en", "AD", place);
  expect(["America/New_York", "Asia/Kolkata", "No/Where", "de"].map(there)).toEqual([
    "30 22 EDT",
    "1 7 +05:30",
    "1 2 GMT",
    "1 2 GMT",
  ]);
});

test("a picture says when it falls back on English, and refuses what the value lacks", () => {
  const date = xs.date("2021-03-02");
  expect(formatDate(date, "[MNn]", "de")).toBe("[Language: en]March");
  expect(() => formatDate(date, "[H]")).toThrow(code("XTDE1350"));
  expect(() => formatDate(date, "[Y")).toThrow(code("XTDE1340"));
});
