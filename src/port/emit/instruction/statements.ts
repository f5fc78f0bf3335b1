// Bodies as statements, for where an expression will not do.
import { childrenOf, instructionsIn, topLevelOf } from "../../analyze/instructions.js";
import { FRAGMENT } from "../../analyze/types.js";
import type { Body, Instruction, InstructionOf, Variable } from "../../model.js";
import type { ExprOf } from "../../xpath/ast.js";
import { assignment, atom, type Code, condition, method, not, returning } from "../code/code.js";
import { block, type Doc, lineComment, oneLine } from "../code/layout.js";
import { boundValue, typeName, typeOf } from "../expression/expression.js";
import { identifier } from "../names.js";
import type { Scope } from "../scope.js";
import { bodyCode, bodyText, casesOf, partsOf } from "./instructions.js";
import { joinContent, joinTextParts, type Part, partCode, withTextJoined } from "./parts.js";

/** Where the result of a body goes. */
export interface Sink {
  /** Writes the statements that hand over the last of the result. */
  readonly finish: (parts: readonly Part[], scope: Scope) => void;
  /** Whether `finish` leaves the function, so that no `else` is needed after it. */
  readonly leaves: boolean;
  /** The sink for what comes before the last, if this one takes a result a piece at a time. */
  readonly earlier?: Sink;
  /** Takes over a last instruction, and says whether it did. */
  readonly intercept?: (last: Instruction, scope: Scope) => boolean;
}

const RETURN: Sink = { leaves: true, finish: (parts, scope) => scope.add(returning(joinContent(parts, scope))) };

const NOWHERE: Sink = { leaves: false, finish: () => {} };

/** Declares a variable that collects a result, and gives it with the sink that adds to it. */
export function accumulator(wanted: string, isText: boolean, scope: Scope): [Code, Sink] {
  const name = scope.local(wanted);
  scope.add(isText ? `let ${name} = "";` : `const ${name}: ${scope.library("Content")}[] = [];`);
  const sink: Sink = {
    leaves: false,
    get earlier() {
      return sink;
    },
    finish(all, inner) {
      for (const part of all) if (part.kind === "note") inner.add(lineComment(part.text));
      const parts = withTextJoined(all.filter(({ kind }) => kind !== "note")).filter((part) => part.kind !== "note");
      if (parts.length === 0) return;
      if (isText) inner.add(assignment(name, "+=", joinTextParts(parts)));
      else inner.add([method(atom(name), "push", ...parts.map((part) => partCode(part, inner))).doc, ";"]);
    },
  };
  return [atom(name), sink];
}

/** Whether `instruction` adds nothing to the result. */
export function isSilent(instruction: Instruction): boolean {
  if (instruction.kind !== "choose") return instruction.kind === "variable" || instruction.kind === "message";
  const all = topLevelOf([instruction]);
  return all.every(({ kind }) => ["choose", "variable", "message", "note"].includes(kind));
}

export function givesResult(instruction: Instruction): boolean {
  return instruction.kind !== "note" && !isSilent(instruction);
}

/** Whether a branch of `choose` has statements, which rules out a conditional expression. */
export function needsStatements(choose: Instruction): boolean {
  if (choose.kind !== "choose") return false;
  const inline = instructionsIn([choose], ({ kind }) => kind !== "for-each" && kind !== "copy");
  return inline.some(({ kind }) => kind === "variable" || kind === "message");
}

/** Writes a comment or a silent instruction. */
export function statement(instruction: Instruction, scope: Scope): void {
  if (instruction.kind === "note") scope.add(lineComment(instruction.text));
  else if (instruction.kind === "variable") declare(instruction, scope);
  else if (instruction.kind === "choose") ifStatement(instruction, scope, NOWHERE);
  else if (instruction.kind === "message") {
    const text = bodyText(instruction.body, scope);
    scope.add([
      (instruction.terminate ? scope.call("terminate", text) : scope.call("message", scope.node, text)).doc,
      ";",
    ]);
  }
}

function declare(variable: Variable, scope: Scope): void {
  const { value } = variable;
  const wanted = identifier(variable.name.localName);
  const type = scope.program.types.ofVariable(variable);
  if (value.kind === "content" && typeOf(value, scope) !== FRAGMENT && isBetterAsStatements(value.body)) {
    scope.bind(variable, intoVariable(wanted, value.body, scope).doc);
    return;
  }
  // The name is taken first, so that no variable inside the value gets it.
  const name = scope.local(wanted, "Value");
  const code = boundValue(variable, value, scope);
  // Left to itself TypeScript would infer a literal type, and then refuse comparisons with other literals.
  const mayBeLiteral = code.isLiteral || scope.at.pinned.includes(oneLine(code.doc, 100) ?? "");
  const annotation = mayBeLiteral || scope.at.annotates ? `: ${typeName(type, scope)}` : "";
  scope.add(assignment(`const ${name}${annotation}`, "=", code));
  scope.bind(variable, name, code);
}

/** Conditional expressions are hard to read when they nest, run to many cases or hold comments. */
function isBetterAsStatements(body: Body): boolean {
  const [only, other] = body.filter(({ kind }) => kind !== "note" && kind !== "variable");
  if (only?.kind !== "choose" || other) return body.some(needsStatements);
  return needsStatements(only) || only.branches.length > 2 || isNestedOrAnnotated(only);
}

function isNestedOrAnnotated(choose: Instruction): boolean {
  return topLevelOf(childrenOf(choose)).some(({ kind }) => kind === "choose" || kind === "note");
}

