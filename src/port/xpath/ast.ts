// Expressions with their names resolved: src/xpath's syntax, tied to a sheet.
import type { QualifiedName } from "../../tree/nodes.js";
import type { Axis, Comparison, LaterOperator, Operator } from "../../xpath/syntax.js";
import type { Body, Problem, Site, Template, Variable } from "../model.js";
import type { FunctionName } from "./functions.js";
import type { SequenceType } from "./sequence-type.js";

export type { Axis, Comparison, Operator };

/** An XPath expression. A pattern is one too, of a narrower shape. A path is a chain of steps, last step outermost. */
export type Expr =
  /** In XPath 2.0 the type of a number, and all its digits, are in how it is `written`. */
  | { readonly kind: "literal"; readonly value: string | number | boolean; readonly written?: string }
  | { readonly kind: "variable"; readonly variable: Variable }
  | {
      readonly kind: "call";
      readonly name: FunctionName;
      readonly args: readonly Expr[];
      readonly site: Site;
      /** The local variables in scope, if it evaluates an expression that may refer to them. */
      readonly locals?: readonly Variable[];
    }
  | { readonly kind: "user-call"; readonly target: Template; readonly args: readonly Expr[]; readonly site: Site }
  | { readonly kind: "extension"; readonly name: QualifiedName; readonly args: readonly Expr[]; readonly site: Site }
  | Binary<"binary", Operator>
  | { readonly kind: "negation"; readonly operand: Expr; readonly site: Site }
  | { readonly kind: "union"; readonly operands: readonly Expr[] }
  /** The context item, where it is sure to be a node. */
  | { readonly kind: "context" }
  | { readonly kind: "root"; readonly priority?: number }
  | Step
  | { readonly kind: "filter"; readonly from: Expr; readonly predicates: readonly Expr[]; readonly priority?: number }
  /** Not XPath, but the other way to give a variable its value: a result tree fragment, or a temporary tree. */
  | { readonly kind: "content"; readonly body: Body }
  | { readonly kind: "unported"; readonly problem: Problem }
  | LaterExpr;

/** What only a sheet of XSLT 2.0 has. */
export type LaterExpr =
  /** One item of `of`: the context item, `current()`, or the value of a variable that ranges over it. */
  | { readonly kind: "item"; readonly of: Expr; readonly role: "context" | "current" | "member" }
  /** A function that XPath 1.0 lacks, or whose meaning has changed. */
  | { readonly kind: "function"; readonly name: string; readonly args: readonly Expr[]; readonly site: Site }
  | Binary<"operation", Exclude<LaterOperator, "||" | "!" | "/">>
  /** `to` for each item of `from`. */
  | { readonly kind: "map"; readonly operator: "/" | "!"; readonly from: Expr; readonly to: Expr }
  | { readonly kind: "sequence"; readonly items: readonly Expr[] }
  | { readonly kind: "if"; readonly test: Expr; readonly ifTrue: Expr; readonly ifFalse: Expr }
  | { readonly kind: "for" | "some" | "every"; readonly variable: Variable; readonly range: Expr; readonly body: Expr }
  | { readonly kind: "let"; readonly variable: Variable; readonly body: Expr }
  | TypeExpr<"instance">
  | TypeExpr<"treat">
  | TypeExpr<"castable">
  | TypeExpr<"cast">
  /** `operand` after the function conversion rules, which fail with the error `code`. */
  | { readonly kind: "declared"; readonly operand: Expr; readonly type: SequenceType; readonly code: string }
  /** A predicate of a pattern, which is false where it fails. */
  | { readonly kind: "tolerant"; readonly operand: Expr }
  /** Simple content: the text of each item, with `separator` between. */
  | { readonly kind: "joined"; readonly operand: Expr; readonly separator: Expr }
  /** The items that instructions give. */
  | { readonly kind: "constructed"; readonly body: Body; readonly as?: SequenceType | undefined };

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };

interface Binary<Kind, Operators> {
  readonly kind: Kind;
  readonly operator: Operators;
  readonly left: Expr;
  readonly right: Expr;
  readonly site: Site;
}

