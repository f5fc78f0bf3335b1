import { expect, test } from "vitest";
import { atRoot, portAll, sheet } from "./sheets.js";

const NAMESPACES = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" exclude-result-prefixes="#all"';
const two = (content: string, more = "") => sheet(content, `version="2.0" ${NAMESPACES} ${more}`);
const value = (select: string) => `<xsl:value-of select="${select}"/>`;
const items = (select: string) => `<xsl:sequence select="${select}"/>`;
const rule = (match: string, body: string, more = "") =>
  `<xsl:template match="${match}" ${more}>${body}</xsl:template>`;
const named = (name: string, body: string, more = "") => `<xsl:template name="${name}" ${more}>${body}</xsl:template>`;

const LIST = '<l><i k="b">10</i><i k="a">9</i><s><i k="b">2</i></s></l>';

/** What is shown, the sheet, and the result for the list. */
const CASES: [string, string, string][] = [
  [
    "values that meet get a space, even from different templates",
    two(
      atRoot(`<o>${items("1, 2")}<xsl:apply-templates select="//i"/>|${items("3")}</o>`) +
        rule("i", items("string(@k)")),
    ),
    "<o>1 2 b a b|3</o>",
  ],
  [
    "xsl:sequence keeps a node's place, and xsl:copy-of makes a new node",
    two(
      atRoot(
        `<xsl:variable name="v" as="node()*"><xsl:call-template name="t"/></xsl:variable>${value("for $n in $v return count($n/..)")}`,
      ) + named("t", `${items("//s")}<xsl:copy-of select="//s"/>`),
    ),
    "1 0",
  ],
  [
    "each text that a template makes is an item of its own, an empty one too",
    two(
      atRoot(
        `<xsl:variable name="v" as="xs:string*"><xsl:call-template name="t"/></xsl:variable>${value("count($v)")}`,
      ) + named("t", `a${value("//none")}${value("//s")}`),
    ),
    "3",
  ],
  [
    "a function is chosen by its arity, and may call itself 20,000 deep",
    two(
      `<xsl:function name="f:sum" as="xs:integer"><xsl:param name="n" as="xs:integer"/>
        ${items("if ($n = 0) then 0 else $n + f:sum($n - 1)")}</xsl:function>
      <xsl:function name="f:sum">none</xsl:function>${atRoot(value("f:sum(20000), f:sum()"))}`,
    ),
    "200010000 none",
  ],
  [
    "a variable is not worked out where it is not read",
    two(
      rule(
        "i",
        `<xsl:variable name="n" select="xs:integer(@k)"/><xsl:variable name="unused" select="xs:date(.)"/>
        <p><xsl:if test="@k castable as xs:integer">${value("$n")}</xsl:if></p>`,
      ),
    ),
    "<p/><p/><p/>",
  ],
  [
    "groups are sorted, and reach the templates that are called",
    two(
      atRoot(`<xsl:for-each-group select="//i" group-by="@k"><xsl:sort select="sum(current-group())"/>
        <xsl:call-template name="g"/></xsl:for-each-group>`) +
        named("g", `[${value("position(), current-grouping-key(), current-group()")}]`),
    ),
    "[1 a 9][2 b 10 2]",
  ],
  [
    "groups of adjacent values, and groups by a pattern",
    two(
      atRoot(`<xsl:for-each-group select="1, 3, 2, 5" group-adjacent=". mod 2">(${value("current-group()")})</xsl:for-each-group>
        <xsl:for-each-group select="//i" group-ending-with="*[@k = 'a']">[${value("current-group()")}]</xsl:for-each-group>`),
    ),
    "(1 3)(2)(5)[10 9][2]",
  ],
  [
    "xsl:analyze-string has its groups and its positions",
    two(
      atRoot(`<xsl:analyze-string select="'a1-b2'" regex="([a-z])(\\d)">
        <xsl:matching-substring>${value("regex-group(2), regex-group(1), regex-group(last())")}</xsl:matching-substring>
        <xsl:non-matching-substring>${value("concat(., position())")}</xsl:non-matching-substring></xsl:analyze-string>`),
    ),
    "1 a -22 b ",
  ],
  [
    "tunnel parameters pass through templates and built-in rules that do not name them",
    two(
      atRoot('<xsl:apply-templates><xsl:with-param name="u" select="2" tunnel="yes"/></xsl:apply-templates>') +
        rule("s", '<xsl:apply-templates><xsl:with-param name="u" select="7"/></xsl:apply-templates>') +
        rule("i", `<xsl:param name="u" as="xs:integer" tunnel="yes"/>${value("$u * .")};`),
    ),
    "20;18;4;",
  ],
  [
    "xsl:next-match and #current follow the rule and the mode in force",
    two(
      atRoot('<xsl:apply-templates select="l/s" mode="a"/><xsl:apply-templates select="l/s" mode="b"/>') +
        rule("s", '(<xsl:apply-templates mode="#current"/>)', 'mode="a b"') +
        rule(
          "i",
          '!<xsl:next-match><xsl:with-param name="p" select="1"/></xsl:next-match>',
          'mode="#all" priority="1"',
        ) +
        rule("i", `<xsl:param name="p"/>A${value("$p")}`, 'mode="a"'),
    ),
    "(!A1)(!2)",
  ],
  [
    "xsl:next-match does not come back to a union that has a priority",
    two(rule("s/i | i[@k]", "(<xsl:next-match/>)", 'priority="1"')),
    "(10)(9)(2)",
  ],
  [
    "a named template or attribute set may get any item as its context",
    two(
      atRoot('<xsl:for-each select="2, //s"><xsl:call-template name="a"/></xsl:for-each>') +
        named("a", '<e xsl:use-attribute-sets="s"><xsl:call-template name="b"/></e>') +
        named("b", `<xsl:param name="p" select="."/>${value("$p instance of node(), position()")}`) +
        '<xsl:attribute-set name="s"><xsl:attribute name="n" select=". * 2"/></xsl:attribute-set>',
    ),
    '<e n="4">false 1</e><e n="4">true 2</e>',
  ],
  [
    "an empty text keeps the space from between values",
    two(atRoot(`${items("1")}<xsl:text/>${items("2, 3")}`)),
    "12 3",
  ],
  [
    "so does a computed one, at the edge of a template too",
    two(
      atRoot(`<o>${items("1")}${value("@none")}${items("2")}<xsl:call-template name="t"/></o>`) +
        named("t", value("@none") + items("3")),
    ),
    "<o>123</o>",
  ],
  [
    "a function that calls itself last is a loop",
    two(
      `<xsl:function name="f:sum"><xsl:param name="n"/><xsl:param name="total"/>
        ${items("if ($n gt 0) then f:sum($n - 1, $total + $n) else $total")}</xsl:function>${atRoot(value("f:sum(60000, 0)"))}`,
    ),
    "1800030000",
  ],
  [
    "a sum may be counted on from in a template that calls itself",
    two(
      atRoot('<xsl:call-template name="t"><xsl:with-param name="n" select="sum(//i)"/></xsl:call-template>') +
        named(
          "t",
          `<xsl:param name="n"/>${value("$n")};<xsl:if test="$n lt 22"><xsl:call-template name="t"
            ><xsl:with-param name="n" select="$n + 1"/></xsl:call-template></xsl:if>`,
        ),
    ),
    "21;22;",
  ],
  [
    "values sort by their type",
    two(
      atRoot(
        `<o><xsl:perform-sort select="//i/xs:integer(.)"><xsl:sort select="." order="descending"/></xsl:perform-sort></o>`,
      ),
    ),
    "<o>10 9 2</o>",
  ],
  [
    "a key compares values by their type",
    two(`<xsl:key name="k" match="i" use="xs:integer(.)"/>${atRoot(value("key('k', 9.0)/@k, count(key('k', '9'))"))}`),
    "a 0",
  ],
  [
    "xsl:namespace declares, and moves a name whose prefix it takes",
    two(
      atRoot(`<xsl:element name="p:o" namespace="urn:a"><xsl:namespace name="{'p'}" select="'urn:b'"/></xsl:element>`),
    ),
    '<p_1:o xmlns:p="urn:b" xmlns:p_1="urn:a"/>',
  ],
  [
    "simple content has separators",
    two(atRoot(`<o><xsl:attribute name="a" separator="-">${items("1, 2")}x${value("'y'")}</xsl:attribute></o>`)),
    '<o a="1-2-xy"/>',
  ],
  [
    "use-when and static variables decide what the sheet holds",
    two(
      `<xsl:variable name="v" static="yes" select="tokenize('a b', ' ')"/>
      ${atRoot(`<xsl:text use-when="$v = 'b'">kept</xsl:text><xsl:iterate use-when="contains($v[1], 'b')"/>`)}`,
    ),
    "kept",
  ],
  [
    "xsl:mode and text value templates",
    two(`<xsl:mode on-no-match="shallow-copy"/>${rule("l/i", "{@k}{{}}")}`, 'expand-text="yes"'),
    '<l>b{}a{}<s><i k="b">2</i></s></l>',
  ],
  [
    "a character map is used as the result is written",
    two(`<xsl:output use-character-maps="m"/>
      <xsl:character-map name="m"><xsl:output-character character="9" string="&amp;nine;"/></xsl:character-map>`),
    "10&nine;2",
  ],
  [
    "a version=1.0 part takes the first node",
    two(atRoot(`<o xsl:version="1.0">${value("//i")}</o>${value("//i")}`)),
    "<o>10</o>10 9 2",
  ],
  ["a sheet that says 1.0 and is written in 2.0", sheet(atRoot(value("if (l) then //i else ()"))), "10"],
];

