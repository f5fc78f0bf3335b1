// Runs the command again in threads. A thread can be given a heap that suits a large tree, runs out of memory without
// a crash, dies with the process, and leaves this one free to hear Ctrl-C while a rule loops.
import { systemCode } from "../../node/file-error.js";
import { TomxError } from "../../tree/errors.js";
import type { Input } from "../io/input.js";
import { onSignal } from "../io/output.js";
import { pipes } from "../io/pipes.js";
import { report } from "../io/report.js";
import { clearProgress, printMessage, showProgress } from "../io/terminal.js";
import { type Assignment, assignment, type News } from "./assignment.js";

const MIB = 2 ** 20;
const NODE_OPTIONS = `${process.execArgv} ${process.env.NODE_OPTIONS}`;
const USERS_HEAP = Number(/max.old.space.size=(\d+)/.exec(NODE_OPTIONS)?.[1] ?? 0) || Infinity;
/** Below this, a thread takes longer to start than it saves, and even a small heap has room. */
const LARGE_INPUT = Math.min(16, USERS_HEAP / 100) * MIB;
/** The input's tree and the result's together, for each byte of input. */
const HEAP_PER_BYTE = 10;

/** About how long the largest of these inputs is, or 0 if none is large, or this is a thread already. */
export function largeInput(inputs: readonly Input[]): number {
  // A pipe that is left half read may hold up the next one, so none is read after the first large input.
  const large = assignment ? undefined : inputs.find((input) => input.estimate(LARGE_INPUT) >= LARGE_INPUT);
  return large ? inputs.reduce((most, { size }) => Math.max(most, size), large.estimate(LARGE_INPUT)) : 0;
}

/** Does the work in a thread with room for a tree of `length` bytes, or in one for each share. It gives the exit status. */
export async function supervise(length: number, shares?: readonly (readonly number[])[]): Promise<number> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const resourceLimits = length > 0 ? heapFor(length, shares?.length ?? 1) : {};
  const temporaries: string[] = [];
  const cleanUp = (): void => {
    for (const path of temporaries) process.getBuiltinModule("node:fs").rmSync(path, { force: true });
  };
  let done = 0;
  const hear = (news: News): void => {
    if (news === "done") showProgress(`${++done} of ${shares?.flat().length} files done`);
    else if ("temporary" in news) temporaries.push(news.temporary);
    else printMessage(news.text, news.isWarning);
  };
  const start = (share?: readonly number[]): Promise<number> => {
    const workerData: Assignment = { share, pipes };
    const env = { ...process.env, TOMX_THREAD: "1" };
    const options = { argv: process.argv.slice(2), env, resourceLimits, workerData };
    const thread = new Worker(new URL("../cli.cjs", import.meta.url), options).on("message", hear);
    thread.on("error", (error) => report(systemCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : error));
    return new Promise((ended) => thread.on("exit", ended));
  };
  const release = onSignal(cleanUp);
  const statuses = await Promise.all(shares?.map(start) ?? [start()]);
  cleanUp();
  release();
  clearProgress();
  return Math.max(...statuses);
}

/** A size that the user has given to Node wins over this. */
function heapFor(length: number, threads: number): { maxOldGenerationSizeMb: number } {
  const memory = Math.min(process.getBuiltinModule("node:os").totalmem(), process.constrainedMemory?.() || Infinity);
  const most = Math.floor((0.75 * memory) / threads / MIB);
  if (!process.versions.bun && !/space[-_]size/.test(NODE_OPTIONS)) {
    // Nearly all that is allocated lives to the end, so a full collection before then finds nothing.
    const initial = Math.floor(Math.min((HEAP_PER_BYTE * length) / MIB, most / 2));
    const { setFlagsFromString } = process.getBuiltinModule("node:v8");
    setFlagsFromString(`--initial-old-space-size=${initial} --min-semi-space-size=16`);
  }
  return { maxOldGenerationSizeMb: most };
}

function outOfMemory(): TomxError {
  const advice =
    "Rules can rewrite input of any size with --stream; NODE_OPTIONS=--max-old-space-size=MIB sets the heap";
  return new TomxError("limit", `out of memory. ${advice}`);
}
