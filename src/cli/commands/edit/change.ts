// What `tomx edit` does to each document: a pattern and a replacement, or a transform.
import { type Miss, recipe } from "../../../../dsl/recipe.js";
import { attempt, bottomUp, choice, sequence } from "../../../../dsl/strategy/index.js";
import { isMarkedRule } from "../../../../dsl/strategy/rule.js";
import { isNodeRule, type Strategy } from "../../../match/strategy.js";
import { BuildError, PatternError, TomxError } from "../../../tree/errors.js";
import type { Content, Document } from "../../../tree/nodes.js";
import { type Arguments, UsageError } from "../../arguments.js";
import { FurtherResults, hostFor } from "../../io/host.js";
import type { Input } from "../../io/input.js";
import { Trace } from "../../trace/trace.js";
import { chain } from "../run/run-tree.js";
import { compileStages, type LoadedStage, stagesOf } from "../run/stages.js";

export interface Change {
  apply(document: Document, input: Input): Content;
  /** Why nothing matched in any of the documents, if that is so. */
  whyNothing(): readonly string[];
}

export function patternChange(given: Arguments): Change {
  const [source, replacement] = [given.one("pattern"), given.one("replacement")];
  if (source === undefined) throw new UsageError("-r needs a pattern: add -p PATTERN");
  if (replacement === undefined) throw new UsageError("-p needs a replacement: add -r REPLACEMENT, or -r '' to delete");
  const stray = ["param", "stringparam", "like"].find((flag) => given.has(flag));
  if (stray) throw new UsageError(`--${stray} goes with a transform, not with -p`);
  const { apply } = compiled(source, replacement);
  let hasMatched = false;
  let closest: Miss | undefined;
  return {
    apply(document, { name }) {
      const { result, miss } = apply(document);
      if (!miss) hasMatched = true;
      else if (!closest || miss.progress > closest.progress) closest = { ...miss, message: `${name}: ${miss.message}` };
      return result;
    },
    whyNothing: () => (closest && !hasMatched ? [closest.message] : []),
  };
}

function compiled(source: string, replacement: string): ReturnType<typeof recipe> {
  try {
    return recipe(source, replacement);
  } catch (error) {
    if (error instanceof PatternError) throw new UsageError(`in the pattern, ${error.message}`);
    throw error instanceof BuildError ? new UsageError(`in the replacement, ${error.message}`) : error;
  }
}

export async function transformChange(path: string, given: Arguments): Promise<Change> {
  const importStages = await compileStages(stagesOf(path, given), given);
  const trace = new Trace(() => {});
  const stages = await importStages().finally(() => trace.stop());
  const transform = await chain(stages.map(everywhere));
  const folders = stages.flatMap((stage) => stage.folders);
  let hasChanged = false;
  return {
    apply(document, input) {
      const result = transform(document, hostFor(input, folders, new FurtherResults(".", refuseFurther)));
      hasChanged ||= result !== undefined && result !== document;
      if (!hasChanged) trace.search(document, input.name);
      return result;
    },
    whyNothing: () => (hasChanged ? [] : trace.whyNoneMatched()),
  };
}

/** A rule, or a list of rules, applies at every node: each that has a mark, and then the first of the others. */
function everywhere(stage: LoadedStage): LoadedStage {
  const given = stage.module.default;
  if (!Array.isArray(given) && !isNodeRule(given)) return stage;
  // The cast: the combinators refuse what is not a strategy.
  const rules = [given].flat() as Strategy[];
  const steps = [...rules.filter(isMarkedRule), choice(...rules.filter((rule) => !isMarkedRule(rule)))];
  return { ...stage, module: { default: bottomUp(sequence(...steps.map((step) => attempt(step)))) } };
}

function refuseFurther(file: string): never {
  throw new TomxError("not-allowed", `an edit writes no further result, such as ${file}: use tomx run for that`);
}
