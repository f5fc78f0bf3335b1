// The static type of each expression of XPath 2.0, from those of its operands.
import { type Expr, type ExprOf, isComparison } from "../../xpath/ast.js";
import { signatureOf } from "../../xpath/functions.js";
import { isNodeType, type SequenceType } from "../../xpath/sequence-type.js";
import {
  ANY,
  ATOMIC,
  atomicKinds,
  atomicName,
  atomizedType,
  BOOLEAN,
  BOXED,
  countOf,
  DECIMAL,
  declaredType,
  EMPTY,
  followedBy,
  INTEGER,
  ITEMS,
  isNodes,
  isOnly,
  itemOf,
  kindsOf,
  LIST,
  MANY,
  NODE,
  NODES,
  NUMBER,
  NUMERIC,
  repeated,
  STRING,
  type Type,
  UNTYPED,
  URI,
} from "../type.js";
import type { Types } from "../types.js";
import { arithmeticType, isDoubleArithmetic } from "./arithmetic.js";
import { functionType } from "./overloads.js";
import { isNarrow, picksOne } from "./predicates.js";

export const TYPE_BY_NAME = { string: STRING, number: NUMBER, boolean: BOOLEAN, node: NODE, nodes: NODES, any: ANY };

export function inferred(expr: Exclude<Expr, { kind: "variable" | "content" | "user-call" }>, types: Types): Type {
  switch (expr.kind) {
    case "literal":
      return literalType(expr);
    case "context":
    case "root":
      return NODE;
    case "item":
      return types.of(expr.of) === EMPTY ? itemOf(ITEMS) : itemOf(types.of(expr.of));
    case "union":
      return NODES;
    case "step": {
      const isOneEach = isNarrow(expr) || expr.predicates.some((each) => picksOne(each, types));
      return isOneEach && !(types.of(expr.from) & MANY) ? NODE | EMPTY : NODES;
    }
    case "filter": {
      const from = types.of(expr.from);
      if (from === 0) return 0;
      return (expr.predicates.some((each) => picksOne(each, types)) ? itemOf(from) : from) | EMPTY;
    }
    case "map":
      return mapType(expr, types);
    case "call":
      if (expr.name === "position" || expr.name === "last" || expr.name === "count") return INTEGER;
      // A sheet that is meant for 1.0 too compares the version with a number.
      if (expr.name === "system-property" && !types.tells) return UNTYPED;
      if (signatureOf(expr.name).returns === "any") return BOOLEAN | NUMBER;
      return expr.name === "namespace-uri" ? URI : TYPE_BY_NAME[signatureOf(expr.name).returns];
    case "function":
      return functionType(expr, types);
    case "binary":
      if (expr.operator === "and" || expr.operator === "or" || isComparison(expr.operator)) return BOOLEAN;
      return arithmeticType({ ...expr, operator: expr.operator }, types);
    case "negation": {
      if (isDoubleArithmetic(expr.site, [types.of(expr.operand)])) return NUMBER;
      const operand = atomizedType(types.of(expr.operand));
      const kinds = (operand & (NUMERIC | BOXED)) | (operand & UNTYPED ? NUMBER : 0);
      return operand && (kinds & NUMERIC ? kinds : NUMERIC) | (operand & EMPTY);
    }
    case "operation":
      return operationType(expr, types);
    case "sequence":
      return expr.items.reduce((all, item) => followedBy(all, types.of(item)), EMPTY);
    case "if":
      return (
        [expr.ifTrue, expr.ifFalse].reduce((all, each) => (isFailure(each) ? all : all | types.of(each)), 0) ||
        (isFailure(expr) ? ITEMS : 0)
      );
    case "for":
      return repeated(types.of(expr.range), types.of(expr.body));
    case "let":
      return types.of(expr.body);
    case "some":
    case "every":
    case "instance":
    case "castable":
      return BOOLEAN;
    case "treat":
      return declaredType(expr.type) & ~(isNodes(types.of(expr.operand)) && isNodeType(expr.type.item) ? LIST : 0);
    case "declared":
      return convertedType(types.of(expr.operand), expr.type, types);
    case "cast":
      return castType(expr, types);
    case "tolerant":
      return types.of(expr.operand);
    case "joined":
      return STRING;
    case "constructed":
      return expr.as ? declaredType(expr.as) : ITEMS;
    case "extension":
    case "unported":
      return ITEMS;
  }
}

