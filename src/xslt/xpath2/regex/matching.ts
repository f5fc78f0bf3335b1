// The functions that use a regular expression, once it is JavaScript's.

import { words } from "../../strings.js";
import { dynamicError, quoted } from "../errors.js";

/** How an expression starts that had the flag `q`, under which a replacement is plain text too. */
export const VERBATIM = "(?<verbatim>";

/** A stretch of text that `analyzeString` found. */
export interface Substring {
  readonly text: string;
  /** For a match, the whole of it and then each group, with `""` for one that took no part. Otherwise `undefined`. */
  readonly groups: readonly string[] | undefined;
}

/**
 * XPath's `replace()`. In `replacement`, `$1` is a group, `$0` is the match, and `\$` and `\\` are the signs.
 * @example replace("2024-05", /(\d+)-(\d+)/u, "$2/$1") // "05/2024"
 */
export function replace(text: string, pattern: RegExp, replacement: string): string {
  return text.replace(everywhere(pattern), translateReplacement(pattern, replacement));
}

/** `replacement` as JavaScript's `replace` takes it. It throws if XPath's would, whatever the text. */
export function translateReplacement(pattern: RegExp, replacement: string): string {
  checkNotEmpty(pattern, "FORX0003");
  if (!/[\\$]/.test(replacement)) return replacement;
  if (pattern.source.startsWith(VERBATIM)) return replacement.replaceAll("$", "$$$$");
  const groups = (new RegExp(`${pattern.source}|`, pattern.flags).exec("")?.length ?? 1) - 1;
  return replacement.replace(/\\([\\$])|\$(\d+)|[\\$]/g, (_, sign?: string, digits?: string, at = 0) => {
    if (sign) return sign === "$" ? "$$" : sign;
    if (!digits) throw dynamicError("FORX0004", `the replacement ${quoted(replacement)} has a stray \\ or $`);
    // Digits that would name a group past the last, and past the ninth, are plain text.
    let length = digits.length;
    while (Number(digits.slice(0, length)) > Math.max(groups, 9)) length--;
    const [group, rest] = [Number(digits.slice(0, length)), digits.slice(length)];
    if (group === 0 || group > groups) return (group === 0 ? "$&" : "") + rest;
    const touchesMore = rest !== "" || /^\$\d/.test(replacement.slice(at + digits.length + 1));
    return `$${String(group).padStart(touchesMore && groups > 9 ? 2 : 1, "0")}${rest}`;
  });
}

/**
 * XPath's `tokenize()`: the parts of `text` between matches, or with no pattern its words. `""` has no parts.
 * @example tokenize("a, b,c", /, ?/u) // ["a", "b", "c"]
 */
export function tokenize(text: string, separator?: RegExp): string[] {
  if (!separator) return words(text);
  checkNotEmpty(separator, "FORX0003");
  if (text === "") return [];
  const parts: string[] = [];
  let from = 0;
  // Not `split`, which would put the groups among the parts.
  for (const { 0: match, index } of text.matchAll(everywhere(separator))) {
    parts.push(text.slice(from, index));
    from = index + match.length;
  }
  parts.push(text.slice(from));
  return parts;
}

/** `xsl:analyze-string`: the whole of `text`, as matches and the stretches between them. */
export function analyzeString(text: string, pattern: RegExp): Substring[] {
  const found: Substring[] = [];
  let from = 0;
  for (const match of text.matchAll(everywhere(pattern))) {
    if (match.index > from) found.push({ text: text.slice(from, match.index), groups: undefined });
    found.push({ text: match[0], groups: Array.from(match, (group) => group ?? "") });
    from = match.index + match[0].length;
  }
  if (from < text.length) found.push({ text: text.slice(from), groups: undefined });
  return found;
}

function everywhere(pattern: RegExp): RegExp {
  return pattern.global ? pattern : new RegExp(pattern, `g${pattern.flags}`);
}

function checkNotEmpty(pattern: RegExp, code: string): void {
  if ("".search(pattern) === 0) throw dynamicError(code, `the regular expression ${pattern} matches the empty string`);
}
