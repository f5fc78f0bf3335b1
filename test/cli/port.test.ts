import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtCommand } from "./command.js";

const project = builtCommand();
const sheet = (body, top = "") => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}
  <xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const TEXT = `<xsl:output method="text"/>`;
const reading = (href) => sheet(`<xsl:value-of select="document(${href})"/>`, TEXT);

describe("tomx run with a sheet", () => {
  test("takes xsltproc's parameters, and chains with a module", () => {
    const { tomx } = project({
      "a.xsl": sheet(`<n><xsl:value-of select="$p * 2"/></n>`, `<xsl:param name="p" select="1"/>`),
      "b.ts": `import { xml } from "tomx"; export default (input) => xml\`<b>\${input}</b>\`;`,
    });
    const words = ["run", "--stringparam", "p", "21", "a.xsl", "--then", "b.ts"];
    expect(tomx(words, { input: "<x/>" }).stdout).toBe("<b><n>42</n></b>\n");
  });

  test("may write nothing, and its messages go to standard error", () => {
    const { tomx } = project({ "a.xsl": sheet("<xsl:message>hello</xsl:message>", TEXT), "b.xsl": sheet("", TEXT) });
    expect(tomx(["run", "a.xsl"], { input: "<x/>" })).toMatchObject({ status: 0, stdout: "", stderr: "hello\n" });
    expect(tomx(["run", "b.xsl"], { input: "<x/>" })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("reads documents beside the sheet and beside the input, and others only on request", () => {
    const { tomx } = project({
      "xsl/own.xsl": reading("'data.xml'"),
      "xsl/input.xsl": reading("/x/@href"),
      "xsl/other.xsl": reading("'../other/data.xml'"),
      "xsl/data.xml": "<d>sheet</d>",
      "in/data.xml": "<d>input</d>",
      "other/data.xml": "<d>other</d>",
      "in/x.xml": `<x href="data.xml"/>`,
    });
    expect(tomx(["run", "xsl/own.xsl", "in/x.xml"]).stdout).toBe("sheet");
    expect(tomx(["run", "xsl/input.xsl", "in/x.xml"]).stdout).toBe("input");
    expect(tomx(["run", "xsl/other.xsl", "in/x.xml"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--allow"),
    });
    expect(tomx(["run", "xsl/other.xsl", "in/x.xml", "--allow", "other"]).stdout).toBe("other");
  });

  test.each([
    [sheet(`<xsl:for-each-group select="a"/>`), /a.xsl:2:\d+.*for-each-group/s],
    [sheet(`<xsl:message terminate="yes">stop here</xsl:message>`), /stop here/],
    [
      sheet(
        `<xsl:call-template name="r"/>`,
        `<xsl:template name="r"><a><xsl:call-template name="r"/></a></xsl:template>`,
      ),
      /runaway.* r\b/,
    ],
  ])("says why it failed, with no stack trace: %#", (source, words) => {
    const { status, stderr } = project({ "a.xsl": source }).tomx(["run", "a.xsl"], { input: "<x/>" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(words)]);
    expect(stderr).not.toMatch(/\.m?js:\d/);
  });
});

describe("tomx port", () => {
  const files = { "a.xsl": sheet("<done/>"), "in.xml": "<x/>", "expected.xml": "<done/>" };

  test("writes a module that runs, and a test on request", () => {
    const { tomx, folder } = project(files);
    expect(tomx(["port", "a.xsl", "-o", "out/a.ts", "--test", "in.xml", "expected.xml"]).status).toBe(0);
    expect(tomx(["run", "out/a.ts", "in.xml"]).stdout).toContain("<done/>");
    expect(readFileSync(join(folder, "out/a.test.ts"), "utf8")).toContain("../expected.xml");
  });

  test("writes nothing if any of its files exists, unless forced", () => {
    const { tomx, folder } = project({ ...files, "a.test.ts": "mine" });
    const words = ["port", "a.xsl", "-o", "a.ts", "--test", "in.xml", "expected.xml"];
    expect(tomx(words)).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
    expect([existsSync(join(folder, "a.ts")), readFileSync(join(folder, "a.test.ts"), "utf8")]).toEqual([
      false,
      "mine",
    ]);
    expect(tomx([...words, "--force"]).status).toBe(0);
  });
});

test("port --test passes the parameters that it is given, and warns of others", () => {
  const { tomx, folder } = project({ "t.xsl": sheet("", `<xsl:param name="p"/>`), "a.xml": "<a/>", "a.out": "" });
  const words = ["port", "t.xsl", "-o", "t.ts", "--param", "p=given", "--stringparam", "q", "1", "--force"];
  expect(tomx(words).stderr).toMatch(/"p" is not static.*\n.*declares no parameter "q"/);
  expect(tomx([...words, "--test", "a.xml", "a.out"]).stderr).not.toContain('"p"');
  expect(readFileSync(join(folder, "t.test.ts"), "utf8")).toContain('"given"');
});
