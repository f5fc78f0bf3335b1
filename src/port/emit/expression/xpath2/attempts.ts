// A variable whose error must wait until the variable is read.
import { Guards } from "../../../analyze/expression/guards.js";
import type { Program } from "../../../analyze/program.js";
import { anywhereIn } from "../../../analyze/structure.js";
import type { Variable } from "../../../model.js";
import type { Expr } from "../../../xpath/ast.js";
import { arrow, assignment, type Code } from "../../code/code.js";
import { identifier } from "../../names.js";
import type { Scope } from "../../scope.js";
import { boundValue, isLater, typeName } from "../expression.js";
import { resultBody } from "../focus.js";

const known = new WeakMap<Program, Guards>();

/** Declares `variable` as an attempt, if it needs to be one, and says whether it did. */
export function declareAttempt(variable: Variable, scope: Scope): boolean {
  if (!isLater(scope)) return false;
  const { program } = scope;
  const guards = known.get(program) ?? new Guards(program.types, program.calls);
  known.set(program, guards);
  if (!guards.guarded.has(variable)) return false;
  const name = scope.local(identifier(variable.name.localName), "Value");
  const body = resultBody(variable.value, scope.nested(), (value, inner) => boundValue(variable, value, inner));
  const compute = arrow([], body, typeName(program.types.ofVariable(variable), scope));
  scope.add(assignment(`const ${name}`, "=", scope.call("attempt", ...runFor(variable.value, scope), compute)));
  scope.bind(variable, `${name}()`);
  return true;
}

/** What the run time needs in order to catch an error of `expr`: a node of the run, if it calls the sheet's functions. */
export function runFor(expr: Expr, scope: Scope): Code[] {
  return anywhereIn(expr, ({ kind }) => kind === "user-call") ? [scope.node] : [];
}
