// Instructions as parts of a result.
import { match } from "ts-pattern";
import { FRAGMENT, NODE, STRING } from "../../analyze/types.js";
import type { Body, Instruction, InstructionOf, Options, Sort } from "../../model.js";
import { constantText, type Expr } from "../../xpath/ast.js";
import { atom, type Code, conditional, constant, infix, method, object, standalone } from "../code/code.js";
import { type Doc, property } from "../code/layout.js";
import { asBoolean, asNodes, asNumber, asText, toCode, typeOf } from "../expression/expression.js";
import { unported } from "../expression/extensions.js";
import { stringPart, textParts } from "../expression/text.js";
import { nodeName } from "../names.js";
import type { Scope } from "../scope.js";
import { applyImports, applyTemplates, callTemplate } from "./calls.js";
import { attributePart, commentPart, copyPart, elementPart, instructionPart } from "./constructors.js";
import { numberCode } from "./numbering.js";
import { contentPart, joinContent, joinTextParts, type Part } from "./parts.js";
import { functionBody, intoVariable, isSilent, needsStatements, placed, statement } from "./statements.js";

/** What `body` gives. Any statements that it needs first are added to the block of `scope`. */
export function partsOf(body: Body, outer: Scope): Part[] {
  const { calls } = outer.program;
  let parts: Part[] = [];
  let waiting: Instruction[] = [];
  for (const [i, instruction] of body.entries()) {
    const scope = placed(instruction, outer);
    const mark = scope.statements.length;
    const isStatement = isSilent(
      instruction.kind === "note" ? (body.slice(i).find(({ kind }) => kind !== "note") ?? instruction) : instruction,
    );
    if (isStatement) statement(instruction, scope);
    const added = isStatement ? [] : instructionParts(instruction, scope);
    // Statements run before the expression that the parts make up, which must not change the order of messages.
    if (scope.statements.length > mark && calls.maySendMessages([instruction]) && calls.maySendMessages(waiting)) {
      const isText = calls.isText(waiting);
      const name = scope.local("before");
      scope.statements.splice(mark, 0, [`const ${name} = `, joinContent(parts, scope).doc, ";"]);
      parts = [(isText ? stringPart : contentPart)(atom(name))];
      waiting = [];
    }
    for (const part of added) parts.push(part);
    if (!isStatement) waiting.push(instruction);
  }
  return parts;
}

/** `body` as one expression: a string if it is all text. */
export function bodyCode(body: Body, scope: Scope): Code {
  return joinContent(partsOf(body, scope), scope);
}

/** The text of all that `body` gives, in pieces. */
export function bodyTextParts(body: Body, scope: Scope): Part[] {
  if (scope.program.calls.isText(body)) return partsOf(body, scope);
  return [stringPart(scope.call("contentText", bodyCode(body, scope)))];
}

export function bodyText(body: Body, scope: Scope): Code {
  return joinTextParts(bodyTextParts(body, scope));
}

function instructionParts(instruction: Instruction, scope: Scope): readonly Part[] {
  const typed = (code: Code): Part[] => [(scope.program.calls.isText([instruction]) ? stringPart : contentPart)(code)];
  return match(instruction)
    .returnType<readonly Part[]>()
    .with({ kind: "text" }, ({ value, raw }) =>
      raw ? typed(scope.call("raw", asText(value, scope))) : textParts(value, scope),
    )
    .with({ kind: "element" }, (element) => [elementPart(element, scope)])
    .with({ kind: "call" }, (call) => typed(callTemplate(call, scope)))
    .with({ kind: "apply-templates" }, (apply) => typed(applyTemplates(apply, scope)))
    .with({ kind: "choose" }, (choose) => chooseParts(choose, scope))
    .with({ kind: "attribute" }, (attribute) => [attributePart(attribute, scope)])
    .with({ kind: "for-each" }, (loop) => typed(forEach(loop, scope)))
    .with({ kind: "copy-of" }, ({ select }) => typed(copyOf(select, scope)))
    .with({ kind: "copy" }, (copy) => [copyPart(copy, scope)])
    .with({ kind: "comment" }, ({ body }) => [commentPart(body, scope)])
    .with({ kind: "processing-instruction" }, (each) => [instructionPart(each, scope)])
    .with({ kind: "number" }, (number) => typed(numberCode(number, scope)))
    .with({ kind: "apply-imports" }, () => typed(applyImports(scope)))
    .with({ kind: "unported" }, ({ problem }) => typed(unported(problem, scope)))
    .with({ kind: "note" }, (note) => [note])
    .with({ kind: "variable" }, { kind: "message" }, () => [])
    .exhaustive();
}

