// Which expressions are sure to give a value.
import type { Variable } from "../../model.js";
import { type Expr, type ExprOf, isComparison } from "../../xpath/ast.js";
import { isNodeType } from "../../xpath/sequence-type.js";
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
import { isSureToBe } from "./kinds.js";

const OF_NODES = /^(name|local-name|namespace-uri|generate-id)$/;
const OF_TEXT =
  /^(string|number|concat|contains|(starts|ends)-with|substring-.*|string-length|normalize-space|translate|(upper|lower)-case)$/;

/** Whether working `expr` out can neither throw nor send a message, so that it does no harm where it is not needed. */
export function cannotFail(expr: Expr, types: Types): boolean {
  return !anywhereIn(expr, (part) => !isSafe(part, types));
}

/** Whether `expr` gives a value, if its operands do. */
function isSafe(expr: Expr, types: Types): boolean {
  switch (expr.kind) {
    case "step":
    case "filter":
      return isNodes(types.of(expr.from)) && expr.predicates.every((each) => isCondition(each, types));
    case "union":
      return expr.operands.every((each) => isNodes(types.of(each)));
    case "variable":
      return !expr.variable.isGlobal || isSimple(expr.variable);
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

/** A global is worked out when it is first used. */
function isSimple({ value }: Variable): boolean {
  return !anywhereIn(value, ({ kind }) => !["literal", "step", "root", "context"].includes(kind));
}

function isSafeCall({ name, args, site }: ExprOf<"call" | "function">, types: Types): boolean {
  if (name === "not" || name === "boolean") return args.every((arg) => isCondition(arg, types));
  if (/^(position|last|current|exists|empty|data|reverse|distinct-values)$/.test(name)) return true;
  if (name === "count" && types.isLater) return true;
  if (name === "count" || OF_NODES.test(name)) return args.every((arg) => isNodes(types.of(arg)));
  if (!types.isLater) return OF_TEXT.test(name) || name === "substring";
  const takesText =
    OF_TEXT.test(name) &&
    name !== "translate" &&
    site.collation === undefined &&
    (args.length < 3 || name === "concat");
  return takesText && args.every((arg) => isOneText(arg, types) || (name === "string" && !(types.of(arg) & MANY)));
}

function isSafeOperation({ operator, left, right }: ExprOf<"binary">, types: Types): boolean {
  const sides = [left, right].map((side) => types.of(side));
  if (operator === "and" || operator === "or") return isCondition(left, types) && isCondition(right, types);
  if (!isComparison(operator)) return false;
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
  return isOnly(atomizedType(given), kindsOf(wanted) === STRING ? TEXT : kindsOf(wanted));
}

function isOneText(expr: Expr, types: Types): boolean {
  const type = types.of(expr);
  return (isNodes(type) || isPlain(type, TEXT)) && !(type & MANY);
}

function isCondition(expr: Expr, types: Types): boolean {
  const type = types.of(expr);
  return !types.isLater || isNodes(type) || (isPlain(type, BOOLEAN | TEXT | INTEGER | NUMBER) && !(type & MANY));
}
