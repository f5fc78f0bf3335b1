// XSLT §7.1.3 ignores an attribute that comes after a child, where a literal would take it. Working sheets seldom make
// one, so the check at run time is kept for the places where the sheet itself shows that it can happen.
import type { Body, Instruction, Template } from "../model.js";
import { alternatives } from "../xpath/pattern.js";
import type { CallGraph } from "./calls.js";
import { topLevelOf, waysOf } from "./instructions.js";

/** Whether an attribute may follow a child in what `body` gives. In XSLT 2.0 that is an error, which no sheet relies on. */
export function hasLateAttributes(body: Body, calls: CallGraph): boolean {
  if (body.some((each) => each.kind !== "note" && each.site.isLaterXslt)) return false;
  if (!calls.mayMakeAttributes(body)) return false;
  const entered = new Set<Template>();
  let isLate = false;

  /** These two give whether there may be a child by the end. */
  const walk = (sequence: Body, afterChild: boolean): boolean => sequence.reduce(step, afterChild);

  function step(afterChild: boolean, instruction: Instruction): boolean {
    if (!calls.mayMakeAttributes([instruction])) return afterChild || topLevelOf([instruction]).some(makesChild);
    isLate ||= afterChild;
    switch (instruction.kind) {
      case "choose":
        return waysOf(instruction)
          .map((way) => walk(way, afterChild))
          .includes(true);
      case "for-each": {
        const makesChildren = calls.mayMakeAttributes(instruction.body) && walk(instruction.body, afterChild);
        isLate ||= makesChildren;
        return afterChild || makesChildren;
      }
      case "apply-templates":
        isLate ||= instruction.select.kind !== "context" && anyTurnsChildIntoAttribute(calls.targets(instruction));
        return afterChild;
      case "call": {
        const target = calls.target(instruction);
        return entered.size < entered.add(target).size ? walk(target.body, afterChild) : afterChild;
      }
      default:
        return afterChild;
    }
  }

  walk(body, false);
  return isLate;
}

function makesChild({ kind }: Instruction): boolean {
  return !["note", "variable", "message", "result-document", "choose", "for-each"].includes(kind);
}

/** A mode gives the same list each time, which is then judged once. */
const judged = new WeakMap<readonly Template[], boolean>();

function anyTurnsChildIntoAttribute(templates: readonly Template[]): boolean {
  const found = judged.get(templates) ?? templates.some(turnsChildIntoAttribute);
  judged.set(templates, found);
  return found;
}

function turnsChildIntoAttribute({ match, body }: Template): boolean {
  const paths = match ? alternatives(match.pattern) : [];
  const matchesChildren = paths.some((path) => path.kind !== "step" || path.axis !== "attribute");
  return matchesChildren && topLevelOf(body).some(({ kind }) => kind === "attribute");
}
