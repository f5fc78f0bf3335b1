// What the command lends a sheet. A module gets the same host, and shows it most plainly.
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../scratch.js";
import { builtCommand, sheet } from "./command.js";

const project = builtCommand();
const TEXT = `<xsl:output method="text"/>`;
const saying = (select, declarations = "", version = "1.0") =>
  sheet(`${declarations}${TEXT}<xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>`, version);
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const read = (folder, file) => readFileSync(join(folder, file), "utf8");

describe("a catalog", () => {
  const mapping = (folder) =>
    catalog(
      `<rewriteURI uriStartString="urn:lib/" rewritePrefix="${folder}/"/><public publicId="A" uri="${folder}/a.dtd"/>`,
    );
  const files = {
    "job/t.xsl": saying(`concat($v, document('urn:lib/d.xml'), .)`, `<xsl:import href="urn:lib/v.xsl"/>`),
    "job/t.ts": `import { textOf } from "tomx"; export default textOf;`,
    "job/in.xml": `<!DOCTYPE a PUBLIC "A" "urn:absent"><a>&e;</a>`,
    "c.xml": mapping("1"),
    ...Object.fromEntries(
      ["1", "2"].flatMap((n) => [
        [`${n}/v.xsl`, sheet(`<xsl:variable name="v" select="${n}"/>`)],
        [`${n}/d.xml`, `<d>${n}</d>`],
        [`${n}/a.dtd`, `<!ENTITY e "${n}">`],
      ]),
    ),
  };
  const options = { env: { XML_CATALOG_FILES: "c.xml" } };

  test("finds a sheet's imports, its documents and its input's DTD with no flag, and a change in it counts", () => {
    const { tomx, folder } = project(files);
    expect(tomx(["run", "job/t.xsl", "job/in.xml"], options)).toMatchObject({ stdout: "111", stderr: "" });
    writeFiles(folder, { "c.xml": mapping("2") });
    expect(tomx(["run", "job/t.xsl", "job/in.xml"], options).stdout).toBe("222");
    expect(tomx(["port", "job/t.xsl", "-o", "t.ts"], options).status).toBe(0);
  });

  test("finds the sheet itself", () => {
    const { tomx } = project({
      "c.xml": catalog(`<uri name="http://example.invalid/t.xsl" uri="lib/t.xsl"/>`),
      "lib/t.xsl": saying("document('d.xml')"),
      "lib/d.xml": "<d>d</d>",
    });
    expect(tomx(["run", "http://example.invalid/t.xsl"], { ...options, input: "<a/>" }).stdout).toBe("d");
  });

  test("finds a DTD for a module only under --load-dtd", () => {
    const { tomx } = project(files);
    expect(tomx(["run", "job/t.ts", "job/in.xml"], options).stderr).toContain("--load-dtd");
    expect(tomx(["run", "job/t.ts", "job/in.xml", "--load-dtd"], options).stdout).toBe("1\n");
  });
});

test("with no flag, a sheet's own documents have their entities read, and its input does not", () => {
  const using = `<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>`;
  const { tomx } = project({
    "t.xsl": saying("concat(document('own.xml'), .)"),
    "own.xml": using,
    "in.xml": using,
    "e.txt": "e",
  });
  expect(tomx(["run", "t.xsl", "in.xml"])).toMatchObject({
    stdout: "e&e;",
    stderr: expect.stringContaining("--load-dtd"),
  });
});

describe("a sheet that loads its own input gets the same nodes", () => {
  const { tomx, folder } = project({
    "job/one.xsl": saying(
      "concat(count(/ | document('in.xml') | document(document(a/@to)/b/@to)), count(/ | document('sub/in.xml')))",
    ),
    "job/two.xsl": saying("doc(document-uri(/)) is /, doc('in.xml') is /, doc('sub/in.xml') is /", "", "2.0"),
    "job/in.xml": `<a to="sub/in.xml"/>`,
    "job/sub/in.xml": `<b to="../in.xml"/>`,
  });

  test.each(["job/in.xml", "./job/in.xml", "job/sub/../in.xml", "$/job/in.xml", "$/job/sub/../in.xml"])(
    "as %s",
    (path) => {
      const input = path.replace("$", folder);
      expect(tomx(["run", "job/one.xsl", input]).stdout).toBe("12");
      expect(tomx(["xsltproc", "job/one.xsl", input]).stdout).toBe("12");
      expect(tomx(["run", "job/two.xsl", input]).stdout).toBe("true true false");
    },
  );
});

