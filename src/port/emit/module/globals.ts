// Global variables and parameters.
import { constantValue } from "../../analyze/stock.js";
import { BOOLEAN, declaredType, isNodes, NUMBER, STRING, type Type } from "../../analyze/type.js";
import type { Variable } from "../../model.js";
import { constantText } from "../../xpath/ast.js";
import { spelling } from "../../xpath/sequence-type.js";
import { arrow, assignment, atom, type Code, constant } from "../code/code.js";
import type { Doc } from "../code/layout.js";
import { fromGiven } from "../expression/convert.js";
import { boundValue, isLater, toCode, typeName, typeOf } from "../expression/expression.js";
import { whereIs } from "../expression/extensions.js";
import { needsValue } from "../instruction/parameters.js";
import { longText } from "../instruction/parts.js";
import { resultOf } from "../instruction/statements.js";
import type { Import } from "../library.js";
import type { Scope } from "../scope.js";

/** What makes a given value into one of each type. A command line has only strings. */
const CONVERTERS: Readonly<Record<Type, Import>> = {
  [STRING]: "toText",
  [NUMBER]: "toNumber",
  [NUMBER | STRING]: "toNumberOrText",
  [BOOLEAN]: "toFlag",
  [BOOLEAN | STRING]: "toFlagOrText",
};

/** In libxslt a string stays one, so it is converted only where every use would convert it. */
const LIBXSLT_CONVERTERS: Readonly<Record<Type, Import>> = {
  [STRING]: "toText",
  [NUMBER]: "toNumber",
  [BOOLEAN]: "toBoolean",
};

export function globalDeclaration(target: string, variable: Variable, scope: Scope): Doc {
  const known = constantValue(variable, scope.program);
  if (!known) return assignment(target, "=", globalCode(variable, scope));
  const text = constantText(known);
  const value =
    text !== undefined && text.length > 100 && text.includes("\n") ? longText([text], true) : toCode(known, scope);
  // Left to itself TypeScript would infer a literal type, and then refuse comparisons with other literals.
  return assignment(`${target}: ${typeName(scope.program.types.ofVariable(variable), scope)}`, "=", value);
}

function globalCode(variable: Variable, scope: Scope): Code {
  const { value, isParam, site } = variable;
  const type = scope.program.types.ofVariable(variable);
  const name = constant(variable.name.name);
  let fixed: Code | undefined;
  const compute = scope.rootCallback(
    (inner) => {
      if (isParam && needsValue(variable)) return inner.call("missing", name, constant("XTDE0050"));
      // Only the owner of a port needs to hear of a parameter that is not declared: a run that lacks it says so.
      if (isParam && value.kind === "unported" && site.likeXsltproc && !scope.project.isFormatted) {
        return inner.call("notPorted", constant(`${whereIs(value.problem.site)}: ${value.problem.reason}`));
      }
      const code = boundValue(variable, value, inner);
      if (code.constant !== undefined && inner.statements.length === 0) fixed = code;
      return resultOf(code, inner);
    },
    typeName(type, scope),
  );
  if (!isParam) return scope.call("variable", name, compute);
  if (isLater(scope)) {
    const inner = scope.nested();
    const given = inner.local("given");
    const { as } = variable;
    const isPlain = as?.item.kind === "atomic" && type === declaredType(as);
    const convert = isPlain ? constant(spelling(as)) : arrow([given], fromGiven(variable, atom(given), inner));
    return scope.call("typedParameter", name, compute, convert);
  }
  if (fixed && type === typeOf(value, scope) && !(site.likeXsltproc && type === BOOLEAN)) {
    return scope.call("parameter", name, fixed);
  }
  const convert = isNodes(type) ? "toNodes" : (site.likeXsltproc ? LIBXSLT_CONVERTERS : CONVERTERS)[type];
  return scope.call("parameter", name, compute, ...(convert ? [atom(scope.library(convert))] : []));
}
