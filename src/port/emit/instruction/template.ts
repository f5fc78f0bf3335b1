// A template, attribute set or function of the sheet as a function.
import type { Need } from "../../analyze/calls.js";
import { alwaysReturns } from "../../analyze/instructions.js";
import { NODE } from "../../analyze/type.js";
import type { Body, Template } from "../../model.js";
import { literal } from "../../xpath/ast.js";
import { arrow, atom, type Code, call, standalone } from "../code/code.js";
import { block, braces, type Doc, group, list } from "../code/layout.js";
import { typeName } from "../expression/expression.js";
import { identifier } from "../names.js";
import { alone, Scope, watched } from "../scope.js";
import { guarded, importsOf } from "./calls.js";
import { canLoop, writeLoop } from "./loop.js";
import { defaultOf, parametersOf } from "./parameters.js";
import { placed, statement, writeReturn } from "./statements.js";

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

function declaration(template: Template, params: readonly Doc[], returnType: string, scope: Scope): Doc {
  const start = `${template.partOf ? "" : "export "}function ${scope.project.nameOf(template).name}`;
  return [start, list("(", params, ")"), `: ${returnType} `, block(scope.statements)];
}

export function callFunction(target: Template, args: readonly Code[], scope: Scope): Code {
  const isRecursive = scope.at.template !== undefined && scope.program.calls.isRecursive(target, scope.at.template);
  const takesNode = isRecursive ? !runParameterOf(target, scope) : writtenFunction(target, scope).takesNode;
  const made = call(scope.refer(scope.project.nameOf(target)), ...(takesNode ? [scope.node] : []), ...args);
  return guarded(made, target, scope);
}

/** A function takes a cursor before its arguments only if it needs one, which is known once it is written. */
export function writtenFunction(
  template: Template,
  { project }: Scope,
): { readonly doc: Doc; readonly takesNode: boolean } {
  const written =
    project.functions.get(template) ??
    Scope.write(project, project.nameOf(template).file, template.site, (scope) => userFunction(template, scope));
  project.functions.set(template, written);
  return written;
}

/** A parameter that can lead to the run. An EXSLT function needs the very context node of its caller. */
function runParameterOf({ params, site }: Template, scope: Scope) {
  return site.isLaterXslt ? params.find((param) => param.as && scope.program.types.passed(param) === NODE) : undefined;
}

function userFunction(template: Template, outer: Scope): { readonly doc: Doc; readonly takesNode: boolean } {
  const { calls, types } = outer.program;
  const names = template.params.map((param) => outer.local(identifier(param.name.localName), "Param"));
  const handle = runParameterOf(template, outer);
  let takesNode = !handle && calls.callsItself(template);
  const nodeName = (handle && names[template.params.indexOf(handle)]) ?? outer.local("node", "OfRun");
  const node = watched(nodeName, () => {
    takesNode = !handle;
  });
  const scope = outer.with({ template, focus: alone(node), current: node });
  const params = template.params.map((param, i): Doc => {
    const initial = types.isRequired(param) ? "" : [" = ", defaultOf(param, scope).doc];
    scope.bind(param, names[i] ?? "");
    return [`${names[i]}: ${typeName(types.passed(param), scope)}`, initial];
  });
  const end: Body = alwaysReturns(template.body) ? [] : [{ kind: "result", select: literal(""), site: template.site }];
  writeStatements([...template.body, ...end], scope);
  const all = [...(takesNode ? [`${nodeName}: ${scope.library("Cursor")}`] : []), ...params];
  return { doc: declaration(template, all, typeName(types.ofResult(template), scope), scope), takesNode };
}

function writeStatements(body: Body, scope: Scope): void {
  for (const each of body) statement(each, placed(each, scope));
}
