// XPath expressions as TypeScript, with a conversion only where the types call for one.
import { toBoolean } from "../../../xslt/values.js";
import {
  ANY,
  BOOLEAN,
  BOXED,
  EMPTY,
  FRAGMENT,
  formOf,
  isNodes,
  MANY,
  NODE,
  NODES,
  NUMBER,
  STRING,
  shapeOf,
  type Type,
} from "../../analyze/type.js";
import type { Variable } from "../../model.js";
import { atomized, declared, type Expr, type ExprOf, firstOf, isCall, isComparison } from "../../xpath/ast.js";
import type { Use } from "../../xpath/functions.js";
import { type Code, constant, get, logical, method } from "../code/code.js";
import type { Scope } from "../scope.js";
import { listedTest, mergedOperands } from "./alternatives.js";
import { comparison, strictEquality } from "./comparison.js";
import { asDynamic, asType } from "./convert.js";
import { extensionCall, unported } from "./extensions.js";
import { functionCall } from "./functions.js";
import { existence, pathCode, type Wanted } from "./path.js";
import { processorCall, processorOf } from "./processor.js";
import { sharedPath } from "./shared.js";
import { arithmetic, negation } from "./xpath2/arithmetic.js";
import { numberValue } from "./xpath2/calls.js";
import { generalComparison } from "./xpath2/comparison.js";
import { effectiveBoolean, hasItems, laterCode, literalCode } from "./xpath2/expression.js";
import { located } from "./xpath2/located.js";
import { filterCode } from "./xpath2/sequences.js";
import { stringValue } from "./xpath2/text.js";

/** `expr` in its own type. */
export function toCode(expr: Expr, scope: Scope, wanted: Wanted = "all"): Code {
  return located(expr, scope, (inner) => toCode(expr, inner, wanted)) ?? unconverted(expr, scope, wanted);
}

function unconverted(expr: Expr, scope: Scope, wanted: Wanted): Code {
  switch (expr.kind) {
    case "literal":
      return literalCode(expr, scope);
    case "variable":
      return scope.variable(expr.variable);
    case "context":
      return scope.node;
    case "root":
      return scope.at.focus.isRoot ? scope.node : get(scope.node, "root");
    case "step":
    case "filter":
    case "union":
      if (expr.kind === "filter" && !isPath(expr, scope)) return filterCode(expr, scope);
      return sharedPath(expr, scope, writtenOut) ?? writtenOut(expr, scope, wanted);
    case "call":
      return functionCall(expr, scope);
    case "user-call": {
      const { target } = expr;
      const args = expr.args.flatMap((arg, i) =>
        target.params[i] ? boundValue(target.params[i], arg, scope, "XPTY0004") : [],
      );
      return scope.bodies.callFunction(target, args, scope);
    }
    case "binary":
      return binaryCode(expr, scope);
    case "negation":
      return negation(expr, scope);
    case "content":
      return scope.bodies.content(expr, scope);
    case "extension":
      return extensionCall(expr, scope);
    case "unported":
      return unported(expr.problem, scope);
    default:
      return laterCode(expr, scope);
  }
}

function writtenOut(path: Expr, scope: Scope, wanted: Wanted = "all"): Code {
  if (path.kind === "step" || path.kind === "filter") return pathCode(path, scope, wanted);
  const operands = path.kind === "union" ? mergedOperands(path.operands, scope) : [path];
  const [first = scope.node, ...others] = operands.map((operand) => asNodes(operand, scope, wanted));
  return others.length === 0 ? first : method(first, "union", ...others);
}

export function typeOf(expr: Expr, scope: Scope): Type {
  return scope.program.types.of(expr);
}

/** Whether the sheet is ported by the rules of XSLT 2.0. */
export function isLater(scope: Scope): boolean {
  return scope.program.sheet.isLaterXslt;
}

/** Whether the methods of a `NodeSet` can do the work of `expr`. */
function isPath(expr: ExprOf<"step" | "filter">, scope: Scope): boolean {
  return expr.kind === "step" || !isLater(scope) || isNodes(typeOf(expr.from, scope));
}

export function converted(expr: Expr, use: Use, scope: Scope): Code {
  if (use === "any" || use === "object") return asValue(expr, scope);
  return { string: asText, number: asNumber, boolean: asBoolean, nodes: asNodes }[use](expr, scope);
}

/** `value` as `variable` holds it, or as a parameter is passed. `code` is the error if it is not of the declared type. */
export function boundValue(variable: Variable, value: Expr, scope: Scope, code?: string): Code {
  const { types } = scope.program;
  if (types.isConverted(variable)) return asText(value, scope);
  const { as, isParam } = variable;
  if (types.isAtomized(variable)) return asType(atomized(value, variable.site), types.passed(variable), scope);
  const isChecked = as && (!isParam || types.isAgreed(variable));
  const checked = isChecked ? declared(value, as, code ?? (isParam ? "XTTE0590" : "XTTE0570")) : value;
  return asType(checked, types.passed(variable), scope);
}

/** `expr` as a value of XPath 1.0. */
export function asValue(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  const isValue =
    !isLater(scope) || isNodes(type) || (shapeOf(type) === "one" && /^(string|number|boolean)$/.test(formOf(type)));
  return isValue ? toCode(expr, scope) : scope.call("toValue", asDynamic(expr, scope));
}

