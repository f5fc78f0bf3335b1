// Which expressions are sure to give a value.
import type { Variable } from "../../model.js";
import { type Expr, type ExprOf, isComparison } from "../../xpath/ast.js";
import { anywhereIn } from "../structure.js";
import { BOOLEAN, INTEGER, isNodes, isPlain, isText, MANY, NUMBER, TEXT } from "../type.js";
import type { Types } from "../types.js";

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
      return expr.type.item.kind === "node" && expr.type.occurrence === "?" && isOneNode(expr.operand, types);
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
  if (/^(position|last|current|exists|empty)$/.test(name)) return true;
  if (name === "count" || OF_NODES.test(name)) return args.every((arg) => isNodes(types.of(arg)));
  if (!types.isLater) return OF_TEXT.test(name) || name === "substring";
  const takesText =
    OF_TEXT.test(name) &&
    name !== "translate" &&
    site.collation === undefined &&
    (args.length < 3 || name === "concat");
  return takesText && args.every((arg) => isOneNode(arg, types) || isText(types.of(arg)));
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

function isOneNode(expr: Expr, types: Types): boolean {
  return isNodes(types.of(expr)) && !(types.of(expr) & MANY);
}

function isCondition(expr: Expr, types: Types): boolean {
  const type = types.of(expr);
  return !types.isLater || isNodes(type) || (isPlain(type, BOOLEAN | TEXT | INTEGER | NUMBER) && !(type & MANY));
}
