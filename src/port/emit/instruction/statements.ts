// Bodies as statements, for where an expression will not do.
import {
  alwaysReturns,
  childrenOf,
  instructionsIn,
  isLoop,
  isSilent,
  isStatement,
  topLevelOf,
} from "../../analyze/instructions.js";
import { FRAGMENT, NODE } from "../../analyze/type.js";
import type { Body, Instruction, InstructionOf, Variable } from "../../model.js";
import type { Expr, ExprOf } from "../../xpath/ast.js";
import { assignment, atom, type Code, method, not, returning } from "../code/code.js";
import { block, type Doc, lineComment, oneLine } from "../code/layout.js";
import { earlyExit, elseIfChain } from "../code/statements.js";
import { bindLets, needsAnnotation } from "../expression/convert.js";
import { baseUriCode } from "../expression/documents.js";
import { boundValue, typeName, typeOf } from "../expression/expression.js";
import { declareAttempt } from "../expression/xpath2/attempts.js";
import { identifier, nodeName } from "../names.js";
import type { Scope } from "../scope.js";
import { furtherResultCode, messageCode } from "./effects.js";
import { writeResult } from "./function.js";
import { bodyCode, casesOf, partsOf } from "./instructions.js";
import { selectedNodes } from "./iteration.js";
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

/** For a body whose own instructions leave the function. */
const RETURNED: Sink = { leaves: true, finish: () => {} };

/** Declares a variable that collects a result, and gives it with the sink that adds to it. */
export function accumulator(wanted: string, isText: boolean, scope: Scope): [Code, Sink] {
  const name = scope.local(wanted);
  scope.add(isText ? `let ${name} = "";` : `const ${name}: ${scope.library("Content")}[] = [];`);
  const append = (run: readonly Part[], inner: Scope): void => {
    const parts = withTextJoined(run).filter((part) => part.kind !== "note");
    if (parts.length === 0) return;
    if (isText) inner.add(assignment(name, "+=", joinTextParts(parts)));
    else inner.add([method(atom(name), "push", ...parts.map((part) => partCode(part, inner))).doc, ";"]);
  };
  const sink: Sink = {
    leaves: false,
    get earlier() {
      return sink;
    },
    finish(all, inner) {
      // A comment starts a new statement, so that it stays above what it is about.
      let start = 0;
      for (const [index, part] of all.entries()) {
        if (part.kind !== "note") continue;
        append(all.slice(start, index), inner);
        inner.add(lineComment(part.text));
        start = index + 1;
      }
      append(all.slice(start), inner);
    },
  };
  return [atom(name), sink];
}

export function givesResult(instruction: Instruction): boolean {
  return instruction.kind !== "note" && !isSilent(instruction);
}

/** Whether a branch of `choose` has statements, which rules out a conditional expression. */
export function needsStatements(choose: Instruction): boolean {
  if (choose.kind !== "choose") return false;
  return instructionsIn([choose], isInline).some(isStatement);
}

/** Whether what `instruction` holds is written in the same function as itself. */
function isInline(instruction: Instruction): boolean {
  const { kind } = instruction;
  return !isLoop(instruction) && kind !== "copy" && kind !== "sequence";
}

/** Writes a comment or a silent instruction. */
export function statement(instruction: Instruction, scope: Scope): void {
  if (instruction.kind === "note") scope.add(lineComment(instruction.text));
  else if (instruction.kind === "variable") declare(instruction, scope);
  else if (instruction.kind === "choose")
    ifStatement(instruction, scope, alwaysLeaves(instruction) ? RETURNED : NOWHERE);
  else if (instruction.kind === "message") scope.add([messageCode(instruction, scope).doc, ";"]);
  else if (instruction.kind === "result-document") scope.add([furtherResultCode(instruction, scope).doc, ";"]);
  else if (instruction.kind === "result") writeResult(instruction.select, scope);
  else if (instruction.kind === "for-each") writeSearch(instruction, scope);
}

/** An `xsl:for-each` that holds a `func:result`, as a loop that can end its function. */
function writeSearch({ select, sorts, body }: InstructionOf<"for-each">, outer: Scope): void {
  const scope = outer.nested();
  const node = atom(scope.local(nodeName(select), "Node"));
  const nodes = method(selectedNodes(select, sorts, outer), "map", atom("(...focus) => focus"));
  const inner = scope.with({ focus: { node, position: () => atom("position"), last: () => atom("last") } }).asCurrent();
  for (const each of body) statement(each, placed(each, inner));
  outer.add(["for (const [", node.doc, ", position, last] of ", nodes.doc, ") ", block(scope.statements)]);
}

/** Whether each branch of `choose` ends its function, but perhaps for the last resort. */
function alwaysLeaves({ branches }: InstructionOf<"choose">): boolean {
  return branches.every(({ body }) => alwaysReturns(body));
}

function declare(variable: Variable, scope: Scope): void {
  if (declareAttempt(variable, scope)) return;
  const { value } = variable;
  const wanted = identifier(variable.name.localName);
  const type = scope.program.types.ofVariable(variable);
  if (value.kind === "content" && !isTree(value, scope) && isBetterAsStatements(value.body)) {
    scope.bind(variable, intoVariable(wanted, value.body, scope).doc);
    return;
  }
  // The name is taken first, so that no variable inside the value gets it.
  const name = scope.local(wanted, "Value");
  const code = boundValue(variable, bindLets(value, scope), scope);
  // Left to itself TypeScript would infer a literal type, and then refuse comparisons with other literals.
  const mayBeLiteral = needsAnnotation(variable, code, scope) || scope.at.pinned.includes(oneLine(code.doc, 100) ?? "");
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
  if (!isTree(content, scope)) return code;
  return scope.program.sheet.isLaterXslt
    ? scope.call("temporaryTree", scope.node, code, ...baseArgument(scope))
    : scope.call("tree", code);
}

/** The base URI for new nodes, if the sheet has a way to ask for it. */
export function baseArgument(scope: Scope): Code[] {
  return scope.program.asksForBase ? [baseUriCode(scope.at.site, scope)] : [];
}

function isTree(content: Expr, scope: Scope): boolean {
  return (typeOf(content, scope) & (FRAGMENT | NODE)) !== 0;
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
  return instruction.kind === "note" ? scope : scope.from(instruction.site);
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
  else if (cases.length === 1 && otherwise.body.length === 0 && sink !== RETURNED && (sink.leaves || sink.intercept)) {
    scope.add(earlyExit(not(only.test), branch(otherwise)));
    write(only.body, only.scope, sink);
  } else if (sink.leaves) {
    for (const each of cases) scope.add(earlyExit(each.test, branch(each)));
    write(otherwise.body, otherwise.scope, sink);
  } else {
    const chain = elseIfChain(
      cases.map((each) => ({ test: each.test, statements: branch(each) })),
      branch(otherwise),
    );
    if (chain) scope.add(chain);
  }
}
