// The text of XPath 2.0's values.
import {
  BOOLEAN,
  countOf,
  EMPTY,
  FLOAT,
  INTEGER,
  isBoxed,
  isNodes,
  isPlain,
  isText,
  MANY,
  NODE,
  NODES,
  NUMBER,
  TEXT,
} from "../../../analyze/type.js";
import type { Expr, ExprOf } from "../../../xpath/ast.js";
import { spelling } from "../../../xpath/sequence-type.js";
import { type Code, call, constant, method, orElse } from "../../code/code.js";
import type { Scope } from "../../scope.js";
import { asDynamic, distributed } from "../convert.js";
import { asText, toCode, typeOf } from "../expression.js";
import { joinText, stringPart, textParts } from "../text.js";
import { unlimitedInteger } from "./arithmetic.js";
import { located } from "./located.js";

/** XPath 2.0's `string()`, which takes at most one item. */
export function stringValue(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (type === EMPTY) return constant("");
  const placed = located(expr, scope, (inner) => stringValue(expr, inner), (type & MANY) !== 0);
  if (placed) return placed;
  if (expr.kind === "declared" && isOptionalText(expr, scope)) return stringValue(expr.operand, scope);
  const direct =
    expr.kind === "map" &&
    expr.operator === "/" &&
    !(type & MANY) &&
    isNodes(typeOf(expr.from, scope)) &&
    appliedTo(expr.to, expr.from);
  if (direct) return stringValue(direct, scope);
  const branches = distributed(expr, scope, stringValue);
  if (branches) return branches;
  if (isNodes(type)) return type & MANY ? scope.call("stringOf", toCode(expr, scope)) : asText(expr, scope);
  const digits = unlimitedInteger(expr, scope);
  if (digits) return type & EMPTY ? scope.call("stringOf", digits) : call("String", digits);
  if (isText(type)) return toCode(expr, scope);
  if (isPlain(type, TEXT) && !(type & MANY)) return orElse(toCode(expr, scope), constant(""));
  if (isBoxed(type) || countOf(type) !== 0) return scope.call("stringOf", asDynamic(expr, scope));
  const code = toCode(expr, scope);
  if (type & (NUMBER | FLOAT)) return scope.call(type & FLOAT ? "floatToText" : "doubleToText", code);
  return code.constant !== undefined && type & (INTEGER | BOOLEAN)
    ? constant(String(code.constant))
    : call("String", code);
}

/** `name(node)` for `node/name()`, and the like: these functions give `""` for no node, as the text of no result is. */
function appliedTo(step: Expr, node: Expr): Expr | undefined {
  if (step.kind === "context") return node;
  if (step.kind === "declared")
    return step.operand.kind === "context" && spelling(step.type) === "node()?" ? node : undefined;
  const isOfText =
    (step.kind === "call" || step.kind === "function") &&
    /^(string|name|local-name|namespace-uri|normalize-space|(upper|lower)-case)$/.test(step.name);
  const arg = isOfText && step.args[0] && appliedTo(step.args[0], node);
  return isOfText && arg ? { ...step, args: [arg] } : undefined;
}

/** Whether `declared` asks for `xs:string?` of what may well be text or nodes. */
function isOptionalText({ operand, type }: ExprOf<"declared">, scope: Scope): boolean {
  const given = typeOf(operand, scope);
  return spelling(type) === "xs:string?" && (given & (NODE | TEXT)) !== 0;
}

/** Simple content (XSLT 2.0 §5.7.2): the text of each item, with `separator` between. */
export function joinedText(expr: Expr, separator: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (!(type & MANY)) return stringValue(expr, scope);
  const branches = distributed(expr, scope, (branch, inner) => joinedText(branch, separator, inner));
  if (branches) return branches;
  const between = asText(separator, scope);
  const isOneAtom = (item: Expr): boolean => (typeOf(item, scope) & NODES) === 0;
  if (expr.kind === "sequence" && between.constant !== undefined && expr.items.every(isOneAtom)) {
    return joinText(
      expr.items.flatMap((item, i) => [...(i > 0 ? [stringPart(between)] : []), ...textParts(item, scope)]),
    );
  }
  if (isPlain(type, TEXT) || isPlain(type, INTEGER)) return method(toCode(expr, scope), "join", between);
  return scope.call("joinItems", asDynamic(expr, scope), ...(between.constant === " " ? [] : [between]));
}
