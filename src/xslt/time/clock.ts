import type { Cursor } from "../../cursor/cursor.js";
import { TransformError } from "../../tree/errors.js";

/** The time of the run that `node` is in: the host's `now`, or else the clock when the run first asked. */
export function timeOf(node: Cursor): Date {
  const { run } = node.tree;
  const now = run.remember(timeOf, () => run.options.host?.now ?? new Date());
  if (!Number.isFinite(now.getTime?.()))
    throw new TransformError("bad-argument", "the host's `now` must be a valid Date");
  return now;
}
