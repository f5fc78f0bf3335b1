// The types that arithmetic gives (XPath 2.0 §B.2).
import type { Site } from "../../model.js";
import type { Expr } from "../../xpath/ast.js";
import { isCompatible } from "../../xpath/context.js";
import {
  ATOMIC,
  atomizedType,
  BOXED,
  DATE,
  DATE_TIME,
  DATES,
  DAY_TIME,
  DECIMAL,
  DURATIONS,
  EMPTY,
  FLOAT,
  INTEGER,
  isOnly,
  NUMBER,
  NUMERIC,
  TIME,
  type Type,
  UNTYPED,
  YEAR_MONTH,
} from "../type.js";
import type { Typing } from "./predicates.js";

export interface Arithmetic {
  readonly operator: "+" | "-" | "*" | "div" | "idiv" | "mod";
  readonly left: Expr;
  readonly right: Expr;
  readonly site: Site;
}

/** No list or string is longer than this. */
const LONGEST = 2 ** 32;

const MOMENTS = DATE_TIME | DATE | TIME;
const SPANS = DAY_TIME | YEAR_MONTH;

/** Whether operands of these types are made doubles, as XPath 1.0 makes them. */
export function isDoubleArithmetic(site: Site, operands: readonly Type[]): boolean {
  return !site.isLaterXslt || (isCompatible(site) && !operands.some((type) => isOnly(type, DATES | DURATIONS)));
}

/** The type of `expr` as an operand: untyped text is a double there. */
export function operandType(expr: Expr, types: Typing): Type {
  const type = atomizedType(types.of(expr));
  if (!(type & UNTYPED)) return type;
  return type & BOXED ? (type & ~UNTYPED) | NUMBER : (type & ~ATOMIC) | NUMBER | (type & (NUMERIC | DATES | DURATIONS));
}

export function arithmeticType(expr: Arithmetic, types: Typing): Type {
  const { operator, left, right, site } = expr;
  if (isDoubleArithmetic(site, [types.of(left), types.of(right)])) return operator === "idiv" ? INTEGER : NUMBER;
  const [a, b] = [operandType(left, types), operandType(right, types)];
  if (a === 0 || b === 0) return 0;
  const kinds = numericKinds(a & NUMERIC, operator, b & NUMERIC) | timeKinds(a, operator, b);
  const mayBeLong = operator === "mod" ? b & BOXED : (a | b) & BOXED || isLongConstant(expr);
  return (kinds || NUMERIC) | ((a | b) & EMPTY) | (kinds & INTEGER && mayBeLong ? BOXED : 0);
}

function numericKinds(a: Type, operator: Arithmetic["operator"], b: Type): Type {
  if (a === 0 || b === 0) return 0;
  if (operator === "idiv") return INTEGER;
  const [exactA, exactB] = [a & (INTEGER | DECIMAL), b & (INTEGER | DECIMAL)];
  const exact = exactA && exactB && (operator === "div" ? DECIMAL : ((a | b) & DECIMAL) | (a & b & INTEGER));
  const float = a & ~NUMBER && b & ~NUMBER && (a | b) & FLOAT;
  return exact | float | ((a | b) & NUMBER);
}

function timeKinds(a: Type, operator: Arithmetic["operator"], b: Type): Type {
  const moved = (moment: Type, span: Type): Type => span & SPANS && moment & MOMENTS;
  const scaled = (span: Type, factor: Type): Type => factor & NUMERIC && span & SPANS;
  switch (operator) {
    case "+":
      return moved(a, b) | moved(b, a) | (a & b & SPANS);
    case "-":
      return moved(a, b) | (a & b & SPANS) | (a & b & MOMENTS && DAY_TIME);
    case "*":
      return scaled(a, b) | scaled(b, a);
    case "div":
      return scaled(a, b) | (a & b & SPANS && DECIMAL);
    default:
      return 0;
  }
}

/** Whether `expr` is arithmetic on literals alone, whose result may be past 2⁵³. */
function isLongConstant(expr: Arithmetic): boolean {
  const isConstant = (each: Expr): boolean =>
    each.kind === "literal" || (each.kind === "binary" && isConstant(each.right) && isConstant(each.left));
  return isConstant(expr.right) && isConstant(expr.left) && mayOverflow(expr);
}

/** Whether arithmetic on integers may give one that a `number` would round. */
export function mayOverflow(expr: Omit<Arithmetic, "site">): boolean {
  return boundOf(expr) > Number.MAX_SAFE_INTEGER;
}

function boundOf({ operator, left, right }: Omit<Arithmetic, "site">): number {
  const [a, b] = [magnitude(left), magnitude(right)];
  return operator === "*" ? a * b : operator === "+" || operator === "-" ? a + b : operator === "mod" ? b : a;
}

/** Variables may each use the one before twice, so without this the work could double with each. */
const magnitudes = new WeakMap<Expr, number>();

/** How far from zero an integer can be. */
function magnitude(expr: Expr): number {
  const known = magnitudes.get(expr) ?? magnitudeOf(expr);
  magnitudes.set(expr, known);
  return known;
}

function magnitudeOf(expr: Expr): number {
  const most = Number.MAX_SAFE_INTEGER;
  switch (expr.kind) {
    case "literal":
      return Math.abs(Number(expr.value));
    case "call":
      return LONGEST;
    case "function":
      return /^(string-length|index-of|string-to-codepoints|compare|\w+-from-\w+)$/.test(expr.name) ? LONGEST : most;
    case "variable":
      return expr.variable.isParam || expr.variable.isGlobal ? most : magnitude(expr.variable.value);
    case "item":
      return magnitude(expr.of);
    case "operation":
      return expr.operator === "to" ? Math.max(magnitude(expr.left), magnitude(expr.right)) : most;
    case "binary": {
      const { operator } = expr;
      const isWhole = operator === "+" || operator === "-" || operator === "*" || operator === "mod";
      return isWhole ? Math.min(boundOf({ ...expr, operator }), most) : most;
    }
    default:
      return most;
  }
}

/** Whether an integer is plainly not negative. */
export function isNatural(expr: Expr): boolean {
  switch (expr.kind) {
    case "literal":
      return Number(expr.value) >= 0;
    case "call":
      return true;
    case "function":
      return /^(string-length|index-of|string-to-codepoints|abs)$/.test(expr.name);
    case "variable":
      return !expr.variable.isParam && expr.variable.value.kind === "item" && isNatural(expr.variable.value);
    case "item":
      return isNatural(expr.of);
    case "operation":
      return expr.operator === "to" && isNatural(expr.left);
    case "binary":
      return expr.operator !== "-" && isNatural(expr.left) && isNatural(expr.right);
    default:
      return false;
  }
}
