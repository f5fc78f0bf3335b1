// `read`: a match that drops nothing in silence.
import { PatternError, type PatternIssue } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { Definition } from "../engine/definition.js";
import type { Solution } from "../engine/matcher.js";
import { closestFault } from "./explain.js";
import type { Fault } from "./fault.js";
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
  const faults: Fault[] = [];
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

function errorFor(faults: readonly Fault[], top: Node): PatternError {
  const byNode = new Map<Node, Fault[]>();
  for (const fault of faults) if (!byNode.get(fault.node)?.push(fault)) byNode.set(fault.node, [fault]);
  const paths = pathsTo([...byNode.keys()], top);
  // Two parts may find the same fault.
  const issues = new Map<string, PatternIssue>();
  for (const [node, place] of paths) {
    for (const { step, found, wanted, reason } of byNode.get(node) ?? []) {
      const path = (place + step).replace("//", "/");
      const message = `${path}: ${reason}`;
      issues.set(message, { path, found, wanted, message });
    }
  }
  const { size } = issues;
  const lines = [...issues.keys()].slice(0, LISTED).join("\n  ") + (size > LISTED ? "\n  …" : "");
  return new PatternError("no-match", `the data has ${size} fault${size > 1 ? "s" : ""}:\n  ${lines}`, undefined, {
    issues: [...issues.values()],
    node: [...paths.keys()][0],
  });
}
