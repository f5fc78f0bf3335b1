// Ports DocBook XSL's sheets and yelp-xsl, type-checks each port, and compares every file that it writes with xsltproc's.
// It needs Debian's docbook-xsl, docbook-xml, yelp-xsl and xsltproc. An argument picks sheets by name; KEEP=1 keeps the ports.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { port } from "../../src/port/index.js";
import { diffOutput } from "../../src/testing/index.js";
import { importPorts, scratchFolder, typeErrors, writeFiles } from "../port/harness.js";

const DOCBOOK = "/usr/share/xml/docbook/stylesheet/docbook-xsl";
const YELP = "/usr/share/yelp-xsl";
const here = fileURLToPath(new URL(".", import.meta.url));

const NOW = new Date("2024-03-09T12:00:00Z");
const NUMBERED = { "section.autolabel": "1", "section.label.includes.component.label": "1", "part.autolabel": "A" };
const BOTH = [{ input: "article.xml" }, { input: "book.xml" }];

/** A sheet with no `like` shows that a port by the specification agrees too. */
const SHEETS = [
  { name: "html", path: `${DOCBOOK}/html/docbook.xsl`, runs: [...BOTH, { input: "book.xml", params: NUMBERED }] },
  { name: "chunk", path: `${DOCBOOK}/html/chunk.xsl`, like: "xsltproc", runs: BOTH },
  { name: "xhtml5", path: `${DOCBOOK}/xhtml5/docbook.xsl`, like: "xsltproc", runs: BOTH },
  { name: "manpages", path: `${DOCBOOK}/manpages/docbook.xsl`, like: "xsltproc", runs: [{ input: "refentry.xml" }] },
  { name: "fo", path: `${DOCBOOK}/fo/docbook.xsl`, like: "xsltproc", runs: BOTH },
  { name: "epub3", path: `${DOCBOOK}/epub3/chunk.xsl`, like: "xsltproc", runs: [{ input: "book.xml" }] },
  { name: "yelp", path: `${YELP}/xslt/mallard/html/mal2html.xsl`, like: "xsltproc", runs: [{ input: "tides.page" }] },
].filter(({ name }) => name.includes(process.argv[2] ?? ""));

const MAIN = "main.out";

/** The files that xsltproc writes, by their paths. */
function theirFiles(sheet: string, input: string, params: Record<string, string>, folder: string): Map<string, Buffer> {
  mkdirSync(folder);
  const flags = Object.entries(params).flatMap((param) => ["--stringparam", ...param]);
  const env = { ...process.env, TZ: "UTC", SOURCE_DATE_EPOCH: String(NOW.getTime() / 1000) };
  execFileSync("xsltproc", ["--nonet", "-o", MAIN, ...flags, sheet, input], { cwd: folder, env, stdio: "pipe" });
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return new Map(paths.map((path) => [path, readFileSync(join(folder, path))]));
}

/** `bytes` with generated ids numbered in order of appearance. */
function withIdsNumbered(bytes: Uint8Array): Buffer {
  const ids = new Map<string, number>();
  const numbered = (id: string) => `id${ids.get(id) ?? ids.set(id, ids.size).get(id)}`;
  return Buffer.from(
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/id[mp]?\d+(?:n\d+)?/g, numbered),
    "latin1",
  );
}

async function check({ name, path, like, runs }): Promise<string[]> {
  if (!existsSync(path)) throw new Error(`${path} is missing: run apt-get install docbook-xsl yelp-xsl xsltproc`);
  const folder = scratchFolder();
  const outFile = join(folder, `${name}.ts`);
  const { files, warnings, sources } = await port(path, { outFile, like, allow: [DOCBOOK, YELP] });
  writeFiles(files);
  const failures = typeErrors(folder);
  const lines = files.reduce((sum, { code }) => sum + code.split("\n").length, 0);
  console.log(
    `${name}: ${sources.length} files, ${lines} lines, ${warnings.length} warnings, ${failures.length} type errors`,
  );

  const { ports, library } = await importPorts(folder, new Map([[name, outFile]]));
  const { default: transform, output } = await ports[name]();
  const load = library.localLoader([DOCBOOK, YELP, here], { resolve: library.localResolver([DOCBOOK, YELP]) });
  for (const [i, { input, params = {} }] of runs.entries()) {
    const theirs = theirFiles(path, join(here, input), params, join(folder, `run${i}`));
    const ours = new Map();
    const write = (href, content, options) => ours.set(normalize(href), { content, options });
    write(
      MAIN,
      transform(library.readXmlSync(join(here, input)), params, { load, write, now: NOW, onMessage() {} }),
      output,
    );
    // xsltproc makes no file of a result with nothing in it.
    if (!theirs.has(MAIN) && library.serialize(ours.get(MAIN).content, { method: "xml" }) === "") ours.delete(MAIN);
    for (const file of new Set([...theirs.keys(), ...ours.keys()])) {
      const [expected, made] = [theirs.get(file), ours.get(file)];
      const difference =
        expected && made
          ? diffOutput(
              withIdsNumbered(library.serializeToBytes(made.content, made.options)),
              withIdsNumbered(expected),
              made.options,
            )
          : `only ${made ? "the port" : "xsltproc"} writes it`;
      if (difference) failures.push(`${name}, ${input}, ${file}: ${difference}`);
    }
    console.log(`  ${input}: ${theirs.size} files compared`);
  }
  if (process.env.KEEP) console.log(`  The port is in ${folder}`);
  else rmSync(folder, { recursive: true });
  return failures;
}

const failures: string[] = [];
for (const sheet of SHEETS) failures.push(...(await check(sheet)));
for (const failure of failures) console.log(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
