import { expect, test } from "vitest";
import { atRoot, portAll, sheet } from "./sheets.js";

const cases = (count: number) =>
  Array.from({ length: count }, (_, i) => `<xsl:when test="$code = 'c${i}'">kind ${i}</xsl:when>`).join("");

const ported = await portAll({
  "tests.xsl": sheet(
    atRoot(`<xsl:for-each select="l/*"><xsl:if test="following-sibling::*[1][self::b]">next </xsl:if>
      <xsl:if test="not(not(@x and @y))">both </xsl:if><xsl:if test="string-length(@x)">some </xsl:if></xsl:for-each>`),
  ),
  "filter.xsl": sheet(
    `<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>
    <xsl:template match="settings"/><xsl:template match="*[@keep]" priority="0"><kept/></xsl:template>
    <!-- Not wanted. --><xsl:template match="filter"/><xsl:template match="log | @id"/>
    <xsl:template match="ref[key('debug', @id)]">d</xsl:template><xsl:template match="ref[key('trace', @id)]">t</xsl:template>
    <xsl:key name="debug" match="d" use="@id"/><xsl:key name="trace" match="t" use="@id"/>`,
  ),
  "page.xsl": sheet(
    `<xsl:template match="page"><xsl:variable name="code" select="string(@code)"/>
      <html><style>\n\ta { color: teal }\n\tb > i { margin: 0 }\n</style>
        <!-- The heading --><h1><xsl:choose>${cases(5)}</xsl:choose></h1>
        <!-- The rest --><xsl:apply-templates/></html></xsl:template>
    <xsl:template match="para"><p/></xsl:template>
    <xsl:template match="bare"><xsl:element name="plain" namespace=""/></xsl:template>`,
    'version="1.0" xmlns="urn:page" xmlns:unused="urn:unused"',
  ),
  "twice.xsl": sheet(
    `<!-- Copyright. -->\n\n<!-- One, -->\n<!-- two. -->
    <xsl:template match="a"><xsl:variable name="code" select="@c"/><p><xsl:choose>${cases(5)}</xsl:choose></p></xsl:template>
    <xsl:template match="b"><xsl:variable name="code" select="@c"/><q><xsl:choose>${cases(5)}</xsl:choose></q></xsl:template>`,
  ),
  "constant.xsl": sheet(`<xsl:variable name="title">Tides</xsl:variable>${atRoot('<xsl:value-of select="$title"/>')}`),
});

test("every port passes tsc --strict", () => expect(ported.typeErrors).toEqual([]));

test("empty templates are one rule, unless another rule between them may take their nodes", async () => {
  const code = ported.code("filter.xsl");
  expect(code).toContain('// Not wanted.\n  { match: ["log", "filter"], matchAttribute: "id", template: drop }');
  expect(code).toContain('{ match: "#node", matchAttribute: "*", template: identity }');
  const input = '<a id="1" b="2"><log keep=""/><settings keep=""/><settings/>x</a>';
  expect(await ported.run("filter.xsl", input)).toBe('<a b="2"><kept/>x</a>');
});

test("templates for one name are told apart by their predicates", () => {
  expect(ported.code("filter.xsl")).toMatch(/function refWithDebugId\(.*function refWithTraceId\(/s);
});

test("namespaces are bound once, and still reach the result as XSLT has it", async () => {
  expect(ported.code("page.xsl")).not.toContain("xmlns");
  expect(await ported.run("page.xsl", "<para/>")).toBe('<p xmlns="urn:page" xmlns:unused="urn:unused"/>');
  expect(await ported.run("page.xsl", "<bare/>")).toBe("<plain/>");
});

test("a long choice is a function with early returns", async () => {
  expect(ported.code("page.xsl")).toMatch(/function h1ByCode\(.*\{\n {2}if \(code === "c0"\) return "kind 0";/);
  expect(await ported.run("page.xsl", '<page code="c3"/>')).toContain("<h1>kind 3</h1>");
});

test("a long choice that is written twice is one function", async () => {
  expect(ported.code("twice.xsl").match(/^function /gm)).toHaveLength(1);
  expect(await ported.run("twice.xsl", '<l><a c="c1"/><b c="c2"/></l>')).toBe("<p>kind 1</p><q>kind 2</q>");
});

test("comments on lines that follow each other are one, and a licence documents nothing", () => {
  expect(ported.code("twice.xsl")).toMatch(/^\/\/ Copyright\.\n\n\/\*\*\n \* One,\n \* two\./m);
});

test("a style is a plain constant, and comments are line comments", () => {
  const code = ported.code("page.xsl");
  expect(code).toContain("const css = `\n\ta { color: teal }\n\tb > i { margin: 0 }\n`;");
  expect(code).toContain("// <h1>: The heading\n  return xml`");
  expect(code).toMatch(/\/\/ The rest\n\s+applyTemplates/);
});

test("a global variable that is a literal is a constant", () => {
  expect(ported.code("constant.xsl")).toContain('export const title: string = "Tides";');
});

test("the next sibling, a double negation and a length are tested plainly", async () => {
  const code = ported.code("tests.xsl");
  expect(code).toContain('.followingSibling("*")');
  expect(code).not.toMatch(/!!|stringLength/);
  expect(await ported.run("tests.xsl", '<l><a x=""/><a x="1" y=""/><b/></l>')).toBe("next both some ");
});
