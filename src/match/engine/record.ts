// Compiles `$line:line`: a child that another pattern, or this one, matches in registers of its own.
import { PatternError } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { RecordTerm } from "../ast.js";
import type { Fault } from "../report/fault.js";
import type { Purpose } from "./definition.js";
import { onReturn } from "./lookup.js";
import { RECURSION, type Registers, TRACE } from "./machine.js";
import type { Solution } from "./matcher.js";
import type { Scope } from "./scope.js";

/** `self` is the one place where matching recurses over the tree. */
const DEEPEST = 400;

/** What a pattern made of a node. Without bindings, it did not match. */
interface Reading {
  readonly bindings: Solution | undefined;
  readonly faults: Fault[];
}

/** Some parts look at a child twice, which without `known` would double the work at each level. */
type Recursion = { depth: number; readonly known: Partial<Record<Purpose, Map<Node, Reading>>> };

/** What the match in `r` shares with those that `self` starts from it. */
export function recursionOf(r: Registers): Recursion {
  r[RECURSION] ??= { depth: 0, known: {} };
  return r[RECURSION];
}

/** Adds the steps that bind the variable of `term` to what its pattern makes of the node in register `node`. */
export function compileRecord(scope: Scope, term: RecordTerm, node: number): void {
  const { reads } = scope.unit;
  const run = (child: Node, purpose: Purpose, recursion?: Recursion, trace?: unknown): Reading => {
    const matcher = term.target().matcher(purpose);
    const inner = matcher.start(child);
    inner[RECURSION] = recursion;
    inner[TRACE] = trace;
    const reading = { bindings: matcher.next(inner), faults: [] };
    if (reading.bindings) matcher.scope.audit(inner, reading.faults);
    return reading;
  };
  const recur = (child: Node, purpose: Purpose, r: Registers): Reading => {
    if (!term.isSelf) return run(child, purpose);
    const recursion = recursionOf(r);
    const known = recursion.known[purpose] ?? new Map<Node, Reading>();
    recursion.known[purpose] = known;
    if (++recursion.depth > DEEPEST) {
      throw new PatternError("limit", `self passes the limit of ${DEEPEST} levels`, undefined, { node: child });
    }
    const reading = known.get(child) ?? run(child, purpose, recursion);
    known.set(child, reading);
    recursion.depth--;
    return reading;
  };
  const read = (child: Node, r: Registers) => {
    const reading = recur(child, reads ? "read" : "match", r);
    return reading.bindings || !scope.conditions.lenient ? reading : recur(child, "inspect", r);
  };

  const remembered = onReturn(scope, read);
  const reading = scope.compute([node], (r) => remembered(r[node], r) ?? read(r[node], r));
  const value = scope.compute([node], (r) => r[reading].bindings);
  const retry = (r: Registers) => run(r[node], "match", term.isSelf ? recursionOf(r) : undefined, r[TRACE]);
  scope.check([node], (r) => r[value] !== undefined, { kind: "node", part: term, node, retry });
  if (reads) {
    scope.audits.push((r, faults) => {
      for (const fault of r[reading].faults) faults.push(fault);
    });
  }
  // A record with faults lacks fields, so no guard may see it.
  if (!scope.conditions.lenient || scope.shared(term).length > 0) scope.bind(term, value, node);
}
