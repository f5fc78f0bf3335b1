// Shares a batch among processes. Each is this same command with some of the inputs, so each cleans up after itself.
import { fork } from "node:child_process";
import { once } from "node:events";
import { sep } from "node:path";
import { createInterface } from "node:readline";
import type { Arguments } from "../../arguments.js";
import type { Input } from "../../io/input.js";
import { onSignal } from "../../io/output.js";
import { clearProgress, printMessage, showProgress } from "../../io/terminal.js";
import { childEnvironment } from "../../parent.js";

interface Batch {
  readonly transform: string;
  readonly given: Arguments;
  readonly inputs: readonly Input[];
  readonly folder: string;
  readonly processes: number;
  /** For Node itself. */
  readonly options: readonly string[];
}

/** Gives the exit status. */
export async function shareOut({ transform, given, inputs, folder, processes, options }: Batch): Promise<number> {
  const execArgv = [...process.execArgv, ...options];
  const flags = given.flags
    .filter(({ name }) => name !== "jobs" && name !== "output")
    .flatMap(({ name, values }) => [`--${name}`, ...values]);
  let done = 0;
  const children = shares(inputs, processes).map((paths) => {
    const words = ["run", ...flags, "--jobs", "1", "-o", folder + sep, "--", transform, ...paths];
    const child = fork(process.argv[1] ?? "", words, {
      execArgv,
      env: childEnvironment(),
      stdio: ["ignore", "inherit", "pipe", "ipc"],
    });
    if (child.stderr) createInterface(child.stderr).on("line", printMessage);
    child.on("message", () => showProgress(`${++done} of ${inputs.length} files done`));
    return child;
  });
  const release = onSignal(() => {
    for (const child of children) child.kill();
  });
  const endings = await Promise.all(children.map((child) => once(child, "close")));
  release();
  clearProgress();
  for (const [, signal] of endings) if (signal) printMessage(`tomx: a part of the batch was stopped by ${signal}`);
  return endings.every(([status]) => status === 0) ? 0 : 1;
}

/** The largest first, each to the share that has least so far. */
function shares(inputs: readonly Input[], count: number): string[][] {
  const all = Array.from({ length: count }, (): { size: number; paths: string[] } => ({ size: 0, paths: [] }));
  for (const { path, size } of inputs.toSorted((a, b) => b.size - a.size)) {
    const least = all.reduce((a, b) => (b.size < a.size ? b : a));
    least.size += size + 1;
    least.paths.push(path);
  }
  return all.map(({ paths }) => paths);
}
