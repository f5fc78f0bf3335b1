// The sheet's own functions, and the calls of them.
import { alwaysReturns, resultsOf } from "../../analyze/instructions.js";
import { NODE } from "../../analyze/type.js";
import type { Body, Template } from "../../model.js";
import { declared, type Expr, type ExprOf, literal } from "../../xpath/ast.js";
import { type Code, call, returning } from "../code/code.js";
import type { Doc } from "../code/layout.js";
import { asType } from "../expression/convert.js";
import { typeName } from "../expression/expression.js";
import { endsOf, writeEnds } from "../expression/returns.js";
import { identifier } from "../names.js";
import { alone, Scope, watched } from "../scope.js";
import { guarded } from "./calls.js";
import { assignAll, inLoop } from "./loop.js";
import { defaultOf } from "./parameters.js";
import { placed, statement } from "./statements.js";
import { declaration } from "./template.js";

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
  const tailCalls = resultsOf(template)
    .flatMap(endsOf)
    .filter((end) => isTailCall(end, template)).length;
  let takesNode = !handle && calls.recursiveCallsIn(template) > tailCalls;
  const nodeName = (handle && names[template.params.indexOf(handle)]) ?? outer.local("node", "OfRun");
  const node = watched(nodeName, () => {
    takesNode = !handle;
  });
  const scope = outer.with({ template, focus: alone(node), current: node });
  const params = template.params.map((param, i): Doc => {
    const initial = types.isRequired(param) ? "" : [" = ", defaultOf(param, scope).doc];
    const name = `${types.isUsed(param) || param === handle || tailCalls > 0 ? "" : "_"}${names[i]}`;
    scope.bind(param, name);
    return [`${name}: ${typeName(types.passed(param), scope)}`, initial];
  });
  const end: Body = alwaysReturns(template.body) ? [] : [{ kind: "result", select: literal(""), site: template.site }];
  const write = (inner: Scope): void => {
    for (const each of [...template.body, ...end]) statement(each, placed(each, inner));
  };
  if (tailCalls > 0) inLoop(template, scope.with({ annotates: true }), write);
  else write(scope);
  const all = [...(takesNode ? [`${nodeName}: ${scope.library("Cursor")}`] : []), ...params];
  return { doc: declaration(template, all, typeName(types.ofResult(template), scope), scope), takesNode };
}

function isTailCall(end: Expr, template: Template): end is ExprOf<"user-call"> {
  return end.kind === "user-call" && end.target === template && end.args.length === template.params.length;
}

/** Ends the function that is being written with `select`, or starts its next turn if that is a call of itself. */
export function writeResult(select: Expr, outer: Scope): void {
  const { template } = outer.at;
  if (!template) return;
  const loops = endsOf(select).some((end) => isTailCall(end, template));
  writeEnds(select, outer, loops, (end, scope) => {
    if (isTailCall(end, template)) {
      assignAll(
        template.params.map((param, i) => ({ param, value: end.args[i] ?? param.value })),
        scope,
      );
      scope.add("continue;");
    } else {
      const converted = template.as ? declared(end, template.as, "XTTE0780") : end;
      scope.add(returning(asType(converted, scope.program.types.ofResult(template), scope)));
    }
  });
}
