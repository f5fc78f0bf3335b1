import { type Arguments, UsageError } from "../../arguments.js";
import { warn } from "../../io/report.js";
import { noteName } from "../../io/terminal.js";
import type { Entry } from "../../load/cache.js";
import { compileTransform, importTransform, isSheet, type Loaded } from "../../load/load.js";
import { sheetOptionsOf } from "../../sheets/options.js";

export interface StageCall {
  readonly path: string;
  readonly params: Readonly<Record<string, string>>;
}

export interface LoadedStage extends StageCall, Loaded {}

/** The transforms that the call names, each with the parameters that follow it. */
export function stagesOf(first: string, given: Arguments): StageCall[] {
  const stages = [{ path: first, params: new Map<string, string>() }];
  for (const { name, values } of given.flags) {
    const [value = "", second = ""] = values;
    if (name === "then") stages.push({ path: value, params: new Map() });
    else if (name === "stringparam") stages.at(-1)?.params.set(value, second);
    else if (name === "param") {
      const equals = value.indexOf("=");
      if (equals < 1) throw new UsageError(`--param takes NAME=VALUE, not "${value}"`);
      stages.at(-1)?.params.set(value.slice(0, equals), value.slice(equals + 1));
    }
  }
  return stages.map(({ path, params }) => ({ path, params: Object.fromEntries(params) }));
}

/**
 * Compiles the stages, and gives a function that imports them. So a fault in their text shows at once, and their code
 * runs only in the thread that does the work.
 */
export async function compileStages(
  calls: readonly StageCall[],
  given: Arguments,
): Promise<() => Promise<LoadedStage[]>> {
  const { initialTemplate, ...options } = sheetOptionsOf(given);
  const compiled: [StageCall, Entry][] = [];
  for (const [index, call] of calls.entries()) {
    noteName(call.path);
    const start = index === 0 ? initialTemplate : undefined;
    if (start !== undefined && !isSheet(call.path)) throw new UsageError("--initial-template goes only with a sheet");
    compiled.push([
      call,
      await compileTransform(call.path, { ...options, staticParams: call.params, initialTemplate: start }),
    ]);
  }
  return async () => {
    const stages: LoadedStage[] = [];
    for (const [call, entry] of compiled) {
      const { parameters } = entry.facts;
      for (const name of Object.keys(call.params)) {
        if (parameters?.includes(name) === false) warn(`${call.path} declares no parameter "${name}"`);
      }
      stages.push({ ...call, ...(await importTransform(call.path, entry)) });
    }
    return stages;
  };
}
