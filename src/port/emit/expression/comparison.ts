// Comparisons (XPath §3.4). An operator of JavaScript is used wherever it is sure to give the same answer.
import { compare } from "../../../xslt/values.js";
import { BOOLEAN, NODES, NUMBER } from "../../analyze/types.js";
import { type Comparison, type Expr, isCall } from "../../xpath/ast.js";
import { type Code, constant, equality, get, infix, not } from "../code/code.js";
import { oneLine } from "../code/layout.js";
import type { Scope } from "../scope.js";
import { asBoolean, asNodes, asNumber, asText, exists, toCode, typeOf } from "./expression.js";
import { isAtMostOne } from "./path.js";

export function comparison(left: Expr, operator: Comparison, right: Expr, scope: Scope): Code {
  const emptiness = emptinessTest(left, operator, right, scope);
  if (emptiness) return emptiness;
  const types = [typeOf(left, scope), typeOf(right, scope)];
  const general = (): Code => {
    const [a, b] = [toCode(left, scope), toCode(right, scope)];
    return folded(a, operator, b) ?? scope.call("compare", a, constant(operator), b);
  };
  /** Whether `expr` stands for one string or number, or else for no node. */
  const isSingle = (expr: Expr): boolean => (typeOf(expr, scope) & (NODES | BOOLEAN)) === 0 || isAtMostOne(expr, scope);

  if (operator !== "=" && operator !== "!=") {
    // No node gives NaN, with which these are all false.
    if (!isSingle(left) || !isSingle(right)) return general();
    const [a, b] = [asNumber(left, scope), asNumber(right, scope)];
    return folded(a, operator, b) ?? infix(a, operator, b);
  }

  const isEqual = operator === "=";
  if (types.includes(BOOLEAN)) return booleanEquality(asBoolean(left, scope), isEqual, asBoolean(right, scope), scope);
  if (isCall(left, "generate-id") && isCall(right, "generate-id")) {
    const [a, b] = [...left.args, ...right.args].map((nodes) => firstNode(nodes, scope));
    if (a && b) return equality(a, isEqual, b);
  }
  if (!isSingle(left) || !isSingle(right)) return general();
  const mayBeAbsent = (expr: Expr): boolean => typeOf(expr, scope) === NODES;
  if (types.includes(NUMBER)) {
    if (!isEqual && (mayBeAbsent(left) || mayBeAbsent(right))) return general();
    return strictEquality(asNumber(left, scope), isEqual, asNumber(right, scope), scope);
  }
  // No node has the text "", yet with no node both = and != are false. Beside these literals that makes no odds.
  const isSafe = (expr: Expr, other: Expr): boolean =>
    !mayBeAbsent(expr) || (other.kind === "literal" && (other.value === "") !== isEqual);
  if (types.some((type) => type & NUMBER) || !isSafe(left, right) || !isSafe(right, left)) return general();
  return strictEquality(asText(left, scope), isEqual, asText(right, scope), scope);
}

function folded({ constant: a }: Code, operator: Comparison, { constant: b }: Code): Code | undefined {
  return a === undefined || b === undefined ? undefined : constant(compare(a, operator, b));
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

function booleanEquality(a: Code, isEqual: boolean, b: Code, scope: Scope): Code {
  if (b.constant !== undefined) return b.constant === isEqual ? a : not(a);
  if (a.constant !== undefined) return a.constant === isEqual ? b : not(b);
  return scope.call("compare", a, constant(isEqual ? "=" : "!="), b);
}

/** `===` or `!==`, but for where TypeScript has narrowed a side to a literal, and might refuse the test as pointless. */
export function strictEquality(a: Code, isEqual: boolean, b: Code, scope: Scope): Code {
  if (a.constant !== undefined && b.constant !== undefined) return constant((a.constant === b.constant) === isEqual);
  if (Number.isNaN(a.constant) || Number.isNaN(b.constant)) return constant(!isEqual);
  const references = [a, b].flatMap(
    ({ doc }) => oneLine(doc, Infinity)?.match(/^[\p{ID_Start}][\p{ID_Continue}.]*$/u) ?? [],
  );
  if (references.some((each) => scope.at.pinned.includes(each))) {
    return scope.call("compare", a, constant(isEqual ? "=" : "!="), b);
  }
  const pinned = a.constant !== undefined || b.constant !== undefined ? references : [];
  return { ...equality(a, isEqual, b), pins: { ifTrue: isEqual ? pinned : [], ifFalse: isEqual ? [] : pinned } };
}
