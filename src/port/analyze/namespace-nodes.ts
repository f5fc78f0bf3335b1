// A tree has no namespace nodes, so an element that may be given one needs a second look. Few elements can be.
import type { Instruction } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import { expressionsOf, instructionsIn } from "./instructions.js";
import { type Operand, operandsOf } from "./structure.js";

/** Tells the instructions that may give a namespace node. `isItem` says whether one's result may be kept in a variable. */
export function namespaceMakers(
  instructions: readonly Instruction[],
  isItem: (instruction: Instruction) => boolean,
): (instruction: Instruction) => boolean {
  const direct = new Set(
    instructions.filter((each) => each.kind === "namespace" || expressionsOf(each).some(mayHoldOne)),
  );
  const isAtLarge = [...direct].some((each) => isItem(each) || handsOn(each));
  return (each) => {
    if (each.kind === "for-each") return direct.has(each) && instructionsIn(each.body).some(isCopy);
    return each.kind === "namespace" || (isCopy(each) && (isAtLarge || direct.has(each)));
  };
}

function isCopy({ kind }: Instruction): boolean {
  return kind === "copy" || kind === "copy-of" || kind === "sequence";
}

/** Whether what `instruction` selects may be copied somewhere else. */
function handsOn(instruction: Instruction): boolean {
  if (instruction.kind !== "for-each") return instruction.kind !== "namespace" && !isCopy(instruction);
  return instructionsIn(instruction.body).some((each) => each.kind === "result" || "args" in each);
}

function mayHoldOne({ expr, use }: Operand): boolean {
  const isValue = ["boolean", "string", "number", "atomic", "predicate"].includes(use);
  return !isValue && selectsOne(expr);
}

function selectsOne(expr: Expr): boolean {
  if (expr.kind === "step") return expr.axis === "namespace" || (expr.axis.includes("self") && selectsOne(expr.from));
  return expr.kind !== "call" && operandsOf(expr).some(mayHoldOne);
}
