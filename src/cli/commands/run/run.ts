import { encoderFor } from "../../../serialize/writer.js";
import { countOf, readArguments, UsageError } from "../../arguments.js";
import { heapOptions, relaunch } from "../../heap.js";
import { eachInput, INPUT_FLAGS, type Input, inputsOf } from "../../io/input.js";
import { writeTo } from "../../io/output.js";
import { destinationOf } from "./destination.js";
import { treeJob } from "./run-tree.js";
import { loadStages, stagesOf } from "./stages.js";

const FLAGS = {
  ...INPUT_FLAGS,
  output: ["PATH"],
  // biome-ignore lint/suspicious/noThenProperty: the flag is --then, and this table is never awaited
  then: ["TRANSFORM"],
  param: ["NAME=VALUE"],
  stringparam: ["NAME", "VALUE"],
  stream: [],
  jobs: ["N"],
};

/** Below this, starting more processes takes longer than it saves. */
const BYTES_WORTH_A_PROCESS = 8_000_000;

export async function run(words: readonly string[]): Promise<number> {
  const given = readArguments(words, FLAGS);
  const [first, ...paths] = given.operands;
  if (first === undefined) throw new UsageError("run needs a transform: tomx run TRANSFORM [INPUT...]");
  const calls = stagesOf(first, given);
  const inputs = inputsOf(paths, given);
  const destination = destinationOf(
    given.one("output"),
    inputs,
    calls.map(({ path }) => path),
  );
  const jobs = countOf(given, "jobs");
  if (jobs !== undefined && jobs < 1) throw new UsageError("--jobs takes a number from 1 up");
  // The shell's `<(…)` names a descriptor that only this process has.
  const canDelegate = !words.some((word) => /\/(dev|proc\/self)\/fd\//.test(word));
  const processes = canDelegate && destination.folder !== undefined ? processesFor(inputs, jobs) : 1;
  const largest = given.has("stream") ? 0 : inputs.reduce((most, { size }) => Math.max(most, size), 0);
  const options = canDelegate ? heapOptions(largest, processes) : [];
  const status = processes === 1 && options.length > 0 ? await relaunch(options) : undefined;
  if (status !== undefined) return status;

  // Loaded here even for other processes, so that a fault in a transform is reported once.
  const stages = await loadStages(calls, given.all("allow"));
  const job = given.has("stream") ? (await import("./run-stream.js")).streamJob(stages) : await treeJob(stages);
  if (destination.folder !== undefined && processes > 1) {
    const { shareOut } = await import("./batch.js");
    return shareOut({ transform: first, given, inputs, folder: destination.folder, processes, options });
  }

  return eachInput(inputs, async (input) => {
    const { method, produce } = await job(input);
    const encode = encoderFor(stages.at(-1)?.module.output);
    await writeTo(destination.pathFor(input, method), async (write) => {
      let last = "\n";
      await produce((text) => {
        if (text === "") return;
        last = text;
        write(encode(text));
      });
      if (method !== "text" && !last.endsWith("\n")) write(encode("\n"));
    });
    process.send?.("done");
  });
}

function processesFor(inputs: readonly Input[], jobs: number | undefined): number {
  const worthwhile = Math.floor(inputs.reduce((sum, { size }) => sum + size, 0) / BYTES_WORTH_A_PROCESS);
  const wanted = Math.floor(Math.min(inputs.length, jobs ?? worthwhile));
  return wanted < 2 ? 1 : Math.min(wanted, jobs ?? process.getBuiltinModule("node:os").availableParallelism());
}
