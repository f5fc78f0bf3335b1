// The steps that look for nodes: along the children of an element, and below a node.
import type { Node } from "../../tree/nodes.js";
import { holdsMark, namesOf, type Repeat, type Term } from "../ast.js";
import { headTest, isSignificant, joined } from "../children.js";
import { lookUp, nextPlace, onReturn } from "./lookup.js";
import { MEMO, type Miss, type Registers } from "./machine.js";
import { indexMemo } from "./memo.js";
import type { Scope } from "./scope.js";
import { compileMatch, compileTest, type Test } from "./terms.js";

/** The registers of an element and of its children. */
export interface Parent {
  readonly scope: Scope;
  readonly node: number;
  readonly list: number;
  /** For `read`: the registers of the index, or indexes, that each part takes. */
  readonly takes: number[];
}

/** What a search for a child may be told besides. */
export interface Hints {
  /** A register that says that no more alternatives are wanted. */
  readonly done?: number | undefined;
  /** The tests of the repetitions just before it, which may know why they stopped at the child that comes next. */
  readonly rows?: readonly Test[];
}

/**
 * Chooses a child that matches `term`, from the index in register `from` on: each one in turn, only the first, or
 * only one that comes next. Gives the register of its index; the register after that holds the index after it.
 */
export function seek(
  { scope, node, list, takes }: Parent,
  term: Term,
  from: number,
  which: "each" | "first" | "next",
  { done, rows }: Hints = {},
): number {
  const [id, index] = scope.reserveChoice(4);
  const child = index + 2;
  const places = index + 3;
  const accepts = headTest(term);
  const test = which === "first" ? compileTest(scope, term) : undefined;
  const adjacent = which === "next";
  const lookup = adjacent ? undefined : lookUp(scope, term, test ? {} : scope.conditions);
  const { resume, skip, learn } = indexMemo(scope, id, index, from, Boolean(test || done));
  const next = (r: Registers, again: boolean) => {
    const children = r[list];
    if (!again) {
      r[places] = lookup?.places(children, r);
      if (done) r[done] = false;
    } else if (test || (done && r[done]) || (adjacent && isSignificant(r[child]))) return false;
    const skips = r[places] || r[id + MEMO] !== undefined;
    for (let i = resume(r, again, r[places]); i < children.length; i = skips ? skip(r, i + 1, r[places]) : i + 1) {
      const found = children[i];
      if (test ? test.run(r, found) : accepts(found)) {
        r[child] = found;
        r[index] = i;
        r[index + 1] = i + 1;
        return true;
      }
      if (adjacent && isSignificant(found)) break;
    }
    return false;
  };
  const miss = childMiss(term, node, list, adjacent ? from : undefined, rows);
  const inputs = [list, ...(lookup?.inputs ?? []), ...(test?.inputs ?? [])];
  scope.choose(id, inputs, from, next, adjacent ? undefined : learn, miss);
  takes.push(index);
  if (!test && holdsMark(term)) scope.trail.push(index);
  if (!test) compileMatch(scope, term, child);
  else test.auditAt(scope, child);
  return index;
}

/** The miss of a child, which with a register `from` had to come next. */
function childMiss(part: Term, node: number, list: number, from?: number, rows?: readonly Test[]): Miss {
  return {
    kind: "child",
    part,
    node,
    found: from,
    retry: from === undefined ? undefined : retryRows(list, from, rows),
  };
}

/** Asks `rows` why they did not take the child that comes next from the index in register `from`. */
export function retryRows(list: number, from: number, rows: readonly Test[] = []): Miss["retry"] {
  return (r) => {
    const child = r[list].slice(r[from]).find(isSignificant);
    if (child) for (const row of rows) row.run(r, child);
  };
}

/** Chooses where a run ends when no single child follows it. Gives the register of that index. */
export function split({ scope, list }: Parent, from: number): number {
  const [id, index] = scope.reserveChoice(1);
  const { resume, learn } = indexMemo(scope, id, index, from);
  const next = (r: Registers, again: boolean) => {
    r[index] = resume(r, again);
    return r[index] <= r[list].length;
  };
  scope.choose(id, [list], from, next, learn);
  return index;
}

/**
 * The register of the index at the far end of the children in a row that a repetition takes. They come right after the
 * index in register `from`; or if there is a register `floor`, right before it and not below that index.
 */
