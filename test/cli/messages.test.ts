import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtCommand, IDENTITY, sheet } from "./command.js";

const project = builtCommand();

describe("an error about an input node names its line", () => {
  const price = `pattern("<b>$n:number</b>")`;
  const input = "<a>\n <b>1</b>\n <b>two</b>\n</a>";
  const { tomx } = project({
    "t.ts": `import { descendants, pattern } from "tomx";
      export default (d) => descendants(d).filter((e) => e.name === "b").map((e) => ${price}.expect(e).n);`,
    "rule.ts": `import { pattern, rule } from "tomx"; export default rule(pattern("$b@<b/>"), ({ b }) => ${price}.expect(b).n);`,
    "id.ts": IDENTITY,
    "in.xml": input,
    "top.xml": `<include xmlns="http://www.w3.org/2001/XInclude" href="in.xml"/>`,
  });

  test.each([
    [["t.ts", "in.xml"], "in.xml"],
    [["t.ts"], "(standard input)"],
    [["id.ts", "--then", "t.ts", "in.xml"], "in.xml"],
    [["t.ts", "--html", "in.xml"], "in.xml"],
    [["t.ts", "--xinclude", "top.xml"], "in.xml"],
    [["--stream", "rule.ts", "in.xml"], "in.xml"],
  ])("in %j", (words, file) => {
    const { status, stderr } = tomx(["run", ...words], { input });
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${file}:3:2: `)]);
    expect(stderr).toMatch(/<b>two<\/b>.*\n +at \w+\.ts:/s);
  });
});

test("control characters from a file's name, its content or a sheet's message do not reach the terminal", () => {
  const { tomx } = project({
    "t.xsl": sheet(`<xsl:template match="/"><xsl:message><xsl:value-of select="."/></xsl:message></xsl:template>`),
    "a.xml": "<a>x&#13;&#x9b;2J</a>",
  });
  expect(tomx(["run", "t.xsl", "\x1B]0;x\x07.xml", "a.xml"]).stderr).toBe(
    "tomx: cannot read \\x1b]0;x\\x07.xml: there is no such file\nx\\x0d\\x9b2J\n",
  );
});

describe("a flag is named only where it would help", () => {
  const { tomx } = project({
    "own.ts": `import { parse } from "tomx"; export default () => parse("<a/><a/>");`,
    "load.ts": `export default (_, { href }, host) => host.load(href);`,
    "two.xsl": "<a/><a/>",
    "latin.xsl": Buffer.from("<a>é</a>", "latin1"),
    "a.xml": "<a/>",
  });

  test.each([
    ["tree two.xsl", /give --multiple-roots/],
    ["run load.ts a.xml --param href=two.xsl", /give --multiple-roots/],
    ["run own.ts a.xml", /a.xml: in text that the transform parsed, line 1.*the multipleRoots option/],
    ["run two.xsl a.xml", /<a> has ended\n/],
    ["tree latin.xsl", /or with --encoding/],
    ["run load.ts a.xml --param href=latin.xsl", /XML declaration\n/],
    ["port latin.xsl -o out.ts", /XML declaration\n/],
  ])("%s", (call, wanted) => {
    expect(tomx(call.split(" ")).stderr).toMatch(wanted);
  });
});

test("a line break in a file's name does not start a line", () => {
  const { stderr } = project({ "bad\ntomx: ok": "<a>" }).tomx(["tree", "no\n\ttomx: ok", "bad\ntomx: ok"]);
  expect(stderr).toMatch(/^tomx: cannot read no\\x0a\\x09tomx: ok.*\ntomx: bad\\x0atomx: ok:1:4/);
});

test("a sheet that is nested too deep is not told of --max-depth", () => {
  const deep = sheet(`<xsl:template match="/">${"<a>".repeat(300)}${"</a>".repeat(300)}</xsl:template>`);
  const { stderr } = project({ "t.xsl": deep }).tomx(["run", "t.xsl"], { input: "<a/>" });
  expect(stderr).toContain("deep");
  expect(stderr).not.toContain("--max-depth");
});

test("a sheet with a blank first line is repaired", () => {
  const source = `\n<?xml version="1.0"?>${sheet(`<xsl:output method="text"/>`)}`;
  const { stdout, stderr } = project({ "t.xsl": source }).tomx(["run", "t.xsl"], { input: "<a>x</a>" });
  expect([stdout, stderr]).toEqual(["x", expect.stringMatching(/^tomx: warning: t.xsl:\d/)]);
});

test("a parameter that a sheet does not declare, and a folder that is not there, get a warning", () => {
  const { tomx } = project({ "t.xsl": sheet(`<xsl:param name="known"/>`) });
  const words = ["run", "t.xsl", "--param", "known=1", "--param", "knwon=2", "--allow", "absent", "--allow", "t.xsl"];
  expect(tomx(words, { input: "<a/>" }).stderr).toBe(
    `tomx: warning: --allow absent: there is no such folder\ntomx: warning: --allow t.xsl: there is no such folder\ntomx: warning: t.xsl declares no parameter "knwon"\n`,
  );
});

test("a name or a value in output that fits no option gets a warning, and is ignored", () => {
  const { tomx } = project({ "t.js": `${IDENTITY} export const output = { endtags: true, standalone: "no" };` });
  const { stdout, stderr } = tomx(["run", "t.js"], { input: "<a/>" });
  expect(stdout).toBe("<a/>\n");
  expect(stderr).toMatch(/t.js: output.endtags.*endTags.*\n.*output.standalone/);
});

test.runIf(existsSync("/dev/null"))("a console on Windows is written to as a stream, which converts the text", () => {
  const pretend = `require("node:tty").isatty = () => true;
    for (const name of ["stdout", "stderr"]) {
      const write = process[name].write.bind(process[name]);
      process[name].write = (bytes) => write("[" + bytes + "]");
    }
    Object.defineProperty(process, "platform", { value: "win32" });`;
  const { tomx } = project({ "a.xml": "<é>&</é>", "pretend.cjs": pretend });
  const { stdout, stderr } = tomx(["tree", "a.xml"], { node: ["--require", "./pretend.cjs"] });
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/^\[#document\n {2}é/),
    expect.stringContaining("[tomx: warn"),
  ]);
});

test("a result that cannot be written says so if no rule applied", () => {
  const { tomx } = project({
    "t.ts": `import { pattern, rule, templates, xml } from "tomx"; export default templates(rule(pattern("<a/>"), () => xml\`<b/>\`));`,
  });
  expect(tomx(["run", "t.ts"], { input: `<a xmlns="urn:x">t</a>` }).stderr).toContain(
    "no rule applied (--trace says why)",
  );
});
