// tomx against its peers, job by job.
import { readFileSync } from "node:fs";
import { bar } from "./chart.js";
import { book, feed, MIME, shared, work } from "./inputs.js";
import { outputFile, printed, ROUNDS, race, runOnce } from "./measure.js";
import { job, needs, parsers, saxon, saxonJs, script, tomx, xsltproc } from "./peers.js";
import { DOCBOOK, portedModule } from "./ported.js";
import { checkAgreement, outputsOf, raceTable, target } from "./report.js";

export const HEADLINES = "examples/rss-to-html/headlines.ts";
const SHEET = shared("bench/headlines.xsl");

/** Fills the cache of compiled transforms, as any run but the first finds it. */
export function compiled(transform: string): string {
  runOnce(tomx(transform, feed(1)));
  return transform;
}

export function headlines(): void {
  for (const [items, size] of [
    [30_000, "21 MB"],
    [150_000, "108 MB"],
  ] as const) {
    const input = feed(items);
    const runs = race({
      xsltproc: xsltproc(SHEET, input),
      "Saxon-HE": saxon(SHEET, input),
      SaxonJS: size === "21 MB" ? saxonJs(SHEET, input) : undefined,
      "tomx run": tomx(compiled(HEADLINES), input),
      "tomx run, ported": tomx(compiled(SHEET), input),
      select: script("headlines-select.mjs", input),
    });
    // SaxonJS writes HTML5, with its doctype.
    checkAgreement(outputsOf(runs), "html", (file) => readFileSync(file, "utf8").replace(/^<!DOCTYPE html>/i, ""));
    raceTable(`Headlines, ${size}`, runs, "xsltproc");
    const own = runs["tomx run"];
    if (size === "21 MB") {
      target("Headlines, 21 MB: SaxonJS's time ÷ ours", runs.SaxonJS?.seconds / own.seconds, "at least", 6);
      continue;
    }
    const best = Math.min(runs.xsltproc?.seconds, runs["Saxon-HE"]?.seconds);
    target("Headlines, 108 MB: time ÷ the faster of xsltproc and Saxon-HE", own.seconds / best, "at most", 1);
    target("The same: memory ÷ xsltproc's", own.megabytes / runs.xsltproc?.megabytes, "at most", 1);
    target("The same with the ported sheet", runs["tomx run, ported"].seconds / best, "at most", 1.1);
    target("The same through `select`", runs.select.seconds / best, "at most", 0.6);
    const peer = best === runs.xsltproc?.seconds ? "xsltproc" : "Saxon-HE";
    for (const name of ["select", "tomx run", "tomx run, ported"]) {
      bar(`Headlines, 108 MB, ${name}`, peer, runs[name].seconds / best);
    }
  }
}

export function identity(): void {
  if (!needs(MIME, "shared-mime-info")) return;
  const runs = race({
    xsltproc: xsltproc(job("identity.xsl"), MIME),
    "Saxon-HE": saxon(job("identity.xsl"), MIME),
    "tomx run": tomx(compiled(job("identity.ts")), MIME),
  });
  // XSLT cannot copy a doctype, and Saxon drops the whitespace that the DTD calls ignorable.
  const read = (file) =>
    readFileSync(file, "utf8")
      .replace(/<!DOCTYPE.*?\]>/s, "")
      .replace(/>\s+</g, "><");
  checkAgreement(outputsOf(runs), "xml", read);
  raceTable("Identity, freedesktop.org.xml (2.4 MB)", runs, "xsltproc");
  bar("Identity, 2.4 MB, tomx run", "xsltproc", runs["tomx run"].seconds / runs.xsltproc?.seconds);
}

export function renaming(): void {
  const input = feed(30_000);
  const runs = race({
    xsltproc: xsltproc(job("rename.xsl"), input),
    "Saxon-HE": saxon(job("rename.xsl"), input),
    "tomx run": tomx(compiled(job("rename.ts")), input),
    "tomx run --stream": tomx("--stream", job("rename.ts"), input),
    "tomx run, ported": tomx(compiled(job("rename.xsl")), input),
  });
  checkAgreement(outputsOf(runs), "xml");
  raceTable("Rename and delete, 21 MB", runs, "xsltproc");
}

