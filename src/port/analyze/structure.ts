// What each expression is made of: the one place that the other analyses walk through.
import { type Expr, type ExprOf, isComparison } from "../xpath/ast.js";
import { argumentUse, FUNCTIONS, type Use } from "../xpath/functions.js";

export interface Operand {
  readonly expr: Expr;
  /** `"bound"` is for the value of a variable, which is used as the variable is. */
  readonly use: Use | "predicate" | "bound";
  /** Whether it has a context node of its own, as a predicate or a sort key has. */
  readonly refocused?: boolean;
}

export function used(use: Operand["use"], exprs: Iterable<Expr | undefined>, refocused = false): Operand[] {
  return [...exprs].flatMap((expr) => (expr ? { expr, use, refocused } : []));
}

export function operandsOf(expr: Expr): readonly Operand[] {
  switch (expr.kind) {
    case "call":
      return expr.args.map((arg, i) => ({ expr: arg, use: argumentUse(expr.name, i) }));
    case "extension":
      return used("object", expr.args);
    case "binary":
      return [
        { expr: expr.left, use: operandUse(expr, expr.right) },
        { expr: expr.right, use: operandUse(expr, expr.left) },
      ];
    case "negation":
      return used("number", [expr.operand]);
    case "union":
      return used("nodes", expr.operands);
    case "step":
    case "filter":
      return [{ expr: expr.from, use: "nodes" }, ...used("predicate", expr.predicates, true)];
    default:
      return [];
  }
}

function operandUse({ operator }: ExprOf<"binary">, other: Expr): Use {
  if (operator === "or" || operator === "and") return "boolean";
  if (!isComparison(operator)) return "number";
  const type = evidentType(other);
  if (type === "boolean") return "boolean";
  return type === "number" || (operator !== "=" && operator !== "!=") ? "number" : "any";
}

/** The type of `expr` where its form alone tells it. */
export function evidentType(expr: Expr): "string" | "number" | "boolean" | "node" | "nodes" | undefined {
  switch (expr.kind) {
    case "literal":
      return typeof expr.value === "string" ? "string" : typeof expr.value === "number" ? "number" : "boolean";
    case "call":
      return FUNCTIONS[expr.name].returns;
    case "binary":
      return expr.operator === "or" || expr.operator === "and" || isComparison(expr.operator) ? "boolean" : "number";
    case "negation":
      return "number";
    case "context":
    case "root":
      return "node";
    case "union":
    case "step":
    case "filter":
      return "nodes";
    default:
      return undefined;
  }
}

/** `operand` and every operand inside it. */
export function operandsIn(operand: Operand, found: Operand[] = []): Operand[] {
  found.push(operand);
  for (const inner of operandsOf(operand.expr)) operandsIn(inner, found);
  return found;
}

/** Whether `test` holds for `expr`, or for a part of it that has the same context. */
export function inSameContext(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((each) => !each.refocused && inSameContext(each.expr, test));
}
