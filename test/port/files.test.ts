import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { port } from "../../src/port/index.js";
import { locate } from "../../src/xslt/index.js";
import { repository } from "../scratch.js";
import { importPorts, writeFiles } from "./harness.js";
import { atRoot, portAll, sheet } from "./sheets.js";

const ported = await portAll(
  {
    "main.xsl": `<!DOCTYPE xsl:stylesheet SYSTEM "entities.dtd">${sheet(
      `<xsl:import href="lib/base.xsl"/><xsl:include href="lib/more.xsl"/><xsl:variable name="word">&word;</xsl:variable>
      <xsl:template match="i">[<xsl:call-template name="inherit"/>]</xsl:template>`,
    )}`,
    "entities.dtd": '<!ENTITY word "new">',
    "lib/base.xsl": sheet(
      `<xsl:variable name="word">old</xsl:variable>
      <xsl:template match="i" priority="9"><xsl:value-of select="concat($word, position(), document('data.xml'))"/></xsl:template>`,
    ),
    "lib/more.xsl": sheet('<xsl:template name="inherit"><xsl:apply-imports/></xsl:template>'),
    "lib/data.xml": "<d>!</d>",
    "table.xsl": sheet(
      `<my:months><m>Jan</m><m>F\`eb</m></my:months>${atRoot(`<xsl:value-of select="document('')/*/my:months/m[2]"/>`)}`,
      'version="1.0" xmlns:my="urn:my"',
    ),
    "lib/listed.xsl": sheet(
      `<my:file href="data.xml"/>${atRoot(`<xsl:value-of select="document(document('')/*/my:file/@href)"/>`)}`,
      'version="1.0" xmlns:my="urn:my"',
    ),
    "load.xsl": sheet(atRoot('<xsl:value-of select="count(document(//@href) | /)"/>')),
    "given.xsl": sheet(
      `<xsl:param name="nodes" select="/.."/><xsl:param name="blank"/><xsl:param name="made"><b/></xsl:param>
      <xsl:param name="mark"/><xsl:template match="i"><xsl:value-of select="concat(., $mark)"/></xsl:template>
      ${atRoot('<xsl:apply-templates select="$nodes/i | $blank/j"/><xsl:copy-of select="$made"/>')}`,
    ),
  },
  ["main.xsl", "table.xsl", "lib/listed.xsl", "load.xsl", "given.xsl"],
);
const { folder, library } = ported;
const load = library.localLoader([folder]);

test("every port type-checks", () => expect(ported.typeErrors).toEqual([]));

test("a sheet of several files becomes several modules, which hold no absolute path", async () => {
  const { files, sources } = ported.results["main.xsl"];
  const within = (path: string) => relative(folder, path);
  expect(files.map(({ path }) => within(path))).toEqual([
    "out/port0.ts",
    "out/port0/base.ts",
    "out/port0/more.ts",
    "out/port0/modes.ts",
  ]);
  expect(sources.map(within).sort()).toEqual(["entities.dtd", "lib/base.xsl", "lib/more.xsl", "main.xsl"]);
  expect(ported.code("main.xsl")).not.toContain(folder);
  expect(await ported.run("main.xsl", "<l><i/><i/></l>", {}, { load })).toBe("[new1!][new2!]");
});

test("modules that import each other can be loaded from any of them", async () => {
  const { ports, library: own } = await importPorts(folder, new Map([["modes", join(folder, "out/port0/modes.ts")]]));
  const { applyTemplates } = await ports.modes();
  expect(own.serialize(applyTemplates(own.cursor(own.xml`<i/>`, { host: { load } })))).toBe("[new1!]");
});

test('the tables that document("") reads are carried in the port, without the templates', async () => {
  expect(await ported.run("table.xsl")).toBe("F`eb");
  expect(ported.code("table.xsl")).not.toContain("<xsl:template");
});

test("a reference in those tables is relative to the sheet", async () => {
  expect(await ported.run("lib/listed.xsl", "<doc/>", {}, { load })).toBe("!");
});

test("a document is loaded once, however it is named", async () => {
  const input = '<l><a href="lib/data.xml"/><a href="./lib/../lib/d%61ta.xml"/><a href="input.xml"/></l>';
  expect(await ported.run("load.xsl", input, {}, { load })).toBe("2");
});

