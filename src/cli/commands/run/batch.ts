// How a batch is shared among threads.
import { type Arguments, countOf, UsageError } from "../../arguments.js";
import type { Input } from "../../io/input.js";

/** Below this, starting another thread takes longer than it saves. */
const BYTES_WORTH_A_THREAD = 8_000_000;

/** For each thread, the indexes of its inputs; or `undefined` if one is enough. */
export function sharesOf(inputs: readonly Input[], given: Arguments): number[][] | undefined {
  const jobs = countOf(given, "jobs");
  if (jobs !== undefined && jobs < 1) throw new UsageError("--jobs takes a number from 1 up");
  const worthwhile = inputs.reduce((sum, { size }) => sum + size, 0) / BYTES_WORTH_A_THREAD;
  const wanted = Math.floor(Math.min(inputs.length, jobs ?? worthwhile));
  const count = wanted < 2 ? 1 : Math.min(wanted, jobs ?? process.getBuiltinModule("node:os").availableParallelism());
  if (count < 2) return undefined;
  // The largest first, each to the share that has least so far.
  const shares = Array.from({ length: count }, (): { size: number; indexes: number[] } => ({ size: 0, indexes: [] }));
  for (const [index, { size }] of [...inputs.entries()].sort(([, a], [, b]) => b.size - a.size)) {
    const least = shares.reduce((a, b) => (b.size < a.size ? b : a));
    least.size += size + 1;
    least.indexes.push(index);
  }
  return shares.map(({ indexes }) => indexes);
}