export async function portedSheets(): Promise<void> {
  await warmRace("Grouping, 21 MB", job("grouping.xsl"), feed(30_000), "xml", 1);
  if (needs(DOCBOOK, "docbook-xsl")) await warmRace("DocBook, a book of 20 chapters", DOCBOOK, book(20), "html", 3);
}

async function warmRace(title: string, sheet: string, input: string, method: string, warmUp: number): Promise<void> {
  const result = outputFile();
  const module = await portedModule(method, sheet);
  const contenders = {
    xsltproc: xsltproc(sheet, input),
    "ported, warm": script("warm.mjs", module, input, result, `${warmUp}`),
  };
  const runs = race(contenders, { timesItself: true, rounds: Math.min(ROUNDS, 3) });
  // DocBook writes ISO-8859-1; any two outputs in one encoding can be compared as that.
  checkAgreement({ ...outputsOf(runs), "ported, warm": result }, method, (file) => readFileSync(file, "latin1"));
  raceTable(title, runs, "xsltproc");
  target(
    `${title}, ported and warm: time ÷ xsltproc`,
    runs["ported, warm"].seconds / runs.xsltproc?.seconds,
    "at most",
    1.5,
  );
}

export function parsing(): void {
  const contenders = Object.fromEntries(parsers.map((name) => [name, script("parse.mjs", name, feed(30_000))]));
  const runs = race(contenders, { timesItself: true });
  const counts = Object.values(runs).map((run) => printed(run).elements);
  if (new Set(counts).size > 1) throw new Error(`${parsers} found ${counts} elements`);
  raceTable("Parsing a string of 21 MB, in process (saxes builds no tree)", runs, "tomx");
  target("Parsing to a tree: txml's time ÷ ours", runs.txml?.seconds / runs.tomx.seconds, "at least", 1.2);
}

export function startUp(): void {
  const contenders = {
    "node -e 0": [process.execPath, "-e", "0"],
    "tomx run": tomx(compiled(HEADLINES), feed(20)),
    "tomx run, ported": tomx(compiled(SHEET), feed(20)),
  };
  const runs = race(contenders, { rounds: ROUNDS * 5 });
  raceTable("A feed of 20 items, second time", runs, "node -e 0");
  target("A small feed: time ÷ `node -e 0`", runs["tomx run"].seconds / runs["node -e 0"].seconds, "at most", 2.5);
}

/** With an empty cache, so the sheet is ported. BASELINE names the dist/cli.cjs of another build to run beside ours. */
export function firstRun(): void {
  if (!needs(DOCBOOK, "docbook-xsl")) return;
  const input = "test/docbook/article.xml";
  const cold = (cli: string) => [
    ...["sh", "-c", 'TOMX_CACHE_DIR=$(mktemp -d "$0/cold-XXXXXX") exec "$@"', work],
    ...[process.execPath, cli, "run", DOCBOOK, input, "--allow", "/usr/share/xml"],
  ];
  const { BASELINE } = process.env;
  const runs = race(
    {
      xsltproc: xsltproc(DOCBOOK, input),
      baseline: BASELINE ? cold(BASELINE) : undefined,
      "tomx run, first time": cold("dist/cli.cjs"),
      "tomx run, again": tomx(DOCBOOK, input, "--allow", "/usr/share/xml"),
    },
    { rounds: Math.min(ROUNDS, 5) },
  );
  // Generated ids are each processor's own.
  checkAgreement(outputsOf(runs), "html", (file) => readFileSync(file, "latin1").replace(/\bid[mp]?\d\w*/g, "ID"));
  raceTable("DocBook's HTML sheet on an article", runs, "xsltproc");
  const first = runs["tomx run, first time"].seconds;
  target("The first run of DocBook ÷ the baseline's", first / runs.baseline?.seconds, "at most", 0.5);
  bar("DocBook, one article, cached", "xsltproc", runs["tomx run, again"].seconds / runs.xsltproc?.seconds);
}
