// Compiles `$line:line`: a child that another pattern, or this one, matches in registers of its own.
import type { Node } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";
import type { RecordTerm } from "../ast.js";
import type { Faults } from "../report/fault.js";
import { Refusal } from "../values/types.js";
import type { Purpose } from "./definition.js";
import { onReturn } from "./lookup.js";
import { RECURSION, type Registers, TRACE } from "./machine.js";
import type { Scope } from "./scope.js";

/** `self` recurses this far. What lies deeper is worked out from the bottom up, so the depth of a tree is no limit. */
const DEEPEST = 32;

/** What a pattern made of a node. Without bindings, it did not match. */
interface Reading {
  readonly bindings: object | undefined;
  readonly faults: Faults;
}

/** What `self` has made of each node so far. Some parts look at a child twice, which would double at each level. */
type Recursion = { depth: number } & Partial<Record<Purpose, Map<Node, Reading>>>;

/** What the match in `r` shares with those that `self` starts from it. */
export function recursionOf(r: Registers): Recursion {
  r[RECURSION] ??= { depth: 0 };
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
    inner[TRACE] = trace;
    const recursion = term.isSelf ? recursionOf(r) : undefined;
    if (recursion) {
      inner[RECURSION] = recursion;
      recursion.depth++;
    }
    const reading = { bindings: matcher.next(inner), faults: [] };
    if (reading.bindings) matcher.scope.audit(inner, reading.faults);
    if (recursion) recursion.depth--;
    return reading;
  };
  const once = (child: Node, purpose: Purpose, r: Registers): Reading => {
    const known = recursionOf(r)[purpose] ?? new Map<Node, Reading>();
    recursionOf(r)[purpose] = known;
    const reading = known.get(child) ?? run(child, purpose, r);
    known.set(child, reading);
    return reading;
  };
  const recur = (child: Node, purpose: Purpose, r: Registers): Reading => {
    if (!term.isSelf) return run(child, purpose, r);
    const recursion = recursionOf(r);
    if (recursion.depth >= DEEPEST && !recursion[purpose]?.has(child)) {
      for (const below of descendants(child).reverse()) {
        if (!once(below, usual, r).bindings && reads) once(below, "inspect", r);
      }
    }
    return once(child, purpose, r);
  };
  const read = (child: Node, r: Registers): Reading => {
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
  const retry = (r: Registers) => recursionOf(r).depth < DEEPEST && run(r[node], "match", r, r[TRACE]);
  scope.check([node], check, { kind: "node", part: term, node, retry });
  if (reads) scope.audits.push((r, found) => r[faults].length > 0 && found.push(r[faults]));
  scope.bind(term, value, node);
}
