import { rulesApplied } from "../../../match/steps.js";
import { isStrategy, nodesOf } from "../../../match/strategy.js";
import { describeValue, isNode } from "../../../tree/content.js";
import { TomxError, TransformError } from "../../../tree/errors.js";
import { makeDocument } from "../../../tree/make.js";
import type { Content, Document } from "../../../tree/nodes.js";
import type { Host, Transform } from "../../../tree/transform.js";
import { hostFor } from "../../io/host.js";
import { resultOf } from "../../io/result.js";
import { showProgress } from "../../io/terminal.js";
import type { Trace } from "../../trace/trace.js";
import type { Job } from "./job.js";
import type { LoadedStage } from "./stages.js";

/** Reads each input into a tree and runs the stages on it. Without `hasInput`, nothing is read. */
export async function treeJob(
  stages: readonly LoadedStage[],
  hasInput: boolean,
  trace: Trace | undefined,
): Promise<Job> {
  const transform = await chain(stages);
  const last = stages.at(-1);
  const folders = stages.flatMap((stage) => stage.folders);
  return async (input, further) => {
    const host = hostFor(input, folders, further);
    if (stages.some(({ needsPlaces }) => needsPlaces)) input.notePlaces();
    const document = hasInput ? await input.document() : makeDocument([], undefined, undefined);
    showProgress(`transforming ${input.name}`, true);
    const before = rulesApplied();
    let result: Content;
    try {
      result = transform(document, host);
      // A generator does its work only as it is read.
      if (typeof result === "object" && result !== null && !isNode(result)) result = nodesOf(result);
    } finally {
      trace?.search(document);
    }
    if (result === undefined) {
      const hint = isStrategy(last?.module.default)
        ? ": its rule does not fit the root element (use topDown or --stream, or see --trace)"
        : "";
      throw new TransformError("no-result", `${last?.path} returned undefined${hint}`);
    }
    showProgress(`writing the result for ${input.name}`, true);
    const { multipleRoots } = input.options;
    const isIdle = isStrategy(last?.module.default) && rulesApplied() === before;
    const name = `${isIdle ? "no rule applied (--trace says why), so " : ""}the result of ${last?.path}`;
    return resultOf(result, { multipleRoots, ...last?.module.output }, name);
  };
}

/** The stages as one function. */
export async function chain(stages: readonly LoadedStage[]): Promise<(input: Document, host: Host) => Content> {
  const steps = stages.map(({ path, params, module }) => {
    if (typeof module.default !== "function") {
      const advice = Array.isArray(module.default) ? "to run a list of rules, add --stream" : "it must be a function";
      throw new TransformError(
        "bad-module",
        `the default export of ${path} is ${describeValue(module.default)}: ${advice}`,
      );
    }
    // The cast: a function's parameters cannot be checked at run time.
    return { default: module.default as Transform, name: path, params };
  });
  const [only] = steps;
  if (only && steps.length === 1) {
    return (input, host) => {
      try {
        return only.default(input, only.params, host);
      } catch (cause) {
        if (cause instanceof TomxError) throw cause;
        throw new TransformError("stage-failed", `${only.name} failed: ${cause}`, undefined, { cause });
      }
    };
  }
  const pipeline = (await import("../../../../dsl/strategy/pipe.js")).pipe(...steps);
  return (input, host) => pipeline(input, {}, host);
}
