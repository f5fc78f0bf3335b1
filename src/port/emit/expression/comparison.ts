// Comparisons (XPath §3.4). An operator of JavaScript is used wherever it is sure to give the same answer.

import { BOOLEAN, EMPTY, isNodes, NODES, NUMBER } from "../../analyze/type.js";
import { type Comparison, type Expr, isCall } from "../../xpath/ast.js";
import { asserted, type Code, constant, equality, get, infix, method, not } from "../code/code.js";
import type { Scope } from "../scope.js";
import { asBoolean, asNodes, asNumber, asText, exists, isLater, toCode, typeOf } from "./expression.js";
import { isAtMostOne } from "./path.js";
import { processorCall, processorOf } from "./processor.js";

/** A comparison of XPath 1.0, or one that is written alike in both versions. */
export function comparison(left: Expr, operator: Comparison, right: Expr, scope: Scope): Code | undefined {
  const isEqual = operator === "=";
  const isEquality = isEqual || operator === "!=";
  const idiom =
    emptinessTest(left, operator, right, scope) ?? (isEquality ? identityTest(left, isEqual, right, scope) : undefined);
  if (idiom || isLater(scope)) return idiom;
  const types = [typeOf(left, scope), typeOf(right, scope)];
  if (isEquality && types.includes(BOOLEAN))
    return booleanEquality(asBoolean(left, scope), isEqual, asBoolean(right, scope), scope);
  if (isEquality && !types.some((type) => type & NUMBER)) return textEquality(left, isEqual, right, scope);
  // No node gives NaN, with which all but != are false.
  const isNumeric = !isEquality || (types.includes(NUMBER) && (isEqual || !types.includes(NODES)));
  if (!isNumeric || !isSingle(left, scope) || !isSingle(right, scope)) return general(left, operator, right, scope);
  return numberComparison(asNumber(left, scope), operator, asNumber(right, scope), scope);
}

/** Whether `expr` stands for one string or number, or else for no node. */
function isSingle(expr: Expr, scope: Scope): boolean {
  return (typeOf(expr, scope) & (NODES | BOOLEAN)) === 0 || isAtMostOne(expr, scope);
}

function general(left: Expr, operator: Comparison, right: Expr, scope: Scope): Code {
  const [a, b] = [toCode(left, scope), toCode(right, scope)];
  const isOfText = (operator === "=" || operator === "!=") && !((typeOf(left, scope) | typeOf(right, scope)) & NUMBER);
  const args = [a, constant(operator), b];
  return (
    folded(a, operator, b, scope) ??
    (isOfText ? scope.call("compare", ...args) : processorCall("compare", scope, ...args))
  );
}

/** `=` or `!=` between strings and nodes. */
export function textEquality(left: Expr, isEqual: boolean, right: Expr, scope: Scope): Code {
  // No node has the text "", yet with no node both = and != are false. Beside these literals that makes no odds.
  const isSafe = (expr: Expr, other: Expr): boolean =>
    isSingle(expr, scope) &&
    (!(typeOf(expr, scope) & EMPTY) || (other.kind === "literal" && (other.value === "") !== isEqual));
  if (isSafe(left, right) && isSafe(right, left))
    return strictEquality(asText(left, scope), isEqual, asText(right, scope), scope);
  const [nodes, text] = isSafe(right, left) ? [left, right] : [right, left];
  const isSearch = isEqual && isNodes(typeOf(nodes, scope)) && isSafe(text, nodes);
  return isSearch
    ? method(toCode(nodes, scope), "hasText", asText(text, scope))
    : general(left, isEqual ? "=" : "!=", right, scope);
}

export function numberComparison(a: Code, operator: Comparison, b: Code, scope: Scope): Code {
  if (operator === "=" || operator === "!=") return strictEquality(a, operator === "=", b, scope);
  return folded(a, operator, b, scope) ?? infix(a, operator, b);
}

/** Two nodes are one just when their generated ids are equal. */
function identityTest(left: Expr, isEqual: boolean, right: Expr, scope: Scope): Code | undefined {
  if (!isCall(left, "generate-id") || !isCall(right, "generate-id")) return undefined;
  const [a, b] = [...left.args, ...right.args].map((nodes) => firstNode(nodes, scope));
  return a && b && equality(a, isEqual, b);
}

function folded({ constant: a }: Code, operator: Comparison, { constant: b }: Code, scope: Scope): Code | undefined {
  return a === undefined || b === undefined ? undefined : constant(processorOf(scope).compare(a, operator, b));
}

/** A count or length that is compared with zero need not be worked out. */
function emptinessTest(size: Expr, operator: Comparison, bound: Expr, scope: Scope): Code | undefined {
  const [measured] = isCall(size, "count") || isCall(size, "string-length") ? size.args : [];
  const isZero = bound.kind === "literal" && bound.value === 0;
  if (!measured || !isZero || !["=", "!=", ">"].includes(operator)) return undefined;
  const isFilled = isCall(size, "count")
    ? exists(measured, scope)
    : strictEquality(asText(measured, scope), false, constant(""), scope);
  return operator === "=" ? not(isFilled) : isFilled;
}

function firstNode(nodes: Expr, scope: Scope): Code {
  const code = asNodes(nodes, scope, "first");
  return isAtMostOne(nodes, scope) ? code : get(code, "first");
}

export function booleanEquality(a: Code, isEqual: boolean, b: Code, scope: Scope): Code {
  if (b.constant !== undefined) return b.constant === isEqual ? a : not(a);
  if (a.constant !== undefined) return a.constant === isEqual ? b : not(b);
  return scope.call("compare", a, constant(isEqual ? "=" : "!="), b);
}

/** `===` or `!==`. A side that TypeScript has narrowed to a literal is widened, or it might refuse the test. */
export function strictEquality(a: Code, isEqual: boolean, b: Code, scope: Scope): Code {
  if (a.constant !== undefined && b.constant !== undefined) return constant((a.constant === b.constant) === isEqual);
  if (Number.isNaN(a.constant) || Number.isNaN(b.constant)) return constant(!isEqual);
  if (a.constant !== undefined) return strictEquality(b, isEqual, a, scope);
  const [first, second] = [a, b].map(referenceOf);
  const isNarrowed = (code: Code, reference: string | undefined): boolean =>
    code.isLiteral === true || (reference !== undefined && scope.at.pinned.includes(reference));
  if (isNarrowed(a, first) && isNarrowed(b, second)) {
    return equality(asserted(a, b.constant === undefined ? "unknown" : typeof b.constant), isEqual, b);
  }
  // A test against what is narrowed narrows the other side too.
  const pinned = [isNarrowed(b, second) && first, isNarrowed(a, first) && second].filter(
    (each) => typeof each === "string",
  );
  return { ...equality(a, isEqual, b), pins: { ifTrue: isEqual ? pinned : [], ifFalse: isEqual ? [] : pinned } };
}

/** The text of `code`, if it is a variable or a chain of properties: what TypeScript narrows. */
function referenceOf({ doc }: Code): string | undefined {
  return typeof doc === "string" && /^[\p{ID_Start}][\p{ID_Continue}.?]*$/u.test(doc) ? doc : undefined;
}
