// A template that calls itself last, as a loop.

import { argumentFor } from "../../analyze/flows.js";
import { readsVariable, topLevelOf, waysOf } from "../../analyze/instructions.js";
import { BOOLEAN, NODES } from "../../analyze/type.js";
import type { Body, Instruction, InstructionOf, Template, Variable } from "../../model.js";
import type { Expr } from "../../xpath/ast.js";
import { assignment, constant, returning } from "../code/code.js";
import { block } from "../code/layout.js";
import { boundValue, typeName } from "../expression/expression.js";
import { stringPart } from "../expression/text.js";
import { identifier } from "../names.js";
import type { Scope } from "../scope.js";
import { defaultOf, isConverted } from "./parameters.js";
import { contentPart, joinContent, type Part } from "./parts.js";
import { accumulator, givesResult, ifStatement, type Sink, write } from "./statements.js";

/** Whether `template` calls itself last, in a way that assignments to its parameters can stand for. */
export function canLoop(template: Template, scope: Scope): boolean {
  const { calls } = scope.program;
  if (!calls.endsInCallOf(template, template.body)) return false;
  const changesTunnel = (each: Instruction): boolean =>
    each.kind === "call" && each.args.some(({ isTunnel }) => isTunnel);
  return (
    !template.params.some((param) => param.isTunnel || isConverted(param, scope)) &&
    !topLevelOf(template.body).some(changesTunnel)
  );
}

export function writeLoop(template: Template, outer: Scope): void {
  const { calls, types } = outer.program;
  const isText = calls.isText(template.body);
  const [result, earlier] = givesBeforeCall(template, template.body, outer) ? accumulator("result", isText, outer) : [];
  const sofar: Part[] = result ? [(isText ? stringPart : contentPart)(result)] : [];
  const finish: Sink["finish"] = (parts, scope) => scope.add(returning(joinContent([...sofar, ...parts], scope)));
  const exit: Sink = { leaves: true, finish };
  const sink: Sink = {
    leaves: false,
    finish,
    ...(earlier && { earlier }),
    intercept(last, scope) {
      if (!calls.endsInCallOf(template, [last])) write([last], scope, exit);
      else if (last.kind === "call") startAgain(template, last, scope);
      else if (last.kind === "choose") ifStatement(last, scope, sink);
      return true;
    },
  };

  // TypeScript narrows a union by what is assigned to it, which in a loop can make inference circular.
  const annotates = template.params.some((param) => {
    const type = types.ofVariable(param);
    return outer.program.sheet.isLaterXslt || type === BOOLEAN || (type !== NODES && (type & (type - 1)) !== 0);
  });
  inLoop(template, outer.with({ annotates }), (scope) => write(template.body, scope, sink));
}

/** Puts what `writeTurn` writes in a loop that goes on until it returns. */
export function inLoop(template: Template, outer: Scope, writeTurn: (scope: Scope) => void): void {
  const guard = outer.local("guard");
  const scope = outer.nested();
  writeTurn(scope);
  // At the very end of a loop it goes without saying.
  const statements = scope.statements.at(-1) === "continue;" ? scope.statements.slice(0, -1) : scope.statements;
  const start = outer.call("loopGuard", constant(template.name?.name ?? ""));
  outer.add([`for (const ${guard} = `, start.doc, `; ; ${guard}()) `, block(statements)]);
}

/** Whether anything is added to the result on a turn that is not the last. */
function givesBeforeCall(template: Template, body: Body, scope: Scope): boolean {
  if (!scope.program.calls.endsInCallOf(template, body)) return false;
  const last = body.at(-1);
  if (body.slice(0, -1).some(givesResult)) return true;
  const ways = last?.kind === "choose" ? waysOf(last) : [];
  return ways.some((way) => givesBeforeCall(template, way, scope));
}

/** Gives the parameters their values for the next turn. */
function startAgain({ params }: Template, { args }: InstructionOf<"call">, scope: Scope): void {
  const passed = params.flatMap((param) => {
    const value = argumentFor(param, args)?.value;
    return value ? { param, value } : [];
  });
  assignAll(passed, scope);
  for (const param of params) {
    if (!argumentFor(param, args)) scope.add(assignment(scope.variable(param).doc, "=", defaultOf(param, scope)));
  }
}

/** Gives each parameter its value, as if all at once. */
export function assignAll(all: readonly { readonly param: Variable; readonly value: Expr }[], scope: Scope): void {
  const passed = all.filter(({ param, value }) => value.kind !== "variable" || value.variable !== param);
  // Every argument must see the old values, so one that a later argument reads waits in a constant.
  const delayed = passed.flatMap(({ param, value }, i) => {
    const code = boundValue(param, value, scope);
    const isRead = passed.slice(i + 1).some((later) => readsVariable([{ ...later.param, value: later.value }], param));
    const name = isRead && scope.local(identifier("next", param.name.localName));
    const type = scope.at.annotates ? `: ${typeName(scope.program.types.ofVariable(param), scope)}` : "";
    scope.add(assignment(name ? `const ${name}${type}` : scope.variable(param).doc, "=", code));
    return name ? [[scope.variable(param).doc, ` = ${name};`]] : [];
  });
  for (const each of delayed) scope.add(each);
}
