// The pieces of a result, and how a list of them becomes one expression.
import type { NamespaceDeclaration, QualifiedName } from "../../../tree/nodes.js";
import { type Expr, isCall } from "../../xpath/ast.js";
import { atom, bracketed, type Code, call, constant, infix } from "../code/code.js";
import { type Doc, hardline, inBackticks, inlineComment, lineComment, list, oneLine } from "../code/layout.js";
import { asText, isWholeNumber, toCode } from "../expression/expression.js";
import type { Scope } from "../scope.js";
import { literalCode } from "./markup.js";

export type Part = CodePart | ElementPart | { readonly kind: "note"; readonly text: string };

export interface CodePart {
  readonly kind: "code";
  readonly code: Code;
  /** A whole number can stand for its text in a literal, but is no string. */
  readonly type: "string" | "number" | "content";
}

/** An element that is not yet written, because it may become part of a larger literal. */
export interface ElementPart {
  readonly kind: "element";
  readonly name: QualifiedName;
  /** The declarations that it must carry. Those that its names need are added when it is written. */
  readonly namespaces: readonly NamespaceDeclaration[];
  readonly attributes: readonly { readonly name: QualifiedName; readonly value: readonly Part[] }[];
  readonly children: readonly Part[];
}

export function contentPart(code: Code): CodePart {
  return { kind: "code", code, type: "content" };
}

export function stringPart(code: Code): CodePart {
  return { kind: "code", code, type: "string" };
}

/** The string value of `expr`, in pieces if it is a concatenation. */
export function textParts(expr: Expr, scope: Scope): CodePart[] {
  if (isCall(expr, "concat")) return expr.args.flatMap((arg) => textParts(arg, scope));
  if (expr.kind === "literal" || !isWholeNumber(expr)) return [stringPart(asText(expr, scope))];
  return [{ kind: "code", code: toCode(expr, scope), type: "number" }];
}

/** The text of `part`, if it is known already. */
export function fixedText(part: Part | undefined): string | undefined {
  return part?.kind === "code" && part.code.constant !== undefined ? String(part.code.constant) : undefined;
}

/** `parts` with each run of fixed text as one part, and without empty text. */
export function withFixedTextJoined(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const [before, text] = [fixedText(joined.at(-1)), fixedText(part)];
    if (text === undefined) joined.push(part);
    else if (before !== undefined) joined[joined.length - 1] = stringPart(constant(before + text));
    else if (text !== "") joined.push(stringPart(constant(text)));
  }
  return joined;
}

function isAllText(parts: readonly Part[]): boolean {
  return parts.every((part) => part.kind === "note" || (part.kind === "code" && part.type !== "content"));
}

/** `parts`, which are all text, as one string. */
export function joinText(parts: readonly Part[]): Code {
  const pieces = withFixedTextJoined(parts.filter(({ kind }) => kind === "code")).filter(
    (part) => part.kind === "code",
  );
  const strings = pieces.map(({ code, type }) => (type === "number" ? call("String", code) : code));
  const inside = pieces.map((part) => {
    const text = fixedText(part);
    const hole = oneLine(part.code.doc, 70);
    return text !== undefined ? inBackticks(text) : hole && !hole.includes("`") ? `\${${hole}}` : undefined;
  });
  const fitsLiteral = pieces.length > 1 && !inside.includes(undefined) && inside.join("").length <= 90;
  const [first = constant(""), ...others] = strings;
  return withNotes(
    parts,
    fitsLiteral ? atom(`\`${inside.join("")}\``) : others.reduce((a, b) => infix(a, "+", b), first),
  );
}

/** `parts` with each run of text as one part, where that is a single literal. */
export function withTextJoined(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  let run: Part[] = [];
  for (const part of [...parts, undefined]) {
    if (part?.kind === "code" && part.type !== "content") {
      run.push(part);
      continue;
    }
    const text = joinText(run);
    if (text.form === "+") for (const each of withFixedTextJoined(run)) joined.push(each);
    else if (text.constant !== "") joined.push(stringPart(text));
    if (part) joined.push(part);
    run = [];
  }
  return joined;
}

/** `parts` as one value of the type `Content`. */
export function joinContent(parts: readonly Part[], scope: Scope): Code {
  if (isAllText(parts)) return joinText(parts);
  const joined = withTextJoined(parts);
  const [only, other] = joined.filter((part) => part.kind !== "note");
  if (only && !other) return withNotes(joined, partCode(only, scope));
  const items: Doc[] = [];
  let notes: Doc[] = [];
  for (const part of joined) {
    if (part.kind === "note") notes.push(lineComment(part.text), hardline);
    else {
      items.push([...notes, partCode(part, scope).doc]);
      notes = [];
    }
  }
  if (notes.length > 0) items.push([...notes, items.pop() ?? ""]);
  return bracketed(list("[", items, "]"));
}

export function partCode(part: CodePart | ElementPart, scope: Scope): Code {
  return part.kind === "code" ? part.code : literalCode(part, scope);
}

function withNotes(parts: readonly Part[], code: Code): Code {
  const notes = parts.flatMap((part) => (part.kind === "note" ? [inlineComment(part.text), " "] : []));
  if (notes.length === 0) return code;
  return { doc: [notes, code.doc], form: code.form, hugs: code.hugs === true, isLiteral: code.isLiteral === true };
}
