// Text in pieces, and how they become one string.
import { INTEGER, MANY } from "../../analyze/type.js";
import { type Expr, isCall } from "../../xpath/ast.js";
import { atom, type Code, call, constant, infix } from "../code/code.js";
import { inBackticks, oneLine } from "../code/layout.js";
import type { Scope } from "../scope.js";
import { asText, isLater, toCode, typeOf } from "./expression.js";

/** A piece of a text. */
export interface TextPart {
  readonly kind: "code";
  readonly code: Code;
  /** A whole number can stand for its text in a literal, but is no string. */
  readonly type: "string" | "number";
}

export function stringPart(code: Code): TextPart {
  return { kind: "code", code, type: "string" };
}

/** The string value of `expr`, in pieces if it is a concatenation. */
export function textParts(expr: Expr, scope: Scope): TextPart[] {
  if (isCall(expr, "concat")) return expr.args.flatMap((arg) => textParts(arg, scope));
  const inner =
    expr.kind === "joined" ? expr.operand : expr.kind === "function" && expr.name === "string" && expr.args[0];
  if (inner && !(typeOf(inner, scope) & MANY)) return textParts(inner, scope);
  const isWhole = isLater(scope) ? typeOf(expr, scope) === INTEGER && expr.kind !== "cast" : isWholeNumber(expr);
  if (expr.kind === "literal" || !isWhole) return [stringPart(asText(expr, scope))];
  return [{ kind: "code", code: toCode(expr, scope), type: "number" }];
}

/** Whether `expr` is sure to be a whole number, which JavaScript writes just as XPath 1.0 does. */
function isWholeNumber(expr: Expr): boolean {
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

/** The text of `part`, if it is known already. */
export function fixedText(part: { readonly kind: string; readonly code?: Code } | undefined): string | undefined {
  return part?.code?.constant === undefined ? undefined : String(part.code.constant);
}

/** `parts` with each run of fixed text as one part, and without empty text. */
export function withFixedTextJoined<P extends { readonly kind: string }>(parts: readonly P[]): (P | TextPart)[] {
  const joined: (P | TextPart)[] = [];
  for (const part of parts) {
    const [before, text] = [fixedText(joined.at(-1)), fixedText(part)];
    if (text === undefined) joined.push(part);
    else if (before !== undefined) joined[joined.length - 1] = stringPart(constant(before + text));
    else if (text !== "") joined.push(stringPart(constant(text)));
  }
  return joined;
}

/** `parts` as one string. */
export function joinText(parts: readonly TextPart[]): Code {
  const pieces = withFixedTextJoined(parts);
  const strings = pieces.map(({ code, type }) => (type === "number" ? call("String", code) : code));
  const inside = pieces.map((part) => {
    const text = fixedText(part);
    const hole = oneLine(part.code.doc, 70);
    return text !== undefined ? inBackticks(text) : hole && !hole.includes("`") ? `\${${hole}}` : undefined;
  });
  const fitsLiteral = pieces.length > 1 && !inside.includes(undefined) && inside.join("").length <= 90;
  const [first = constant(""), ...others] = strings;
  return fitsLiteral ? atom(`\`${inside.join("")}\``) : others.reduce((a, b) => infix(a, "+", b), first);
}
