// Other people's sheets on their own inputs, warm: the time for one more document once the sheet is loaded.
// CHECKOUTS names the folder of their repositories, and SHEETS picks cases by a regular expression.
import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { saved, shared, work } from "./inputs.js";
import { median, outputFile, printed, ROUNDS, runOnce } from "./measure.js";
import { job, saxon, script, xsltproc } from "./peers.js";
import { portedModule } from "./ported.js";
import { table } from "./report.js";

interface Case {
  readonly family: string;
  readonly sheet: string;
  readonly input: string;
  readonly params?: Record<string, string>;
  /** A text of the input, and what to put in its place. */
  readonly spoil?: [string, string];
  /** The name under `derived/` by which later cases know the result. */
  readonly keep?: string;
}

interface Timing {
  readonly seconds: number;
  readonly result: string;
}

interface Peer {
  readonly name: string;
  readonly list: string;
  readonly isInstalled: boolean;
  readonly like?: "xsltproc";
  /** Seconds of warming up and then of timing, for each side that compiles as it runs. */
  readonly seconds: readonly [string, string];
  time(sheet: string, input: string, params: [string, string][]): Timing;
}

const { CHECKOUTS, SHEETS = "" } = process.env;
const MOST_COPIES = 8000;
// A round is itself the mean of many documents, and takes minutes.
const rounds = Math.ceil(ROUNDS / 5);
const joined = (params: [string, string][]) => params.map((pair) => pair.join("="));

const XSLTPROC: Peer = {
  name: "xsltproc",
  list: "xslt1.json",
  isInstalled: xsltproc("", "") !== undefined,
  like: "xsltproc",
  seconds: ["2", "1"],
  /** It loads its sheet once however many inputs it is given, so the difference between two runs leaves that out. */
  time(sheet, input, params) {
    // Neither side reads the input's DTD. Further results land in the scratch folder.
    const command = ["env", "-C", work, "xsltproc", "--nonet", "--novalid"];
    const words = [...command, ...params.flatMap((pair) => ["--stringparam", ...pair]), sheet];
    const run = (copies: number) => runOnce([...words, ...Array(copies).fill(input)], { output: "/dev/null" }).seconds;
    const { output, seconds } = runOnce([...words, input]);
    const alone = Math.min(seconds, run(1), run(1));
    // The further copies must take long beside the noise in loading the sheet. The most is what a command line holds.
    for (let copies = 2; ; copies = Math.min(copies * 4, MOST_COPIES)) {
      const more = run(1 + copies) - alone;
      if (more > 0.5 || copies === MOST_COPIES) return { result: output, seconds: more / copies };
    }
  },
};

const SAXON: Peer = {
  name: "Saxon-HE",
  list: "xslt2.json",
  isInstalled: saxon("", "") !== undefined,
  seconds: ["8", "2"],
  time(sheet, input, params) {
    const result = outputFile();
    const java = saxon(sheet, input).slice(0, 3);
    const run = runOnce([...java, job("WarmSaxon.java"), sheet, input, result, ...this.seconds, ...joined(params)]);
    return { result, seconds: printed(run).seconds };
  },
};

/** The geometric mean of our time over each peer's, by the peer's name. */
export async function realSheets(): Promise<Record<string, number>> {
  if (CHECKOUTS === undefined) console.log("Skipping the real sheets. Set CHECKOUTS to the folder that holds them.");
  const means: Record<string, number> = {};
  for (const peer of [XSLTPROC, SAXON]) if (CHECKOUTS && peer.isInstalled) means[peer.name] = await beside(peer);
  return means;
}

async function beside(peer: Peer): Promise<number> {
  const cases: Case[] = JSON.parse(readFileSync(shared(`real-sheets/${peer.list}`), "utf8"));
  const rows: string[][] = [];
  const ratios: number[] = [];
  for (const each of cases.filter((c) => new RegExp(SHEETS).test(`${c.family} ${c.sheet} ${c.input}`))) {
    const label = [each.family, basename(each.sheet), basename(each.input) + (each.spoil ? ", spoilt" : "")];
    try {
      const [ours, theirs] = await measure(each, peer);
      ratios.push(ours / theirs);
      rows.push([...label, (ours * 1000).toFixed(2), (theirs * 1000).toFixed(2), (ours / theirs).toFixed(2)]);
    } catch (error) {
      rows.push([...label, "", "", "**failed**"]);
      console.error(`${label.join(" ")}: ${error.message}`);
      process.exitCode = 1;
    }
  }
  if (rows.length === 0) return Number.NaN;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  table(
    `Real sheets, warm, for each document, beside ${peer.name}`,
    ["Family", "Sheet", "Input", "tomx, ms", `${peer.name}, ms`, `Time ÷ ${peer.name}`],
    [...rows, [`Geometric mean of ${ratios.length}`, "", "", "", "", mean.toFixed(2)]],
  );
  return mean;
}

const ports = new Map<string, string>();

/** Our seconds and the peer's. */
async function measure({ params = {}, spoil, keep, ...paths }: Case, peer: Peer): Promise<[number, number]> {
  const [sheet, original] = [paths.sheet, paths.input].map(placeOf);
  const input = spoil ? saved("spoilt.xml", readFileSync(original, "utf8").replace(...spoil)) : original;
  const pairs = Object.entries(params);
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const { seconds, result } = peer.time(sheet, input, pairs);
    theirs.push(seconds);
    if (keep) copyFileSync(result, placeOf(`derived/${keep}`));
    if (!ports.has(sheet)) ports.set(sheet, await portedModule(`real-${ports.size}`, sheet, { like: peer.like }));
    const output = outputFile();
    const command = script("real-sheet.mjs", ports.get(sheet), input, output, ...peer.seconds, ...joined(pairs));
    ours.push(printed(runOnce(command)).seconds);
    checkSize(output, result);
  }
  return [median(ours), median(theirs)];
}

function placeOf(path: string): string {
  mkdirSync(join(work, "derived"), { recursive: true });
  const file = resolve(path.startsWith("derived/") ? work : CHECKOUTS, path);
  if (!path.startsWith("derived/") && !existsSync(file)) throw new Error(`${file} is missing`);
  return file;
}

/** That the results agree is for real-sheets/compare.mjs to say. This only keeps a run that did no work from counting. */
function checkSize(ours: string, theirs: string): void {
  const [got, wanted] = [ours, theirs].map((file) => readFileSync(file, "latin1").replace(/\s/g, "").length);
  if (Math.abs(got - wanted) > 200 + wanted / 4)
    throw new Error(`wrote ${statSync(ours).size} bytes, and the peer ${statSync(theirs).size}`);
}
