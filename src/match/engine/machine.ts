// A compiled pattern is a row of steps, run by backtracking. All the state of a match is in one array of registers, so
// matching is re-entrant, can stop after any solution, and never recurses over the tree.
//
// Two things keep a failing match quick. A step knows which earlier choices its inputs come from, so a failure jumps
// straight back to the last choice that could cure it. And a choice that led to no solution leaves a memo, which
// holds until one of the choices to blame is made again.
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
export const FIRST_FREE = 4;

// The registers of a step or program, from its `id`. The one at `id` says whether the step has ever failed.
const MADE_AT = 1;
const SOLUTIONS = 2;
export const MEMO = 3;
const MEMO_BLAME = 4;
const MEMO_AT = 5;
export const PROGRAM_SIZE = 3;
export const CHOICE_SIZE = 6;

export type Fault = "node" | "child" | "below" | "value" | "join" | "guard" | "extra" | "forbidden" | "crowded";

/** What a step's failure means: the fault, the part of the pattern, and the registers of the node and of details. */
export type Miss = readonly [fault: Fault, part: Span | Item, node: number, detail?: number, other?: number];

export interface Step {
  /** Ids grow in the order in which steps run. */
  readonly id: number;
  /** `again` asks a choice for its next alternative. */
  readonly run: (r: Registers, again: boolean) => boolean;
  /** The ids of the choices that its inputs come from. */
  readonly needs: readonly number[];
  /** Only a choice has this: the same for the place where its search starts, which its memo does not depend on. */
  readonly start: readonly number[] | undefined;
  /** Updates the memo of a choice that has led nowhere. */
  readonly learn: ((r: Registers) => void) | undefined;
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
    r[TRACE]?.(step);
    if (!start) blame = latest(step.needs, id, 0);
    else if (r[id + SOLUTIONS] !== r[program + SOLUTIONS]) blame = id;
    else {
      blame = latest(step.needs, id, 0);
      for (const later of steps) {
        if (later.id > id && r[later.id]) blame = latest(later.needs, id, latest(later.start, id, blame));
      }
      step.learn?.(r);
      r[id + MEMO_BLAME] = blame;
      r[id + MEMO_AT] = r[CLOCK];
      const previous = latest(start, id, 0);
      // This search along the children failed only for starting too late, and the choice before it can only move on.
      if (previous > blame && start.length === 1 && typeof r[id + MEMO] === "number") hopeless = previous;
      blame = Math.max(blame, previous);
    }
  }
}

/** The greatest of `found` and the `ids` below `limit`. */
function latest(ids: readonly number[] | undefined, limit: number, found: number): number {
  if (ids) for (const id of ids) if (id < limit && id > found) found = id;
  return found;
}
