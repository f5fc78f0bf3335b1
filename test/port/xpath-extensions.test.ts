import { join } from "node:path";
import { expect, test } from "vitest";
import { port } from "../../src/port/index.js";
import { importPorts, writeFiles } from "./harness.js";
import { portAll, sheet } from "./sheets.js";

const INPUT = `<d><n k="a">1.10</n><n k="b">2.20</n><big>1e3</big></d>`;
const PREFIXES = `version="1.0" xmlns:dyn="http://exslt.org/dynamic" xmlns:date="http://exslt.org/dates-and-times"
  xmlns:func="http://exslt.org/functions" xmlns:my="urn:my" extension-element-prefixes="func"`;

const shown = (...xpaths: string[]) => xpaths.map((xpath) => `<xsl:value-of select="${xpath}"/>|`).join("");
const inD = (body: string, more = "") =>
  sheet(`<xsl:output method="text"/>${more}<xsl:template match="d">${body}</xsl:template>`, PREFIXES);

const ported = await portAll({
  "dynamic.xsl": inD(
    `<xsl:variable name="hidden" select="n[2]"/><xsl:for-each select="n">${shown(
      "dyn:evaluate('concat(position(), last(), $hidden/@k, $global)')",
    )}</xsl:for-each>${shown("dyn:evaluate(concat('my:twice(', count(n), ')'))", `dyn:evaluate('key(&quot;k&quot;, $hidden/@k)')`)}`,
    `<xsl:variable name="global" select="name(*)"/><xsl:variable name="hidden" select="'no'"/>
    <xsl:key name="k" match="n" use="@k"/>
    <func:function name="my:twice"><xsl:param name="x"/><func:result select="$x * 2"/></func:function>`,
  ),
  "dates.xsl": inD(shown("date:year()", "date:add('2020-01-31', 'P1D')", "function-available('date:year')")),
  "numbers.xsl": inD(
    shown("sum(n)", "n[1] + n[2]", "big * 2", "big > 999", "1 div 3", "system-property('xsl:vendor')"),
  ),
});

test("the ports type-check", () => expect(ported.typeErrors).toEqual([]));

test("a computed expression sees the focus, variables, keys and functions of its place", async () => {
  expect(await ported.run("dynamic.xsl", INPUT)).toBe("12bd|22bd|4|2.20|");
});

test("a date that is left out is the host's", async () => {
  expect(await ported.run("dates.xsl", INPUT, {}, { now: new Date("2001-06-15") })).toBe("2001|2020-02-01|true|");
});

test("numbers are XPath's, or xsltproc's on request", async () => {
  const exact = "3.3000000000000003|3.3000000000000003|NaN|false|0.3333333333333333|tomx|";
  expect(await ported.run("numbers.xsl", INPUT)).toBe(exact);

  const { folder } = ported;
  const { files } = await port(join(folder, "numbers.xsl"), { outFile: join(folder, "like.ts"), like: "xsltproc" });
  writeFiles(files);
  const { ports, library } = await importPorts(folder, new Map([["like", files[0].path]]));
  const { default: transform, output } = await ports.like();
  expect(library.serialize(transform(library.parse(INPUT)), output)).toBe(
    "3.3|3.3|2000|true|0.333333333333333|libxslt|",
  );
});
