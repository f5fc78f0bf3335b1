import { TransformError } from "../../tree/errors.js";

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
