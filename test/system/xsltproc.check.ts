// `tomx xsltproc` beside the real one, on the same calls. It needs Debian's xsltproc, docbook-xsl and docbook-xml.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { builtCommand, sheet } from "../cli/command.js";
import { repository } from "../scratch.js";

const project = builtCommand();
const atRoot = (body, declarations = "") => sheet(`${declarations}<xsl:template match="/">${body}</xsl:template>`);
const XI = `xmlns:xi="http://www.w3.org/2001/XInclude"`;
const further = `<exsl:document href="sub/e.txt" method="text">e</exsl:document>`;
const COPY = atRoot(`<r p="{$p}"><xsl:copy-of select="."/></r>`, `<xsl:param name="p"/>`);

const FILES = {
  "copy.xsl": COPY,
  "copy.style": COPY,
  "text.xsl": atRoot(`<xsl:value-of select="normalize-space()"/>`, `<xsl:output method="text"/>`),
  "bare.xsl": atRoot("<r/>", `<xsl:output indent="no" encoding="ISO-8859-1" standalone="yes"/>`),
  "further.xsl": atRoot(further),
  "both.xsl": atRoot(`${further}<r/>`),
  "import.xsl": sheet(`<xsl:import href="lib.xsl"/>`),
  "included.xsl": sheet(`<xi:include ${XI} href="lib/template.xml"/>`),
  "load.xsl": atRoot(`<r><xsl:copy-of select="document($p)"/></r>`, `<xsl:param name="p"/>`),
  "loop.xsl": sheet(`<xsl:template match="/" name="a"><r><xsl:call-template name="a"/></r></xsl:template>`),
  "deep.xsl": sheet(`<xsl:template match="/" name="a"><xsl:param name="n" select="500"/>
    <xsl:if test="$n"><xsl:call-template name="a"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>.</xsl:if></xsl:template>`),
  "stop.xsl": atRoot(`<r/><xsl:message terminate="yes">bye</xsl:message>`),
  "variable.xsl": atRoot(`<xsl:value-of select="$absent"/>`),
  "function.xsl": atRoot(`<xsl:value-of select="absent()"/>`),
  "lib/lib.xsl": atRoot("<lib/>"),
  "lib/template.xml": `<xsl:template xmlns:xsl="http://www.w3.org/1999/XSL/Transform" match="/">in</xsl:template>`,
  "lib/part.xml": `<part><s xml:id="one">1</s><n:s xmlns:n="urn:n">2</n:s><s>3</s></part>`,
  "lib/a.dtd": `<!ATTLIST a k CDATA "default"><!ENTITY e "entity">`,
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <rewriteURI uriStartString="http://example.invalid/" rewritePrefix="lib/"/></catalog>`,
  "catalog.sgml": `PUBLIC "-//A//DTD A//EN" "lib/a.dtd"`,
  "a.xml": "<a><b>1</b><b>2</b></a>",
  "a.gz": gzipSync("<z/>"),
  "bad.xml": "<a></b>",
  "latin.xml": Buffer.from("<a>é</a>", "latin1"),
  "dtd.xml": `<!DOCTYPE a SYSTEM "lib/a.dtd" [<!ENTITY p SYSTEM "a.xml">]><a>&p;</a>`,
  "public.xml": `<!DOCTYPE a PUBLIC "-//A//DTD A//EN" "absent.dtd"><a>&e;</a>`,
  "path.xml": `<!DOCTYPE a SYSTEM "absent/a.dtd"><a>&e;</a>`,
  "page.html": "<title>t</title> <p>one <p>two",
  "xi.xml": `<a ${XI}><xi:include href="lib/part.xml"/><xi:include href="lib/a.dtd" parse="text"/>
    <xi:include href="lib/part.xml" xpointer="one"/><xi:include href="no.xml"><xi:fallback>f</xi:fallback></xi:include></a>`,
  "xpointer.xml": `<a ${XI}><xi:include href="lib/part.xml" xpointer="xmlns(m=urn:n)xpointer(//m:s | /part/s[last()]/text())"/></a>`,
  "xi-bad.xml": `<a ${XI}><xi:include href="no.xml"/></a>`,
  "pi.xml": `<?xml-stylesheet type="text/css" href="a.css"?><?xml-stylesheet href='text.xsl' type="text/xsl"?><a>pi</a>`,
  "pi-bad.xml": `<?xml-stylesheet type="text/xsl" href="absent.xsl"?><a/>`,
  "embedded.xml": `<?xml-stylesheet type="text/xsl" href="#s"?><!DOCTYPE a [<!ATTLIST xsl:stylesheet id ID #REQUIRED>]>
    <a>${atRoot("<embedded/>").replace(" ", ` id="s" `)}</a>`,
};

/** What a run did: its status, its output, and the files that it made. */
function outcome(folder, { status, stdout }) {
  const made = readdirSync(folder, { recursive: true }).filter(
    (name) => !(name in FILES) && statSync(join(folder, name)).isFile(),
  );
  return {
    status,
    stdout,
    files: Object.fromEntries(made.map((name) => [name, readFileSync(join(folder, name), "utf8")])),
  };
}

function both(words, { env = {}, input = "<in/>" } = {}) {
  const [ours, theirs] = [project(FILES), project(FILES)];
  const options = { cwd: theirs.folder, env: { ...process.env, ...env }, input, encoding: "utf8" };
  return [
    outcome(ours.folder, ours.tomx(["xsltproc", "--nonet", ...words], { env, input })),
    outcome(theirs.folder, spawnSync("xsltproc", ["--nonet", ...words], options)),
  ];
}

const wordsOf = (call) => call.split(" ").map((word) => word.replaceAll("␣", " "));

test.each([
  "copy.xsl",
  "copy.style a.xml a.gz -",
  "text.xsl a.xml",
  "bare.xsl a.xml",
  "-o out/x.xml copy.xsl a.xml",
  "-output first --output last copy.xsl a.xml a.gz",
  "-o - copy.xsl a.xml",
  "--noout copy.xsl a.xml",
  "--noout -o x copy.xsl a.xml",
  "--noout both.xsl a.xml",
  "-o out/x both.xsl a.xml",
  "-o out/x further.xsl a.xml",
  "-o out/ further.xsl a.xml",
  "--stringparam p -a␣'b' copy.xsl a.xml",
  "--stringparam undeclared 1 copy.xsl a.xml",
  "--param p 'a␣b' copy.xsl a.xml",
  "--param p 1.50 copy.xsl a.xml",
  "--param p count(//b)+1 copy.xsl a.xml",
  "--param p //b[2] copy.xsl a.xml",
  "--encoding iso-8859-1 text.xsl latin.xml",
  "--html text.xsl page.html",
  "copy.xsl dtd.xml",
  "--novalid copy.xsl dtd.xml",
  "--nodtdattr copy.xsl dtd.xml",
  "copy.xsl path.xml",
  "--path absent:lib copy.xsl path.xml",
  "--path absent␣lib import.xsl a.xml",
  "--path lib lib.xsl part.xml",
  "--path lib --stringparam p part.xml load.xsl a.xml",
  "--stringparam p bad.xml load.xsl a.xml",
  "--stringparam p http://example.invalid/a.xml load.xsl a.xml",
  "copy.xsl xi.xml",
  "--xinclude copy.xsl xi.xml",
  "--xinclude text.xsl xpointer.xml",
  "--xinclude --stringparam p xi.xml load.xsl a.xml",
  "--xincludestyle included.xsl a.xml",
  "pi.xml",
  "embedded.xml",
  "deep.xsl a.xml",
  "--timing --repeat --huge --maxvars 9000 --seed-rand 1 --nodict --load-trace copy.xsl a.xml",
  "copy.xsl bad.xml absent.xml a.xml",
])("%s", (call) => {
  const [ours, theirs] = both(wordsOf(call));
  expect(ours).toEqual(theirs);
});

test.each([
  ["- a.xml", { input: COPY }],
  ["http://example.invalid/lib.xsl a.xml", { env: { XML_CATALOG_FILES: "catalog.xml" } }],
  ["--stringparam p http://example.invalid/part.xml load.xsl a.xml", { env: { XML_CATALOG_FILES: "catalog.xml" } }],
  ["--catalogs copy.xsl public.xml", { env: { SGML_CATALOG_FILES: "catalog.sgml" } }],
])("%s, with %j", (call, options) => {
  const [ours, theirs] = both(wordsOf(call), options);
  expect(ours).toEqual({ ...theirs, status: 0 });
});

test.each([
  [2, "--maxdepth"],
  [3, "--frob copy.xsl a.xml"],
  [4, "absent.xsl a.xml"],
  [4, "bad.xml a.xml"],
  [4, "http://example.invalid/lib.xsl a.xml"],
  [5, "a.xml a.xml"],
  [5, "import.xsl a.xml"],
  [5, "pi-bad.xml"],
  [6, "copy.xsl bad.xml"],
  [6, "--xinclude copy.xsl xi-bad.xml"],
  [8, `--stringparam p '" copy.xsl a.xml`],
  [9, "--param p 1 --param p 2 copy.xsl a.xml"],
  [9, "--nowrite both.xsl a.xml"],
  [9, "--nowrite -o x copy.xsl a.xml"],
  [9, "--nomkdir both.xsl a.xml"],
  [9, "--writesubtree lib both.xsl a.xml"],
  [10, "stop.xsl a.xml"],
  [10, "loop.xsl a.xml"],
  [10, "--maxdepth 100 deep.xsl a.xml"],
  [10, "--param p a␣b copy.xsl a.xml"],
  [10, "variable.xsl a.xml"],
  [10, "function.xsl a.xml"],
  [11, "-o x variable.xsl a.xml"],
  [11, "-o x stop.xsl a.xml"],
  [11, "-o x --param p a␣b copy.xsl a.xml"],
  [11, "-o x --nomkdir both.xsl a.xml"],
  [11, "-o lib copy.xsl a.xml"],
  [11, "-o out/ copy.xsl a.xml"],
  [11, "--nomkdir -o out/x copy.xsl a.xml"],
])("status %i: %s", (status, call) => {
  const [ours, theirs] = both(wordsOf(call));
  expect([ours, theirs.status]).toEqual([{ status, stdout: "", files: {} }, status]);
});

describe("what real sheets have shown", () => {
  const faults = join(repository, "test", "faults");
  // Where a line breaks between tags, and the <meta> that names the encoding, are the processor's own business.
  const comparable = (text) => text.replace(/<meta http-equiv[^>]*>/i, "").replace(/(?<=>)\s+(?=<|$)/g, "");

  describe.each(readdirSync(faults))("%s", (name) => {
    const files = Object.fromEntries(
      readdirSync(join(faults, name)).map((each) => [each, readFileSync(join(faults, name, each))]),
    );
    test.each([["xsltproc --nonet"], [`run --like xsltproc${name === "dtd-not-read" ? " --load-dtd" : ""}`]])(
      "tomx %s",
      (call) => {
        const { status, stdout, stderr } = project(files).tomx([...wordsOf(call), "sheet.xsl", "input.xml"]);
        expect(status, stderr).toBe(0);
        expect(comparable(stdout)).toBe(comparable(String(files["expected.out"])));
      },
    );
  });
});