export function rowEnd({ scope, node, list }: Parent, part: Repeat, from: number, floor?: number): number {
  const test = compileTest(scope, part.term);
  const last = scope.reserve(3);
  const reusable = part.kind !== "?" && test.inputs.length === 0;
  const back = floor === undefined ? 0 : 1;
  const step = back ? -1 : 1;
  const end = scope.compute([list, from, floor ?? list, ...test.inputs], (r) => {
    const children = r[list];
    const start = r[from] ?? 0;
    const lowest = floor === undefined ? 0 : (r[floor] ?? 0);
    let far = start;
    for (let i = start - back; i >= lowest && i < children.length; i += step) {
      // A row that runs into the last one goes as far as that did, which keeps `( _* <a/>* <z/> )` linear.
      const reach = reusable && r[last] === children && i >= r[last + 1] && i < r[last + 2];
      if (reach && r[last + 1] >= lowest) i = back ? r[last + 1] : r[last + 2] - 1;
      else if (!test.run(r, children[i])) {
        if (isSignificant(children[i])) break;
        continue;
      }
      far = i + 1 - back;
      if (part.kind === "?") break;
    }
    r[last] = children;
    r[last + 1] = Math.min(start, far);
    r[last + 2] = Math.max(start, far);
    return far;
  });
  if (part.kind === "+") {
    scope.check(
      [end],
      (r) => r[end] !== (r[from] ?? 0),
      childMiss(part.term, node, list, back ? undefined : from, [test]),
    );
  }
  return end;
}

/** A node that `...` came to, and the way there. `index` is its place among the children of `up`. */
export interface Spot {
  readonly node: Node;
  readonly up?: Spot;
  readonly index?: number;
}

/** Chooses, in document order, each node at or below `top` that might match `term`. Gives its register. */
export function descend(scope: Scope, term: Term, top: number, miss?: Miss): number {
  const [id, spot] = scope.reserveChoice(7);
  const node = spot + 1;
  const waiting = spot + 2;
  const visited = spot + 3;
  // Once the match has come back to a subtree: all that `term` might match in it, and where the search is in that.
  const listed = spot + 4;
  const places = spot + 5;
  const position = spot + 6;
  const accepts = headTest(term);
  const seesText = !namesOf(term) || holdsMark(term);
  const lookup = lookUp(scope, term, scope.conditions);
  /** Takes from `stack` up to the next node that might match. `dead` holds subtrees, and `opened` is told of others. */
  const advance = (stack: Spot[], dead?: Set<Node>, opened?: Node[]) => {
    for (let up = stack.pop(); up; up = stack.pop()) {
      const found = up.node;
      if (found.kind === "element" || found.kind === "document") {
        if (dead?.has(found)) continue;
        opened?.push(found);
        const children = seesText ? joined(found.children) : found.children;
        for (let index = children.length; index--; ) {
          // The cast: the index is in range.
          const child = children[index] as Node;
          if (seesText || child.kind === "element") stack.push({ node: child, up, index });
        }
      }
      if (accepts(found)) return up;
    }
    return undefined;
  };
  const listOf = onReturn(scope, (root: Node) => {
    const spots: Spot[] = [];
    const stack = [{ node: root }];
    for (let found = advance(stack); found; found = advance(stack)) spots.push(found);
    return { spots, nodes: spots.map((each) => each.node) };
  });
  const next = (r: Registers, again: boolean) => {
    if (!again) {
      r[waiting] = [{ node: r[top] }];
      // The memo is the subtrees that hold nothing. It is kept only for a search that has failed before.
      r[visited] = r[id] && [];
      r[listed] = r[id + MEMO]?.has(r[top]) ? undefined : listOf(r[top], r);
      r[places] = r[listed] && lookup.places(r[listed].nodes, r);
      r[position] = -1;
    }
    if (r[listed]) r[position] = nextPlace(r[places], r[position] + 1);
    r[spot] = r[listed] ? r[listed].spots[r[position]] : advance(r[waiting], r[id + MEMO], r[visited]);
    r[node] = r[spot]?.node;
    return r[spot] !== undefined;
  };
  const learn = (r: Registers, solved: boolean) => {
    if (solved) return;
    r[id + MEMO] ??= new Set();
    r[id + MEMO].add(r[top]);
    for (const each of r[visited] ?? []) r[id + MEMO].add(each);
  };
  scope.choose(id, lookup.inputs, top, next, learn, miss);
  if (holdsMark(term)) scope.trail.push(spot);
  return node;
}