/** XPath 1.0's `string()`, which takes the first of many. */
export function asText(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (expr.kind === "content" && type & (FRAGMENT | NODE)) return scope.bodies.text(expr.body, scope);
  if (isNodes(type)) return get(toCode(expr, scope, "first"), "text");
  if (isLater(scope)) return stringValue(type & MANY ? firstOf(expr) : expr, scope);
  const code = toCode(expr, scope);
  if (code.constant !== undefined) return constant(processorOf(scope).toText(code.constant));
  if (type === STRING) return code;
  return type & NUMBER ? processorCall("toText", scope, code) : scope.call("toText", code);
}

/** XPath 1.0's `number()`, which takes the first of many. */
export function asNumber(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (isLater(scope)) return numberValue(type & MANY ? firstOf(expr) : expr, scope);
  const code = toCode(expr, scope, "first");
  if (code.constant !== undefined) return constant(processorOf(scope).toNumber(code.constant));
  if (type === NUMBER) return code;
  return isNodes(type) && !scope.program.sheet.likeXsltproc
    ? get(code, "number")
    : processorCall("toNumber", scope, code);
}

export function asBoolean(expr: Expr, scope: Scope): Code {
  const placed = located(expr, scope, (inner) => asBoolean(expr, inner), (typeOf(expr, scope) & BOXED) !== 0);
  if (placed) return placed;
  if (expr.kind === "union") {
    return mergedOperands(expr.operands, scope)
      .map((operand) => exists(operand, scope))
      .reduce((a, b) => logical(a, "||", b));
  }
  const type = typeOf(expr, scope);
  if (isNodes(type)) return exists(expr, scope);
  if (isLater(scope)) return effectiveBoolean(expr, scope);
  if (isCall(expr, "string-length") && expr.args[0]) {
    return strictEquality(asText(expr.args[0], scope), false, constant(""), scope);
  }
  const code = toCode(expr, scope);
  if (code.constant !== undefined) return constant(toBoolean(code.constant));
  if (type === BOOLEAN) return code;
  return type === STRING ? strictEquality(code, false, constant(""), scope) : scope.call("toBoolean", code);
}

/** Whether `expr` has any item. */
export function exists(expr: Expr, scope: Scope): Code {
  if ((expr.kind === "step" || expr.kind === "filter") && isPath(expr, scope)) {
    const shared = sharedPath(expr, scope, writtenOut);
    return shared ? get(shared, "exists") : existence(expr, scope);
  }
  return isLater(scope) && !isNodes(typeOf(expr, scope)) ? hasItems(expr, scope) : get(asNodes(expr, scope), "exists");
}

export function asNodes(expr: Expr, scope: Scope, wanted: Wanted = "all"): Code {
  const type = typeOf(expr, scope);
  if (isNodes(type)) return toCode(expr, scope, wanted);
  if (isLater(scope))
    return located(expr, scope, (inner) => asNodes(expr, inner), true) ?? scope.call("nodesOf", asDynamic(expr, scope));
  const code = toCode(expr, scope, wanted);
  // A fragment is no node-set in XSLT 1.0, but every later version and several processors take it for one.
  if (type === FRAGMENT) return scope.call("nodeSet", scope.node, code);
  const isParam = expr.kind === "variable" && expr.variable.isParam;
  if ((type & NODE) === 0 && !isParam) {
    scope.project.warnings.add(
      "not-a-node-set",
      "this needs a node-set, and will fail if it is reached",
      scope.at.place,
    );
  }
  return scope.call("toNodes", code);
}

function binaryCode(expr: ExprOf<"binary">, scope: Scope): Code {
  const { operator, left, right, site } = expr;
  if (isComparison(operator)) {
    return comparison(left, operator, right, scope) ?? generalComparison({ left, operator, right, site }, scope);
  }
  if (operator !== "and" && operator !== "or") return arithmetic({ operator, left, right, site }, scope);
  const listed = operator === "or" && listedTest(expr, scope);
  if (listed) return listed;
  const first = asBoolean(left, scope);
  if (first.constant === (operator === "or")) return first;
  return logical(first, operator === "and" ? "&&" : "||", asBoolean(right, scope.assuming(first, operator === "and")));
}

/** `type` as TypeScript writes it. */
export function typeName(type: Type, scope: Scope): string {
  if (isLater(scope)) return laterTypeName(type, scope);
  if (type === ANY) return scope.library("Value");
  const names = [
    type & STRING && "string",
    type & NUMBER && "number",
    type & BOOLEAN && "boolean",
    type & NODE && scope.library((type & NODES) === NODES ? "NodeSet" : "Cursor"),
    type & FRAGMENT && scope.library("Document"),
  ];
  return names.filter(Boolean).join(" | ");
}

function laterTypeName(type: Type, scope: Scope): string {
  if (type === EMPTY) return "undefined";
  const shape = shapeOf(type);
  if (shape === "nodes" && type & (EMPTY | MANY)) return scope.library("NodeSet");
  const form = formOf(type);
  const item = form === "string" || form === "number" || form === "boolean" ? form : scope.library(form);
  return shape === "array" ? `readonly ${item}[]` : shape === "optional" ? `${item} | undefined` : item;
}
