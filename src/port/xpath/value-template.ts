import { endOfComment } from "../../xpath/tokens.js";
import type { Site } from "../model.js";
import { type Expr, literal } from "./ast.js";
import { isCompatible, syntaxError } from "./context.js";

/** An attribute or text value template (XSLT §7.6.2) as one expression: a literal, or a call of `concat`. */
export function parseValueTemplate(source: string, site: Site, parse: (source: string) => Expr): Expr {
  const args: Expr[] = [];
  let text = "";
  for (let at = 0; at < source.length; at++) {
    const next = source.charAt(at);
    const isBrace = next === "{" || next === "}";
    if (!isBrace || source.charAt(at + 1) === next) {
      text += next;
      if (isBrace) at++;
      continue;
    }
    const end = next === "{" ? closingBrace(source, at, site) : undefined;
    if (end === undefined)
      throw syntaxError(`this ${next} has no partner: for the character, write ${next}${next}`, source, at, site);
    const expression = source.slice(at + 1, end);
    at = end;
    if (site.version >= 3 && site.isLaterXslt && expression.trim() === "") continue;
    if (text !== "") args.push(literal(text));
    const operand = parse(expression);
    args.push(site.isLaterXslt && !isCompatible(site) ? { kind: "joined", operand, separator: literal(" ") } : operand);
    text = "";
  }
  if (args.length === 0) return literal(text);
  return { kind: "call", name: "concat", args: text === "" ? args : [...args, literal(text)], site };
}

/** A string may hold a brace, and in XPath 2.0 so may a comment or a name such as `Q{uri}a`. */
function closingBrace(source: string, start: number, { isLaterXslt }: Site): number | undefined {
  let depth = 0;
  for (let at = start + 1; at > 0 && at < source.length; ) {
    const next = source.charAt(at);
    if (next === "}" && depth-- === 0) return at;
    if (next === "{" && isLaterXslt) depth++;
    if (next === '"' || next === "'") at = source.indexOf(next, at + 1) + 1;
    else at = isLaterXslt && source.startsWith("(:", at) ? (endOfComment(source, at) ?? 0) : at + 1;
  }
  return undefined;
}
