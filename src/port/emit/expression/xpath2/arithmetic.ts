// Arithmetic of XPath 2.0 (§3.4): JavaScript's on numbers, methods on decimals and dates, and else by the run time.
import {
  type Arithmetic,
  arithmeticType,
  isDoubleArithmetic,
  isNatural,
  mayOverflow,
  operandType,
} from "../../../analyze/expression/arithmetic.js";
import {
  atomicName,
  DATES,
  DECIMAL,
  DURATIONS,
  EMPTY,
  formOf,
  INTEGER,
  isBoxed,
  isOnly,
  isPlain,
  kindsOf,
  MANY,
  NODE,
  NUMBER,
  TEXT,
  type Type,
} from "../../../analyze/type.js";
import { declared, type Expr, type ExprOf } from "../../../xpath/ast.js";
import { fromSpelling, spelling } from "../../../xpath/sequence-type.js";
import { type Code, call, constant, infix, methodIf, negative } from "../../code/code.js";
import type { Scope } from "../../scope.js";
import { asDynamic, asType, unboxed } from "../convert.js";
import { asNumber, toCode, typeOf } from "../expression.js";

const SIGNS = { "+": "+", "-": "-", "*": "*", div: "/", mod: "%" } as const;
const METHODS = { "+": "plus", "-": "minus", "*": "times", div: "div", idiv: "idiv", mod: "mod" } as const;

/** The terms of each call of `maybe.plus`, so that a longer sum can be one call too. */
const sums = new WeakMap<Code, readonly Code[]>();

/** An operand that has at most one item. */
export interface Operand {
  readonly code: Code;
  readonly isOptional: boolean;
}

/** `expr` as a value of the atomic type `name`, or none. */
export function operandAs(name: string, expr: Expr, scope: Scope): Operand {
  const converted = declared(expr, fromSpelling(`${name}?`), "XPTY0004");
  return { code: toCode(converted, scope), isOptional: (typeOf(converted, scope) & EMPTY) !== 0 };
}

/** `expr` as the argument of a method of `Decimal`, which takes an integer or a short literal as a plain number. */
export function decimalArgument(expr: Expr, scope: Scope): Operand {
  if (expr.kind === "literal" && isExact(expr)) return { code: constant(expr.value), isOptional: false };
  return operandAs(kindsOf(typeOf(expr, scope)) === INTEGER ? "xs:integer" : "xs:decimal", expr, scope);
}

/** Whether the shortest digits of a literal's `number` are the digits that were written. */
export function isExact({ written = "" }: ExprOf<"literal">): boolean {
  return written.replace(/\D/g, "").replace(/^0+/, "").length <= 15 && written.length < 100;
}

export function arithmetic(expr: Arithmetic, scope: Scope): Code {
  const { operator, left, right, site } = expr;
  const { types } = scope.program;
  if (isDoubleArithmetic(site, [types.of(left), types.of(right)])) {
    const [a, b] = [asNumber(left, scope), asNumber(right, scope)];
    return operator === "idiv" ? scope.call("idiv", a, b) : infix(a, SIGNS[operator], b);
  }
  const [a, b, result] = [operandType(left, types), operandType(right, types), arithmeticType(expr, types)];
  const plain = isBoxed(a) || isBoxed(b) || isBoxed(result) ? undefined : plainArithmetic(expr, a, b, scope);
  return (
    plain ??
    unboxed(scope.call("calculate", single(left, scope), constant(operator), single(right, scope)), result, scope)
  );
}

/** An operand for the run time, whose overloads go by whether it is exactly one item. */
export function single(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  return asDynamic(type & MANY && !(type & EMPTY) ? declared(expr, fromSpelling("item()"), "XPTY0004") : expr, scope);
}

function plainArithmetic(expr: Arithmetic, a: Type, b: Type, scope: Scope): Code | undefined {
  const { operator, left, right } = expr;
  const kinds = kindsOf(a | b);
  if (kinds & (DATES | DURATIONS)) return timeArithmetic(expr, a, b, scope);
  if (kinds & ~(INTEGER | DECIMAL | NUMBER)) return undefined;
  if (kinds & NUMBER)
    return onNumbers(operandAs("xs:double", left, scope), operator, operandAs("xs:double", right, scope), scope);
  if (kinds === INTEGER && operator !== "div") return integerArithmetic(expr, scope);
  // `2 * price` reads better as `price.times(2)`.
  const swaps =
    (operator === "+" || operator === "*") &&
    formOf(b) === "Decimal" &&
    right.kind !== "literal" &&
    (formOf(a) === "number" || left.kind === "literal");
  const [target, argument] = swaps ? [right, left] : [left, right];
  return applied(decimalReceiver(target, scope), METHODS[operator], decimalArgument(argument, scope));
}

