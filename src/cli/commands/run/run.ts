import { readArguments, UsageError } from "../../arguments.js";
import { FurtherResults, within } from "../../io/host.js";
import { eachInput, inputsOf } from "../../io/input.js";
import { writeTo } from "../../io/output.js";
import { needsTree, TREE_FLAGS } from "../../io/reading.js";
import { writeResult } from "../../io/result.js";
import { printMessage } from "../../io/terminal.js";
import { isSheet } from "../../load/load.js";
import { SHEET_FLAGS } from "../../sheets/options.js";
import { assignment, tell } from "../../threads/assignment.js";
import { largeInput, supervise } from "../../threads/supervise.js";
import type { Trace } from "../../trace/trace.js";
import { sharesOf } from "./batch.js";
import { destinationOf } from "./destination.js";
import type { Job } from "./job.js";
import { treeJob } from "./run-tree.js";
import { compileStages, stagesOf } from "./stages.js";

const FLAGS = {
  ...TREE_FLAGS,
  ...SHEET_FLAGS,
  output: ["PATH"],
  // biome-ignore lint/suspicious/noThenProperty: the flag is --then, and this table is never awaited
  then: ["TRANSFORM"],
  param: ["NAME=VALUE"],
  stringparam: ["NAME", "VALUE"],
  stream: [],
  trace: [],
  jobs: ["N"],
};

/** `tomx run` */
export async function run(words: readonly string[]): Promise<number> {
  const given = readArguments(words, FLAGS);
  const [first, ...paths] = given.operands;
  if (first === undefined) throw new UsageError("run needs a transform: tomx run TRANSFORM [INPUT...]");
  const isStream = given.has("stream");
  const treeFlag = needsTree(given);
  if (isStream && treeFlag)
    throw new UsageError(`--${treeFlag} needs the whole document, so it cannot go with --stream`);
  const hasInput = paths.length > 0 || !given.has("initial-template");
  const calls = stagesOf(first, given);
  const inputs = inputsOf(paths, given, isSheet(first));
  const output = given.one("output");
  const destination = destinationOf(
    output,
    inputs,
    calls.map(({ path }) => path),
  );
  const shares = sharesOf(destination.folder === undefined || given.has("trace") ? [] : inputs, given);

  const importStages = await compileStages(calls, given);
  const makeJob = async (trace?: Trace): Promise<Job> => {
    const stages = await importStages();
    return isStream ? (await import("./run-stream.js")).streamJob(stages, trace) : treeJob(stages, hasInput, trace);
  };
  if (!assignment) {
    // So that a fault in a transform is reported once, not by each thread.
    if (shares) await makeJob();
    const length = isStream || !hasInput ? 0 : largeInput(inputs);
    // A stream runs the user's rules while its file is half written.
    if (shares || length > 0 || (isStream && output !== undefined)) return supervise(length, shares);
  }

  // It notes rules as they are made, so it must start before the stages are imported.
  const trace = given.has("trace") ? new (await import("../../trace/trace.js")).Trace(printMessage) : undefined;
  const job = await makeJob(trace);
  const mayWrite = within([destination.home, ...given.all("allow")]);
  const status = await eachInput(
    assignment?.share?.flatMap((index) => inputs[index] ?? []) ?? inputs,
    async (input) => {
      const further = new FurtherResults(destination.home, mayWrite);
      const result = await job(input, further);
      await writeTo(destination.pathFor(input, result.method), (write) => writeResult(result, write), further.files);
      if (assignment?.share) tell("done");
    },
  );
  trace?.finish();
  return status;
}
