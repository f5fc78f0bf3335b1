// Finds the user's own line in an error. A map is parsed only then, so a run that succeeds pays nothing for it.
import { isError, type Place, placeAt } from "../../tree/errors.js";

const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { relative, resolve } = process.getBuiltinModule("node:path");

/** For each compiled module, by its name in stack traces: its source map, and the folder that the map's paths start from. */
export const sourceMaps = new Map<string, { readonly map: string; readonly folder: string }>();

/** The innermost place in a transform's source that `error` came through. */
export function userPlaceOf(error: unknown): Place | undefined {
  const stack = isError(error) ? (error.stack ?? "") : "";
  for (const [, name = "", line, column] of stack.matchAll(/(\w+\.mjs):(\d+):(\d+)\)?$/gm)) {
    const known = sourceMaps.get(name);
    const { SourceMap } = process.getBuiltinModule("node:module");
    const entry =
      known && SourceMap && new SourceMap(JSON.parse(known.map)).findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !("originalSource" in entry)) continue;
    const file = resolve(known.folder, decodeURI(entry.originalSource));
    if (existsSync(file)) return placeInFile(file, entry.originalLine, entry.originalColumn);
  }
  return undefined;
}

/** `line` and `column` count from 0. */
export function placeInFile(file: string, line: number, column: number): Place {
  const text = readFileSync(file, "utf8").split("\n")[line] ?? "";
  const nearby = relative(".", file);
  return { ...placeAt(text, column, nearby.startsWith("..") ? file : nearby), line: line + 1 };
}