/** The value of a variable or argument that has content. */
export function contentValue(content: ExprOf<"content">, outer: Scope): Code {
  // A fragment may be put anywhere in the result.
  const scope = outer.with({ declared: outer.program.outermost?.namespaces ?? [] });
  const { body } = content;
  const code = body.some(needsStatements) ? intoVariable("content", body, scope) : bodyCode(body, scope);
  return typeOf(content, scope) === FRAGMENT ? scope.call("tree", code) : code;
}

/** Writes the statements that put the result of `body` in a new variable, and gives that. */
export function intoVariable(wanted: string, body: Body, scope: Scope): Code {
  const isText = scope.program.calls.isText(body);
  if (body.filter(givesResult).length > 1) {
    const [result, sink] = accumulator(wanted, isText, scope);
    write(body, scope, sink);
    return result;
  }
  const name = scope.local(wanted, "Value");
  scope.add(isText ? `let ${name} = "";` : `let ${name}: ${scope.library("Content")};`);
  write(body, scope, {
    leaves: false,
    finish(parts, inner) {
      if (parts.length > 0) inner.add(assignment(name, "=", joinContent(parts, inner)));
    },
  });
  return atom(name);
}

/** The body of a function whose block is that of `scope`: an expression if no statement is needed. */
export function functionBody(body: Body, scope: Scope): Code | readonly Doc[] {
  let result: Code | undefined;
  write(body, scope, {
    leaves: true,
    finish(parts, inner) {
      const code = joinContent(parts, inner);
      if (inner.at.block === scope.at.block && inner.statements.length === 0) result = code;
      else inner.add(returning(code));
    },
  });
  return result ?? scope.statements;
}

/** The body of a function that gives `value` after the statements of `scope`. */
export function resultOf(value: Code, scope: Scope): Code | readonly Doc[] {
  return scope.statements.length === 0 ? value : [...scope.statements, returning(value)];
}

export function writeReturn(body: Body, scope: Scope): void {
  write(body, scope, RETURN);
}

/** Writes `body` as statements that end by handing its result to `sink`. */
export function write(body: Body, outer: Scope, sink: Sink): void {
  const start = body.findIndex(givesResult);
  for (const each of start === -1 ? body : body.slice(0, start)) statement(each, placed(each, outer));
  const rest = start === -1 ? [] : body.slice(start);
  const last = rest.at(-1);
  const scope = last ? placed(last, outer) : outer;

  if (last && rest.length === 1) {
    if (sink.intercept?.(last, scope)) return;
    if (last.kind === "choose" && (needsStatements(last) || readsBetterAsIf(last, sink))) {
      ifStatement(last, scope, sink);
      return;
    }
  } else if (last && sink.earlier) {
    // Each conditional that is to be a statement goes alone, and what stands between them goes together.
    const isAlone = (each: Instruction): boolean =>
      isSilent(each) || needsStatements(each) || (each === last && sink.intercept !== undefined);
    const end = rest.findIndex(isAlone);
    if (end !== -1) {
      const cut = end === 0 ? 1 : rest.slice(0, end).findLastIndex(({ kind }) => kind !== "note") + 1;
      write(rest.slice(0, cut), outer, sink.earlier);
      write(rest.slice(cut), outer, sink);
      return;
    }
  } else if (rest.some((each) => needsStatements(each) && !isSilent(each))) {
    const isText = scope.program.calls.isText(rest);
    const [result, collector] = accumulator("result", isText, scope);
    write(rest, outer, collector);
    sink.finish([{ kind: "code", code: result, type: isText ? "string" : "content" }], scope);
    return;
  }
  sink.finish(partsOf(rest, outer), outer);
}

export function placed(instruction: Instruction, scope: Scope): Scope {
  return instruction.kind === "note" ? scope : scope.with({ place: instruction.site.place });
}

function readsBetterAsIf(choose: InstructionOf<"choose">, sink: Sink): boolean {
  return !sink.leaves || choose.branches.length > 1 || childrenOf(choose).length > 2 || isNestedOrAnnotated(choose);
}

export function ifStatement(choose: InstructionOf<"choose">, scope: Scope, sink: Sink): void {
  const [cases, otherwise] = casesOf(choose, scope);
  const branch = ({ body, scope: outer }: { body: Body; scope: Scope }): Doc[] => {
    const inner = outer.nested();
    write(body, inner, sink);
    return inner.statements;
  };
  const [only] = cases;
  if (!only) write(otherwise.body, otherwise.scope, sink);
  else if (cases.length === 1 && otherwise.body.length === 0 && (sink.leaves || sink.intercept)) {
    scope.add(guarded(not(only.test), branch(otherwise)));
    write(only.body, only.scope, sink);
  } else if (sink.leaves) {
    for (const each of cases) scope.add(guarded(each.test, branch(each)));
    write(otherwise.body, otherwise.scope, sink);
  } else {
    const clauses = cases.map(
      (each, i): Doc => [i > 0 ? " else " : "", condition(each.test), " ", block(branch(each))],
    );
    const last = branch(otherwise);
    scope.add([clauses, last.length > 0 ? [" else ", block(last)] : ""]);
  }
}

/** An `if` with no `else`, on one line if it is short. */
function guarded(test: Code, statements: readonly Doc[]): Doc {
  const [only] = statements;
  const short = only !== undefined && statements.length === 1 && oneLine([condition(test), " ", only], 100);
  return short || [condition(test), " ", block(statements)];
}
