import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { port } from "../../src/port/index.js";
import { importPorts, writeFiles } from "./harness.js";
import { atRoot, portAll, sheet } from "./sheets.js";

const INPUT = `<d xmlns:p="urn:p" n="9" m="10" e="" on="2020-01-31"><a k="1">1.10</a><b k="x">2.5</b><a k="2">2.20</a><p:a/><!--c--></d>`;

/** Expressions, and their items with a space between. The context is the element d. */
const VALUES: [string, string][] = [
  ["1.1 + 2.2, 1.1e0 + 2.2, 1 div 4, 7 idiv 2, -7 mod 2", "3.3 3.3000000000000003 0.25 3 -1"],
  ["sum(a/xs:decimal(.)), sum(z/xs:decimal(.)), sum(a) = 3.3", "3.3 0 false"],
  ["1e6, 1000000, 1e6 idiv 1, @m * 100000, -0e0, -0", "1.0E6 1000000 1000000 1.0E6 -0 0"],
  ["9007199254740993 + 1, 4294967296 * 4294967296", "9007199254740994 18446744073709551616"],
  ["xs:integer(concat('3704004405320130001314', @n * 9 + 8)) mod 97", "1"],
  [
    "sum(z) + 0.1 + 0.2, sum(z) * 2 + 1000000, let $s := sum(z) return 0.1 + $s + 0.2, sum(b) + 1",
    "0.3 1000000 0.3 3.5",
  ],
  ["(count(z) * -1, -count(z), -4 mod count(a), -xs:integer(@n - 9)) ! (1e0 div .)", "INF INF INF INF"],
  ["let $n := xs:integer(b/@k) return if (b/@k castable as xs:integer) then $n else 'none'", "none"],
  ["let $n := f:half(b/@k), $m := $n + 1 return (exists(z) and $m > 1, f:half(1))", "false 0.5"],
  [`contains('${"abc ".repeat(90)} x  y', ' x  y'), string-length('${"é😀 ".repeat(90)}')`, "true 270"],
  ["xs:integer(concat('00', @n, '007199254740993', @n))", "90071992547409939"],
  ["Q{http://www.w3.org/2005/xpath-functions/math}sqrt(@n)", "3"],
  ["let $n := xs:integer(b/@k), $s := string($n) return if (z) then $s else 'none'", "none"],
  ["0.12345678901234567891 * 10", "1.2345678901234567891"],
  ["count(@z + 1), count(xs:decimal(z) * 2), count(-@z), count(round(@z))", "0 0 0 0"],
  ["@n < @m, @n < 10, number(@n) < @m, @n lt @m", "false true true false"],
  ["@z = '', @z != 'x', @z != 1, @e = '', count(@z eq 'x'), not(@z eq 'x')", "false false false true 0 true"],
  ["a/@k = (2, 3), a/@k != 1, @z = ('', 'x'), (1, 2) = (2, 3), b/@k = ('x', 'y')", "true true false true true"],
  ["(3, 1, 2)[. > 1][last()], (3, 1, 2)[2], (3, 1, 2)[0], (3, 1, 2)[1.5], (3, 1, 2)[position() < last()]", "2 1 3 1"],
  ["(a[2], a[1], a[2])/string(@k), (a[2], a[1], a[2])/@k/string(), (a[2], a[1]) ! string(@k)", "2 1 2 1 2 2 1"],
  ["count((a[2], a[1], a[2])/.), count(* except a), count(* intersect (b, b)), count(//(a | b))", "2 2 1 3"],
  ["count(*:a), count(Q{urn:p}a), count(Q{urn:p}*), count(element()), count(@*/self::attribute(n))", "3 1 1 4 1"],
  ["a[1] is *[1], a[1] << b, b >> a[2], count(z is b)", "true true false 0"],
  ["for $x in (1, 2), $y in ($x to 2) return $x * 10 + $y", "11 12 22"],
  [
    "some $x in a satisfies $x > 2, every $x in a satisfies $x > 2, every $x in () satisfies false()",
    "true false true",
  ],
  ["if (z) then 1 else if (a) then 2.5 else 'x', if (0.0) then 1 else (), let $x := 2 return $x * $x", "2.5 4"],
  ["'a' || 1 || (), 'a''b' => upper-case() (: a (: nested :) comment :)", "a1 A'B"],
  ["xs:date(@on) + xs:yearMonthDuration('P1M'), xs:date('2020-03-01') - xs:date(@on)", "2020-02-29 P30D"],
  ["@on = xs:date('2020-01-31'), @on castable as xs:time, @z castable as xs:date?", "true false true"],
  [
    "(1, 1.0, 1e0) ! (. instance of xs:integer), (if (z) then 1.5 else 1) instance of xs:integer",
    "true false false true",
  ],
  ["data(@n) instance of xs:untypedAtomic, data(comment()) instance of xs:string", "true true"],
  [
    "replace('a.b', '\\.', '\\$'), tokenize('a1b', '\\d'), matches('A', 'a', 'i'), matches('x', b/@k)",
    "a$b a b true true",
  ],
  [
    "distinct-values((1, 2, 1)), reverse(('a', 'b')) = 'c', insert-before(a/@k, 2, 0.5), head(a), tail((1, 2))",
    "1 2 false 1 0.5 2 1.10 2",
  ],
  ["f:half(3), f:half(@n), f:maybe(()), f:maybe(b), f:names((b, a))", "1.5 4.5 none 2.5 b a a"],
];

