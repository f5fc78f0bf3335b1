// What a port does with the errors of an expression.

import type { Cursor } from "../../cursor/cursor.js";
import { TransformError } from "../../tree/errors.js";
import { apart } from "../call-stack.js";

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

/**
 * A predicate in a pattern, where an error means only that the node does not match (XSLT 2.0 §5.5.4). `node` is needed
 * if `test` calls a function of the sheet.
 * @example unlessFailing(() => xs.decimal(line)?.gt(0) ?? false)
 */
export function unlessFailing(test: () => boolean, node?: Cursor): boolean {
  try {
    return node ? apart(node.tree.run, test) : test();
  } catch (error) {
    if (error instanceof TransformError && !FATAL.test(error.code)) return false;
    throw error;
  }
}
