import { stageFailure, stageLabel } from "../../../../dsl/strategy/pipe.js";
import type { Strategy } from "../../../match/strategy.js";
import { placeOf } from "../../../parse/places.js";
import { events, type Filter, rewrite, rewriteFilter, through, toText } from "../../../stream/index.js";
import { selectWith } from "../../../stream/select.js";
import { equals } from "../../../tree/equals.js";
import { type Place, TransformError } from "../../../tree/errors.js";
import { sameName } from "../../../tree/names.js";
import type { Element, Node } from "../../../tree/nodes.js";
import { descendants } from "../../../tree/read.js";
import type { Input } from "../../io/input.js";
import { isPipe } from "../../io/pipes.js";
import type { Trace } from "../../trace/trace.js";
import type { Job } from "./job.js";
import type { LoadedStage } from "./stages.js";

/** Runs each input through the stages' rules, and never holds more of it than a rule needs. */
export function streamJob(stages: readonly LoadedStage[], trace: Trace | undefined): Job {
  const ruleSets = stages.map(rulesOf);
  // Made even for one stage, so that rules that cannot be streamed are refused before any input is read.
  const filters = ruleSets.map((rules, index) =>
    named(
      rewriteFilter(...rules, { params: stages[index]?.params }),
      stageLabel(index, stages.length, stages[index]?.path),
    ),
  );
  const asked = stages.at(-1)?.module.output ?? {};
  const method = asked.method ?? "xml";
  return async (input) => {
    const { options } = input;
    const output = { multipleRoots: options.multipleRoots, ...asked, method };
    input.origins.addFinder((node) => placeInStream(node, input));
    return {
      method,
      output,
      async produce(emit) {
        const chunks =
          stages.length === 1 && !trace
            ? rewrite(input.bytes(), ...(ruleSets[0] ?? []), { ...options, output, params: stages[0]?.params })
            : toText(through(events(input.bytes(), options), ...(trace ? [trace.filter] : []), ...filters), output);
        for await (const chunk of chunks) emit(chunk);
      },
    };
  };
}

/** The stream's nodes are gone, so it is read again as far as the first element that equals `node`. */
async function placeInStream(node: Node, input: Input): Promise<Place | undefined> {
  if (node.kind !== "element" || isPipe(input.path)) return undefined;
  const placesIn = (top: Element): (Place | undefined)[] =>
    [top, ...descendants(top)].filter((each) => equals(each, node)).map(placeOf);
  const options = { ...input.options, places: true, onWarning: undefined };
  for await (const place of selectWith(input.bytes(), (name) => sameName(name, node), placesIn, options)) return place;
  return undefined;
}

function rulesOf({ path, module }: LoadedStage): Strategy[] {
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
