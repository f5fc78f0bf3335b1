// The sum of no nodes is the integer 0, so `sum(none) + 0.1 + 0.2` is exact. A sum is still held as a plain double
// wherever no arithmetic could tell.
import type { Expr } from "../../xpath/ast.js";
import type { Flow, Holder } from "../flows.js";
import { type Operand, operandsOf } from "../structure.js";
import { EMPTY, isPlain, NUMBER } from "../type.js";
import { operandType } from "./arithmetic.js";
import type { Typing } from "./predicates.js";

/** The calls of `sum()` whose integer 0 might meet a number that is no double. */
export function findExactSums(operands: readonly Operand[], flows: readonly Flow[], types: Typing): Set<Expr> {
  const exact = new Set<Expr>();
  if (!operands.some(({ expr }) => isSumOfDoubles(expr, types))) return exact;
  const values = new Map<Holder, Expr[]>();
  for (const { from, to } of flows) if (!to.as) values.set(to, [...(values.get(to) ?? []), from]);

  /** The sums whose 0 `expr` may be. */
  const sumsIn = (expr: Expr, seen = new Set<Expr>()): Expr[] => {
    if (seen.has(expr) || !(types.of(expr) & NUMBER)) return [];
    seen.add(expr);
    if (isSumOfDoubles(expr, types)) return [expr];
    const holder = expr.kind === "variable" ? expr.variable : expr.kind === "user-call" ? expr.target : undefined;
    return (holder ? (values.get(holder) ?? []) : passedOn(expr)).flatMap((each) => sumsIn(each, seen));
  };
  const doubles = new Map<Expr, boolean>();
  const isDouble = (expr: Expr): boolean => {
    if (!doubles.has(expr)) {
      // A parameter that is passed its own value plus something leads back here, and is then taken for no double.
      doubles.set(expr, false);
      doubles.set(expr, isPlain(operandType(expr, types), NUMBER) && sumsIn(expr).length === 0);
    }
    return doubles.get(expr) === true;
  };
  const passedOn = (expr: Expr): Expr[] => {
    const parts = operandsOf(expr).map((operand) => operand.expr);
    if (expr.kind === "binary") return parts.some(isDouble) ? [] : parts;
    const isRounding = expr.kind === "function" && /^(abs|ceiling|floor|round)/.test(expr.name);
    return isRounding || expr.kind === "negation" || expr.kind === "if" || expr.kind === "let" ? parts : [];
  };

  for (const { expr } of operands) {
    if (expr.kind !== "binary" || (expr.operator !== "+" && expr.operator !== "-")) continue;
    const sides = [expr.left, expr.right];
    if (sides.every((side) => isPlain(operandType(side, types), NUMBER))) continue;
    for (const side of sides) for (const sum of sumsIn(side)) exact.add(sum);
  }
  return exact;
}

function isSumOfDoubles(expr: Expr, types: Typing): boolean {
  const values = expr.kind === "function" && expr.name === "sum" ? expr.args[0] : undefined;
  return values !== undefined && types.of(expr) === NUMBER && (types.of(values) & EMPTY) !== 0;
}
