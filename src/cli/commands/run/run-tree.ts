import { isStrategy, nodesOf } from "../../../match/strategy.js";
import { localLoader } from "../../../node/local.js";
import { defaultMethod } from "../../../serialize/options.js";
import { Writer } from "../../../serialize/writer.js";
import { describeValue, flatten, isNode } from "../../../tree/content.js";
import { SerializeError, TomxError, TransformError } from "../../../tree/errors.js";
import type { Content, Document } from "../../../tree/nodes.js";
import type { Host, Transform } from "../../../tree/transform.js";
import { printMessage, showProgress } from "../../io/terminal.js";
import type { Job } from "./job.js";
import type { LoadedStage } from "./stages.js";

/** Reads each input into a tree and runs the stages on it. */
export async function treeJob(stages: readonly LoadedStage[]): Promise<Job> {
  const transform = await chain(stages);
  const output = stages.at(-1)?.module.output ?? {};
  return async (input) => {
    const folders = [...new Set([...input.folders, ...stages.flatMap((stage) => stage.folders)])];
    const host: Host = {
      load: localLoader(folders, { ...input.options, encoding: undefined }),
      onMessage: printMessage,
    };
    const document = await input.document();
    showProgress(`transforming ${input.name}`, true);
    const result = transform(document, host);
    const last = stages.at(-1);
    if (result === undefined) {
      const hint = isStrategy(last?.module.default)
        ? ": its rule does not fit the root element (use topDown, or --stream)"
        : "";
      throw new TransformError("no-result", `${last?.path} returned undefined${hint}`);
    }
    // A generator can be read only once.
    const content = isNode(result) ? result : nodesOf(result);
    const root = flatten(content)
      .finish()
      .find((node) => node.kind === "element");
    return {
      method: output.method ?? defaultMethod(root),
      produce(emit) {
        showProgress(`writing the result for ${input.name}`, true);
        const writer = new Writer(output, emit, true);
        try {
          writer.write(content);
          writer.finish();
        } catch (cause) {
          if (!(cause instanceof SerializeError)) throw cause;
          throw new SerializeError(cause.code, `the result of ${last?.path} cannot be written: ${cause.reason}`);
        }
      },
    };
  };
}

async function chain(stages: readonly LoadedStage[]): Promise<(input: Document, host: Host) => Content> {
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
