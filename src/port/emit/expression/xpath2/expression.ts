// The expressions that XPath 2.0 adds, and its rules for truth.
import {
  BOOLEAN,
  countOf,
  DECIMAL,
  EMPTY,
  formOf,
  isBoxed,
  isOnly,
  isText,
  kindsOf,
  MANY,
  NODE,
  NUMERIC,
  shapeOf,
  TEXT,
} from "../../../analyze/type.js";
import { declared, type Expr, type ExprOf, GENERAL_COMPARISONS, type LaterExpr } from "../../../xpath/ast.js";
import { fromSpelling } from "../../../xpath/sequence-type.js";
import { type Code, call, constant, equality, get, orElse, UNDEFINED } from "../../code/code.js";
import type { Scope } from "../../scope.js";
import { strictEquality } from "../comparison.js";
import { asDynamic, asType, decimalOf, distributed } from "../convert.js";
import { asBoolean, asNodes, toCode, typeOf } from "../expression.js";
import { arithmetic, isExact, operandAs } from "./arithmetic.js";
import { laterCall } from "./calls.js";
import { valueComparison } from "./comparison.js";
import { forCode, mapCode, quantified } from "./sequences.js";
import { joinedText } from "./text.js";
import { castableCode, castCode, declaredCode, instanceCode, treatCode } from "./types.js";

export function laterCode(expr: LaterExpr, scope: Scope): Code {
  switch (expr.kind) {
    case "item":
      return expr.role === "current" ? scope.at.current : (scope.at.focus.item ?? scope.node);
    case "function":
      return laterCall(expr, scope);
    case "operation":
      return operation(expr, scope);
    case "map":
      return mapCode(expr, scope);
    case "sequence":
      return expr.items.length === 0 ? UNDEFINED : asType(expr, typeOf(expr, scope), scope);
    case "if":
    case "let":
      return distributed(expr, scope, (result, inner) => asType(result, typeOf(expr, scope), inner)) ?? UNDEFINED;
    case "for":
      return forCode({ ...expr, kind: expr.kind }, scope);
    case "some":
    case "every":
      return quantified({ ...expr, kind: expr.kind }, scope);
    case "instance":
      return instanceCode(expr, scope);
    case "treat":
      return treatCode(expr, scope);
    case "castable":
      return castableCode(expr, scope);
    case "cast":
      return castCode(expr, scope);
    case "declared":
      return declaredCode(expr, scope);
    case "tolerant":
      return toCode(expr.operand, scope);
    case "joined":
      return joinedText(expr.operand, expr.separator, scope);
    case "constructed":
      return scope.bodies.items(expr.body, scope, expr.as);
  }
}

export function literalCode(expr: ExprOf<"literal">, scope: Scope): Code {
  const { value, written } = expr;
  const type = typeOf(expr, scope);
  if (written === undefined) return constant(value);
  if (type === DECIMAL) return decimalOf(constant(isExact(expr) ? value : written), scope);
  return isBoxed(type) ? { doc: `${BigInt(written)}n`, form: "unary" } : constant(value);
}

function operation(expr: ExprOf<"operation">, scope: Scope): Code {
  const { operator, left, right } = expr;
  switch (operator) {
    case "idiv":
      return arithmetic({ ...expr, operator }, scope);
    case "to":
      return scope.call("range", operandAs("xs:integer", left, scope).code, operandAs("xs:integer", right, scope).code);
    case "except":
    case "intersect":
      return scope.call(operator, asNodes(left, scope), asNodes(right, scope));
    case "is":
      if (typeOf(left, scope) === NODE && typeOf(right, scope) === NODE)
        return equality(toCode(left, scope), true, toCode(right, scope));
      return scope.call("isSame", oneNode(left, scope), oneNode(right, scope));
    case "<<":
      return scope.call("isBefore", oneNode(left, scope), oneNode(right, scope));
    case ">>":
      return scope.call("isBefore", oneNode(right, scope), oneNode(left, scope));
    default:
      return valueComparison(expr, false, scope);
  }
}

/** A `Cursor` if `expr` cannot be empty, since the overloads go by that. */
function oneNode(expr: Expr, scope: Scope): Code {
  return typeOf(expr, scope) & EMPTY
    ? asDynamic(expr, scope)
    : toCode(declared(expr, fromSpelling("node()"), "XPTY0004"), scope);
}

/** The effective boolean value (§2.4.3) of what is no `NodeSet`. */
export function effectiveBoolean(expr: Expr, scope: Scope): Code {
  if (expr.kind === "operation" && GENERAL_COMPARISONS[expr.operator]) return valueComparison(expr, true, scope);
  const type = typeOf(expr, scope);
  if (isOnly(type, NODE) || type === EMPTY) return hasItems(expr, scope);
  if (isBoxed(type) || type & MANY || !isOnly(type, BOOLEAN | TEXT | NUMERIC) || formOf(type) === "Decimal") {
    return distributed(expr, scope, asBoolean) ?? scope.call("isTrue", asDynamic(expr, scope));
  }
  const code = toCode(expr, scope);
  if (code.constant !== undefined) return constant(Boolean(code.constant));
  if (kindsOf(type) === BOOLEAN) return type & EMPTY ? orElse(code, constant(false)) : code;
  return isText(type) ? strictEquality(code, false, constant(""), scope) : call("Boolean", code);
}

/** `exists()` of what is no `NodeSet`. */
export function hasItems(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (type === EMPTY) return constant(false);
  if (shapeOf(type) !== "array")
    return countOf(type) === 0 ? constant(true) : equality(toCode(expr, scope), false, UNDEFINED);
  return strictEquality(get(toCode(expr, scope), "length"), false, constant(0), scope);
}
