// What `read` adds to a match: a look at the children that `?`, `*` and `+` passed over.
import type { Node } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";
import { anyCompete, isRepeat, type Part, type Repeat, type Term } from "../ast.js";
import { headTest, isSignificant, joined } from "../children.js";
import type { Share } from "../engine/collect.js";
import type { Registers } from "../engine/machine.js";
import type { Scope } from "../engine/scope.js";
import type { Parent } from "../engine/search.js";
import { compileTest, type Test } from "../engine/terms.js";
import { closestFault } from "./explain.js";
import { type Faults, faultOf } from "./fault.js";
import { fixedAmong, lenient } from "./lenient.js";

/** Reports the faults in what `part` took, and in what it selects between the indexes in registers `from` and `to`. */
export function auditRepeat(parent: Parent, part: Repeat, share: number, from: number, to: number): void {
  const { scope, node, list } = parent;
  const { term } = part;
  const isDeep = term.kind === "deep";
  const accepts = headTest(term);
  const inspect = inspector(scope, isDeep ? term.term : term);
  // A fault in text finds the element around it here.
  const holder = scope.reserve(1);
  scope.audits.push((r, faults) => {
    const { indexes, faults: inside }: Share = r[share];
    if (inside.length > 0) faults.push(inside);
    if (term.lenient) {
      // It stands for a required part.
      if (indexes.length === 0) faults.push(faultOf({ kind: "child", part: term, node }, r));
      return;
    }
    const children = r[list];
    let taken: Set<number> | undefined;
    for (let i = r[from] ?? 0, own = 0; i < (r[to] ?? children.length); i++) {
      const child: Node = children[i];
      if (indexes[own] === i) {
        own++;
        if (!isDeep) continue;
      } else {
        if (!accepts(child)) continue;
        taken ??= takenIn(parent, r);
        if (taken.has(i)) continue;
      }
      r[holder] = r[node];
      inspect(r, child, faults);
      if (!isDeep) continue;
      for (r[holder] of [child, ...descendants(child)]) {
        for (const each of joined(r[holder].children ?? [])) inspect(r, each, faults);
      }
    }
  });
}

/** Reports the faults in the children that would have made a row longer. `step` is the way that it goes. */
export function auditRow(parent: Parent, part: Repeat, from: number, end: number, step: number): void {
  const { scope, list } = parent;
  const inspect = inspector(scope, part.term);
  scope.audits.push((r, faults) => {
    if (part.term.lenient || (part.kind === "?" && r[end] !== (r[from] ?? 0))) return;
    let taken: Set<number> | undefined;
    for (let i = step > 0 ? r[end] : r[end] - 1; r[list][i]; i += step) {
      if (!isSignificant(r[list][i])) continue;
      taken ??= takenIn(parent, r);
      if (taken.has(i) || !inspect(r, r[list][i], faults) || part.kind === "?") break;
    }
  });
}

/**
 * Reports the children that a repetition in ordered content selects, but misses for standing in the wrong place. Where a
 * comma, or a name that stands twice, shows that places pick the children, the others are not meant.
 */
export function auditOrder(parent: Parent, parts: readonly Part[]): void {
  const { scope, list } = parent;
  if (parts.length < 2 || !parts.some(isRepeat) || parts.some((part) => part.follows) || anyCompete(parts)) return;
  const stray = scope.reserve(1);
  const checks = parts.map((part) => ({
    part,
    accepts: headTest(isRepeat(part) ? part.term : part),
    inspect: isRepeat(part) && !part.term.lenient ? inspector(scope, part.term) : undefined,
  }));
  scope.audits.push((r, faults) => {
    const taken = takenIn(parent, r);
    const children: Node[] = r[list];
    const left = checks.map(({ accepts }) => children.filter((child, i) => accepts(child) && !taken.has(i)));
    if (checks.some(({ inspect, part }, i) => !inspect && part.kind !== "*" && part.kind !== "+" && left[i]?.length))
      return;
    checks.forEach(({ part, accepts, inspect }, i) => {
      if (part.kind === "?" && children.some((child, j) => taken.has(j) && accepts(child))) return;
      for (r[stray] of left[i] ?? []) {
        const before = faults.length;
        if (inspect?.(r, r[stray], faults) && faults.length === before)
          faults.push(faultOf({ kind: "order", part, node: stray }, r));
      }
    });
  });
}

function takenIn({ takes }: Parent, r: Registers): Set<number> {
  return new Set(takes.flatMap((register) => r[register].indexes ?? r[register]));
}

/** Gives a function that says whether `term` selects a node, and reports the faults if it does not match it too. */
function inspector(scope: Scope, term: Term): (r: Registers, node: Node, faults: Faults) => boolean {
  let tests: [strict: Test, lenient: Test] | undefined;
  return (r, node, faults) => {
    tests ??= [compileTest(scope, term), compileTest(scope, lenient(term, fixedAmong(scope.unit.variables)))];
    const [strict, loose] = tests;
    if (strict.run(r, node)) return true;
    if (!loose.run(r, node)) return false;
    const before = faults.length;
    loose.audit(r, faults);
    // The lenient copy allows what `( )` does not.
    const miss = faults.length === before && closestFault(r, () => strict.run(r, node));
    if (miss) faults.push(miss);
    return true;
  };
}