/** The same, in a part with version="1.0". */
const COMPATIBLE: [string, string][] = [
  ["a", "1.10"],
  ["a + 1", "2.1"],
  ["@z + 1", "NaN"],
  ["@n < @m", "true"],
  ["('1.0', 'x') = 1", "true"],
  ["upper-case(*/@k)", "1"],
  ["1 div 0", "INF"],
];

const ERRORS: [string, string][] = [
  ["string(a)", "XPTY0004"],
  ["a + 1", "XPTY0004"],
  ["a eq '1'", "XPTY0004"],
  ["'1' = 1", "XPTY0004"],
  ["b/@k > 1", "FORG0001"],
  ["xs:date(@n)", "FORG0001"],
  ["1 div (count(a) - 2)", "FOAR0001"],
  ["xs:integer(@n) * 9007199254740991", "FOAR0002"],
  ["if (1, 2) then 1 else 0", "FORG0006"],
  ["(1, a)/@k", "XPTY0019"],
  ["f:half(())", "XPTY0004"],
  ["count(1 to 100000000000)", "XPDY0130"],
  ["error()", "FOER0000"],
  ["let $n := xs:integer(b/@k) return if (b) then $n else 0", "FORG0001"],
];

const LATER = 'version="3.0" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"';
const FUNCTIONS = `<xsl:function name="f:half" as="xs:decimal"><xsl:param name="n" as="xs:integer"/><xsl:sequence select="$n div 2"/></xsl:function>
  <xsl:function name="f:maybe" as="xs:string"><xsl:param name="s" as="xs:string?"/><xsl:sequence select="($s, 'none')[1]"/></xsl:function>
  <xsl:function name="f:names"><xsl:param name="nodes" as="element()*"/><xsl:sequence select="$nodes/name()"/></xsl:function>`;

const textOf = (xpath: string, more = "") => `<xsl:value-of select="${xpath.replaceAll("<", "&lt;")}"${more}/>`;
const inD = (body: string) => `<xsl:output method="text"/><xsl:template match="d">${body}</xsl:template>`;
const bar = "<xsl:text>|</xsl:text>";
const failing = ERRORS.map(([xpath], i) => `\n<xsl:template name="e${i}">${textOf(xpath)}</xsl:template>`);

const ported = await portAll({
  "values.xsl": sheet(FUNCTIONS + inD(VALUES.map(([xpath]) => textOf(xpath)).join(bar)), LATER),
  "compatible.xsl": sheet(inD(COMPATIBLE.map(([xpath]) => textOf(xpath, ' version="1.0"')).join(bar)), LATER),
  "errors.xsl": sheet(failing.join("") + FUNCTIONS, LATER),
  "params.xsl": sheet(
    `${inD(`<xsl:apply-templates select="a[1], b"><xsl:with-param name="p" select="a[1]/@k"/></xsl:apply-templates>
      <xsl:call-template name="t"><xsl:with-param name="q" select="z"/></xsl:call-template><xsl:call-template name="t"/>`)}
    <xsl:template match="a"><xsl:param name="p" as="xs:integer"/>${textOf("$p + 1")}</xsl:template>
    <xsl:template match="b"><xsl:param name="p" as="attribute()"/>${textOf("name($p)")}</xsl:template>
    <xsl:template name="t"><xsl:param name="q" as="xs:string?" select="'default'"/>[${textOf("$q")}]</xsl:template>`,
    LATER,
  ),
  "regex.xsl": sheet(
    `<xsl:variable name="digit">\\d</xsl:variable><xsl:variable name="two" select="$digit || '{2}'"/>
    ${inD(textOf("matches(@m, $two), replace(@on, $two, 'x')"))}`,
    LATER,
  ),
  "patterns.xsl": sheet(
    `${inD('<xsl:apply-templates select="@n, node()"/>')}
    <xsl:template match="*:a">any </xsl:template>
    <xsl:template match="element(a)[@k eq '2']">second </xsl:template>
    <xsl:template match="d/(b | c) except z">b </xsl:template>
    <xsl:template match="attribute(n)">n </xsl:template>
    <xsl:template match="*[@k > 5]" priority="9">never </xsl:template>
    <xsl:template match="*">never </xsl:template>`,
    LATER,
  ),
});

