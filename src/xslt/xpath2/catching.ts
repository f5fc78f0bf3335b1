// What a port does with the errors of an expression.

import type { Cursor } from "../../cursor/cursor.js";
import { TransformError } from "../../tree/errors.js";
import { apart, callsOf } from "../calls/call-stack.js";

/**
 * What `compute` gives. If it throws an error of a transformation that has no `place` yet, that gets this one.
 * @example located("rules.xsl", 12, 5, () => xs.decimal(line.child("amount")))
 */
export function located<T>(file: string, line: number, column: number, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof TransformError) || error.place || error.code === "not-ported") throw error;
    const { code, reason, cause, node, option } = error;
    throw new TransformError(code, reason, { file, line, column, excerpt: "" }, { cause, node, option });
  }
}

/** Not faults in a value: the limit on a range, and our own codes, such as that of a message which stops the sheet. */
const FATAL = /^(XPDY0130|[a-z]+(-[a-z]+)*)$/;

/** `node` is any of the run, and is needed if `compute` calls a function of the sheet. */
type Work<T> = [compute: () => T] | [node: Cursor, compute: () => T];

function outcomeOf<T>(work: Work<T>): { readonly value: T } | TransformError {
  const caught = (compute: () => T): { readonly value: T } | TransformError => {
    try {
      return { value: compute() };
    } catch (error) {
      if (error instanceof TransformError && !FATAL.test(error.code)) return error;
      throw error;
    }
  };
  if (work.length === 1) return caught(work[0]);
  const [{ tree }, compute] = work;
  // An error leaves the stack of calls in disorder, so these get one of their own.
  return callsOf(tree.run).call("an attempt", () => apart(tree.run, () => caught(compute)));
}

/**
 * A variable that may never be read. It is worked out now, but an error is thrown only by reading it.
 * @example const quantity = attempt(() => xs.integer(text));
 * castable(text, "xs:integer") ? quantity() : 0
 */
export function attempt<T>(...work: Work<T>): () => T {
  const outcome = outcomeOf(work);
  return () => {
    if (outcome instanceof TransformError) throw outcome;
    return outcome.value;
  };
}

/**
 * A predicate in a pattern, where an error means only that the node does not match (XSLT 2.0 §5.5.4).
 * @example unlessFailing(() => xs.decimal(line)?.gt(0) ?? false)
 */
export function unlessFailing(...work: Work<boolean>): boolean {
  const outcome = outcomeOf(work);
  return !(outcome instanceof TransformError) && outcome.value;
}