interface TypeExpr<Kind> {
  readonly kind: Kind;
  readonly operand: Expr;
  readonly type: SequenceType;
  readonly site: Site;
}

export interface Step {
  readonly kind: "step";
  readonly from: Expr;
  readonly axis: Axis;
  readonly test: NodeTest;
  /** What `test` cannot say, such as the target in `processing-instruction("p")`, is the first of these. */
  readonly predicates: readonly Expr[];
  /** Its priority as a pattern, if its only predicate is one that stands for a part of its test. */
  readonly priority?: number;
}

/** In `*` and `prefix:*` the local name is `"*"`. */
export interface NameTest {
  readonly kind: "name";
  readonly name: QualifiedName;
}

export type NodeTest = NameTest | { readonly kind: "node" | "text" | "comment" | "instruction" | "document" };

/** For each value comparison, the general one that is like it. */
export const GENERAL_COMPARISONS: Partial<Record<LaterOperator, Comparison>> = {
  eq: "=",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
};

export const CONTEXT: Expr = { kind: "context" };

export const ANY_NAME: NameTest = { kind: "name", name: { name: "*", localName: "*", namespace: "" } };

export const EMPTY_SEQUENCE: Expr = { kind: "sequence", items: [] };

export function literal(value: string | number | boolean): Expr {
  return { kind: "literal", value };
}

export function nodesOn(axis: Axis, from: Expr): Step {
  return { kind: "step", from, axis, test: { kind: "node" }, predicates: [] };
}

/** The items of all of `exprs`: XPath's comma. */
export function sequenceOf(exprs: readonly Expr[]): Expr {
  const items = exprs.flatMap((expr) => (expr.kind === "sequence" ? expr.items : [expr]));
  return items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
}

export function ifElse(test: Expr, ifTrue: Expr, ifFalse: Expr): Expr {
  return { kind: "if", test, ifTrue, ifFalse };
}

export function letIn(variable: Variable, body: Expr): Expr {
  return { kind: "let", variable, body };
}

/** Any one item of `expr`. It has a type but no code: it is the value of a variable that something else binds. */
export function eachOf(expr: Expr): Expr {
  return { kind: "item", of: expr, role: "member" };
}

export function firstOf(expr: Expr): Expr {
  return { kind: "filter", from: expr, predicates: [literal(1)] };
}

export function atomized(expr: Expr, site: Site): Expr {
  return { kind: "function", name: "data", args: [expr], site };
}

export function declared(operand: Expr, type: SequenceType, code: string): Expr {
  return { kind: "declared", operand, type, code };
}

/** Whether `expr` ends in the step that `//` stands for. */
export function isAnyDepth(expr: Expr): expr is Step & { readonly axis: "descendant-or-self" } {
  return (
    expr.kind === "step" &&
    expr.axis === "descendant-or-self" &&
    expr.test.kind === "node" &&
    expr.predicates.length === 0
  );
}

/** Whether the form of `expr` alone tells that it gives only nodes. */
export function isEvidentlyNodes(expr: Expr): boolean {
  if (expr.kind === "filter") return isEvidentlyNodes(expr.from);
  if (expr.kind === "map") return isEvidentlyNodes(expr.to);
  if (expr.kind === "call") return expr.name === "key" || expr.name === "document" || expr.name === "current";
  if (expr.kind === "operation") return expr.operator === "except" || expr.operator === "intersect";
  return expr.kind === "step" || expr.kind === "union" || expr.kind === "context" || expr.kind === "root";
}

export function isCall<Name extends FunctionName>(expr: Expr, name: Name): expr is ExprOf<"call"> & { name: Name } {
  return expr.kind === "call" && expr.name === name;
}

export function isComparison(operator: Operator): operator is Comparison {
  return /^[=!<>]/.test(operator);
}

/** The text of `expr`, if it is known without running the sheet. */
export function constantText(expr: Expr | undefined): string | undefined {
  return expr?.kind === "literal" && typeof expr.value === "string" ? expr.value : undefined;
}
