// Paths that get a name, and near-copies that become one: the code is shorter, and gives the same.
import { expect, test } from "vitest";
import { atRoot, portAll, sheet } from "./sheets.js";

const INPUT = `<l><i id="1" r="3" t="a"><n><g>x</g></n></i><j t="b"/><i id="2" t="c"/><k/><i id="3" r="1" t="d"/></l>`;

const textOf = (xpath: string) => `<xsl:value-of select="${xpath}"/>`;
const each = (xpath: string) => `<xsl:for-each select="${xpath}">${textOf("concat(name(), @id, ' ')")}</xsl:for-each>`;
const inL = (body: string, more = "") =>
  sheet(`<xsl:output method="text"/><xsl:template match="l">${body}</xsl:template>${more}`);

const ported = await portAll({
  repeated: inL(`<xsl:if test="i/n/g">${textOf("i/n/g")}${textOf("count(i/n/g/text())")}</xsl:if>`),
  branches: inL(`<xsl:choose><xsl:when test="z">${textOf("i/n/g")}</xsl:when>
    <xsl:when test="k">${textOf("i/n/g")}</xsl:when><xsl:otherwise>${textOf("i/n/g")}</xsl:otherwise></xsl:choose>`),
  failing: inL(
    `<xsl:call-template name="t"><xsl:with-param name="p" select="'text'"/></xsl:call-template>`,
    `<xsl:template name="t"><xsl:param name="p"/>[<xsl:if test="z">${textOf("$p/a/b/c").repeat(3)}</xsl:if>]</xsl:template>`,
  ),
  invariant: inL(`<xsl:variable name="all" select="."/>${each("i[@id = $all/i/@r]")}`),
  absolute: inL(each("i[@id = /l/i[@t != 'a']/@r]") + each("i[@id = /l/i[@t != 'a']/@r]/@t")),
  lone: inL(`<xsl:apply-templates select="i"/>`, `<xsl:template match="i">${textOf("count(/l/i[@r])")}</xsl:template>`),
  names: inL(each("k | j | i")),
  predicates: inL(each("*[@t = 'd'] | *[@t = 'a'] | *[@t = 'b']")),
  positions: inL(each("i[1] | j[1] | k[1] | i[last()]")),
  narrowed: inL(`<xsl:variable name="t" select="string(j/@t)"/><xsl:if test="$t = 'b'">${textOf("$t = 'c'")}</xsl:if>`),
  search: sheet(`<xsl:output method="text"/>${atRoot(textOf("l/i[1]/following-sibling::*[@t]/@r"))}`),
});

test("the ports type-check", () => expect(ported.typeErrors).toEqual([]));

test.each([
  ["repeated", "x1", /const nG = node\.children\("i"\)\.children\("n"\)\.children\("g"\);/],
  ["branches", "x", /^(?!.*const nG)/s],
  ["failing", "[]", /^(?!.*const bC)/s],
  ["invariant", "i1 i3 ", /const iR = all\.children\("i"\)\.attribute\("r"\);/],
  ["absolute", "i1 t ", /^(?!(.*perDocument\(){2}).*perDocument\(/s],
  ["lone", "222", /perDocument\(/],
  ["names", "i1 j i2 k i3 ", /child\.is\("k"\) \|\| child\.is\("j"\) \|\| child\.is\("i"\)/],
  ["predicates", "i1 j i3 ", /\["d", "a", "b"\]\.includes\(child\.attribute\("t"\)\.text\)/],
  ["positions", "i1 j k i3 ", /\.union\(/],
  ["narrowed", "false", /\(t as string\) === "c"/],
  ["search", "1", /followingSibling\("\*", /],
])("%s gives %j", async (name, result, shape) => {
  expect(await ported.run(name, INPUT)).toBe(result);
  expect(ported.code(name)).toMatch(shape);
});
