// Each row of the manual's tables is what the porter writes. UPDATE=1 writes the rows anew.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../scratch.js";
import { portAll, sheet } from "./sheets.js";

const page = join(repository, "docs/porting-xpath2.md");
const text = readFileSync(page, "utf8");
const [, declarations, tables] = text.match(/```xml\n(.*?)```(.*)## Errors/s);
const ROW = /^\| `(.+?)` +\| `(.*?)` +\|$/gm;
const unescaped = (cell: string) => cell.replaceAll("\\|", "|");
const rows = [...tables.slice(tables.indexOf("## Sequences")).matchAll(ROW)].map(([line, xpath, code]) => ({
  line,
  xpath: unescaped(xpath),
  code: unescaped(code),
}));

const templates = rows.map(({ xpath }, i) => {
  const value = `<xsl:variable name="result" select="${xpath.replaceAll("<", "&lt;")}"/>`;
  return `<xsl:template name="row${i}">${declarations}${value}<xsl:sequence select="$result"/></xsl:template>`;
});
const own = `<xsl:function name="f:gross" as="xs:decimal"><xsl:param name="net" as="xs:decimal"/>
  <xsl:sequence select="$net * 1.19"/></xsl:function>`;
const attributes = 'version="3.0" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"';
const ported = await portAll({ "rows.xsl": sheet(own + templates.join(""), attributes) });

const written = [...ported.code("rows.xsl").matchAll(/^ {2}const result\b.*? =\s(.*?);\n {2}return/gms)].map(
  ([, code]) =>
    code
      .replace(/,\n *(?=[)\]])|(?<=[([])\n *|\n *(?=\??\.\w)/g, "")
      .replace(/\n */g, " ")
      .trim(),
);

if (process.env.UPDATE) {
  const row = (line: string, i: number) =>
    `${line.match(/^\| `.+?` +\|/)[0]} \`${written[i].replaceAll("|", "\\|")}\` |`;
  writeFileSync(
    page,
    rows.reduce((all, { line }, i) => all.replace(line, () => row(line, i)), text),
  );
}

test("the rows type-check", () => {
  expect(rows.length).toBeGreaterThan(50);
  expect(ported.typeErrors).toEqual([]);
});

test.each(rows.map((row, i) => ({ ...row, i })))("$xpath is written as the manual says", ({ code, i }) => {
  expect(written[i]).toBe(code);
});
