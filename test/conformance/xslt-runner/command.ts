// The command line that the XSLT suites share.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type Case, failuresOf, shared } from "./cases.js";

const USAGE = `[OPTION...] [FILTER...]
A filter is a list (such as cases-regex.json), a set, or the start of an id.
  --failed       only the cases that failed when they were last run from this checkout
  --every N      only every Nth case
  --no-tsc       skip the type check
  --unformatted  port as \`tomx run\` does, not as \`tomx port\`
  --show         print each sheet, its port and both results
  --causes       group the failures by their cause, commonest first
  --keep         leave the ports on disk`;

export interface Suite {
  /** Its folder in ../shared. */
  name: string;
  /** Each list of cases, with the share of it that must pass. */
  lists: Record<string, number>;
  /** The ids of the cases that may fail, each with its reason. */
  knownFailures: Record<string, string>;
}

/** Runs the cases that the arguments ask for. It fails on any surprise, and if too little of a whole list passes. */
export async function runSuite({ name, lists, knownFailures }: Suite): Promise<void> {
  const flags = ["failed", "no-tsc", "unformatted", "show", "causes", "keep", "help"];
  const options = {
    ...Object.fromEntries(flags.map((flag) => [flag, { type: "boolean" }])),
    every: { type: "string" },
  };
  const { values, positionals: filters } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(USAGE);

  const folder = new URL(`${name}/`, shared);
  const memory = join(
    tmpdir(),
    `tomx-${name}-${createHash("sha1")
      .update(import.meta.url)
      .digest("hex")}.json`,
  );
  const failedBefore = new Set<string>(existsSync(memory) ? JSON.parse(readFileSync(memory, "utf8")) : []);
  const chosen = Object.entries(lists).map(([list, share]) => {
    const all: Case[] = JSON.parse(readFileSync(new URL(list, folder), "utf8"));
    const cases = all
      .filter(({ id, set }) => filters.length === 0 || filters.some((f) => f === list || f === set || id.startsWith(f)))
      .filter(({ id }) => !values.failed || failedBefore.has(id))
      .filter((_, i) => i % Number(values.every ?? 1) === 0);
    return { list, cases, share: cases.length === all.length ? share : 0 };
  });
  const cases = chosen.flatMap((each) => each.cases);
  if (cases.length === 0) fail("no case is chosen");

  const failures = await failuresOf(cases, {
    root: fileURLToPath(new URL("cases", folder)),
    typeCheck: !values["no-tsc"],
    format: !values.unformatted,
    show: values.show,
    keep: values.keep,
  });
  for (const { id } of cases) failures.has(id) ? failedBefore.add(id) : failedBefore.delete(id);
  writeFileSync(memory, JSON.stringify([...failedBefore]));

  const surprises = [...failures].filter(([id]) => !(id in knownFailures));
  for (const line of values.causes ? byCause(surprises) : surprises.map(([id, why]) => `FAILS ${id}: ${why}`)) {
    fail(values.show ? line : line.replaceAll(fileURLToPath(folder), "").slice(0, 400));
  }
  for (const { id } of cases) {
    if (id in knownFailures && !failures.has(id)) fail(`${id} now passes: take it off the list of known failures`);
  }
  for (const { list, cases, share } of chosen.filter((each) => each.cases.length > 0)) {
    const passed = cases.filter(({ id }) => !failures.has(id)).length;
    console.log(`${name}/${list}: ${passed} of ${cases.length} pass (${((100 * passed) / cases.length).toFixed(1)}%)`);
    if (passed < share * cases.length) fail(`at least ${share * 100}% must pass`);
  }
}

function fail(line: string): void {
  console.log(line);
  process.exitCode = 1;
}

/** Failures are alike if their reasons are, but for places, numbers and quoted text. */
function byCause(failures: readonly [id: string, why: string][]): string[] {
  const groups = new Map<string, { why: string; ids: string[] }>();
  for (const [id, why] of failures) {
    const cause = why.startsWith("differs")
      ? id.replace(/[-\d]+\w?$/, "")
      : why.replace(/\S*\/\S+|"[^"]*"|'[^']*'|\b\d+/g, "").slice(0, 80);
    groups.set(cause, { why: groups.get(cause)?.why ?? why, ids: [...(groups.get(cause)?.ids ?? []), id] });
  }
  return [...groups.values()]
    .sort((a, b) => b.ids.length - a.ids.length)
    .map(({ why, ids }) => `${ids.length} (${ids.slice(0, 4).join(" ")}) ${why}`);
}
