// Compiles `{ }`: distinct children, in any order.
import type { Node } from "../../tree/nodes.js";
import { anyCompete, compete, type ElementTerm, hasVariables, isMany, type Part, type Term } from "../ast.js";
import { headTest } from "../children.js";
import { collect } from "./collect.js";
import { onReturn } from "./lookup.js";
import { EDGE, type Registers } from "./machine.js";
import { type Parent, seek } from "./search.js";
import { compileTest } from "./terms.js";

/** Adds the steps that give each of `parts` children of its own. */
export function compileUnordered(parent: Parent, element: ElementTerm, parts: readonly Part[]): void {
  const { scope, node, list } = parent;
  const singles = parts.filter((part): part is Term => !isMany(part));
  const many = parts.filter(isMany).sort((a, b) => +(a.kind === "run") - +(b.kind === "run"));
  const choices = singles.filter(hasVariables);
  // These need a child each, but which one does not make another solution.
  const tests = [
    ...singles.filter((part) => !hasVariables(part)),
    ...many.flatMap((part) => (part.kind === "+" && scope.shared(part).length === 0 ? part.term : [])),
  ];

  if (!anyCompete(parts)) {
    // No child can suit two parts, so each part looks for itself.
    for (const part of choices) seek(parent, part, EDGE, "each");
    for (const part of tests) seek(parent, part, EDGE, "first");
    for (const part of many) collect(parent, [part], EDGE, EDGE);
    return;
  }

  const members = [...choices, ...tests];
  const indexes: number[] = [];
  const crowd = scope.compute([list], () => ({}));
  /** Whether the children chosen for the first `count` members differ, and leave one for each of the others. */
  const fits = (r: Registers, count: number) => {
    const taken = indexes.slice(0, count).map((index) => r[index]);
    return new Set(taken).size === count && canAssign(r[crowd].candidates.slice(count), taken);
  };
  for (const part of choices) {
    const count = indexes.push(seek(parent, part, EDGE, "each"));
    // Until all else has matched once, a clash is let through: a failure elsewhere is then not blamed on this choice.
    scope.check(indexes, (r) => !r[crowd].candidates || fits(r, count));
  }
  // These only fail early: which children they get is settled below.
  for (const part of tests) seek({ ...parent, takes: [] }, part, EDGE, "first");

  const kept = new Map<unknown, number>();
  const claims = { taken: EDGE, kept };
  scope.later.push(() => {
    const probes = members.map((part) => {
      const accepts = headTest(part);
      return scope.shared(part).length > 0
        ? (_: Registers, child: Node) => accepts(child)
        : compileTest(scope, part).run;
    });
    const inputs = [list, ...indexes];
    for (const term of tests) {
      const index = scope.derive(inputs);
      indexes.push(index);
      parent.takes.push(index);
      kept.set(
        many.find((part) => part.kind === "+" && part.term === term),
        index,
      );
    }
    const taken = scope.derive([
      ...inputs,
      ...many.flatMap((part) => (scope.isReady(part) ? scope.inputsOf(part) : [])),
    ]);
    claims.taken = taken;
    // As many candidates as there are members are enough: the others cannot use them all up.
    const candidatesIn = (children: readonly Node[], r: Registers) =>
      probes.map((probe) => {
        const found: number[] = [];
        children.some((child, i) => probe(r, child) && found.push(i) === members.length);
        return found;
      });
    const remembered = onReturn(scope, candidatesIn);
    const assign = (r: Registers) => {
      r[crowd].candidates ??= remembered(r[list], r) ?? candidatesIn(r[list], r);
      if (!fits(r, choices.length)) return false;
      indexes.forEach((index, member) => {
        if (member < choices.length) return;
        for (r[index] of r[crowd].candidates[member]) if (fits(r, member + 1)) break;
      });
      r[taken] = new Set(indexes.map((index) => r[index]));
      return true;
    };
    scope.check(inputs, assign, { kind: "crowded", part: element, node });
  });
  // What a part without variables takes shows only in what it keeps from a later one.
  const seen: typeof many = [];
  for (const part of [...many].reverse()) {
    if (scope.unit.reads || hasVariables(part) || seen.some((later) => compete(part, later))) seen.unshift(part);
  }
  for (const part of seen) collect(parent, [part], EDGE, EDGE, claims);
}

/** Whether each list can give a different index that is not `taken`: bipartite matching, by augmenting paths. */
function canAssign(lists: readonly number[][], taken: readonly number[]): boolean {
  const owners = new Map<number, number[]>();
  const place = (list: number[], tried: Set<number>): boolean =>
    list.some((index) => {
      if (tried.has(index)) return false;
      tried.add(index);
      const owner = owners.get(index);
      return (!owner || place(owner, tried)) && owners.set(index, list);
    });
  return lists.every((list) => place(list, new Set(taken)));
}
