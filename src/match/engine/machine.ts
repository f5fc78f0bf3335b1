// A compiled pattern is a row of steps, run by backtracking. All the state of a match is in one array of registers, so
// matching is re-entrant, can stop after any solution, and never recurses over the tree.
//
// Two things keep a failing match quick. A step knows which earlier choices its inputs come from, so a failure jumps
// straight back to the last choice that could cure it. And a choice that has run out leaves a memo of the alternatives
// that led nowhere, which holds until one of the choices to blame is made again.
import type { Item, Span } from "../ast.js";

// biome-ignore lint/suspicious/noExplicitAny: what a register holds is known to the steps that share it
export type Registers = any[];

/** Never written: as the start of a range of children it means the first, and as the end, the last. */
export const EDGE = 0;
/** Counts the choices made, to date them. */
export const CLOCK = 1;
/** Holds a function that is told of each step that fails, when a match is being explained. */
export const TRACE = 2;
export const GIVEN = 3;
/** Set once the match has come back to a node, from when on it pays to remember things about nodes. */
export const RETURNS = 4;
/** What the matches of a recursive pattern share. */
export const RECURSION = 5;
export const FIRST_FREE = 6;

// The registers of a step or program, from its `id`. The one at `id` says whether the step has ever failed.
const MADE_AT = 1;
export const SOLUTIONS = 2;
export const MEMO = 3;
const MEMO_BLAME = 4;
const MEMO_AT = 5;
export const PROGRAM_SIZE = 3;
export const CHOICE_SIZE = 6;

/** What a step's failure means. The numbers are registers. */
export interface Miss {
  readonly kind: "node" | "child" | "below" | "value" | "join" | "guard" | "extra" | "forbidden" | "order" | "crowded";
  /** The part of the pattern. For an attribute's value, `attribute` is the name. */
  readonly part: (Span | Item) & { readonly attribute?: string | undefined };
  readonly node: number;
  /** The value that was found, or for a child that had to come next, its index. */
  readonly found?: number | undefined;
  /** The value that it had to equal. */
  readonly other?: number;
  /** Runs again what may know a better reason. */
  readonly retry?: ((r: Registers) => void) | undefined;
}

export interface Step {
  /** Ids grow in the order in which steps run. */
  readonly id: number;
  /** `again` asks a choice for its next alternative. */
  readonly run: (r: Registers, again: boolean) => boolean;
  /** The ids of the choices that its inputs come from. */
  readonly needs: readonly number[];
  /** Only a choice has this: the same for the place where its search starts, which its memo does not depend on. */
  readonly start: readonly number[] | undefined;
  /** Updates the memo of a choice that has run out. `solved` says whether it led to any solution. */
  readonly learn: ((r: Registers, solved: boolean) => void) | undefined;
  readonly miss: Miss | undefined;
}

export interface Program {
  /** Starting a program counts as a choice, that of its input. */
  readonly id: number;
  readonly steps: readonly Step[];
}

/** Finds the first solution, or with `again` the next, and leaves it in the registers. */
export function solve({ id: program, steps }: Program, r: Registers, again: boolean): boolean {
  let index = again ? steps.length : 0;
  let blame = Infinity;
  let hopeless = 0;
  if (!again) {
    r[program + MADE_AT] = ++r[CLOCK];
    r[program + SOLUTIONS] ??= 0;
  }
  for (;;) {
    let step: Step | undefined = steps[index];
    if (again) {
      do step = index > 0 ? steps[--index] : undefined;
      while (step && !(step.start && step.id <= blame));
      if (!step) return false;
    } else if (!step) {
      r[program + SOLUTIONS]++;
      return true;
    }
    const { id, start } = step;
    if (start && !again) {
      r[id + SOLUTIONS] = r[program + SOLUTIONS];
      if (r[id + MEMO] !== undefined && r[id + MEMO_BLAME] && r[r[id + MEMO_BLAME] + MADE_AT] > r[id + MEMO_AT]) {
        r[id + MEMO] = undefined;
      }
    }
    again = id === hopeless || !step.run(r, again);
    hopeless = 0;
    if (!again) {
      if (start) r[id + MADE_AT] = ++r[CLOCK];
      index++;
      continue;
    }
    r[id] = true;
    r[TRACE]?.(step, r);
    blame = latest(step.needs, id, 0);
    if (!start) continue;
    for (const later of steps) {
      if (later.id > id && r[later.id]) blame = latest(later.needs, id, latest(later.start, id, blame));
    }
    const solved = r[id + SOLUTIONS] !== r[program + SOLUTIONS];
    step.learn?.(r, solved);
    r[id + MEMO_BLAME] = blame;
    r[id + MEMO_AT] = r[CLOCK];
    const previous = latest(start, id, 0);
    // This search along the children failed only for starting too late, and the choice before it can only move on.
    if (!solved && previous > blame && start.length === 1 && typeof r[id + MEMO] === "number") hopeless = previous;
    blame = solved ? id : Math.max(blame, previous);
  }
}

/** The greatest of `found` and the `ids` below `limit`. */
function latest(ids: readonly number[] | undefined, limit: number, found: number): number {
  if (ids) for (const id of ids) if (id < limit && id > found) found = id;
  return found;
}
