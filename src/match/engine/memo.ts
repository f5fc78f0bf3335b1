// The memo of a choice among the indexes of a list: in a range that it has been through, which of them led to solutions.
import { nextPlace, type Places } from "./lookup.js";
import { MEMO, type Registers, SOLUTIONS } from "./machine.js";
import type { Scope } from "./scope.js";

/** What a choice of an index tells its memo, and asks of it. */
export interface Memo {
  /** The next index among `places` that is worth trying: the first, or with `again` one after the current. */
  readonly resume: (r: Registers, again: boolean, places?: Places) => number;
  /** The same from the index `start` on. */
  readonly skip: (r: Registers, start: number, places?: Places) => number;
  /** For the machine to call when the choice has run out. */
  readonly learn: (r: Registers, solved: boolean) => void;
}

/**
 * The memo of the choice `id`, which tries the indexes from that in register `from` on, and holds the current one in
 * register `index`. If it `stops`, it tries none after one that has matched.
 */
export function indexMemo(scope: Scope, id: number, index: number, from: number, stops = false): Memo {
  // The range starts at the index in the machine's own memo.
  const end = scope.reserve(4);
  const known = end + 1;
  /** The next `known`, in the making. */
  const fruitful = end + 2;
  /** How many solutions there were before the current index. */
  const solutions = end + 3;
  const note = (r: Registers) => {
    if (r[solutions] === r[scope.id + SOLUTIONS]) return;
    r[fruitful] ??= [];
    r[fruitful].push(r[index]);
  };
  const skip = (r: Registers, start: number, places?: Places) => {
    const i = nextPlace(places, start);
    return r[id + MEMO] !== undefined && i >= r[id + MEMO] && i < r[end] ? Math.min(nextPlace(r[known], i), r[end]) : i;
  };
  return {
    skip,
    resume(r, again, places) {
      if (again) note(r);
      else r[fruitful] = undefined;
      r[solutions] = r[scope.id + SOLUTIONS];
      return skip(r, again ? r[index] + 1 : (r[from] ?? 0), places);
    },
    learn(r, solved) {
      const start = r[from] ?? 0;
      const reach = solved && stops ? r[index] + 1 : Infinity;
      if (start >= r[id + MEMO] && reach <= r[end]) return;
      note(r);
      r[id + MEMO] = start;
      r[end] = reach;
      r[known] = r[fruitful] ?? [];
    },
  };
}