/** `expr` as a `Decimal`, or none. An integer that the sheet could tell from one is not converted until here. */
export function decimalReceiver(expr: Expr, scope: Scope): Operand {
  const converted = declared(expr, fromSpelling("xs:decimal?"), "XPTY0004");
  const empty = typeOf(converted, scope) & EMPTY;
  return { code: asType(converted, DECIMAL | empty, scope), isOptional: empty !== 0 };
}

export function applied(target: Operand, name: string, argument: Operand): Code {
  return methodIf({ target: target.isOptional, result: argument.isOptional }, target.code, name, argument.code);
}

function onNumbers(a: Operand, operator: Arithmetic["operator"], b: Operand, scope: Scope): Code {
  if (operator === "idiv") return scope.call("idiv", a.code, b.code);
  if (!a.isOptional && !b.isOptional) return infix(a.code, SIGNS[operator], b.code);
  const terms = [...((operator === "+" && sums.get(a.code)) || [a.code]), b.code];
  const result = call(`${scope.library("maybe")}.${METHODS[operator]}`, ...terms);
  if (operator === "+") sums.set(result, terms);
  return result;
}

function integerArithmetic(expr: Arithmetic, scope: Scope): Code {
  const { operator, left, right } = expr;
  const b = operandAs("xs:integer", right, scope);
  // Check digits are worked out so.
  const digits = operator === "mod" && unlimitedInteger(left, scope);
  if (digits) return scope.call("mod", digits, b.code);
  const a = operandAs("xs:integer", left, scope);
  // JavaScript has a negative zero, which these two can give, and which both functions turn into the plain one.
  const mayBeSigned =
    (operator === "mod" && !isNatural(left)) || (operator === "*" && !(isNatural(left) && isNatural(right)));
  if (operator === "mod" && (mayBeSigned || !b.code.constant)) return scope.call("mod", a.code, b.code);
  const result = onNumbers(a, operator, b, scope);
  return operator !== "idiv" && (mayBeSigned || mayOverflow(expr)) ? scope.call("safeInteger", result) : result;
}

/** `expr` as a `bigint`, if it reads an integer from text, which may have more digits than a `number` holds. */
export function unlimitedInteger(expr: Expr, scope: Scope): Code | undefined {
  if (
    expr.kind !== "cast" ||
    spelling(expr.type) !== "xs:integer?" ||
    !isOnly(typeOf(expr.operand, scope), TEXT | NODE)
  )
    return undefined;
  return scope.call("bigInteger", single(expr.operand, scope));
}

function timeArithmetic({ operator, left, right }: Arithmetic, a: Type, b: Type, scope: Scope): Code | undefined {
  const [first, second] = [atomicName(a), atomicName(b)];
  if (!first || !second || !isOnly(a, DATES | DURATIONS)) return undefined;
  const isSpan = isOnly(b, DURATIONS) && second !== "xs:duration" && first !== "xs:duration";
  const isAlike = first === second && first !== "xs:duration";
  let name: string | undefined;
  if ((operator === "+" || operator === "-") && isSpan && (a & DATES || isAlike)) name = METHODS[operator];
  else if (isAlike)
    name = a & DATES ? (operator === "-" ? "since" : undefined) : operator === "div" ? "ratio" : undefined;
  else if (
    (operator === "*" || operator === "div") &&
    a & DURATIONS &&
    first !== "xs:duration" &&
    isPlain(b, INTEGER | DECIMAL | NUMBER)
  )
    name = METHODS[operator];
  if (!name) return undefined;
  return applied(operandAs(first, left, scope), name, operandAs(second, right, scope));
}

export function negation(expr: ExprOf<"negation">, scope: Scope): Code {
  const { operand, site } = expr;
  if (isDoubleArithmetic(site, [typeOf(operand, scope)])) return negative(asNumber(operand, scope));
  const [given, result] = [operandType(operand, scope.program.types), typeOf(expr, scope)];
  if (!isPlain(given, NUMBER | INTEGER | DECIMAL))
    return unboxed(scope.call("negate", single(operand, scope)), result, scope);
  const { code, isOptional } = operandAs(atomicName(given) ?? "xs:decimal", operand, scope);
  if (formOf(given) === "Decimal") return methodIf({ target: isOptional }, code, "neg");
  // An integer has no negative zero.
  if (given & INTEGER) return onNumbers({ code: constant(0), isOptional: false }, "-", { code, isOptional }, scope);
  return isOptional ? call(`${scope.library("maybe")}.times`, code, constant(-1)) : negative(code);
}
