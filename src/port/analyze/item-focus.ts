// A template is read on the footing that its context item is a node, as nearly all are. In XSLT 2.0 one that is called
// by name may get any item, which only the types can tell, and the sheet must then be read again with that known.
import { nameKey } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import type { Instruction, Template } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import { type CallGraph, wholeOf } from "./calls.js";
import { expressionsOf, instructionsIn, isLoop } from "./instructions.js";
import type { Program } from "./program.js";
import { anywhereIn, inSameContext } from "./structure.js";
import { Trait } from "./trait.js";
import { mayBeAtomic } from "./type.js";

const OF_CONTEXT = /^(key|id|idref|element-with-id|lang|unparsed-entity-.*)$/;

export function calleeKey(kind: Template["kind"], name: QualifiedName): string {
  return `${kind} ${nameKey(name)}`;
}

/** The `calleeKey` of each template that uses its context item, and may be called where that is no node. */
export function takersOfItems({ calls, types }: Program): Set<string> {
  const found = new Set(
    calls.instructions.flatMap((each) =>
      each.kind === "call" && each.focus.kind === "item" && mayBeAtomic(types.of(each.focus))
        ? calls.targets(each)
        : [],
    ),
  );
  if (found.size === 0) return new Set();
  const users = contextUsers(calls);
  for (const template of found)
    for (const next of inOwnFocus(template).flatMap((each) => calledBy(each, calls))) found.add(next);
  return new Set([...found].flatMap((each) => (each.name && users.has(each) ? calleeKey(each.kind, each.name) : [])));
}

/** The templates that use their context item, or call one that does. */
export function contextUsers(calls: CallGraph): ReadonlySet<Template> {
  return new Trait(calls.templates, inOwnFocus, usesContext, (each) => calledBy(each, calls)).holders;
}

function calledBy(instruction: Instruction, calls: CallGraph): readonly Template[] {
  return instruction.kind === "call" ? calls.targets(instruction) : [];
}

function inOwnFocus(template: Template): Instruction[] {
  return instructionsIn(wholeOf(template), (each) => !isLoop(each));
}

function usesContext(instruction: Instruction): boolean {
  const isNamed = (part: Expr, names: RegExp): boolean =>
    (part.kind === "call" || part.kind === "function") && names.test(part.name);
  const isContext = (part: Expr): boolean =>
    part.kind === "context" || part.kind === "root" || isNamed(part, OF_CONTEXT);
  return expressionsOf(instruction).some(
    ({ expr, refocused }) =>
      !refocused && (inSameContext(expr, isContext) || anywhereIn(expr, (part) => isNamed(part, /^current$/))),
  );
}