describe("further results", () => {
  const files = {
    "t.ts": `import { xml } from "tomx";
      export default (_, { href, fail }, host) => {
        host.write(href, xml\`<more>é</more>\`, { encoding: "US-ASCII", omitXmlDeclaration: true });
        return fail ? xml\`<a>\${"\\0"}</a>\` : host.loadText(href, "out/");
      };`,
    "out/old.xml": "old",
    "other/_": "",
  };
  const MORE = "<more>&#233;</more>\n";
  const run = ({ tomx }, href, ...words) =>
    tomx(["run", "t.ts", "--param", `href=${href}`, ...words], { input: "<a/>" });

  test("go beside -o, and the run can read them back", () => {
    const made = project(files);
    expect(run(made, "sub/a b.xml", "-o", "out/main.xml").stderr).toBe("");
    expect(read(made.folder, "out/sub/a b.xml")).toBe(MORE);
    expect(read(made.folder, "out/main.xml")).toContain("more");
  });

  test("go in the working folder if there is no -o", () => {
    const made = project(files);
    expect(run(made, "old.xml").stdout).toBe("old\n");
    expect(read(made.folder, "old.xml")).toBe(MORE);
  });

  test("are not written if the run fails", () => {
    const made = project(files);
    expect(run(made, "old.xml", "-o", "out/main.xml", "--param", "fail=1").status).toBe(1);
    expect([readdirSync(join(made.folder, "out")), read(made.folder, "out/old.xml")]).toEqual([["old.xml"], "old"]);
  });

  test.each(["../other/x", "%2e%2e/other/x", "link/x"])("cannot go to %s unless --allow names it", (href) => {
    const made = project(files);
    symlinkSync("../other", join(made.folder, "out/link"));
    expect(run(made, href, "-o", "out/main.xml").stderr).toMatch(/outside the folders that may be written.*--allow/s);
    expect(readdirSync(join(made.folder, "other"))).toEqual(["_"]);
    expect(run(made, href, "-o", "out/main.xml", "--allow", "other").status).toBe(0);
    expect(read(made.folder, "other/x")).toBe(MORE);
  });
});

test("text is read in its encoding, under the folder rules of document()", () => {
  const { tomx } = project({
    "job/t.ts": `export default (_, { href }, host) => host.loadText(href, "job/t.ts", "latin1");`,
    "job/a.xml": "<a/>",
    "job/in.txt": Uint8Array.of(0xe9),
    "out.txt": "out",
  });
  expect(tomx(["run", "job/t.ts", "job/a.xml", "--param", "href=in.txt"]).stdout).toBe("é\n");
  expect(tomx(["run", "job/t.ts", "job/a.xml", "--param", "href=../out.txt"]).stderr).toContain("--allow");
});

test("SOURCE_DATE_EPOCH sets the clock", () => {
  const { tomx } = project({ "t.ts": "export default (_, __, host) => host.now.toISOString();" });
  const at = (seconds) => tomx(["run", "t.ts"], { input: "<a/>", env: { SOURCE_DATE_EPOCH: seconds } });
  expect(at("1700000000").stdout).toBe("2023-11-14T22:13:20.000Z\n");
  expect(at("soon")).toMatchObject({ status: 1, stderr: expect.stringContaining("SOURCE_DATE_EPOCH") });
});

test("--initial-template starts there, with or without an input", () => {
  const { tomx } = project({
    "t.xsl": sheet(
      `${TEXT}<xsl:template name="a">a</xsl:template><xsl:template name="b"><xsl:value-of select="."/></xsl:template>`,
      "2.0",
    ),
    "in.xml": "<in>b</in>",
  });
  expect(tomx(["run", "t.xsl", "--initial-template", "a"], { input: "not XML" }).stdout).toBe("a");
  expect(tomx(["run", "t.xsl", "--initial-template", "b", "in.xml"]).stdout).toBe("b");
});

test("each value of a static parameter gets its own port", () => {
  const { tomx } = project({
    "t.xsl": sheet(
      `<xsl:param name="s" static="yes" select="'no'"/>${TEXT}<xsl:template match="/" use-when="$s = 'yes'">on</xsl:template>`,
      "3.0",
    ),
  });
  const run = (...words) => tomx(["run", "t.xsl", ...words], { input: "<a>off</a>" }).stdout;
  expect([run(), run("--param", "s=yes"), run("--param", "s=no"), run()]).toEqual(["off", "on", "off", "off"]);
});

test("--like xsltproc gives libxslt's numbers", () => {
  const { tomx } = project({ "t.xsl": saying("1.10 + 2.20") });
  const run = (...words) => tomx(["run", "t.xsl", ...words], { input: "<a/>" });
  expect([run().stdout, run("--like", "xsltproc").stdout, run("--like", "saxon").status]).toEqual([
    "3.3000000000000003",
    "3.3",
    2,
  ]);
});

describe("tomx xsltproc", () => {
  const { tomx, folder } = project({
    "job/style": saying("concat($s, $x, document('../d.xml'), a/@k)", `<xsl:param name="s"/><xsl:param name="x"/>`),
    "job/in.xml": `<?xml-stylesheet type="text/xsl" href="style"?><!DOCTYPE a SYSTEM "../a.dtd"><a/>`,
    "d.xml": "<d>d</d>",
    "a.dtd": `<!ATTLIST a k CDATA "k">`,
  });

  test("takes xsltproc's arguments, and reads any local file", () => {
    const words = ["--nonet", "-o", "out", "--stringparam", "s", "-h", "-param", "x", "1+1", "job/style", "job/in.xml"];
    expect(tomx(["xsltproc", ...words])).toMatchObject({ status: 0, stderr: "" });
    expect(read(folder, "out")).toBe("-h2dk");
  });

  test("runs the sheet that a document names", () => {
    expect(tomx(["xsltproc", "--novalid", "job/in.xml"]).stdout).toBe("d");
  });

  test.each([
    [1, [], "usage"],
    [3, ["--frob"], "--frob"],
    [4, ["absent.xsl", "d.xml"], "absent.xsl"],
    [5, ["d.xml", "d.xml"], "not an XSLT sheet"],
    [6, ["job/style", "a.dtd"], "a.dtd:1"],
  ])("has status %i for %j", (status, words, said) => {
    expect(tomx(["xsltproc", ...words])).toMatchObject({ status, stderr: expect.stringContaining(said) });
  });
});
