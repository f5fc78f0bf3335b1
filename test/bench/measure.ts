// Runs whole processes, in turn, and takes medians.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { work } from "./inputs.js";

export const ROUNDS = Number(process.env.ROUNDS ?? 5);
const GNU_TIME = "/usr/bin/time";
export const canMeasureMemory = existsSync(GNU_TIME);

// Extra certificates add some 50 ms to the start of every Node process, which would flatter a ratio to `node -e 0`.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const env = { ...inherited, TOMX_CACHE_DIR: join(work, "cache") };

export interface Run {
  readonly seconds: number;
  /** Peak resident memory in MB of 10^6 bytes, or NaN without GNU time. */
  readonly megabytes: number;
  /** The file that holds its standard output. */
  readonly output: string;
}

let runs = 0;
export const outputFile = () => join(work, `output-${runs++}`);

export function runOnce(command: readonly string[], { output = outputFile(), input = "" } = {}): Run {
  const usage = join(work, "usage");
  const [program, ...words] = canMeasureMemory ? [GNU_TIME, "-f", "%M", "-o", usage, ...command] : command;
  const stdio = [input ? openSync(input, "r") : "ignore", openSync(output, "w"), "pipe"] as const;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, words, { env, stdio: [...stdio], maxBuffer: 1 << 26 });
  const seconds = (performance.now() - start) / 1000;
  for (const fd of stdio) if (typeof fd === "number") closeSync(fd);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return { seconds, output, megabytes: canMeasureMemory ? (Number(readFileSync(usage, "utf8")) * 1024) / 1e6 : NaN };
}

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The contenders take turns, so that a noisy minute hits them all. One that is `undefined` is not installed. */
export function race(
  contenders: Record<string, readonly string[] | undefined>,
  { rounds = ROUNDS, timesItself = false } = {},
): Record<string, Run> {
  const entries = Object.entries(contenders)
    .filter(([, command]) => command)
    .map(([name, command]) => ({ name, command, output: outputFile(), runs: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, output, runs } of entries) {
      const run = runOnce(command, { output });
      const ownTime = timesItself && command[0] === process.execPath;
      runs.push(ownTime ? { ...run, seconds: printed(run).seconds } : run);
    }
  }
  const middle = (all: Run[], field: "seconds" | "megabytes") => median(all.map((run) => run[field]));
  return Object.fromEntries(
    entries.map(({ name, output, runs }) => [
      name,
      { output, seconds: middle(runs, "seconds"), megabytes: middle(runs, "megabytes") },
    ]),
  );
}

/** The JSON that a run printed. */
export const printed = ({ output }: Run) => JSON.parse(readFileSync(output, "utf8"));
