// Binds the variables of runs and of `?`, `*` and `+`, which make no choices.
import type { Node } from "../../tree/nodes.js";
import { hasVariables, holdsMark, type Repeat, type Run } from "../ast.js";
import { unjoined } from "../children.js";
import { auditRepeat } from "../report/audit.js";
import type { Faults } from "../report/fault.js";
import { type Lookup, lookUp, nextPlace, type Places } from "./lookup.js";
import type { Registers } from "./machine.js";
import type { Parent } from "./search.js";
import { compileTest, type Test } from "./terms.js";

/** In `{ }`: the register of the set of indexes that are spoken for, and for each `+` that of the index kept for it. */
export interface Claims {
  readonly taken: number;
  readonly kept: ReadonlyMap<unknown, number>;
}

/** What a run or a repetition took. It is noted only for a mark, and for `read`. */
export interface Share {
  readonly indexes: number[];
  /** The index after the last child that it could have taken. */
  readonly end: number;
  /** The faults inside the children that it took. */
  readonly faults: Faults;
}

/** How a repetition finds its children. */
interface Finder {
  readonly test: Test;
  readonly lookup: Lookup;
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
  const { reads } = scope.unit;
  // In `{ }`, a part without variables may keep children from the parts after it.
  if (!(parts.some(hasVariables) || claims || (reads && parts.length > 0))) return;
  scope.later.push(() => {
    const inputs = [list, from, to, claims?.taken ?? list];
    const finders = parts.map((part) =>
      part.kind === "run" ? undefined : { test: compileTest(scope, part.term), lookup: lookUp(scope, part.term) },
    );
    for (const finder of finders) inputs.push(...(finder?.test.inputs ?? []));
    const takers = parts.map((part, i) => ({
      part,
      finder: finders[i],
      isDeep: part.kind !== "run" && part.term.kind === "deep",
      isSeen: hasVariables(part),
      kept: claims?.kept.get(part),
      // A `+` further on must be left a child, so these are looked for from the end.
      required: finders.flatMap((finder, j) => (finder && j > i && parts[j]?.kind === "+" ? finder : [])).reverse(),
      nodes: scope.derive(inputs),
      share: holdsMark(part) || reads ? scope.derive(inputs) : undefined,
      outputs: (finders[i]?.test.outputs ?? []).map(([name, inner]) => ({ name, inner, outer: scope.derive(inputs) })),
    }));
    type Taker = (typeof takers)[number];

    const closeRun = (r: Registers, { isSeen, nodes, share }: Taker, start: number, end: number) => {
      const indexes: number[] = [];
      if (isSeen) for (let i = start; i < end; i++) if (!(claims && r[claims.taken].has(i))) indexes.push(i);
      const taken: Node[] = indexes.map((i) => r[list][i]);
      r[nodes] = r[list] === r[node].children ? taken : unjoined(taken);
      if (share) r[share] = { indexes, end, faults: [] };
    };
    const fill = (r: Registers) => {
      const children: readonly Node[] = r[list];
      const taken: Set<number> | undefined = claims && r[claims.taken];
      const end = r[to] ?? children.length;
      let next = r[from] ?? 0;
      let openRun: Taker | undefined;
      for (const taker of takers) {
        const { part, finder, isDeep, kept, outputs } = taker;
        if (!finder) {
          if (openRun) closeRun(r, openRun, next, next);
          openRun = taker;
          continue;
        }
        const { test, lookup } = finder;
        const many = part.kind !== "?";
        let limit = end;
        for (const later of taker.required) limit = lastMatch(r, later, later.lookup.places(children, r), next, limit);
        for (const { outer } of outputs) r[outer] = many ? [] : undefined;
        let share: Share | undefined;
        if (taker.share) r[taker.share] = share = { indexes: [], end: limit, faults: [] };
        const start = next;
        const places = lookup.places(children, r);
        // Of what nobody sees, only the end matters.
        const skips = many && !(taker.isSeen || share || taken || openRun?.isSeen);
        const first = skips ? Math.max(start, lastMatch(r, finder, places, start, limit)) : start;
        for (let i = nextPlace(places, first); i < limit; i = nextPlace(places, i + 1)) {
          // The cast: the index is in range.
          const child = children[i] as Node;
          if ((taken?.has(i) && !(kept && r[kept] === i)) || !test.run(r, child)) continue;
          do {
            for (const { inner, outer } of outputs) {
              if (many) r[outer].push(r[inner]);
              else r[outer] = r[inner];
            }
            if (share) test.audit(r, share.faults);
          } while (many && isDeep && test.run(r, child, true));
          if (openRun) closeRun(r, openRun, next, i);
          openRun = undefined;
          next = i + 1;
          taken?.add(i);
          share?.indexes.push(i);
          if (!many) break;
        }
        if (part.kind === "+" && next === start) return false;
      }
      if (openRun) closeRun(r, openRun, next, end);
      return true;
    };
    /** The index of the last child in a range that `test` takes, or one below the range. */
    const lastMatch = (r: Registers, { test }: Finder, places: Places, start: number, end: number) => {
      let i = end;
      do i = nextPlace(places, i - 1, -1);
      while (i >= start && !test.run(r, r[list][i]));
      return Math.max(i, start - 1);
    };

    const needed = parts.find((part) => part.kind === "+");
    scope.check(inputs, fill, needed && { kind: "child", part: needed, node });
    for (const { part, nodes, share, outputs } of takers) {
      if (share && holdsMark(part)) scope.mark = [part, share];
      if (share && reads) parent.takes.push(share);
      if (part.kind === "run") {
        scope.bind(part, nodes, node);
        continue;
      }
      if (share && reads) auditRepeat(parent, part, share, from, to);
      // What was matched leniently may hold refusals, and has been shown to its guards already.
      if (part.term.lenient) continue;
      const isOne = share && part.kind === "?";
      const at = isOne ? scope.compute([share], (r) => r[list][r[share].indexes[0]] ?? r[node]) : node;
      for (const { name, outer } of outputs) scope.bind(part, outer, at, name);
    }
  });
}
