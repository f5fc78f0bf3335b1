// An expression that a function ends with, as statements.
import type { Expr } from "../../xpath/ast.js";
import { earlyExit } from "../code/statements.js";
import type { Scope } from "../scope.js";
import { bindLets } from "./convert.js";
import { asBoolean } from "./expression.js";

/** From this many results on, a choice reads better with early returns. */
const MANY_ENDS = 5;

/** The parts of `expr` of which one gives its value. */
export function endsOf(expr: Expr): Expr[] {
  if (expr.kind === "let") return endsOf(expr.body);
  return expr.kind === "if" ? [...endsOf(expr.ifTrue), ...endsOf(expr.ifFalse)] : [expr];
}

export function hasManyEnds(expr: Expr): boolean {
  return endsOf(expr).length >= MANY_ENDS;
}

/**
 * Writes `expr` through `leave`, which must add a statement that leaves the block. If the expression has many ends, or
 * `isSplit` says so, each end goes through it alone.
 */
export function writeEnds(whole: Expr, scope: Scope, isSplit: boolean, leave: (end: Expr, scope: Scope) => void): void {
  const expr = bindLets(whole, scope);
  if (expr.kind !== "if" || !(isSplit || hasManyEnds(expr))) {
    leave(expr, scope);
    return;
  }
  const test = asBoolean(expr.test, scope);
  if (test.constant === undefined) {
    const inner = scope.assuming(test, true).nested();
    writeEnds(expr.ifTrue, inner, isSplit, leave);
    scope.add(earlyExit(test, inner.statements));
  }
  writeEnds(test.constant === true ? expr.ifTrue : expr.ifFalse, scope.assuming(test, false), true, leave);
}