function copyOf(select: Expr, scope: Scope): Code {
  const type = typeOf(select, scope);
  if (type & NODE) return scope.call("copyOf", toCode(select, scope));
  if (type === FRAGMENT || type === (FRAGMENT | STRING)) return toCode(select, scope);
  return type & FRAGMENT ? scope.call("copyOf", toCode(select, scope)) : asText(select, scope);
}

export interface Case {
  readonly test: Code;
  readonly body: Body;
  readonly scope: Scope;
}

/** The branches of `choose` that can be taken, each with what is known in it. */
export function casesOf(choose: InstructionOf<"choose">, outer: Scope): [Case[], Omit<Case, "test">] {
  const cases: Case[] = [];
  let scope = outer;
  for (const { test: expr, body } of choose.branches) {
    const test = asBoolean(expr, scope);
    if (test.constant === true) return [cases, { body, scope }];
    if (test.constant === false) continue;
    cases.push({ test, body, scope: scope.assuming(test, true) });
    scope = scope.assuming(test, false);
  }
  return [cases, { body: choose.otherwise, scope }];
}

function chooseParts(choose: InstructionOf<"choose">, scope: Scope): Part[] {
  const isText = scope.program.calls.isText([choose]);
  const typed = isText ? stringPart : contentPart;
  if (needsStatements(choose)) return [typed(intoVariable(isText ? "text" : "content", [choose], scope))];
  const [cases, otherwise] = casesOf(choose, scope);
  const [only] = cases;
  if (!only) return partsOf(otherwise.body, otherwise.scope);
  if (!isText && cases.length === 1 && otherwise.body.length === 0) {
    return [typed(infix(only.test, "&&", bodyCode(only.body, only.scope)))];
  }
  const branches = cases.map(({ test, body, scope: inner }) => ({ test, code: bodyCode(body, inner) }));
  const last = bodyCode(otherwise.body, otherwise.scope);
  return [typed(branches.reduceRight((rest, { test, code }) => conditional(test, code, rest), last))];
}

function forEach({ select, sorts, body }: InstructionOf<"for-each">, scope: Scope): Code {
  const nodes = selection(select, sorts, scope);
  const each = scope.callback(nodeName(select), (inner) => functionBody(body, inner.asCurrent()));
  const results = method(nodes, "map", each);
  return scope.program.calls.isText(body) ? method(results, "join", constant("")) : results;
}

/** The nodes that `select` gives, in the order of `sorts`. */
export function selection(select: Expr, sorts: readonly Sort[], scope: Scope): Code {
  const nodes = asNodes(select, scope);
  if (sorts.length === 0) return nodes;
  const keys = sorts.map(({ select: key, options }) => {
    const dataType = options.has("dataType") ? constantText(options.get("dataType")) : "text";
    const convert = dataType === "number" ? asNumber : asText;
    const by = scope.callback(nodeName(select), (inner) => convert(key, inner.asCurrent()));
    const isImplied = (name: string, value: Expr): boolean =>
      name === "dataType" ? dataType !== undefined : constantText(value) === "ascending";
    const others = new Map([...options].filter(([name, value]) => !isImplied(name, value)));
    return object([property("by", standalone(by)), ...optionProperties(others, scope)]);
  });
  return scope.call("sorted", nodes, ...keys);
}

export function optionProperties(options: Options, scope: Scope): Doc[] {
  return [...options].map(([name, value]) =>
    property(name, (name === "groupingSize" ? asNumber : asText)(value, scope).doc),
  );
}
