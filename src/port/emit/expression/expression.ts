// XPath expressions as TypeScript, with a conversion only where the types call for one.
import { match } from "ts-pattern";
import { toBoolean, toNumber, toText } from "../../../xslt/values.js";
import { ANY, BOOLEAN, FRAGMENT, isNodes, NODE, NODES, NUMBER, STRING, type Type } from "../../analyze/types.js";
import type { Variable } from "../../model.js";
import { type Expr, type ExprOf, isComparison } from "../../xpath/ast.js";
import type { Use } from "../../xpath/functions.js";
import { type Code, constant, get, infix, logical, method, negative } from "../code/code.js";
import type { Scope } from "../scope.js";
import { comparison, strictEquality } from "./comparison.js";
import { extensionCall, unported } from "./extensions.js";
import { functionCall } from "./functions.js";
import { existence, pathCode, type Wanted } from "./path.js";

const ARITHMETIC = { "+": "+", "-": "-", "*": "*", div: "/", mod: "%" } as const;

/** `expr` in its own type. */
export function toCode(expr: Expr, scope: Scope, wanted: Wanted = "all"): Code {
  return match(expr)
    .returnType<Code>()
    .with({ kind: "literal" }, ({ value }) => constant(value))
    .with({ kind: "variable" }, ({ variable }) => scope.variable(variable))
    .with({ kind: "context" }, () => scope.node)
    .with({ kind: "step" }, { kind: "filter" }, (path) => pathCode(path, scope, wanted))
    .with({ kind: "call" }, (call) => functionCall(call, scope))
    .with({ kind: "binary" }, (binary) => binaryCode(binary, scope))
    .with({ kind: "root" }, () => (scope.at.focus.isRoot ? scope.node : get(scope.node, "root")))
    .with({ kind: "negation" }, ({ operand }) => negative(asNumber(operand, scope)))
    .with({ kind: "union" }, ({ operands }) => {
      const [first = scope.node, ...others] = operands.map((operand) => asNodes(operand, scope, wanted));
      return method(first, "union", ...others);
    })
    .with({ kind: "content" }, (content) => scope.bodies.content(content, scope))
    .with({ kind: "extension" }, (call) => extensionCall(call, scope))
    .with({ kind: "unported" }, ({ problem }) => unported(problem, scope))
    .otherwise(({ kind }) => scope.call("notPorted", constant(kind)));
}

export function typeOf(expr: Expr, scope: Scope): Type {
  return scope.program.types.of(expr);
}

export function converted(expr: Expr, use: Use, scope: Scope): Code {
  if (use === "any" || use === "object") return toCode(expr, scope);
  return { string: asText, number: asNumber, boolean: asBoolean, nodes: asNodes }[use](expr, scope);
}

/** `value` as `variable` holds it. */
export function boundValue(variable: Variable, value: Expr, scope: Scope): Code {
  return scope.program.types.isConverted(variable) ? asText(value, scope) : toCode(value, scope);
}

export function asText(expr: Expr, scope: Scope): Code {
  if (expr.kind === "content" && typeOf(expr, scope) === FRAGMENT) return scope.bodies.text(expr.body, scope);
  const type = typeOf(expr, scope);
  const code = toCode(expr, scope, "first");
  if (code.constant !== undefined) return constant(toText(code.constant));
  if (type === STRING) return code;
  return isNodes(type) ? get(code, "text") : scope.call("toText", code);
}

export function asNumber(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  const code = toCode(expr, scope, "first");
  if (code.constant !== undefined) return constant(toNumber(code.constant));
  if (type === NUMBER) return code;
  return isNodes(type) ? get(code, "number") : scope.call("toNumber", code);
}

export function asBoolean(expr: Expr, scope: Scope): Code {
  if (expr.kind === "union") {
    return expr.operands.map((operand) => exists(operand, scope)).reduce((a, b) => logical(a, "||", b));
  }
  const type = typeOf(expr, scope);
  if (isNodes(type)) return exists(expr, scope);
  const code = toCode(expr, scope);
  if (code.constant !== undefined) return constant(toBoolean(code.constant));
  if (type === BOOLEAN) return code;
  return type === STRING ? strictEquality(code, false, constant(""), scope) : scope.call("toBoolean", code);
}

export function exists(expr: Expr, scope: Scope): Code {
  return expr.kind === "step" || expr.kind === "filter" ? existence(expr, scope) : get(asNodes(expr, scope), "exists");
}

export function asNodes(expr: Expr, scope: Scope, wanted: Wanted = "all"): Code {
  const type = typeOf(expr, scope);
  const code = toCode(expr, scope, wanted);
  if (isNodes(type)) return code;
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

function binaryCode({ operator, left, right }: ExprOf<"binary">, scope: Scope): Code {
  if (isComparison(operator)) return comparison(left, operator, right, scope);
  if (operator !== "and" && operator !== "or") {
    return infix(asNumber(left, scope), ARITHMETIC[operator], asNumber(right, scope));
  }
  const first = asBoolean(left, scope);
  if (first.constant === (operator === "or")) return first;
  return logical(first, operator === "and" ? "&&" : "||", asBoolean(right, scope.assuming(first, operator === "and")));
}

/** Whether `expr` is sure to be a whole number, which JavaScript writes just as XPath does. */
export function isWholeNumber(expr: Expr): boolean {
  if (expr.kind === "literal") return Number.isSafeInteger(expr.value);
  if (expr.kind === "variable") {
    const { isParam, isGlobal, value } = expr.variable;
    return !isParam && !isGlobal && isWholeNumber(value);
  }
  if (expr.kind === "call") return ["position", "last", "count", "string-length"].includes(expr.name);
  return (
    expr.kind === "binary" &&
    ["+", "-", "mod"].includes(expr.operator) &&
    isWholeNumber(expr.left) &&
    isWholeNumber(expr.right)
  );
}

/** `type` as TypeScript writes it. */
export function typeName(type: Type, scope: Scope): string {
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
