// Instructions as parts of a result.
import { isSilent } from "../../analyze/instructions.js";
import type { Body, Instruction, InstructionOf } from "../../model.js";
import { atom, type Code, conditional, constant, infix, not } from "../code/code.js";
import { asBoolean, asText } from "../expression/expression.js";
import { unported } from "../expression/extensions.js";
import { stringPart, textParts } from "../expression/text.js";
import { identifier, subjectOf } from "../names.js";
import type { Scope } from "../scope.js";
import { applyImports, applyTemplates, callTemplate, nextRule } from "./calls.js";
import { attributePart, commentPart, copyPart, elementPart, instructionPart } from "./constructors.js";
import { copyOfCode, mayPartValues, sequenceCode } from "./items.js";
import { analyzeString, forEach, forEachGroup } from "./iteration.js";
import { numberCode } from "./numbering.js";
import { contentPart, joinContent, joinTextParts, type Part } from "./parts.js";
import { intoVariable, needsStatements, placed, statement } from "./statements.js";

/**
 * What `body` gives. Any statements that it needs first are added to the block of `scope`. `isWhole` says that it is all
 * the content of a node.
 */
export function partsOf(body: Body, outer: Scope, isWhole = false): Part[] {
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
    const added = isStatement ? [] : instructionParts(instruction, scope, mayPartValues(body, i, isWhole, scope));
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

function instructionParts(instruction: Instruction, scope: Scope, partsValues: boolean): readonly Part[] {
  const { calls } = scope.program;
  const typed = (code: Code): Part[] => [(calls.isText([instruction]) ? stringPart : contentPart)(code)];
  const asNode = (parts: readonly Part[]): readonly Part[] => {
    if (calls.isRaw(instruction)) return [contentPart(scope.call("raw", joinTextParts(parts)))];
    if (!partsValues && !calls.makesItems(instruction)) return parts;
    // A string in a list is a node of its own too, unless it is empty.
    const text = joinTextParts(parts);
    return [contentPart(text.constant ? atom(text.doc) : scope.call("textNode", text))];
  };
  switch (instruction.kind) {
    case "text":
      return asNode(textParts(instruction.value, scope));
    case "text-of":
      return asNode(simpleContentParts(instruction, scope));
    case "number":
      return asNode([stringPart(numberCode(instruction, scope))]);
    case "element":
      return [elementPart(instruction, scope)];
    case "attribute":
      return [attributePart(instruction, scope)];
    case "comment":
      return [commentPart(instruction.body, scope)];
    case "processing-instruction":
      return [instructionPart(instruction, scope)];
    case "namespace":
      return typed(scope.call("namespaceNode", asText(instruction.target, scope), bodyText(instruction.body, scope)));
    case "document":
      return typed(scope.call("tree", bodyCode(instruction.body, scope)));
    case "copy":
      return [copyPart(instruction, scope)];
    case "copy-of":
      return typed(copyOfCode(instruction, scope));
    case "sequence":
      return typed(sequenceCode(instruction, scope));
    case "choose":
      return chooseParts(instruction, scope);
    case "for-each":
      return instruction.body.length === 0 ? [] : typed(forEach(instruction, scope));
    case "for-each-group":
      return typed(forEachGroup(instruction, scope));
    case "analyze-string":
      return typed(analyzeString(instruction, scope));
    case "call":
      return typed(callTemplate(instruction, scope));
    case "apply-templates":
      return typed(applyTemplates(instruction, scope));
    case "apply-imports":
      return typed(applyImports(instruction.args, scope));
    case "next-rule":
      return typed(nextRule(instruction, scope));
    case "unported":
      return typed(unported(instruction.problem, scope));
    case "note":
      return [instruction];
    case "variable":
    case "message":
    case "result-document":
    case "result":
      return [];
  }
}

/** Text nodes that meet become one, so where there is nothing else the separator plays no part. */
function simpleContentParts({ body, separator }: InstructionOf<"text-of">, scope: Scope): Part[] {
  if (scope.program.calls.isText(body)) return partsOf(body, scope);
  const between = asText(separator, scope);
  return [
    stringPart(scope.call("simpleContent", bodyCode(body, scope), ...(between.constant === "" ? [] : [between]))),
  ];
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
  if (needsStatements(choose))
    return [typed(intoVariable(identifier(...subjectOf(choose), isText ? "text" : "content"), [choose], scope))];
  const [cases, otherwise] = casesOf(choose, scope);
  const [only] = cases;
  if (!only) return partsOf(otherwise.body, otherwise.scope);
  if (cases.length === 1 && (otherwise.body.length === 0 || only.body.length === 0)) {
    const taken = only.body.length > 0 ? only : { ...otherwise, test: not(only.test) };
    const code = bodyCode(taken.body, taken.scope);
    const inMarkup = infix(taken.test, "&&", code);
    return [isText ? { ...stringPart(conditional(taken.test, code, constant(""))), inMarkup } : contentPart(inMarkup)];
  }
  const branches = cases.map(({ test, body, scope: inner }) => ({ test, code: bodyCode(body, inner) }));
  const last = bodyCode(otherwise.body, otherwise.scope);
  return [typed(branches.reduceRight((rest, { test, code }) => conditional(test, code, rest), last))];
}
