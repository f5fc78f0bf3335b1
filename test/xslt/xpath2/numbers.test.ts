import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bigInteger,
  calculate,
  cast,
  Decimal,
  doubleToText,
  dynamic,
  floatToText,
  formatDecimal,
  formatInteger,
  formatNumbering,
  idiv,
  instanceOf,
  integers,
  mod,
  range,
  safeInteger,
  stringOf,
  typed,
  xs,
} from "../../../src/xslt/index.js";

const code = (code: string) => expect.objectContaining({ code });

describe("Decimal", () => {
  test("is exact where a double is not", () => {
    expect(Decimal.of("1.1").plus(2.2).eq(3.3)).toBe(true);
    expect(String(Decimal.of("12345678901234567890.12").times(100))).toBe("1234567890123456789012");
    expect(JSON.stringify({ net: Decimal.of("-0.0"), tiny: Decimal.of(1e-9) })).toBe(
      '{"net":"0","tiny":"0.000000001"}',
    );
  });

  test("rounds as integer arithmetic on its digits does", () => {
    const floorDiv = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
    const thousandths = fc.oneof(
      fc.bigInt(-(10n ** 25n), 10n ** 25n),
      fc.bigInt(-999n, 999n).map((n) => n * 50n),
    );
    fc.assert(
      fc.property(thousandths, fc.integer({ min: -2, max: 3 }), (digits, places) => {
        const value = Decimal.of(digits).div(1000);
        const unit = 10n ** BigInt(3 - places);
        const halfUp = floorDiv(2n * digits + unit, 2n * unit);
        const isTie = (2n * digits + unit) % (2n * unit) === 0n;
        expect(value.round(places).times(1000).toBigInt()).toBe(halfUp * unit);
        expect(value.roundHalfToEven(places).times(1000).toBigInt()).toBe(
          (isTie && halfUp % 2n ? halfUp - 1n : halfUp) * unit,
        );
        expect(value.floor().toBigInt()).toBe(floorDiv(digits, 1000n));
        expect(value.ceiling().toBigInt()).toBe(-floorDiv(-digits, 1000n));
      }),
      { seed: 14, numRuns: 500 },
    );
  });

  test.each([
    ["1", "3", "0.333333333333333333"],
    ["-2", "3", "-0.666666666666666667"],
    ["0.01", "3", "0.00333333333333333333"],
    ["3", "2000000000000000000", "0.0000000000000000015"],
    ["1", "524288", "0.000001907348632812"],
    ["-1", "524288", "-0.000001907348632812"],
  ])("%s div %s is %s", (a, b, quotient) => expect(String(Decimal.of(a).div(Decimal.of(b)))).toBe(quotient));

  test("takes the sign of a remainder from the dividend, and refuses a zero divisor", () => {
    expect([String(Decimal.of(-7.5).mod(2)), Decimal.of(-7.5).idiv(2)]).toEqual(["-1.5", -3]);
    expect(() => Decimal.of(1).div(0)).toThrow(code("FOAR0001"));
  });

  test("gives the empty sequence for an empty operand", () => {
    expect([Decimal.of(1).plus(undefined), Decimal.of(1).eq(undefined)]).toEqual([undefined, undefined]);
  });
});

describe("integers", () => {
  test("past 2⁵³ are exact or an error", () => {
    expect(calculate(Number.MAX_SAFE_INTEGER, "+", 2)).toBe(9007199254740993n);
    expect(calculate(9007199254740993n, "-", 3)).toBe(9007199254740990);
    expect(mod(bigInteger("370400440532013000131489"), 97)).toBe(1);
    expect(() => xs.integer("9007199254740993")).toThrow(code("FOCA0003"));
    expect(() => safeInteger(2 ** 30 * 2 ** 30)).toThrow(code("FOAR0002"));
    expect(() => integers.sum([Number.MAX_SAFE_INTEGER, 1])).toThrow(code("FOAR0002"));
  });

  test("cannot be divided by zero, as doubles can", () => {
    for (const divide of [
      () => mod(1, 0),
      () => idiv(1, 0),
      () => calculate(1, "div", 0),
      () => calculate(1, "mod", 0),
    ]) {
      expect(divide).toThrow(code("FOAR0001"));
    }
    expect(calculate(typed("xs:double", 1), "div", 0)).toBe(Infinity);
  });

  test("a range that runs away meets a limit", () => {
    expect([range(2, 4), range(4, 2), range(undefined, 2)]).toEqual([[2, 3, 4], [], []]);
    expect(() => range(1, 10_000_001)).toThrow(code("XPDY0130"));
  });
});