/** Whether `expr` always throws, so that it fits any type. */
export function isFailure(expr: Expr): boolean {
  if (expr.kind === "if") return isFailure(expr.ifTrue) && isFailure(expr.ifFalse);
  return expr.kind === "unported" || (expr.kind === "function" && expr.name === "error");
}

function literalType({ value, written }: ExprOf<"literal">): Type {
  if (typeof value !== "number") return typeof value === "string" ? STRING : BOOLEAN;
  if (written === undefined) return Number.isSafeInteger(value) ? INTEGER : NUMBER;
  if (/e/i.test(written)) return NUMBER;
  return written.includes(".") ? DECIMAL : Number.isSafeInteger(value) ? INTEGER : INTEGER | BOXED;
}

function mapType({ operator, from, to }: ExprOf<"map">, types: Types): Type {
  const each = types.of(to);
  const all = repeated(types.of(from), each);
  if (operator === "!" || !(each & NODE)) return all;
  // Whatever holds the nodes, they come out in document order.
  return isOnly(each, NODE) ? NODE | countOf(all) : all | BOXED;
}

function operationType(expr: ExprOf<"operation">, types: Types): Type {
  const [left, right] = [types.of(expr.left), types.of(expr.right)];
  switch (expr.operator) {
    case "to":
      return INTEGER | EMPTY | MANY;
    case "intersect":
    case "except":
      return NODE | EMPTY | (left & MANY);
    case "idiv":
      return arithmeticType({ ...expr, operator: "idiv" }, types);
    default:
      return BOOLEAN | ((left | right) & EMPTY);
  }
}

function castType({ operand, type: { item, occurrence } }: ExprOf<"cast">, types: Types): Type {
  const name = item.kind === "atomic" ? item.name : "";
  const kinds = atomicKinds(name);
  const isDerived = kinds & (STRING | INTEGER) && atomicName(kinds) !== name;
  const isBig = kinds === INTEGER && isLongNumber(operand);
  const mayBeEmpty = occurrence === "?" && types.of(operand) & EMPTY;
  return kinds | (isBig || (isDerived && types.tellsDerived) ? BOXED : 0) | (mayBeEmpty ? EMPTY : 0);
}

function isLongNumber(expr: Expr): boolean {
  return expr.kind === "literal" && Math.abs(Number(expr.value)) > Number.MAX_SAFE_INTEGER;
}

/** The type of a value of `given` once it has been converted to `declared` (XPath §3.1.5). */
export function convertedType(given: Type, declared: SequenceType, types: Types): Type {
  const { item } = declared;
  const wanted = declaredType(declared);
  if (given === 0 || wanted === EMPTY) return given && wanted;
  if (given === EMPTY) return wanted & EMPTY ? EMPTY : wanted;
  const count = countOf(given & wanted);
  if (kindsOf(wanted) === NODE) return NODE | count | (count & MANY && !isNodes(given) ? LIST : 0);
  const source = item.kind === "atomic" ? atomizedType(given) : given;
  if ((wanted & ATOMIC) === ATOMIC) {
    if (count === countOf(source)) return source;
    return kindsOf(source) === NODE
      ? NODE | count | (count & MANY ? source & LIST : 0)
      : itemOf(source) | BOXED | count;
  }
  // An integer stays one for a sheet that can tell.
  const staysInteger = kindsOf(wanted) === DECIMAL && itemOf(source) === INTEGER && count === countOf(source);
  return staysInteger && types.tells & INTEGER ? source : kindsOf(wanted) | count;
}
