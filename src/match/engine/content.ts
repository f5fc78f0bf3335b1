// Compiles the children of an element pattern. Only the parts that match one child make choices. Runs and repetitions
// then take what lies between those, once everything else has matched.
import { type ElementTerm, type Item, isRepeat, namesOf, type Repeat, type Run, type Term } from "../ast.js";
import { headTest, isSignificant, joined } from "../children.js";
import { collect } from "./collect.js";
import { joinOn } from "./lookup.js";
import { EDGE, MEMO, type Registers } from "./machine.js";
import type { Scope } from "./scope.js";
import { compileMatch, compileTest, forbid } from "./terms.js";
import { compileUnordered } from "./unordered.js";

/** The registers of an element and of its children. */
export interface Parent {
  readonly scope: Scope;
  readonly node: number;
  readonly list: number;
}

/** An item that takes children. */
export type Part = Term | Repeat | Run;

export function isMany(part: Part): part is Repeat | Run {
  return part.kind === "run" || isRepeat(part);
}

export function compileContent(scope: Scope, term: ElementTerm, node: number): void {
  const { items, bracket } = term;
  if (items.length === 0 && bracket !== "(") return;
  const seesText = !items.every(namesOf);
  const owner = scope.reserve(1);
  const list: number = scope.compute([node], (r) => {
    // Backtracking often comes back to the same element, whose text is then not joined again.
    if (r[owner] === r[node]) return r[list];
    r[owner] = r[node];
    return seesText ? joined(r[node].children) : r[node].children;
  });
  const parent = { scope, node, list };
  const parts = items.filter((item): item is Part => item.kind !== "none");
  if (bracket === "{") compileUnordered(parent, term, parts);
  else if (bracket === "(") compileExact(parent, term, parts);
  else compileOrdered(parent, parts);
  for (const item of items) {
    if (item.kind !== "none") continue;
    forbid(scope, item, item.term, list, (test) => {
      const join = joinOn(scope, list, item.term);
      return (r) => {
        for (let i = join?.next(r, 0) ?? 0; i < r[list].length; i = join?.next(r, i + 1) ?? i + 1) {
          if (test.run(r, r[list][i])) return r[list][i];
        }
        return undefined;
      };
    });
  }
}

export function compileOrdered(parent: Parent, parts: readonly Part[]): void {
  const hasVariables = (item: Item) => item.variables.length > 0;
  let from = EDGE;
  let windowStart = EDGE;
  let window: (Repeat | Run)[] = [];
  const closeWindow = (end: number, next: number) => {
    if (window.some(hasVariables)) collect(parent, window, windowStart, end);
    window = [];
    from = windowStart = next;
  };
  parts.forEach((part, i) => {
    if (isMany(part)) {
      if (part.kind === "run" && parts[i - 1]?.kind === "run") {
        const boundary = split(parent, from);
        closeWindow(boundary, boundary);
      }
      window.push(part);
      if (part.kind === "+" && parent.scope.isReady(part)) from = seek(parent, part.term, from, "first") + 1;
      return;
    }
    const following = parts.slice(i + 1);
    const nextSingle = following.findIndex((each) => !isMany(each));
    // Where a mere test matches cannot show in the bindings, and its first place leaves most room for the rest.
    const shows = [part, ...window, ...(nextSingle < 0 ? following : following.slice(0, nextSingle))].some(
      hasVariables,
    );
    const index = seek(parent, part, from, shows ? "each" : "first");
    closeWindow(index, index + 1);
  });
  closeWindow(EDGE, EDGE);
}

