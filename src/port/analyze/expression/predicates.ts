// What a predicate, or a step, says of how many items pass.
import { type Expr, isCall, type Step } from "../../xpath/ast.js";
import { inSameContext } from "../structure.js";
import { countOf, formOf, INTEGER, isOnly, NUMBER, NUMERIC, type Type } from "../type.js";

/** Gives the types of expressions. */
export interface Typing {
  of(expr: Expr): Type;
}

/** Whether `expr` is one JavaScript number. */
export function isNumber(expr: Expr, types: Typing): boolean {
  const type = types.of(expr);
  return isOnly(type, NUMBER | INTEGER) && countOf(type) === 0 && formOf(type) === "number";
}

/** Whether the position of an item, or the size of its list, may decide `predicate`. */
export function isPositional(predicate: Expr, types: Typing): boolean {
  return (types.of(predicate) & NUMERIC) !== 0 || usesPosition(predicate);
}

export function usesPosition(expr: Expr): boolean {
  return inSameContext(
    expr,
    (part) => isCall(part, "position") || isCall(part, "last") || (part.kind === "call" && part.locals !== undefined),
  );
}

/** `[position() = n]` is `[n]`. */
export function withoutPositionEquals(predicate: Expr, types: Typing): Expr {
  const isEquation = predicate.kind === "binary" && predicate.operator === "=" && isCall(predicate.left, "position");
  return isEquation && isNumber(predicate.right, types) ? predicate.right : predicate;
}

export function isFirst(predicate: Expr): boolean {
  const isEquation = predicate.kind === "binary" && predicate.operator === "=" && isCall(predicate.left, "position");
  const position = isEquation ? predicate.right : predicate;
  return position.kind === "literal" && position.value === 1;
}

/** Whether `expr` has the same value for every item that a predicate tries. */
export function isFixed(expr: Expr): boolean {
  if (expr.kind === "binary") return isFixed(expr.left) && isFixed(expr.right);
  return expr.kind === "literal" || expr.kind === "variable";
}

export function isFixedNumber(expr: Expr, types: Typing): boolean {
  return isNumber(expr, types) && isFixed(expr);
}

/** Whether at most one item of any list passes `written`. */
export function picksOne(written: Expr, types: Typing): boolean {
  const predicate = withoutPositionEquals(written, types);
  return isFixedNumber(predicate, types) || isCall(predicate, "last");
}

/** Whether `step` gives at most one node for each that it starts from, whatever its predicates. */
export function isNarrow({ axis, test }: Step): boolean {
  return (
    axis === "parent" ||
    axis === "self" ||
    (axis === "attribute" && test.kind === "name" && test.name.localName !== "*")
  );
}
