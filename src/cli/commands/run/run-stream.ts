import { stageFailure, stageLabel } from "../../../../dsl/strategy/pipe.js";
import type { Strategy } from "../../../match/strategy.js";
import { events, type Filter, rewrite, rewriteFilter, through, toText } from "../../../stream/index.js";
import { TransformError } from "../../../tree/errors.js";
import { UsageError } from "../../arguments.js";
import type { Job } from "./job.js";
import type { LoadedStage } from "./stages.js";

/** Runs each input through the stages' rules, and never holds more of it than a rule needs. */
export function streamJob(stages: readonly LoadedStage[]): Job {
  const ruleSets = stages.map(rulesOf);
  // Made even for one stage, so that rules that cannot be streamed are refused before any input is read.
  const filters = ruleSets.map((rules, index) =>
    named(rewriteFilter(...rules), stageLabel(index, stages.length, stages[index]?.path)),
  );
  const asked = stages.at(-1)?.module.output ?? {};
  const method = asked.method ?? "xml";
  const output = { ...asked, method };
  return async (input) => ({
    method,
    output,
    async produce(emit) {
      const chunks =
        stages.length === 1
          ? rewrite(input.bytes(), ...(ruleSets[0] ?? []), { ...input.options, output })
          : toText(through(events(input.bytes(), input.options), ...filters), output);
      for await (const chunk of chunks) emit(chunk);
    },
  });
}

function rulesOf({ path, params, module }: LoadedStage): Strategy[] {
  if (Object.keys(params).length > 0)
    throw new UsageError("rules take no parameters, so --param cannot go with --stream");
  const rules = [module.default].flat();
  if (rules.every((rule): rule is Strategy => typeof rule === "function")) return rules;
  throw new TransformError(
    "bad-module",
    `with --stream, the default export of ${path} must be a rule or a list of rules`,
  );
}

/** `filter`, but a failure names its stage. A later stage's failure passes through an earlier one, and keeps its name. */
function named(filter: Filter, label: string): Filter {
  return (next) => {
    const handler = filter(next);
    return (event) => {
      try {
        handler(event);
      } catch (cause) {
        if (cause instanceof TransformError && cause.code === "stage-failed") throw cause;
        throw stageFailure(label, cause);
      }
    };
  };
}