function compileExact(parent: Parent, term: ElementTerm, parts: readonly Part[]): void {
  const { scope, list } = parent;
  let from = EDGE;
  let run: Run | undefined;
  const closeRun = (end: number) => {
    if (run) collect(parent, [run], from, end);
    run = undefined;
    from = end;
  };
  for (const part of parts) {
    if (isMany(part)) {
      if (run) closeRun(split(parent, from));
      if (part.kind === "run") run = part;
      else {
        const end = longestRun(parent, part, from);
        collect(parent, [part], from, end);
        from = end;
      }
    } else {
      const index = seek(parent, part, from, run ? "each" : "next");
      closeRun(index);
      from = index + 1;
    }
  }
  if (run) closeRun(EDGE);
  else {
    const extra = scope.compute([list, from], (r) => {
      for (let i = r[from] ?? 0; i < r[list].length; i++) if (isSignificant(r[list][i])) return r[list][i];
      return undefined;
    });
    scope.check([extra], (r) => !r[extra], ["extra", term, extra]);
  }
}

/**
 * Chooses a child that matches `term`, from the index in register `from` on: each one in turn, only the first, or
 * only one that comes next. Gives the register of its index; the register after that holds the index after it.
 */
export function seek(
  { scope, node, list }: Parent,
  term: Term,
  from: number,
  which: "each" | "first" | "next",
): number {
  const [id, index] = scope.reserveChoice(3);
  const child = index + 2;
  const accepts = headTest(term);
  const test = which === "first" ? compileTest(scope, term) : undefined;
  const adjacent = which === "next";
  const join = adjacent ? undefined : joinOn(scope, list, term);
  const next = (r: Registers, again: boolean) => {
    if (again && (test || (adjacent && isSignificant(r[child])))) return false;
    const children = r[list];
    // The memo is the index from which on no child leads to a solution.
    const end = r[id + MEMO] ?? children.length;
    const start = again ? r[index + 1] : (r[from] ?? 0);
    for (let i = join?.next(r, start) ?? start; i < end; i = join?.next(r, i + 1) ?? i + 1) {
      r[child] = children[i];
      if (test ? test.run(r, children[i]) : accepts(children[i])) {
        r[index] = i;
        r[index + 1] = i + 1;
        return true;
      }
      if (adjacent && isSignificant(children[i])) break;
    }
    return false;
  };
  const learn = adjacent ? undefined : deadFrom(id, from);
  const miss = ["child", term, node, adjacent ? from : undefined] as const;
  scope.choose(id, [list, join?.key ?? EDGE, ...(test?.inputs ?? [])], from, next, learn, miss);
  if (!test) compileMatch(scope, term, child);
  return index;
}

/** Chooses where a run ends when no single child follows it. Gives the register of that index. */
function split({ scope, list }: Parent, from: number): number {
  const [id, index] = scope.reserveChoice(1);
  const next = (r: Registers, again: boolean) => {
    r[index] = again ? r[index] + 1 : (r[from] ?? 0);
    return r[index] < (r[id + MEMO] ?? r[list].length + 1);
  };
  scope.choose(id, [list], from, next, deadFrom(id, from));
  return index;
}

function deadFrom(id: number, from: number): (r: Registers) => void {
  return (r) => {
    r[id + MEMO] = Math.min(r[id + MEMO] ?? Infinity, r[from] ?? 0);
  };
}

/** The register of the index after the children in a row, from `from` on, that a repetition takes inside `( )`. */
function longestRun({ scope, node, list }: Parent, part: Repeat, from: number): number {
  const test = compileTest(scope, part.term);
  const last = scope.reserve(3);
  const reusable = part.kind !== "?" && test.inputs.length === 0;
  const end = scope.compute([list, from, ...test.inputs], (r) => {
    const children = r[list];
    const start = r[from] ?? 0;
    // A row that starts inside the last one ends with it, which keeps `( _* <a/>* <z/> )` linear.
    if (reusable && r[last] === children && r[last + 1] <= start && start < r[last + 2]) return r[last + 2];
    let after = start;
    for (let i = start; i < children.length; i++) {
      if (test.run(r, children[i])) {
        after = i + 1;
        if (part.kind === "?") break;
      } else if (isSignificant(children[i])) break;
    }
    r[last] = children;
    r[last + 1] = start;
    r[last + 2] = after;
    return after;
  });
  if (part.kind === "+") scope.check([end], (r) => r[end] > (r[from] ?? 0), ["child", part.term, node, from]);
  return end;
}
