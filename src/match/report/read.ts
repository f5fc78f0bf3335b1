// `read`: a match that drops nothing in silence.
import { PatternError, type PatternIssue } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { Definition } from "../engine/definition.js";
import type { Solution } from "../engine/matcher.js";
import { closestFault } from "./explain.js";
import type { Fault, Faults } from "./fault.js";
import { pathsTo } from "./paths.js";

/** How many faults an error's message lists. */
const LISTED = 10;

/**
 * The solutions at `node`, or with `wants` of `"one"` the first. It throws if there are faults. A node that is not
 * selected has no solutions, which is a fault if one is wanted.
 */
export function readSolutions({ matcher }: Definition, node: Node, wants: "one" | "all", given?: object): Solution[] {
  const strict = matcher("read", given);
  const solutions: Solution[] = [];
  const faults: Faults = [];
  let r = strict.start(node, given);
  for (let found = strict.next(r); found; found = wants === "all" ? strict.next(r, true) : undefined) {
    solutions.push(found);
    strict.scope.audit(r, faults);
  }
  if (solutions.length === 0) {
    for (const purpose of wants === "one" ? (["inspect", "insist"] as const) : (["inspect"] as const)) {
      const loose = matcher(purpose, given);
      r = loose.start(node, given);
      if (loose.solve(r)) loose.scope.audit(r, faults);
      else if (wants === "all") return solutions;
      if (faults.length > 0) break;
    }
    r = strict.start(node, given);
    const miss = faults.length === 0 && closestFault(r, () => strict.solve(r));
    if (miss) faults.push(miss);
  }
  if (faults.length > 0) throw errorFor(faults, node);
  return solutions;
}

function errorFor(faults: Faults, top: Node): PatternError {
  // Two parts may find the same fault in a node.
  const byNode = new Map<Node, Map<string, Fault>>();
  for (const each of faults) {
    if (Array.isArray(each)) for (const inner of each) faults.push(inner);
    else byNode.set(each.node, (byNode.get(each.node) ?? new Map()).set(each.step + each.reason, each));
  }
  const paths = pathsTo([...byNode.keys()], top);
  const issues = [...paths].flatMap(([node, place]) =>
    [...(byNode.get(node)?.values() ?? [])].map(({ step, found, wanted, reason }): PatternIssue => {
      const path = place === "/" ? step || place : place + step;
      return { path, found, wanted, message: `${path}: ${reason}` };
    }),
  );
  const lines = issues.slice(0, LISTED + 1).map(({ message }, i) => `\n  ${i < LISTED ? message : "…"}`);
  const reason = `the data has ${issues.length} fault${issues.length > 1 ? "s" : ""}:${lines.join("")}`;
  return new PatternError("no-match", reason, undefined, { issues, node: [...paths.keys()][0] });
}
