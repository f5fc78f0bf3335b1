// Compiles `$line:line`: a child that another pattern, or this one, matches in registers of its own.
import { PatternError } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { RecordTerm } from "../ast.js";
import type { Fault } from "../report/fault.js";
import { Refusal } from "../values/types.js";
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
  const usual: Purpose = reads ? "read" : "match";
  const spare = scope.reserve(1);
  const run = (child: Node, purpose: Purpose, r: Registers, trace?: unknown): Reading => {
    const matcher = term.target().matcher(purpose);
    // One child after another is matched in the same registers, as they are by a part written in place.
    const reuses = purpose === usual && !trace;
    const inner = matcher.start(child, undefined, reuses ? r[spare] : undefined);
    if (reuses) r[spare] = inner;
    if (term.isSelf) inner[RECURSION] = recursionOf(r);
    inner[TRACE] = trace;
    const reading = { bindings: matcher.next(inner), faults: [] };
    if (reading.bindings) matcher.scope.audit(inner, reading.faults);
    return reading;
  };
  const recur = (child: Node, purpose: Purpose, r: Registers): Reading => {
    if (!term.isSelf) return run(child, purpose, r);
    const recursion = recursionOf(r);
    const known = recursion.known[purpose] ?? new Map<Node, Reading>();
    recursion.known[purpose] = known;
    if (++recursion.depth > DEEPEST) {
      throw new PatternError("limit", `self passes the limit of ${DEEPEST} levels`, undefined, { node: child });
    }
    const reading = known.get(child) ?? run(child, purpose, r);
    known.set(child, reading);
    recursion.depth--;
    return reading;
  };
  const read = (child: Node, r: Registers) => {
    const reading = recur(child, usual, r);
    if (reading.bindings || !scope.conditions.lenient) return reading;
    // A record with faults lacks fields, so no guard may see it.
    const { bindings, faults } = recur(child, "inspect", r);
    return { bindings: bindings && new Refusal(undefined), faults };
  };

  const remembered = onReturn(scope, read);
  const value = scope.derive([node]);
  const faults = scope.derive([node]);
  const check = (r: Registers) => {
    ({ bindings: r[value], faults: r[faults] } = remembered(r[node], r) ?? read(r[node], r));
    return r[value] !== undefined;
  };
  scope.check([node], check, { kind: "node", part: term, node, retry: (r) => run(r[node], "match", r, r[TRACE]) });
  if (reads) {
    scope.audits.push((r, found) => {
      for (const fault of r[faults]) found.push(fault);
    });
  }
  scope.bind(term, value, node);
}