test("the ports type-check", () => expect(ported.typeErrors).toEqual([]));

describe.each([
  ["values.xsl", VALUES],
  ["compatible.xsl", COMPATIBLE],
])("%s", async (name, cases) => {
  const values = (await ported.run(name, INPUT)).split("|");
  test.each(cases.map(([xpath, value], i) => ({ xpath, value, i })))("$xpath gives $value", ({ value, i }) => {
    expect(values[i]).toBe(value);
  });
});

test("a declared type is the signature", () => {
  const code = ported.code("values.xsl");
  expect(code).toContain("function half(n: number): Decimal");
  expect(code).toMatch(/function maybe\w+\(s: string \| undefined\): string/);
  expect(code).toContain("function names(nodes: readonly Cursor[]): readonly string[]");
});

test("each template converts a shared parameter its own way, and an empty argument is not a missing one", async () => {
  expect(await ported.run("params.xsl", INPUT)).toBe("2k[][default]");
});

test("a regular expression in a constant is translated as the sheet is ported", async () => {
  expect(await ported.run("regex.xsl", INPUT)).toBe("true xx-x-x");
  expect(ported.code("regex.xsl")).not.toContain("regex(");
});

test("patterns of 2.0 match, with their priorities, and one that fails does not", async () => {
  expect(await ported.run("patterns.xsl", INPUT)).toBe("n any b second any ");
});

describe("an error", async () => {
  const { folder } = ported;
  const { files } = await port(join(folder, "errors.xsl"), { outFile: join(folder, "plain.ts"), format: false });
  writeFiles(files);
  const { ports, library } = await importPorts(folder, new Map([["plain", files[0].path]]));
  const [formatted, plain] = [await ported.load("errors.xsl"), await ports.plain()];
  const d = ({ cursor, parse }) => cursor(parse(INPUT)).child("d");

  test.each(ERRORS.map(([xpath, code], i) => ({ xpath, code, i })))("in $xpath is $code", ({ code, i }) => {
    expect(() => formatted[`e${i}`](d(ported.library))).toThrow(expect.objectContaining({ code }));
    const place = expect.objectContaining({ file: "errors.xsl", line: i + 2 });
    expect(() => plain[`e${i}`](d(library))).toThrow(expect.objectContaining({ code, place }));
  });
});

const repeat = (times: number, each: (i: number) => string) => Array.from({ length: times }, (_, i) => each(i));

test.each([
  ["a long chain of or", repeat(500, (i) => `@a${i} > ${i}`).join(" or ")],
  ["a long sum", repeat(190, () => "xs:decimal(@a)").join(" + ")],
  ["a wide union", repeat(3000, (i) => `e${i}`).join(" | ")],
  ["nested comparisons", `${"*[xs:integer(@a) != count(".repeat(22)}@b${")][1]/xs:integer(@c)".repeat(22)}`],
  [
    "variables that double",
    `let $v0 := 1 return ${repeat(40, (i) => `let $v${i + 1} := $v${i} + $v${i} return `).join("")}$v40`,
  ],
])("%s neither overflows the stack nor takes for ever", async (_, xpath) => {
  const load = () => ({ content: sheet(inD(textOf(xpath)), LATER), file: "large.xsl" });
  const { files } = await port("large.xsl", { outFile: "out.ts", load });
  expect(files[0].code).toContain("export default function");
});

test.each([
  ["1 +", "bad-xpath", /XPST0003/],
  ["1 = 2 = 3", "bad-xpath", /XPST0003/],
  ["$nope", "bad-xpath", /XPST0008/],
  ["p:a", "bad-xpath", /XPST0081/],
  ["1 cast as xs:nope", "bad-xpath", /XPST0051/],
  ["upper-case()", "bad-xpath", /takes 1 arguments, not 0 \(XPST0017\)/],
  ["map { 'a': 1 }", "not-xslt-1", /maps are not supported/],
  ["[1, 2]", "not-xslt-1", /arrays are not supported/],
  ["function($x) { $x }", "not-xslt-1", /function items are not supported/],
  ["fold-left(1, 2, 3)", "not-xslt-1", /fold-left\(\)/],
])("%s is refused with its line", async (xpath, code, message) => {
  const path = join(ported.folder, "refused.xsl");
  writeFileSync(path, sheet(atRoot(`\n${textOf(xpath)}`), 'version="2.0" xmlns:xs="http://www.w3.org/2001/XMLSchema"'));
  await expect(port(path, { outFile: "out.ts" })).rejects.toMatchObject({
    code,
    place: { line: 2 },
    message: expect.stringMatching(message),
  });
});
