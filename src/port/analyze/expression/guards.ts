// Sheets count on a variable not being worked out unless it is read: they declare a cast, and then read it only if the
// text is castable. These are the variables for which that makes a difference.
import type { Body, Instruction, Template, Variable } from "../../model.js";
import type { Expr } from "../../xpath/ast.js";
import type { CallGraph } from "../calls.js";
import { childrenOf, expressionsOf, topLevelOf, waysOf } from "../instructions.js";
import { anywhereIn, operandsOf } from "../structure.js";
import type { Types } from "../types.js";
import { mayHoldError } from "./failure.js";

/** The instructions that always run all of their content. */
const UNCONDITIONAL = new Set(["element", "attribute", "comment", "copy", "document", "message", "text-of"]);

export class Guards {
  /** The local variables whose value may fail, and may not be read. */
  readonly guarded = new Set<Variable>();

  constructor(
    private readonly types: Types,
    private readonly calls: CallGraph,
  ) {
    for (const template of calls.templates) this.findIn(template.body, template);
  }

  private findIn(body: Body, template: Template): void {
    // From the end, because a later variable reads an earlier one for sure only if it is sure to be read itself.
    for (const [i, each] of [...body.entries()].reverse()) {
      for (const inner of each.kind === "choose" ? waysOf(each) : [childrenOf(each)]) this.findIn(inner, template);
      for (const { expr } of expressionsOf(each)) this.findInLets(expr, template);
      if (each.kind === "variable" && this.isCandidate(each, template) && !this.bodyReads(body.slice(i + 1), each)) {
        this.guarded.add(each);
      }
    }
  }

  private findInLets(expr: Expr, template: Template): void {
    for (const operand of operandsOf(expr)) this.findInLets(operand.expr, template);
    if (expr.kind === "let" && this.isCandidate(expr.variable, template) && !this.reads(expr.body, expr.variable)) {
      this.guarded.add(expr.variable);
    }
  }

  private isCandidate(variable: Variable, template: Template): boolean {
    const { types, calls } = this;
    if (!types.isUsed(variable) || !mayHoldError(variable, types)) return false;
    // An error is caught on a stack of its own, and a recursion that went through such stacks could not go deep.
    return !anywhereIn(variable.value, (part) => part.kind === "user-call" && calls.isRecursive(part.target, template));
  }

  private bodyReads(body: Body, variable: Variable): boolean {
    for (const each of body) {
      if (this.instructionReads(each, variable)) return true;
      if (topLevelOf([each]).some(({ kind }) => kind === "result")) return false;
    }
    return false;
  }

  private instructionReads(instruction: Instruction, variable: Variable): boolean {
    if (instruction.kind === "variable" && (this.guarded.has(instruction) || !this.types.isUsed(instruction)))
      return false;
    const operands = expressionsOf(instruction).slice(0, instruction.kind === "choose" ? 1 : undefined);
    if (operands.some(({ expr, refocused }) => !refocused && this.reads(expr, variable))) return true;
    if (instruction.kind === "choose") return waysOf(instruction).every((way) => this.bodyReads(way, variable));
    return UNCONDITIONAL.has(instruction.kind) && this.bodyReads(childrenOf(instruction), variable);
  }

  /** Whether working `expr` out is sure to read `variable`. */
  private reads(expr: Expr, variable: Variable): boolean {
    const reads = (part: Expr): boolean => this.reads(part, variable);
    switch (expr.kind) {
      case "variable":
        return expr.variable === variable;
      case "content":
      case "constructed":
        return this.bodyReads(expr.body, variable);
      case "if":
        return reads(expr.test) || (reads(expr.ifTrue) && reads(expr.ifFalse));
      case "let":
        return reads(expr.body) || (!this.guarded.has(expr.variable) && reads(expr.variable.value));
      case "for":
      case "some":
      case "every":
        return reads(expr.range);
      default:
        if (expr.kind === "binary" && (expr.operator === "and" || expr.operator === "or")) return reads(expr.left);
        return operandsOf(expr).some((operand) => !operand.refocused && reads(operand.expr));
    }
  }
}
