// The text of an expression or a type, as it stands in a sheet.
import { parse } from "../../xpath/parse.js";
import type { Expr } from "./ast.js";
import { Names, type StaticContext, syntaxError } from "./context.js";
import { resolve } from "./resolve.js";

export { type StaticContext, syntaxError };

export function parseXPath(source: string, context: StaticContext): Expr {
  const names = new Names(source, context);
  const expr = resolve(parse(source, { level: 1, fail: (reason, offset) => names.fail(reason, offset) }), names);
  return names.unresolved ?? expr;
}
