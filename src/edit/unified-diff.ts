// Two texts → the patch between them, as `git apply` takes it.
import { diffArrays, FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from "diff";

/** Lines shown on each side of a change. */
const CONTEXT = 3;
/** The search for a shortest patch takes the square of its length, so past this the texts are compared in parts. */
const LONGEST_SEARCH = 500;

/** Each line has its line end, so a last line without one differs from the same line with one. */
type Lines = readonly string[];

interface Stretch {
  readonly sign: " " | "-" | "+";
  readonly lines: Lines;
}

/** The unified diff of the file at `path`. */
export function unifiedDiff(path: string, before: string, after: string): string {
  const hunks = hunksOf(stretches(before.split(/(?<=\n)/), after.split(/(?<=\n)/)));
  // With no header to end it, patch(1) would cut a name at its first space.
  const header = path.includes(" ") ? " " : undefined;
  return formatPatch(
    { oldFileName: `a/${path}`, newFileName: `b/${path}`, oldHeader: header, newHeader: header, hunks },
    FILE_HEADERS_ONLY,
  );
}

function stretches(before: Lines, after: Lines): Stretch[] {
  if (before.length === 0 || after.length === 0) {
    return [before.length > 0 ? { sign: "-", lines: before } : { sign: "+", lines: after }];
  }
  const changes = diffArrays([...before], [...after], { maxEditLength: LONGEST_SEARCH });
  if (changes)
    return changes.map(({ added, removed, value }) => ({ sign: added ? "+" : removed ? "-" : " ", lines: value }));
  const [i, j] = splitPoint(before, after);
  return [...stretches(before.slice(0, i), after.slice(0, j)), ...stretches(before.slice(i), after.slice(j))];
}

/** The line nearest the middle that stands just once in each text, or else their middles. */
function splitPoint(before: Lines, after: Lines): [number, number] {
  const [old, fresh] = [uniqueLines(before), uniqueLines(after)];
  const middle = before.length >> 1;
  for (let step = 0; step < middle; step++) {
    const i = middle + (step % 2 === 0 ? step / 2 : -(step + 1) / 2);
    const line = before[i] ?? "";
    const j = fresh.get(line);
    if (j !== undefined && old.get(line) !== undefined) return [i, j];
  }
  return [middle, after.length >> 1];
}

/** The index of each line, or `undefined` for one that stands more than once. */
function uniqueLines(lines: Lines): Map<string, number | undefined> {
  const indexes = new Map<string, number | undefined>();
  for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? undefined : index);
  return indexes;
}

function hunksOf(all: readonly Stretch[]): StructuredPatchHunk[] {
  const rows = all.flatMap(({ sign, lines }) => lines.map((line) => sign + line));
  const isShown = new Uint8Array(rows.length);
  for (const [i, row] of rows.entries()) if (row[0] !== " ") isShown.fill(1, Math.max(0, i - CONTEXT), i + CONTEXT + 1);

  const hunks: StructuredPatchHunk[] = [];
  let [oldStart, newStart] = [1, 1];
  for (const [i, row] of rows.entries()) {
    const [old, fresh] = [Number(row[0] !== "+"), Number(row[0] !== "-")];
    if (isShown[i] && !isShown[i - 1]) hunks.push({ oldStart, newStart, oldLines: 0, newLines: 0, lines: [] });
    const hunk = hunks.at(-1);
    if (hunk && isShown[i]) {
      hunk.lines.push(...(row.endsWith("\n") ? [row.slice(0, -1)] : [row, "\\ No newline at end of file"]));
      hunk.oldLines += old;
      hunk.newLines += fresh;
    }
    oldStart += old;
    newStart += fresh;
  }
  return hunks;
}
