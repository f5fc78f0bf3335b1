// `read`: a match that drops nothing in silence.
import { PatternError, type PatternIssue } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { Definition } from "../engine/definition.js";
import type { Solution } from "../engine/matcher.js";
import { anchorsIn } from "../targets.js";
import { closestFault } from "./explain.js";
import type { Fault, Faults } from "./fault.js";
import { pathsTo } from "./paths.js";

/** How many faults an error's message lists. */
const LISTED = 10;

/** The first solution among the nodes `tops`. It throws if any of them has faults, or if there are some and none matches. */
export function readFirst(tops: readonly Node[], definition: Definition, given?: object): Solution | undefined {
  const faults: Faults = [];
  let first: Solution | undefined;
  for (const top of tops) {
    for (const node of anchorsIn(top, definition.ast)) {
      const [found] = readInto(faults, definition, node, false, given);
      first ??= found;
    }
    if (faults.length > 0) throw errorFor(faults, top);
  }
  const [top] = tops;
  if (first || !top) return first;
  diagnose(faults, definition, anchorsIn(top, definition.ast)[0] ?? top, "insist", given);
  throw errorFor(faults, top);
}

/** The first solution at `node`, or `all` of them. It adds the faults in those, or in `node` if it is selected but has none. */
export function readInto(faults: Faults, definition: Definition, node: Node, all: boolean, given?: object): Solution[] {
  const strict = definition.matcher("read", given);
  const solutions: Solution[] = [];
  const r = strict.start(node, given);
  for (let found = strict.next(r); found; found = all ? strict.next(r, true) : undefined) {
    solutions.push(found);
    strict.scope.audit(r, faults);
  }
  if (solutions.length === 0) diagnose(faults, definition, node, "inspect", given);
  return solutions;
}

/** Adds the faults in a node that does not match: at least one, unless it is to `inspect` and the node is not selected. */
function diagnose(
  faults: Faults,
  { matcher }: Definition,
  node: Node,
  purpose: "inspect" | "insist",
  given?: object,
): void {
  const before = faults.length;
  const loose = matcher(purpose, given);
  let r = loose.start(node, given);
  if (loose.solve(r)) loose.scope.audit(r, faults);
  else if (purpose === "inspect") return;
  const strict = matcher("match", given);
  r = strict.start(node, given);
  const miss = faults.length === before && closestFault(r, () => strict.solve(r));
  if (miss) faults.push(miss);
}

/** The error that lists `faults`, with their paths from `top`. */
export function errorFor(faults: Faults, top: Node): PatternError {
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