test.each([
  [1, "div", 2, "xs:decimal", "0.5"],
  [7, "idiv", Decimal.of(2), "xs:integer", "3"],
  [typed("xs:untypedAtomic", "1e6"), "+", 1, "xs:double", "1.000001E6"],
  [typed("xs:float", 1), "div", 3, "xs:float", "0.33333334"],
  [0.5, "*", 4, "xs:double", "2"],
])("%s %s %s is an %s", (a, operator, b, type, text) => {
  const result = calculate(a, operator, b);
  expect([instanceOf(result, type), stringOf(result)]).toEqual([true, text]);
});

test("doubles and floats are written as XPath 2.0 has it", () => {
  expect([999999, 1e6, 1e-6, 1.5e-7, -0, -Infinity].map((n) => doubleToText(n))).toEqual([
    "999999",
    "1.0E6",
    "0.000001",
    "1.5E-7",
    "-0",
    "-INF",
  ]);
  expect(floatToText(Math.fround(0.1))).toBe("0.1");
});

test("a double is cast and rounded by its very value", () => {
  expect(String(xs.decimal(0.1))).toBe("0.1000000000000000055511151231257827021181583404541015625");
  expect(dynamic.roundHalfToEven(2.675, 2)).toBe(2.67);
  expect(stringOf(dynamic.round(-0.2))).toBe("-0");
});

test("aggregates promote their values, and refuse a mixture", () => {
  expect(instanceOf(dynamic.max([3, 0.5]), "xs:double")).toBe(true);
  expect(dynamic.min([3, Number.NaN, 1])).toBeNaN();
  expect([dynamic.sum([]), dynamic.sum([], undefined), dynamic.average([])]).toEqual([0, undefined, undefined]);
  expect(String(dynamic.average([xs.dayTimeDuration("P1D"), xs.dayTimeDuration("P2D")]))).toBe("P1DT12H");
  expect(() => dynamic.sum([1, "2"])).toThrow(code("FORG0006"));
  expect(() => dynamic.max([1, "2"])).toThrow(code("FORG0006"));
});

test.each([
  [Decimal.of("1234.565"), "#,##0.00", "1,234.56"],
  [cast("123456789012345678901", "xs:integer"), "#,###", "123,456,789,012,345,678,901"],
  [12345678, "##,##,##0", "123,45,678"],
  [-0.256, "0.0%;(0%)", "(26%)"],
  [0.2, "#.#", ".2"],
  [-0, "0.0", "0.0"],
  [typed("xs:double", -0), "0.0", "-0.0"],
  [undefined, "0", "NaN"],
  [-Infinity, "$0", "-$Infinity"],
])("format-number(%s, '%s') is %s", (value, picture, text) => expect(formatDecimal(value, picture)).toBe(text));

test.each(["0#", "#.#0", "#,", "x", "#a#", "#;#;#", "0%%"])("the picture %s is refused", (picture) => {
  expect(() => formatDecimal(1, picture)).toThrow(code("XTDE1310"));
});

test.each([
  [121, "Ww", "", "One Hundred and Twenty One"],
  [21, "w", "yes", "twenty-first"],
  [[11, 22], "(1.01)", "yes", "(11th.22nd)"],
  [36, "①", "", "㊱"],
  [1021, "一", "", "千二十一"],
  [2.5, "*", "", "*3*"],
])("xsl:number writes %s in the format %s", (value, format, ordinal, text) => {
  expect(formatNumbering(value, format, { ordinal })).toBe(text);
});

test.each([
  [-1234567, "#,##0", "-1,234,567"],
  [1234567, "0-000.000", "1-234.567"],
  [21, "Ww;o", "Twenty-First"],
  [1234, "#;##0;", "1;234"],
  [14, "I", "XIV"],
  [undefined, "1", ""],
])("format-integer(%s, '%s') is %j", (value, picture, text) => expect(formatInteger(value, picture)).toBe(text));
