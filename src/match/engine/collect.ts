// Binds the variables of runs and of `?`, `*` and `+`, which make no choices.
import type { Node } from "../../tree/nodes.js";
import type { Repeat, Run } from "../ast.js";
import { unjoined } from "../children.js";
import type { Parent } from "./content.js";
import { joinOn } from "./lookup.js";
import type { Registers } from "./machine.js";
import { compileTest } from "./terms.js";

/** In `{ }`: the register of the set of indexes that are spoken for, and for each `+` that of the index kept for it. */
export interface Claims {
  readonly taken: number;
  readonly kept: ReadonlyMap<unknown, number>;
}

/** Shares out among `parts`, from left to right, the children between the indexes in registers `from` and `to`. */
export function collect(
  parent: Parent,
  parts: readonly (Repeat | Run)[],
  from: number,
  to: number,
  claims?: Claims,
): void {
  const { scope, node, list } = parent;
  scope.later.push(() => {
    const inputs = [list, from, to, claims?.taken ?? list];
    const tests = parts.map((part) => (part.kind === "run" ? undefined : compileTest(scope, part.term)));
    for (const test of tests) inputs.push(...(test?.inputs ?? []));
    const takers = parts.map((part, i) => ({
      part,
      test: tests[i],
      isDeep: part.kind !== "run" && part.term.kind === "deep",
      join: part.kind === "run" ? undefined : joinOn(scope, list, part.term),
      kept: claims?.kept.get(part),
      // A `+` further on must be left a child, so these are looked for from the end.
      required: tests.filter((_, j) => j > i && parts[j]?.kind === "+").reverse(),
      run: scope.derive(inputs),
      outputs: (tests[i]?.outputs ?? []).map(([name, inner]) => ({ name, inner, outer: scope.derive(inputs) })),
    }));
    const slice = (r: Registers, start: number, end: number) => {
      let nodes: Node[] = r[list].slice(start, end);
      if (claims) nodes = nodes.filter((_, i) => !r[claims.taken].has(i));
      return r[list] === r[node].children ? nodes : unjoined(nodes);
    };
    const fill = (r: Registers) => {
      const children = r[list];
      const taken: Set<number> | undefined = claims && r[claims.taken];
      const end = r[to] ?? children.length;
      let next = r[from] ?? 0;
      let openRun = 0;
      for (const { part, test, isDeep, join, kept, required, run, outputs } of takers) {
        if (!test) {
          if (openRun) r[openRun] = [];
          openRun = run;
          continue;
        }
        const many = part.kind !== "?";
        let limit = end;
        for (const later of required) while (--limit >= next && !later?.run(r, children[limit]));
        for (const { outer } of outputs) r[outer] = many ? [] : undefined;
        const start = next;
        for (let i = join?.next(r, start) ?? start; i < limit; i = join?.next(r, i + 1) ?? i + 1) {
          const child = children[i];
          if ((taken?.has(i) && !(kept && r[kept] === i)) || !test.run(r, child)) continue;
          do {
            for (const { inner, outer } of outputs) {
              if (many) r[outer].push(r[inner]);
              else r[outer] = r[inner];
            }
          } while (many && isDeep && test.run(r, child, true));
          if (openRun) r[openRun] = slice(r, next, i);
          openRun = 0;
          next = i + 1;
          taken?.add(i);
          if (!many) break;
        }
        if (part.kind === "+" && next === start) return false;
      }
      if (openRun) r[openRun] = slice(r, next, end);
      return true;
    };
    const needed = parts.find((part) => part.kind === "+");
    scope.check(inputs, fill, needed && ["child", needed, node]);
    for (const { part, test, run, outputs } of takers) {
      if (!test) scope.bind(part, run, node);
      for (const { name, outer } of outputs) scope.bind(part, outer, node, name);
    }
  });
}
