import { type Arguments, UsageError } from "../../arguments.js";
import { type Loaded, loadTransform } from "../../load/load.js";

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

export async function loadStages(calls: readonly StageCall[], allow: readonly string[]): Promise<LoadedStage[]> {
  const stages: LoadedStage[] = [];
  for (const call of calls) stages.push({ ...call, ...(await loadTransform(call.path, allow)) });
  return stages;
}
