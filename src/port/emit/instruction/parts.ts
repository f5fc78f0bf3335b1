// The pieces of a result, and how a list of them becomes one expression.
import type { NamespaceDeclaration, QualifiedName } from "../../../tree/nodes.js";
import type { Module } from "../../model.js";
import { bracketed, type Code } from "../code/code.js";
import {
  type Doc,
  hardline,
  inBackticks,
  inlineComment,
  join,
  lineComment,
  list,
  literalline,
  oneLine,
} from "../code/layout.js";
import { joinText, stringPart, type TextPart, withFixedTextJoined } from "../expression/text.js";
import type { Scope } from "../scope.js";
import { literalCode } from "./markup.js";

export type Part = CodePart | ElementPart | { readonly kind: "note"; readonly text: string };

export type CodePart = (TextPart | { readonly kind: "code"; readonly code: Code; readonly type: "content" }) & {
  /** A shorter way to say it in a literal, where `false` gives nothing. */
  readonly inMarkup?: Code;
};

/** An element that is not yet written, because it may become part of a larger literal. */
export interface ElementPart {
  readonly kind: "element";
  readonly name: QualifiedName;
  readonly module: Module;
  /** All the namespaces that it will have in the result, the innermost last. */
  readonly inScope: readonly NamespaceDeclaration[];
  /** The declarations that it must carry. Those that its names need are added when it is written. */
  readonly namespaces: readonly NamespaceDeclaration[];
  readonly attributes: readonly { readonly name: QualifiedName; readonly value: readonly Part[] }[];
  readonly children: readonly Part[];
}

export function contentPart(code: Code): CodePart {
  return { kind: "code", code, type: "content" };
}

function isAllText(parts: readonly Part[]): boolean {
  return parts.every((part) => part.kind === "note" || (part.kind === "code" && part.type !== "content"));
}

/** `parts`, which are all text, as one string. */
export function joinTextParts(parts: readonly Part[]): Code {
  return withNotes(
    parts,
    joinText(parts.flatMap((part) => (part.kind === "code" && part.type !== "content" ? part : []))),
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
    const text = joinTextParts(run);
    if (text.form === "+") for (const each of withFixedTextJoined(run)) joined.push(each);
    else if (text.constant !== "") joined.push(stringPart(text));
    if (part) joined.push(part);
    run = [];
  }
  return joined;
}

/** `parts` as one value of the type `Content`. */
export function joinContent(parts: readonly Part[], scope: Scope): Code {
  if (isAllText(parts)) return joinTextParts(parts);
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

/** Text and holes as a template string, with its lines and tabs as they are. */
export function longText(pieces: readonly (string | Code)[], isExact = false): Code {
  const docs = pieces.map((piece): Doc => {
    if (typeof piece !== "string") return ["${", oneLine(piece.doc, 100) ?? piece.doc, "}"];
    const lines = piece.split("\n").map((line) => line.split("\t").map(inBackticks).join("\t"));
    // Where it matters, a line that an editor would trim shows that it has a space at its end.
    const shown = (line: string): string => line.replace(/ $/, "\\x20").replace(/\t$/, "\\t");
    return join(literalline, isExact ? lines.map((line, i) => (i < lines.length - 1 ? shown(line) : line)) : lines);
  });
  return bracketed(["`", docs, "`"]);
}
