// Regular expressions, which are translated as the sheet is ported if they are literal.
import { isError } from "../../../tree/errors.js";
import { translateRegex } from "../../../xslt/xpath2/regex/translate.js";
import { type Expr, literal } from "../../xpath/ast.js";
import { atom, type Code } from "../code/code.js";
import { UNSEEN } from "../code/layout.js";
import type { Scope } from "../scope.js";
import { asText } from "./expression.js";

/** A `RegExp` for a pattern and flags of XPath. */
export function regexCode(pattern: Expr, flags: Expr | undefined, scope: Scope): Code {
  const [source, letters] = [asText(pattern, scope), asText(flags ?? literal(""), scope)];
  const known = knownRegex(source, letters, scope);
  return known ? regexLiteral(known) : scope.call("regex", source, ...(letters.constant === "" ? [] : [letters]));
}

/** The translation of a constant pattern. A faulty one is left to fail if it is reached. */
export function knownRegex({ constant: pattern }: Code, { constant: flags }: Code, scope: Scope): RegExp | undefined {
  if (typeof pattern !== "string" || typeof flags !== "string") return undefined;
  try {
    const translation = translateRegex(pattern, flags);
    return new RegExp(translation.source, translation.flags);
  } catch (error) {
    if (!isError(error)) throw error;
    scope.project.warnings.add("bad-regex", `this will fail if it is reached: ${error.message}`, scope.at.place);
    return undefined;
  }
}

export function regexLiteral({ source, flags }: RegExp, moreFlags = ""): Code {
  const visible = source.replace(UNSEEN, (character) => `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`);
  return atom(`/${visible}/${moreFlags}${flags}`);
}
