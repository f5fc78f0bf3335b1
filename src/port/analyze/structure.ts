// What each expression is made of: the one place that the other analyses walk through.

import { NONE } from "../../tree/make.js";
import { type Expr, type ExprOf, isComparison } from "../xpath/ast.js";
import { argumentUse, signatureOf, type Use } from "../xpath/functions.js";
import type { SequenceType } from "../xpath/sequence-type.js";
import { isAtomizing } from "./expression/overloads.js";

export interface Operand {
  readonly expr: Expr;
  /** `"bound"` is for the value of a variable, which is used as the variable is. `"atomic"` is XPath 2.0's `data()`. */
  readonly use: Use | "predicate" | "bound" | "atomic";
  /** Whether it has a context node of its own, as a predicate or a sort key has. */
  readonly refocused?: boolean;
}

export function used(use: Operand["use"], exprs: Iterable<Expr | undefined>, refocused = false): Operand[] {
  const operands: Operand[] = [];
  for (const expr of exprs) if (expr) operands.push({ expr, use, refocused });
  return operands;
}

/** What conversion to `type` makes of a value. */
export function useOf(type: SequenceType): Operand["use"] {
  return type.item.kind === "atomic" ? "atomic" : "object";
}

export function operandsOf(expr: Expr): readonly Operand[] {
  switch (expr.kind) {
    case "call": {
      const args = expr.args.map((arg, i): Operand => ({ expr: arg, use: argumentUse(expr.name, i) }));
      return expr.locals
        ? [
            ...args,
            ...used(
              "object",
              expr.locals.map((variable): Expr => ({ kind: "variable", variable })),
            ),
          ]
        : args;
    }
    case "function":
      return expr.args.map((arg, i) => ({ expr: arg, use: isAtomizing(expr, i) ? "atomic" : "object" }));
    case "user-call":
      return used("bound", expr.args);
    case "extension":
      return used("object", expr.args);
    case "binary":
      return [
        { expr: expr.left, use: operandUse(expr, expr.right) },
        { expr: expr.right, use: operandUse(expr, expr.left) },
      ];
    case "operation":
      return used(/^(is|<<|>>|intersect|except)$/.test(expr.operator) ? "nodes" : "atomic", [expr.left, expr.right]);
    case "negation":
      return used("number", [expr.operand]);
    case "union":
      return used("nodes", expr.operands);
    case "step":
    case "filter":
      return [{ expr: expr.from, use: "nodes" }, ...used("predicate", expr.predicates, true)];
    case "map":
      return [...used(expr.operator === "/" ? "nodes" : "object", [expr.from]), ...used("object", [expr.to], true)];
    case "sequence":
      return used("object", expr.items);
    case "if":
      return [...used("boolean", [expr.test]), ...used("object", [expr.ifTrue, expr.ifFalse])];
    case "for":
    case "some":
    case "every":
      return [...used("object", [expr.range]), ...used(expr.kind === "for" ? "object" : "boolean", [expr.body])];
    case "let":
      return [...used("bound", [expr.variable.value]), ...used("object", [expr.body])];
    case "instance":
    case "treat":
      return used("object", [expr.operand]);
    case "cast":
    case "castable":
    case "declared":
      return used(useOf(expr.type), [expr.operand]);
    case "tolerant":
      return used("predicate", [expr.operand]);
    case "joined":
      return used("atomic", [expr.operand, expr.separator]);
    default:
      return NONE;
  }
}

function operandUse({ operator, site }: ExprOf<"binary">, other: Expr): Operand["use"] {
  if (operator === "or" || operator === "and") return "boolean";
  if (!isComparison(operator)) return "number";
  if (site.isLaterXslt && site.version >= 2) return "atomic";
  const type = evidentType(other);
  if (type === "boolean") return "boolean";
  if (type === "number" || (operator !== "=" && operator !== "!=")) return "number";
  return site.isLaterXslt && type !== "any" ? "atomic" : "any";
}

/** The type of `expr` in XPath 1.0, where its form alone tells it. */
export function evidentType(expr: Expr): "string" | "number" | "boolean" | "node" | "nodes" | "any" {
  switch (expr.kind) {
    case "literal":
      return typeof expr.value === "string" ? "string" : typeof expr.value === "number" ? "number" : "boolean";
    case "call":
      return signatureOf(expr.name).returns;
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
      return "any";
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

/** Whether `test` holds for `expr` or for any part of it. */
export function anywhereIn(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((each) => anywhereIn(each.expr, test));
}

/** Whether `expr` may give text nodes side by side. `xsl:value-of` joins those, so their strings will not do for them. */
export function mayGiveTextNodes(expr: Expr): boolean {
  switch (expr.kind) {
    case "step":
      return expr.test.kind !== "name" && expr.axis !== "attribute";
    case "filter":
      return mayGiveTextNodes(expr.from);
    case "map":
      return expr.to.kind === "context" || mayGiveTextNodes(expr.to);
    case "variable": {
      const { as, isParam, value } = expr.variable;
      return as
        ? as.item.kind !== "atomic" && as.item.kind !== "element"
        : isParam || (value.kind !== "content" && (expr.variable.isGlobal || mayGiveTextNodes(value)));
    }
    case "if":
      return mayGiveTextNodes(expr.ifTrue) || mayGiveTextNodes(expr.ifFalse);
    case "union":
    case "sequence":
      return operandsOf(expr).some((each) => each.expr.kind === "context" || mayGiveTextNodes(each.expr));
    case "function":
      return expr.args.some((arg, i) => !isAtomizing(expr, i) && mayGiveTextNodes(arg));
    default:
      return !/^(literal|content|context|root|binary|negation|cast|joined|call)$/.test(expr.kind);
  }
}
