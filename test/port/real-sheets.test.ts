// What sheets written for xsltproc use, beyond the specification.
import { describe, expect, test } from "vitest";
import { port } from "../../src/port/index.js";
import { atRoot, portAll, sheet } from "./sheets.js";

const EXSLT = `version="1.0" xmlns:exsl="http://exslt.org/common" xmlns:func="http://exslt.org/functions" xmlns:my="urn:my"
  xmlns:saxon="http://icl.com/saxon" xmlns:xalan="http://xml.apache.org/xalan/redirect"
  extension-element-prefixes="exsl func saxon xalan" exclude-result-prefixes="my"`;
const value = (select: string) => `<xsl:value-of select="${select}"/>`;

const UNITS = sheet(
  `<xsl:param name="n" select="1"/>
  ${atRoot(`<xsl:apply-templates><xsl:with-param name="unit" select="'kg'"/></xsl:apply-templates><xsl:if test="$n">!</xsl:if><xsl:later/>`)}
  <xsl:template match="w"><xsl:param name="unit"/>${value("concat(., $unit)")}</xsl:template>`,
  'version="2.0"',
);

const ported = await portAll({
  "chunks.xsl": sheet(
    `${atRoot(`<xsl:apply-templates/>${value("element-available('exsl:document')")}`)}
    <xsl:template match="page"><exsl:document href="{@to}" method="{@as}" omit-xml-declaration="yes">
      <p>${value("@to")}</p><xsl:apply-templates/></exsl:document></xsl:template>
    <xsl:template match="twins">
      <saxon:output file="s.txt" method="text">s</saxon:output><xalan:write select="name()" method="text">x</xalan:write>
    </xsl:template>`,
    EXSLT,
  ),
  "functions.xsl": sheet(
    `<func:function name="my:factorial"><xsl:param name="n" select="3"/>
      <xsl:if test="$n &lt; 2"><func:result select="1"/></xsl:if>
      <xsl:if test="$n >= 2"><func:result select="$n * my:factorial($n - 1)"/></xsl:if></func:function>
    <func:function name="my:largest">
      <xsl:for-each select="*"><xsl:sort data-type="number" order="descending"/>
        <xsl:if test="position() = 1"><func:result select="string()"/></xsl:if></xsl:for-each></func:function>
    <func:function name="my:twice"><xsl:param name="n"/><func:result select="$n * 2"/></func:function>
    <xsl:template match="l">${value("concat(my:factorial(), ' ', my:largest(), ' ', my:twice(count(*)))")}</xsl:template>`,
    EXSLT,
  ),
  "slips.xsl": `\n<?xml version="1.0"?>${sheet(
    atRoot(`<xsl:choose><xsl:when test="b">b</xsl:when><xsl:otherwise>other</xsl:otherwise>${value("1")}</xsl:choose>
      <xsl:apply-templates select="none"><stray/></xsl:apply-templates>
      <xsl:apply-templates select="none"><stray/></xsl:apply-templates>`),
  )}`,
  "late.xsl": sheet(`<xsl:output doctype-public="{$id}"/>${atRoot('<o><x/><xsl:attribute name="k"/></o>')}`),
  "cases.xsl": {
    source: sheet(
      atRoot('<xsl:apply-templates select="//i"><xsl:sort case-order="lower-first"/></xsl:apply-templates>'),
    ),
    like: "xsltproc",
  },
  "units.xsl": { source: UNITS, like: "xsltproc" },
  "given.xsl": { source: sheet(atRoot(value("$given + 1"))), like: "xsltproc", expressions: { given: "count(//*)" } },
});

test("every port passes tsc --strict", () => expect(ported.typeErrors).toEqual([]));

describe("exsl:document", () => {
  async function filesOf(input: string) {
    const files = {};
    const write = (href, content, output) => (files[href] = ported.library.serialize(content, output));
    return { main: await ported.run("chunks.xsl", input, {}, { write }), files };
  }

  test("gives each result to the host, with an href that is relative to the one around it", async () => {
    expect(await filesOf('<page to="a/b.xml"><page to="c.txt" as="text"/></page>')).toEqual({
      main: "true",
      files: { "a/b.xml": "<p>a/b.xml</p>", "a/c.txt": "c.txt" },
    });
  });

  test("writes once, though deep templates are started again", async () => {
    const hrefs: string[] = [];
    const input = `${'<d><page to="p"/>'.repeat(500)}${"</d>".repeat(500)}`;
    await ported.run("chunks.xsl", input, {}, { write: (href) => hrefs.push(href) });
    expect(hrefs).toHaveLength(500);
  });

  test("has twins in Saxon 6 and Xalan", async () => {
    expect((await filesOf("<twins/>")).files).toEqual({ "s.txt": "s", twins: "x" });
  });

  test("needs a host that can write", async () => {
    await expect(ported.run("chunks.xsl", "<twins/>")).rejects.toMatchObject({ code: "no-writer" });
  });
});

test("func:function is a typed function, with defaults and its caller's context", async () => {
  expect(await ported.run("functions.xsl", "<l><i>9</i><i>10</i></l>")).toBe("6 10 4");
  expect(ported.code("functions.xsl")).toContain("export function twice(n: number): number {");
});

test("slips that xsltproc passes over are warnings, one for each cause", async () => {
  expect(await ported.run("slips.xsl")).toBe("other");
  expect(ported.results["slips.xsl"].warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/declaration/),
    expect.stringMatching(/xsl:value-of cannot stand in xsl:choose/),
    expect.stringMatching(/stray cannot stand in xsl:apply-templates.*1 more place/),
  ]);
});

test("an attribute after a child is left out with a message", async () => {
  const messages: string[] = [];
  expect(await ported.run("late.xsl", "<a/>", {}, { onMessage: (text) => messages.push(text) })).toBe("<o><x/></o>");
  expect(messages).toEqual([expect.stringContaining("attribute k comes after a child")]);
});

test("a public identifier that no doctype can have is left out with a warning", () => {
  expect(ported.results["late.xsl"].warnings).toMatchObject([{ message: expect.stringContaining("{$id}") }]);
});

describe('like: "xsltproc"', () => {
  test("sorts by code point where no language is given", async () => {
    expect(await ported.run("cases.xsl", "<l><i>a</i><i>B</i></l>")).toBe("Ba");
  });

  test("is XSLT 1.0, in which parameters pass through built-in rules and a given string stays one", async () => {
    expect(await ported.run("units.xsl", "<crate><w>4</w></crate>", { n: "0" })).toBe("4kg!");
  });

  test("takes an expression for a parameter that the sheet does not declare", async () => {
    expect(await ported.run("given.xsl", "<a><b/></a>")).toBe("3");
  });
});

describe("load", () => {
  const files = {
    "https://sheets.invalid/x/main.xsl": sheet('<xsl:import href="../lib/base.xsl"/>'),
    "https://sheets.invalid/lib/base.xsl": `<!DOCTYPE s SYSTEM "words.dtd">${sheet(atRoot("&word;"))}`,
    "https://sheets.invalid/lib/words.dtd": '<!ENTITY word "found">',
  };

  test("gives the sheet, its imports and their DTDs", async () => {
    const result = await port("https://sheets.invalid/x/main.xsl", { outFile: "main.ts", load: (url) => files[url] });
    expect(result.sources).toEqual(Object.keys(files));
    expect(result.files.find(({ path }) => path === "main/base.ts").code).toContain('return "found";');
  });

  test("that has no such file is an error that names it", async () => {
    await expect(port("gone.xsl", { outFile: "a.ts", load: () => undefined })).rejects.toThrow(
      /gone.xsl.*no such file/,
    );
  });
});
