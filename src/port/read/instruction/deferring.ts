// Processors of XSLT 2.0 work a variable out only when it is read, and sheets count on that: they cast a value first,
// and ask whether it can be cast later. A constant is worked out at once, so it moves to the branch that reads it.
import { expressionsIn, instructionsIn, readsVariable, waysOf } from "../../analyze/instructions.js";
import type { Body, Instruction, Variable } from "../../model.js";
import type { Expr } from "../../xpath/ast.js";

const HARMLESS = [
  "literal",
  "variable",
  "context",
  "root",
  "step",
  "filter",
  "union",
  "item",
  "content",
  "call",
  "joined",
];

/** `body` without the variables that can fail and are never read, and with those that one branch reads inside it. */
export function withVariablesDeferred(body: Body): Body {
  let result = body;
  for (let i = body.length - 1; i >= 0; i--) {
    const variable = result[i];
    if (variable?.kind !== "variable" || !mayFail(variable)) continue;
    const rest = result.slice(i + 1);
    const moved = readsVariable(rest, variable) ? inBranch(variable, rest) : rest;
    if (moved) result = [...result.slice(0, i), ...moved];
  }
  return result;
}

/** One that sends a message stays where it is, as its author will have meant it to run. */
function mayFail(variable: Variable): boolean {
  const all = instructionsIn([variable]);
  if (all.some(({ kind }) => kind === "message" || kind === "result-document")) return false;
  const isHarmless = (expr: Expr): boolean =>
    HARMLESS.includes(expr.kind) || (expr.kind === "binary" && /^(and|or|!?=)$/.test(expr.operator));
  const isGlobal = (expr: Expr): boolean => expr.kind === "variable" && expr.variable.isGlobal;
  const expressions = all.flatMap(expressionsIn);
  return (
    (variable.as !== undefined && variable.as.occurrence !== "*") ||
    !expressions.every(isHarmless) ||
    isGlobal(variable.value)
  );
}

/** `body` with `variable` in a branch, if that holds all that reads it. */
function inBranch(variable: Variable, body: Body): Body | undefined {
  const [reader, other] = body.filter((each) => readsVariable([each], variable));
  const readsItself = (each: Instruction): boolean =>
    expressionsIn(each).some((expr) => expr.kind === "variable" && expr.variable === variable);
  if (!reader || other || readsItself(reader)) return undefined;
  const replaced = (changed: Instruction): Body => body.map((each) => (each === reader ? changed : each));
  if (reader.kind === "element") {
    const inner = readsVariable(reader.attributeSets, variable) ? undefined : inBranch(variable, reader.body);
    return inner && replaced({ ...reader, body: inner });
  }
  const [way, otherWay] =
    reader.kind === "choose" ? waysOf(reader).filter((each) => readsVariable(each, variable)) : [];
  if (reader.kind !== "choose" || !way || otherWay) return undefined;
  const filled = (each: Body): Body => (each === way ? (inBranch(variable, way) ?? [variable, ...way]) : each);
  const branches = reader.branches.map(({ test, body }) => ({ test, body: filled(body) }));
  return replaced({ ...reader, branches, otherwise: filled(reader.otherwise) });
}
