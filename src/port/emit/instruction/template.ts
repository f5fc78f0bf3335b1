// A template or attribute set as a function.
import type { Template, Variable } from "../../model.js";
import { arrow, atom, type Code, call, returning, standalone } from "../code/code.js";
import { block, braces, type Doc, group, join, list, print } from "../code/layout.js";
import { boundValue, typeName } from "../expression/expression.js";
import type { Scope } from "../scope.js";
import { importsOf } from "./calls.js";
import { writeLoop } from "./loop.js";
import { writeReturn } from "./statements.js";

export function templateFunction(template: Template, outer: Scope): Doc {
  const { calls, types } = outer.program;
  const node = atom(outer.local("node"));
  const focus = { node, position: () => atom("position"), last: () => atom("last") };
  const scope = outer.with({ template, focus, current: node });

  const bindings: Doc[] = [];
  const members: Doc[] = [];
  for (const need of calls.needs(template)) {
    const isFocus = need !== "applyImports";
    bindings.push([`${need} = `, isFocus ? "1" : standalone(arrow([], importsOf(template, scope)))]);
    members.push(`${need}?: ${isFocus ? "number" : `() => ${scope.library("Content")}`}`);
    scope.at.block.names.add(need);
  }
  // All are named first, so that no name inside a default can take that of a later parameter.
  const keys = template.params.map(({ name }) => scope.project.paramKey(name));
  const names = keys.map((key) => scope.local(key, "Param"));
  for (const [i, param] of template.params.entries()) {
    const [key = "", name = ""] = [keys[i], names[i]];
    const isRequired = types.isRequired(param);
    bindings.push([key === name ? key : `${key}: ${name}`, isRequired ? "" : [" = ", defaultOf(param, scope).doc]]);
    members.push(`${key}${isRequired ? "" : "?"}: ${typeName(types.ofVariable(param), scope)}`);
    scope.bind(param, name);
  }
  if (calls.endsInCallOf(template, template.body)) writeLoop(template, scope);
  else writeReturn(template.body, scope);

  const isNodeUsed = /\bnode\b/.test(print(join(" ", [...bindings, ...scope.statements]), Infinity));
  const params: Doc[] = [`${isNodeUsed ? "node" : "_node"}: ${scope.library("Cursor")}`];
  if (bindings.length > 0) {
    const fallback = template.params.some((param) => types.isRequired(param)) ? "" : " = {}";
    params.push(group([braces(bindings, ","), ": ", braces(members, ";"), fallback]));
  }
  const returnType = calls.isText(template.body) ? "string" : scope.library("Content");
  const { name } = scope.project.nameOf(template);
  return [`export function ${name}`, list("(", params, ")"), `: ${returnType} `, block(scope.statements)];
}

/** A default is an expression, so one that needs statements is a function that is called on the spot. */
function defaultOf(param: Variable, outer: Scope): Code {
  const scope = outer.nested().with({ place: param.site.place });
  const code = boundValue(param, param.value, scope);
  return scope.statements.length === 0 ? code : call(["(", arrow([], [...scope.statements, returning(code)]).doc, ")"]);
}
