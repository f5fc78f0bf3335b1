// A template, attribute set or function of the sheet as a function.
import type { Need } from "../../analyze/calls.js";
import type { Template } from "../../model.js";
import { arrow, atom, standalone } from "../code/code.js";
import { block, braces, type Doc, group, list } from "../code/layout.js";
import { type Scope, watched } from "../scope.js";
import { importsOf } from "./calls.js";
import { canLoop, writeLoop } from "./loop.js";
import { parametersOf } from "./parameters.js";
import { writeReturn } from "./statements.js";

export function templateFunction(template: Template, outer: Scope): Doc {
  const { calls, types } = outer.program;
  let isNodeUsed = false;
  const node = watched(outer.local("node"), () => {
    isNodeUsed = true;
  });
  const focus = { node, position: () => atom("position"), last: () => atom("last") };
  const start = outer.with({ template, focus, current: node });
  const scope = onContextItem(template, start);

  const needs = calls.needs(template).map((need) => {
    const [initial, type] = implicitParameter(need, template, scope);
    scope.at.block.names.add(need);
    return { binding: [`${need} = `, initial], member: `${need}?: ${type}` };
  });
  const all = [...needs, ...parametersOf(template, scope, start)];
  if (canLoop(template, scope)) writeLoop(template, scope);
  else writeReturn(template.body, scope);

  const params: Doc[] = [`${isNodeUsed ? "node" : "_node"}: ${scope.library("Cursor")}`];
  if (all.length > 0) {
    const fallback = template.params.some((param) => types.isRequired(param)) ? "" : " = {}";
    const [bindings, members] = [all.map(({ binding }) => binding), all.map(({ member }) => member)];
    params.push(group([braces(bindings, ","), ": ", braces(members, ";"), fallback]));
  }
  return declaration(template, params, calls.isText(template.body) ? "string" : scope.library("Content"), scope);
}

function onContextItem({ contextItem }: Template, scope: Scope): Scope {
  if (!contextItem) return scope;
  const item = atom(scope.project.paramKey(contextItem.name));
  return scope.with({ focus: { ...scope.at.focus, item } }).asCurrent();
}

/** The default and the type of what a template needs besides its own parameters. */
function implicitParameter(need: Need, template: Template, scope: Scope): [Doc, string] {
  const { project, program } = scope;
  switch (need) {
    case "applyImports":
      return [standalone(arrow([], importsOf(template, [], scope))), `() => ${scope.library("Content")}`];
    case "rule": {
      const mode = scope.refer(project.mode(program.modes.get(program.sheet.initialMode)));
      return [scope.call("outsideRules", atom(mode)).doc, scope.library("CurrentRule")];
    }
    case "tunnel":
      return ["{}", scope.refer(project.tunnelType)];
    default:
      return ["1", "number"];
  }
}

export function declaration(template: Template, params: readonly Doc[], returnType: string, scope: Scope): Doc {
  const start = `${template.partOf ? "" : "export "}function ${scope.project.nameOf(template).name}`;
  return [start, list("(", params, ")"), `: ${returnType} `, block(scope.statements)];
}
