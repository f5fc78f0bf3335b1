// Which expressions are sure to give a value.
import type { Variable } from "../../model.js";
import { declared, type Expr, type ExprOf, isComparison } from "../../xpath/ast.js";
import { isNodeType } from "../../xpath/sequence-type.js";
import { contentsOf } from "../instructions.js";
import { anywhereIn } from "../structure.js";
import {
  atomizedType,
  BOOLEAN,
  countOf,
  declaredType,
  formOf,
  INTEGER,
  isNodes,
  isOnly,
  isPlain,
  kindsOf,
  MANY,
  NODE,
  NUMBER,
  STRING,
  TEXT,
} from "../type.js";
import type { Types } from "../types.js";
import { mayOverflow } from "./arithmetic.js";
import { isSureToBe } from "./kinds.js";
import { overloadOf } from "./overloads.js";

const OF_NODES = /^(name|local-name|namespace-uri|generate-id)$/;
const OF_TEXT = /^(string|number|concat|contains|starts-with|substring.*|string-length|normalize-space|translate)$/;
/** The functions of the library's table that take any arguments of the right types. */
const TOTAL =
  /^(contains|(starts|ends)-with|substring.*|string-(length|join|to-codepoints)|normalize-space|translate|(upper|lower)-case|reverse|distinct-values|subsequence|tail|root|in-scope-prefixes)$/;

/** Whether working `expr` out can neither throw nor send a message, so that it does no harm where it is not needed. */
export function cannotFail(expr: Expr, types: Types): boolean {
  return !anywhereIn(expr, (part) => !isSafe(part, types));
}

/** Whether `expr` gives a value, if its operands do. */
function isSafe(expr: Expr, types: Types): boolean {
  switch (expr.kind) {
    case "step":
    case "filter":
      if (
        !isNodes(types.of(expr.from)) &&
        !(types.isLater && (expr.kind === "filter" || isOnly(types.of(expr.from), NODE)))
      )
        return false;
      return expr.predicates.every((each) => isCondition(each, types));
    case "union":
      return expr.operands.every((each) => isNodes(types.of(each)));
    case "variable":
      return expr.variable.isGlobal ? isSimple(expr.variable) : !mayHoldError(expr.variable, types);
    case "call":
    case "function":
      return isSafeCall(expr, types);
    case "binary":
      return !types.isLater || isSafeOperation(expr, types);
    case "declared":
      return isSafeConversion(expr, types);
    case "if":
      return isCondition(expr.test, types);
    case "some":
    case "every":
      return isCondition(expr.body, types);
    case "map":
      return expr.operator === "!" || (isOnly(types.of(expr.from), NODE) && formOf(types.of(expr.to)) !== "Item");
    case "operation":
      return /^(except|intersect)$/.test(expr.operator)
        ? [expr.left, expr.right].every((side) => isNodes(types.of(side)))
        : /^(eq|ne)$/.test(expr.operator) && [expr.left, expr.right].every((side) => isOneText(side, types));
    case "for":
    case "let":
    case "item":
    case "joined":
    case "castable":
    case "sequence":
    case "instance":
    case "literal":
    case "context":
    case "root":
      return true;
    default:
      return false;
  }
}

const holdsError = new WeakMap<Variable, boolean>();

/** Whether `variable` may be one whose error waits until it is read: see guards.ts. */
export function mayHoldError(variable: Variable, types: Types): boolean {
  const { value, as, isParam } = variable;
  if (!types.isLater || isParam || value.kind === "item" || contentsOf(value).length > 0) return false;
  const known = holdsError.get(variable) ?? !cannotFail(as ? declared(value, as, "XTTE0570") : value, types);
  holdsError.set(variable, known);
  return known;
}

/** A global is worked out when it is first used. */
function isSimple({ value }: Variable): boolean {
  return !anywhereIn(value, ({ kind }) => !["literal", "step", "root", "context"].includes(kind));
}

function isSafeCall(call: ExprOf<"call" | "function">, types: Types): boolean {
  const { name, args } = call;
  if (name === "not" || name === "boolean") return args.every((arg) => isCondition(arg, types));
  if (/^(position|last|current|exists|empty|data)$/.test(name) || (name === "count" && types.isLater)) return true;
  if (name === "count" || OF_NODES.test(name)) return args.every((arg) => isNodes(types.of(arg)));
  if (call.kind === "call") return OF_TEXT.test(name);
  if (name === "string" || name === "number") return args.every((arg) => !(types.of(arg) & MANY));
  const overload = TOTAL.test(name) ? overloadOf(call, types) : undefined;
  return (
    overload?.args.every(
      ({ param, value }) => param !== "collation" && (value.kind !== "declared" || isSafeConversion(value, types)),
    ) === true
  );
}

function isSafeOperation(expr: ExprOf<"binary">, types: Types): boolean {
  const { operator, left, right } = expr;
  const sides = [left, right].map((side) => types.of(side));
  if (operator === "and" || operator === "or") return isCondition(left, types) && isCondition(right, types);
  if (!isComparison(operator)) {
    if (sides.some((type) => type & MANY || !isPlain(type, INTEGER | NUMBER))) return false;
    return (
      (types.of(expr) & NUMBER) !== 0 ||
      (operator !== "div" && operator !== "mod" && !mayOverflow({ operator, left, right }))
    );
  }
  return (
    sides.every((type) => isNodes(type) || isPlain(type, TEXT)) ||
    sides.every((type) => isPlain(type, INTEGER | NUMBER))
  );
}

/** Whether the value is sure to have the declared type already, or to be text where that is wanted. */
function isSafeConversion({ operand, type }: ExprOf<"declared">, types: Types): boolean {
  const [given, wanted] = [types.of(operand), declaredType(type)];
  if (countOf(given & ~wanted) !== 0) return false;
  if (isNodeType(type.item)) return isOnly(given, NODE) && isSureToBe(operand, type.item);
  return isOnly(
    atomizedType(given),
    kindsOf(wanted) === STRING ? TEXT : kindsOf(wanted) | (wanted & NUMBER && INTEGER),
  );
}

function isOneText(expr: Expr, types: Types): boolean {
  const type = types.of(expr);
  return (isNodes(type) || isPlain(type, TEXT)) && !(type & MANY);
}

function isCondition(expr: Expr, types: Types): boolean {
  const type = types.of(expr);
  return !types.isLater || isNodes(type) || (isPlain(type, BOOLEAN | TEXT | INTEGER | NUMBER) && !(type & MANY));
}
