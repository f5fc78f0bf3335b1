// Gives the errors of an expression their place in the sheet.
import type { Place } from "../../../../tree/errors.js";
import { cannotFail } from "../../../analyze/expression/failure.js";
import type { Expr } from "../../../xpath/ast.js";
import { arrow, type Code, constant } from "../../code/code.js";
import type { Scope } from "../../scope.js";

/** The places of the scopes that are inside a call of `located` already. */
const inside = new WeakSet<Place>();

/** `code`, such that an error of XPath or XSLT that it throws names the line that is being ported. */
export function withPlace(scope: Scope, code: Code): Code {
  const { module, place } = scope.at.site;
  return scope.call("located", constant(module.label), constant(place.line), constant(place.column), arrow([], code));
}

/**
 * What `write` gives, `withPlace`, if `expr` is the outermost that needs it. That is only in code which nobody reads:
 * the owner of a port has a stack trace that leads into it.
 */
export function located(expr: Expr, scope: Scope, write: (inner: Scope) => Code, mayFail = false): Code | undefined {
  const { project, program, at } = scope;
  if (project.isFormatted || !program.sheet.isLaterXslt || inside.has(at.place)) return undefined;
  if (expr.kind === "content" || expr.kind === "constructed" || (!mayFail && cannotFail(expr, program.types)))
    return undefined;
  const place = { ...at.place };
  inside.add(place);
  const code = write(scope.with({ place }));
  return code.constant === undefined ? withPlace(scope, code) : code;
}