test.each([
  ["a string", "<a/>"],
  ["a promise", Promise.resolve()],
  ["a DOM node", { nodeType: 9 }],
  ["undefined", undefined],
])("%s is refused as the input, and from a loader", async (found, value) => {
  const { default: transform } = await ported.load("load.xsl");
  const refusal = `must be a Document from parse, but is ${found}`;
  expect(() => transform(value)).toThrow(`the input of a sheet ${refusal}`);
  const host = { load: () => value, onMessage() {} };
  await expect(ported.run("load.xsl", '<a href="b.xml"/>', {}, host)).rejects.toThrow(`"b.xml" ${refusal}`);
});

test("a document can be a parameter, and its nodes belong to the same run", async () => {
  const [nodes, blank, made] = ["<i>1</i>", "<j>2</j>", "<c/>"].map((text) => library.parse(text));
  expect(await ported.run("given.xsl", "<doc/>", { nodes, blank, made, mark: "!" })).toBe("1!2<c/>");
  expect(ported.code("given.xsl")).toContain("readonly nodes?: Document;");
  await expect(ported.run("given.xsl", "<doc/>", { nodes: { nodeType: 9 } })).rejects.toThrow("see fromDom");
});

test("a port names its sheet in no way that a bundler would import, and loads without import.meta.url", () => {
  expect(ported.code("main.xsl")).toContain('locate("../../lib/base.xsl", import.meta.url)');
  expect(locate("../a.xsl", "https://example.org/js/page.js")).toBe("https://example.org/a.xsl");
  expect(locate("../a.xsl", undefined)).toBe("../a.xsl");
});

test("a missing document is a message, but a forbidden one or a missing loader is an error", async () => {
  const messages: string[] = [];
  const host = { load, onMessage: (text: string) => messages.push(text) };
  expect(await ported.run("load.xsl", '<a href="none.xml"/>', {}, host)).toBe("1");
  expect(messages).toEqual([expect.stringContaining("none.xml")]);
  await expect(ported.run("load.xsl", '<a href="../x.xml"/>', {}, host)).rejects.toMatchObject({ code: "not-allowed" });
  await expect(ported.run("load.xsl", '<a href="none.xml"/>')).rejects.toMatchObject({ code: "no-loader" });
});

test("the test that is written with a port passes on the sheet's output, and fails on any other", async () => {
  const outputs = {
    xml: ["<o><a>é</a></o>", '<?xml version="1.0"?>\n<o>\n  <a>&#233;</a>\n</o>\n'],
    html: [
      "<html><head/><p>é<br/></p></html>",
      '<html>\n<head><meta charset="x"></head>\n<p>&eacute;<br></p>\n</html>\n',
    ],
    text: ["é", "é"],
  };
  const pinned = join(folder, "pinned");
  for (const [method, [body, expected]] of Object.entries(outputs)) {
    for (const [verdict, code] of [
      ["same", expected],
      ["other", expected.replace(/é|&#233;|&eacute;/, "e")],
    ]) {
      const stem = join(pinned, `${method}-${verdict}`);
      const declaration = method === "text" ? '<xsl:output method="text"/>' : "";
      writeFiles([
        { path: `${stem}.xsl`, code: sheet(declaration + atRoot(body)) },
        { path: `${stem}.out`, code },
      ]);
      const pin = { input: join(folder, "lib/data.xml"), expected: `${stem}.out` };
      writeFiles((await port(`${stem}.xsl`, { outFile: `${stem}.ts`, test: pin })).files);
    }
  }
  symlinkSync(join(repository, "node_modules"), join(pinned, "node_modules"));
  const config = `import base from ${JSON.stringify(join(repository, "vitest.config.ts"))};
    export default { resolve: base.resolve, cacheDir: "cache", test: { isolate: false, maxWorkers: 1 } };`;
  writeFiles([{ path: join(pinned, "vitest.config.mjs"), code: config }]);
  const vitest = [
    join(repository, "node_modules/vitest/vitest.mjs"),
    "run",
    "--reporter=json",
    "--configLoader=runner",
  ];
  const { testResults } = JSON.parse(spawnSync(process.execPath, vitest, { cwd: pinned, encoding: "utf8" }).stdout);
  const verdicts = testResults.map(
    ({ name, assertionResults }) => `${relative(pinned, name)} ${assertionResults[0]?.status}`,
  );
  expect(verdicts.sort()).toEqual(
    ["html", "text", "xml"].flatMap((method) => [`${method}-other.test.ts failed`, `${method}-same.test.ts passed`]),
  );
});
