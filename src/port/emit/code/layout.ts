// TypeScript's syntax as Prettier documents. The code is never parsed again, so literals can be laid out too.
import type { Doc } from "prettier";
import { builders, printer } from "prettier/doc";

export type { Doc };
export const { group, indent, join, line, softline, hardline, literalline, ifBreak } = builders;

const WIDTH = 120;

/** `doc` as text. With no limit on the width there is nothing to choose, and a far quicker walk will do. */
export function print(doc: Doc, printWidth = WIDTH): string {
  if (printWidth === Infinity) return unbroken(doc);
  return printer.printDocToString(doc, { printWidth, tabWidth: 2, useTabs: false }).formatted;
}

/** `whole` with only the line breaks that it must have. */
function unbroken(whole: Doc): string {
  const pieces: string[] = [];
  const add = (doc: Doc, newline: string): void => {
    if (typeof doc === "string") pieces.push(doc);
    else if (Array.isArray(doc)) for (let i = 0; i < doc.length; i++) add(doc[i] ?? "", newline);
    else if (doc.type === "line" && doc.hard) pieces.push(doc.literal ? "\n" : newline);
    else add(flatContents(doc), doc.type === "indent" ? `${newline}  ` : newline);
  };
  add(whole, "\n");
  return pieces.join("");
}

function flatContents(doc: Exclude<Doc, string | Doc[]>): Doc {
  if (doc.type === "line") return doc.soft ? "" : " ";
  if (doc.type === "if-break") return doc.flatContents;
  return doc.type === "fill" ? doc.parts : "contents" in doc ? doc.contents : "";
}

/** `doc` on one line, if it takes no more than `most` characters there. */
export function oneLine(doc: Doc, most: number): string | undefined {
  if (typeof doc === "string") return doc.length <= most && !doc.includes("\n") ? doc : undefined;
  let text = "";
  const add = (part: Doc): boolean => {
    if (typeof part === "string") {
      text += part;
      return text.length <= most;
    }
    if (Array.isArray(part)) return part.every(add);
    const mustBreak = (part.type === "line" && part.hard) || (part.type === "group" && part.break);
    return !mustBreak && add(flatContents(part));
  };
  return add(doc) && !text.includes("\n") ? text : undefined;
}

/** Characters that would be unseen in code, or would change how an editor shows it. */
export const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

function escapeUnseen(text: string): string {
  return text.replace(UNSEEN, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
  });
}

/** The inside of a string literal, with its quotes still unescaped. */
function escapeString(text: string): string {
  return escapeUnseen(text.replace(/[\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1)));
}

/** Text that needs no escape in any literal. Most is, and this one test saves five searches. */
const PLAIN = /^[ !#%-[\]-_a-~]*$/;

export function quote(text: string): string {
  if (PLAIN.test(text)) return `"${text}"`;
  const mark = text.split('"').length > text.split("'").length ? "'" : '"';
  return mark + escapeString(text).replaceAll(mark, `\\${mark}`) + mark;
}

/** `text` as it must be written between backticks. */
export function inBackticks(text: string): string {
  return PLAIN.test(text) ? text : escapeString(text).replace(/`|\$(?=\{)/g, "\\$&");
}

export function propertyName(name: string): string {
  // Written plainly or quoted, `__proto__` would set an object literal's prototype.
  if (name === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

/** `name: value`, or just `name` where that says the same. */
export function property(name: string, value: Doc): Doc {
  return value === name ? name : [propertyName(name), ": ", value];
}

export function list(open: string, items: readonly Doc[], close: string, shouldBreak = false): Doc {
  if (items.length === 0) return open + close;
  const edge = open === "{" ? line : softline;
  return group([open, indent([edge, join([",", line], [...items])]), ifBreak(","), edge, close], { shouldBreak });
}

/** Braces that break when the group around them does. */
export function braces(items: readonly Doc[], separator: "," | ";"): Doc {
  return ["{", indent([line, join([separator, line], [...items])]), ifBreak(separator), line, "}"];
}

export function block(statements: readonly Doc[]): Doc {
  return statements.length === 0 ? "{}" : ["{", indent([hardline, join(hardline, [...statements])]), hardline, "}"];
}

/** The lines of `text`, such that none can give orders to a compiler, a linter or a bundler. */
function commentLines(text: string): string[] {
  return text
    .replace(/@(?=ts-|jsx|license|preserve|internal|vitest|__)|#(?=__| source)/gi, "$&\\")
    .replace(/\b(biome|eslint|prettier)-/g, "$1\\-")
    .split("\n")
    .map((each) => escapeUnseen(each.replaceAll("\t", "  ")));
}

/** `commentLines`, such that none can end a block comment either. */
function blockLines(text: string): string[] {
  return commentLines(text.replaceAll("*/", "*\\/"));
}

export function lineComment(text: string): Doc {
  return join(
    hardline,
    commentLines(text).map((each) => `// ${each}`.trimEnd()),
  );
}

export function inlineComment(text: string): string {
  return `/* ${blockLines(text).join(" ").replace(/ +/g, " ")} */`;
}

export function docComment(text: string): Doc {
  const lines = blockLines(text).flatMap(wrap);
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return join(hardline, ["/**", ...lines.map((each) => ` * ${each}`.trimEnd()), " */"]);
}

const WRAPPED_LINE = new RegExp(`.{1,${WIDTH - 8}}(?: |$)|\\S+ ?`, "g");

function wrap(text: string): string[] {
  return text.match(WRAPPED_LINE)?.map((each) => each.trimEnd()) ?? [""];
}
