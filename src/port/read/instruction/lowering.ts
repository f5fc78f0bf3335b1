// Instructions whose items are wanted as a value, and not as the content of a node. Most say what an expression could,
// and as one they get exact types and plain code.
import {
  expressionsIn,
  instructionsIn,
  isLoop,
  isSilent,
  isStatement,
  topLevelOf,
} from "../../analyze/instructions.js";
import type { Body, Instruction, InstructionOf, Site } from "../../model.js";
import { type Expr, ifElse, isCall, letIn, sequenceOf } from "../../xpath/ast.js";
import type { SequenceType } from "../../xpath/sequence-type.js";

const NODE_KINDS = {
  text: "text",
  "text-of": "text",
  number: "text",
  element: "element",
  attribute: "attribute",
  comment: "comment",
  document: "document-node",
  "processing-instruction": "processing-instruction",
} as const;

/** The items of `body`, which are about to be converted to `as`. */
export function asExpression(body: Body, as: SequenceType | undefined): Expr {
  const instructions = body.filter(({ kind }) => kind !== "note");
  if (
    instructions.some(needsStatement) ||
    (instructions.length > 1 && as?.item.kind !== "atomic" && !hasSequence(body))
  ) {
    return constructed(body);
  }
  const next = instructions.findIndex(({ kind }) => kind === "variable");
  const variable = instructions[next];
  const items = (next === -1 ? instructions : instructions.slice(0, next)).map((each) => lowered(each, as));
  if (variable?.kind === "variable") items.push(letIn(variable, asExpression(instructions.slice(next + 1), as)));
  return sequenceOf(items);
}

/** The body of an `xsl:function`, in which each way through ends in its result. */
export function withResults(written: Body, as: SequenceType | undefined, site: Site): Body {
  const body = withVariablesFirst(written);
  const start = body.findIndex((each) => each.kind !== "note" && !isSilent(each));
  const [before, rest] = start === -1 ? [body, []] : [body.slice(0, start), body.slice(start)];
  const [only, other] = rest.filter(({ kind }) => kind !== "note");
  const notes = rest.filter(({ kind }) => kind === "note");
  if (only?.kind === "choose" && !other) {
    const branches = only.branches.map(({ test, body }) => ({ test, body: withResults(body, as, site) }));
    return [...before, ...notes, { ...only, branches, otherwise: withResults(only.otherwise, as, site) }];
  }
  const select = asExpression(rest, as);
  const result: Instruction = { kind: "result", select, site: only && "site" in only ? only.site : site };
  return [...before, ...(select.kind === "constructed" ? [] : notes), result];
}

/** A variable depends on no instruction but the variables before it, so it can come before the others. */
export function withVariablesFirst(body: Body): Body {
  const last = body.findLastIndex(({ kind }) => kind === "variable");
  const start = body.slice(0, last + 1);
  if (instructionsIn(start).some(({ kind }) => kind === "message" || kind === "result-document")) return body;
  const isEarly = (each: Instruction, i: number): boolean =>
    (each.kind === "note" ? start.slice(i).find(({ kind }) => kind !== "note") : each)?.kind === "variable";
  return [...start.filter(isEarly), ...start.filter((each, i) => !isEarly(each, i)), ...body.slice(last + 1)];
}

/** `body` as it is, with the type of its items if they are all new nodes. */
function constructed(body: Body): Expr {
  const makers = topLevelOf(body).filter(
    (each) => each.kind !== "note" && each.kind !== "choose" && !isLoop(each) && !isStatement(each),
  );
  const kinds = new Set(makers.map((maker) => Object.entries(NODE_KINDS).find(([name]) => name === maker.kind)?.[1]));
  const [kind = "node"] = kinds.size === 1 ? kinds : [];
  const isOne = makers.length === 1 && body.some((each) => each === makers[0]);
  return {
    kind: "constructed",
    body,
    ...(!kinds.has(undefined) && { as: { item: { kind }, occurrence: isOne ? "" : "*" } }),
  };
}

function needsStatement(instruction: Instruction): boolean {
  if (instruction.kind === "variable") return instruction.value.kind === "content";
  return instruction.kind === "message" || instruction.kind === "result-document";
}

function hasSequence(body: Body): boolean {
  return topLevelOf(body).some(({ kind }) => kind === "sequence");
}

function lowered(instruction: Instruction, as: SequenceType | undefined): Expr {
  const isAtomized = as?.item.kind === "atomic";
  switch (instruction.kind) {
    case "sequence":
      if (instruction.sorts.length === 0) return instruction.select;
      break;
    case "copy-of":
      if (isAtomized) return instruction.select;
      break;
    case "text":
      if (as?.item.kind === "atomic") return converted(instruction, as.item.name);
      break;
    case "choose":
      if (!isAtomized && !hasSequence([instruction])) break;
      return instruction.branches.reduceRight(
        (otherwise, { test, body }) => ifElse(test, asExpression(body, as), otherwise),
        asExpression(instruction.otherwise, as),
      );
    case "for-each": {
      const to =
        instruction.sorts.length > 0 || usesCurrent(instruction) ? undefined : asExpression(instruction.body, as);
      if (to && to.kind !== "constructed") return { kind: "map", operator: "!", from: instruction.select, to };
      break;
    }
    case "unported":
      return instruction;
  }
  return constructed([instruction]);
}

/** What a text node gives when it is converted to the atomic type `wanted`. */
function converted({ value, site }: InstructionOf<"text">, wanted: string): Expr {
  const operand: Expr =
    value.kind === "joined" || value.kind === "literal" ? value : { kind: "call", name: "string", args: [value], site };
  if (wanted === "xs:string") return operand;
  const name = /^xs:(anyAtomicType|QName|NOTATION)$/.test(wanted) ? "xs:untypedAtomic" : wanted;
  return { kind: "cast", operand, type: { item: { kind: "atomic", name }, occurrence: "" }, site };
}

/** `xsl:for-each` sets the current item, which `!` does not. */
function usesCurrent({ body }: InstructionOf<"for-each">): boolean {
  return instructionsIn(body)
    .flatMap(expressionsIn)
    .some((expr) => isCall(expr, "current") || (expr.kind === "item" && expr.role === "current"));
}