const ported = await portAll({
  ...Object.fromEntries(CASES.map(([, source], i) => [`${i}.xsl`, source])),
  "results.xsl": two(
    `<xsl:output name="plain" method="text"/>
    ${atRoot(`<xsl:for-each select="//i"><xsl:result-document href="{@k}.txt" format="plain">${items("1, string()")}</xsl:result-document></xsl:for-each>
      <xsl:result-document><main/></xsl:result-document>`)}`,
  ),
  "params.xsl": two(
    `<xsl:param name="net" as="xs:decimal" required="yes"/><xsl:param name="due" as="xs:date?"/>
    ${atRoot(value("$net + 2.2, for $d in $due return day-from-date($d)"))}`,
  ),
  "pure.xsl": two(
    `<xsl:function name="f:half" as="xs:double"><xsl:param name="n" as="xs:double"/>${items("$n div 2")}</xsl:function>
    ${rule("bad", '<xsl:element name="{.}"/>')}`,
  ),
});

test.each(CASES.map((each, i) => [...each, i]))("%s", async (_, __, expected, i) => {
  expect(await ported.run(`${i}.xsl`, LIST)).toBe(expected);
});

test("every port passes tsc --strict", () => expect(ported.typeErrors).toEqual([]));

test("further results go to the host, and one with no href is the main result", async () => {
  const written = {};
  const write = (href, content, output) => (written[href] = ported.library.serialize(content, output));
  expect(await ported.run("results.xsl", '<l><i k="a">x</i><i k="b">y</i></l>', {}, { write })).toBe("<main/>");
  expect(written).toEqual({ "a.txt": "1 x", "b.txt": "1 y" });
  await expect(ported.run("results.xsl", LIST, {}, { write })).rejects.toMatchObject({ code: "XTDE1490" });
});

test("a parameter's text is cast to its declared type", async () => {
  expect(await ported.run("params.xsl", LIST, { net: "1.1", due: "2024-03-09" })).toBe("3.3 9");
  await expect(ported.run("params.xsl", LIST, { net: "x" })).rejects.toMatchObject({ code: "FORG0001" });
  await expect(ported.run("params.xsl", LIST)).rejects.toMatchObject({ code: "XTDE0050" });
});

test("a function that needs no run has its declared signature, and can be called alone", async () => {
  expect(ported.code("pure.xsl")).toContain("export function half(n: number): number {");
  expect((await ported.load("pure.xsl")).half(3)).toBe(1.5);
});

test("a computed name that is no name is an error with the specification's code", async () => {
  await expect(ported.run("pure.xsl", "<bad>1 2</bad>")).rejects.toMatchObject({ code: "XTDE0820" });
});
