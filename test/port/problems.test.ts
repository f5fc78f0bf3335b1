import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PortError, port } from "../../src/port/index.js";
import { folderWith, scratchFolder } from "../scratch.js";
import { atRoot, portAll, sheet } from "./sheets.js";

const scratch = scratchFolder();
const value = (select: string) => atRoot(`\n<xsl:value-of select="${select}"/>`);
const two = (content: string) => sheet(content, 'version="2.0"');

test.each([
  ["bad-xpath", sheet(value("a[1")), /expected \], but found the end/],
  ["bad-xpath", sheet('\n<xsl:template match="p:a"/>'), /prefix p is not declared/],
  ["bad-xpath", sheet(value(`${"(".repeat(5000)}1${")".repeat(5000)}`)), /limit/],
  ["bad-xpath", sheet(atRoot('\n<a b="{1"/>')), /has no partner/],
  ["bad-xpath", sheet('\n<xsl:template match="ancestor::a"/>'), /only child and attribute steps/],
  ["bad-sheet", sheet(atRoot("\n<xsl:if/>")), /needs the attribute test/],
  ["bad-sheet", two(atRoot('<a/>\n<xsl:param name="p"/>')), /must come before.*XTSE0010/],
  ["bad-sheet", two(atRoot('\n<xsl:for-each-group select="a"/>')), /just one of.*XTSE1080/],
  ["bad-sheet", two('\n<xsl:template match="a" use-when="count(//a)"/>'), /as the sheet is ported/],
  ["bad-sheet", sheet('\n<xsl:attribute-set name="s" use-attribute-sets="s"/>'), /uses itself/],
  ["bad-sheet", sheet('\n<xsl:include href="s.xsl"/>'), /includes itself/],
  ["bad-sheet", "\n<html/>", /not an XSLT sheet/],
  ["unreadable", sheet('\n<xsl:import href="none.xsl"/>'), /no such file/],
  ["unreadable", sheet('\n<xsl:import href="https://sheets.invalid/a.xsl"/>'), /nothing is fetched/],
  [
    "bad-sheet",
    two(
      `${atRoot('\n<xsl:call-template name="t"><xsl:with-param name="p"/></xsl:call-template>')}<xsl:template name="t"/>`,
    ),
    /no parameter p.*XTSE0680/,
  ],
  ["not-xslt-1", two(atRoot("\n<xsl:try/>")), /xsl:try.*Rewrite/],
  ["not-xslt-1", two('\n<xsl:accumulator name="a"/>'), /xsl:accumulator/],
  ["not-xslt-1", two(atRoot('\n<xsl:element name="a" type="t"/>')), /schema/],
])("%s %#: the error has the file, the line and the cause", async (code, source, reason) => {
  const path = join(folderWith(scratch, { "s.xsl": source }), "s.xsl");
  const error = await port(path, { outFile: "out.ts" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PortError);
  expect(error).toMatchObject({ code, place: { file: path, line: 2 }, reason: expect.stringMatching(reason) });
});

test("one error lists every use of what is not ported", async () => {
  const body = `\n<xsl:value-of select="map { 1: 2 }"/>\n<xsl:iterate/>`;
  const path = join(folderWith(scratch, { "s.xsl": two(`${atRoot(body)}\n<xsl:import-schema/>`) }), "s.xsl");
  await expect(port(path, { outFile: "out.ts" })).rejects.toThrow(/:2:.*map.*:3:.*iterate.*:4:.*import-schema/s);
});

const FAULTS = [
  ['<xsl:value-of select="$nope"/>', /\$nope is not declared/],
  ['<xsl:for-each select="p:a/b">x</xsl:for-each>', /prefix p is not declared/],
  ['<a b="{count()}"/>', /count\(\) takes 1/],
  ['<xsl:call-template name="nope"/>', /no xsl:template named nope/],
  ['<a xsl:use-attribute-sets="nope"/>', /no xsl:attribute-set named nope/],
  ['<xsl:sequence select="1"/>', /needs version="2.0"/],
];

const ported = await portAll({
  "faults.xsl": sheet(FAULTS.map(([body], i) => `\n<xsl:template match="f${i}">${body}</xsl:template>`).join("")),
  "long.xsl": sheet(value(`${"a = 1 or ".repeat(280)}${"(a[".repeat(2)}1${"])".repeat(2)}`)),
  "extensions.xsl": sheet(
    `<ms:script implements-prefix="my">function tax(n) { return n / 5 }</ms:script>
    <xsl:template match="tax"><xsl:value-of select="my:tax(number(.), 'EUR')"/></xsl:template>
    <xsl:template match="again"><xsl:value-of select="my:tax(1, 'USD')"/></xsl:template>
    <xsl:template match="log"><my:log/></xsl:template>
    <xsl:template match="ask"><xsl:if test="not(function-available('my:tax'))">no</xsl:if></xsl:template>`,
    'version="1.0" xmlns:my="urn:my" xmlns:ms="urn:schemas-microsoft-com:xslt" extension-element-prefixes="my"',
  ),
});

test("a long chain of operators ports", async () => expect(await ported.run("long.xsl", "<a>1</a>")).toBe("true"));

test.each(FAULTS.map((fault, i) => [...fault, i]))("%s warns, and throws only if reached", async (_, reason, i) => {
  const warning = ported.results["faults.xsl"].warnings.find(({ place }) => place.line === i + 2);
  expect(warning.message).toMatch(reason);
  expect(await ported.run("faults.xsl", "<a>fine</a>")).toBe("fine");
  await expect(ported.run("faults.xsl", `<f${i}/>`)).rejects.toThrow(reason);
});

describe("an extension", () => {
  test("is reported once, with its first line", () => {
    const found = ported.results["extensions.xsl"].warnings.map(({ code, message }) => [
      code,
      message.match(/xsl:(\d+):/)[1],
    ]);
    expect(found).toEqual([
      ["script", "1"],
      ["extension-function", "2"],
      ["extension-element", "4"],
    ]);
  });

  test("becomes a typed function to write", () => {
    expect(ported.code("extensions.xsl")).toContain("export function myTax(_arg1: number, _arg2: string): Value {");
    expect(ported.typeErrors).toEqual([]);
  });

  test("throws only if it is reached", async () => {
    expect(await ported.run("extensions.xsl", "<ask/>")).toBe("no");
    for (const input of ["<tax/>", "<log/>"]) {
      await expect(ported.run("extensions.xsl", input)).rejects.toMatchObject({ code: "not-ported" });
    }
  });
});
