// Regular expressions, which are translated as the sheet is ported if they are known by then.
import { isError } from "../../../tree/errors.js";
import { translateRegex } from "../../../xslt/xpath2/regex/translate.js";
import { constantText, type Expr } from "../../xpath/ast.js";
import { spelling } from "../../xpath/sequence-type.js";
import { atom, type Code } from "../code/code.js";
import { UNSEEN } from "../code/layout.js";
import type { Scope } from "../scope.js";
import { asText } from "./expression.js";

/** How many variables deep a pattern is followed. That also ends a circle of them. */
const MOST_NESTED = 5;

/** A `RegExp` for a pattern and flags of XPath. */
export function regexCode(pattern: Expr, flags: Expr | undefined, scope: Scope): Code {
  const known = knownRegex(pattern, flags, scope);
  if (known) return regexLiteral(known);
  return scope.call(
    "regex",
    ...(flags && knownText(flags) !== "" ? [pattern, flags] : [pattern]).map((each) => asText(each, scope)),
  );
}

/** The translation of a pattern that is known. A faulty one is left to fail if it is reached. */
export function knownRegex(pattern: Expr, flags: Expr | undefined, scope: Scope): RegExp | undefined {
  const [source, letters] = [knownText(pattern), flags ? knownText(flags) : ""];
  if (source === undefined || letters === undefined) return undefined;
  try {
    const translation = translateRegex(source, letters);
    return new RegExp(translation.source, translation.flags);
  } catch (error) {
    if (!isError(error)) throw error;
    scope.project.warnings.add("bad-regex", `this will fail if it is reached: ${error.message}`, scope.at.place);
    return undefined;
  }
}

/** The text of `expr`, if it is made of literals and of variables that are. Sheets give their long patterns names. */
export function knownText(expr: Expr, depth = 0): string | undefined {
  const joined = (parts: readonly (Expr | undefined)[]): string | undefined => {
    const texts = parts.map((part) => part && knownText(part, depth));
    return texts.includes(undefined) ? undefined : texts.join("");
  };
  switch (expr.kind) {
    case "variable": {
      const { variable } = expr;
      const isFixed = !variable.isParam && depth < MOST_NESTED;
      return isFixed && (!variable.as || spelling(variable.as) === "xs:string")
        ? knownText(variable.value, depth + 1)
        : undefined;
    }
    case "call":
    case "function":
      return expr.name === "concat" || expr.name === "string" ? joined(expr.args) : undefined;
    case "declared":
      return spelling(expr.type) === "xs:string" ? knownText(expr.operand, depth) : undefined;
    case "joined":
      return knownText(expr.operand, depth);
    case "content":
      return joined(expr.body.map((each) => (each.kind === "text" ? each.value : undefined)));
    default:
      return constantText(expr);
  }
}

export function regexLiteral({ source, flags }: RegExp, moreFlags = ""): Code {
  const visible = source.replace(UNSEEN, (character) => `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`);
  return atom(`/${visible}/${moreFlags}${flags}`);
}
