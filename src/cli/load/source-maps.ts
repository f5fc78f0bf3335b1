// Finds the user's own line in an error. A map is read only then, so a run that succeeds pays nothing for it.
import { type Place, placeAt } from "../../tree/errors.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { dirname, relative, resolve } = process.getBuiltinModule("node:path");

/** The file of each compiled transform, by its URL. Its source map lies beside it. */
export const compiledFiles = new Map<string, string>();

/** The innermost place in a transform's source that `error` came through. */
export function userPlaceOf(error: unknown): Place | undefined {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  for (const [, url = "", line, column] of stack.matchAll(/(file:\S+):(\d+):(\d+)\)?$/gm)) {
    const compiled = compiledFiles.get(url);
    if (compiled === undefined) continue;
    try {
      const { SourceMap } = process.getBuiltinModule("node:module");
      const map = new SourceMap(JSON.parse(readFileSync(`${compiled}.map`, "utf8")));
      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      if (!("originalSource" in entry)) continue;
      return placeInFile(
        resolve(dirname(compiled), decodeURI(entry.originalSource)),
        entry.originalLine,
        entry.originalColumn,
      );
    } catch {
      // The frame is in code that has no file, such as a sheet that was ported in memory.
    }
  }
  return undefined;
}

/** `line` and `column` count from 0. */
export function placeInFile(file: string, line: number, column: number): Place {
  const text = readFileSync(file, "utf8").split("\n")[line] ?? "";
  const nearby = relative(".", file);
  return { ...placeAt(text, column, nearby.startsWith("..") ? file : nearby), line: line + 1 };
}
