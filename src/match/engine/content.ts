// Compiles the children of an element pattern. Only the parts that match one child make choices. Runs and repetitions
// then take what lies between those, once everything else has matched.
import type { Element } from "../../tree/nodes.js";
import {
  chainsOf,
  type ElementTerm,
  hasVariables,
  holdsMark,
  isMany,
  isRepeat,
  namesOf,
  type Part,
  type Repeat,
  type Run,
  type Term,
} from "../ast.js";
import { isSignificant, joined } from "../children.js";
import { auditOrder, auditRow } from "../report/audit.js";
import { collect } from "./collect.js";
import { lookUp, nextPlace, onReturn } from "./lookup.js";
import { EDGE } from "./machine.js";
import type { Scope } from "./scope.js";
import { type Parent, retryRows, rowEnd, seek, split } from "./search.js";
import { compileTest, forbid, type Test } from "./terms.js";
import { compileUnordered } from "./unordered.js";

/** Adds the steps that match the items of `term` against the children of the element in register `node`. */
export function compileContent(scope: Scope, term: ElementTerm, node: number): void {
  const { items, bracket } = term;
  if (items.length === 0 && bracket !== "(") return;
  // The way to a mark counts children as one who sees text does.
  const seesText = !items.every(namesOf) || holdsMark(term);
  const remembered = onReturn(scope, (element: Element) => joined(element.children));
  const list = scope.compute([node], (r) =>
    seesText ? (remembered(r[node], r) ?? joined(r[node].children)) : r[node].children,
  );
  const parent = { scope, node, list, takes: [] };
  const parts = items.filter((item): item is Part => item.kind !== "none");
  if (bracket === "{") compileUnordered(parent, term, parts);
  else if (bracket === "(") compileExact(parent, term, parts);
  else compileOrdered(parent, parts);
  for (const item of items) {
    if (item.kind !== "none") continue;
    forbid(scope, item, item.term, list, (test) => {
      const lookup = lookUp(scope, item.term);
      return (r) => {
        const places = lookup.places(r[list], r);
        for (let i = nextPlace(places, 0); i < r[list].length; i = nextPlace(places, i + 1)) {
          if (test.run(r, r[list][i])) return r[list][i];
        }
        return undefined;
      };
    });
  }
}

/** Adds the steps for parts that come in this order, with anything around them except where a comma stands. */
export function compileOrdered(parent: Parent, parts: readonly Part[]): void {
  const { scope } = parent;
  let from = EDGE;
  let windowStart = EDGE;
  let window: (Repeat | Run)[] = [];
  const closeWindow = (end: number, next: number) => {
    collect(parent, window, windowStart, end);
    window = [];
    from = windowStart = next;
  };
  const chains = chainsOf(parts);
  chains.forEach((chain, i) => {
    const head = chain.find((part): part is Term => !isMany(part));
    if (!head) {
      for (const part of chain.filter(isMany)) {
        if (part.kind === "run" && window.at(-1)?.kind === "run") {
          const boundary = split(parent, from);
          closeWindow(boundary, boundary);
        }
        window.push(part);
        if (part.kind === "+" && scope.isReady(part)) from = seek(parent, part.term, from, "first") + 1;
      }
      return;
    }
    const following = chains.slice(i + 1);
    const nextSingle = following.findIndex((each) => !each.every(isMany));
    const nextWindow = nextSingle < 0 ? following : following.slice(0, nextSingle);
    // Where a mere test matches cannot show in the bindings, and its first place leaves most room for the rest.
    const shows = [...chain, ...window, ...nextWindow.flat()].some(hasVariables);
    const done = shows || chain.length === 1 ? undefined : scope.reserve(1);
    const index = seek(parent, head, from, shows || done ? "each" : "first", { done });
    let start = index;
    const before = chain.slice(0, chain.indexOf(head)).filter(isRepeat);
    for (const part of before.reverse()) start = takeRow(parent, part, start, from);
    const end = compileAdjacent(parent, chain.slice(before.length + 1), index + 1, done).end;
    if (done) scope.check([], (r) => (r[done] = true));
    closeWindow(start, end);
  });
  closeWindow(EDGE, EDGE);
  if (scope.unit.reads) auditOrder(parent, parts);
}

function compileExact(parent: Parent, term: ElementTerm, parts: readonly Part[]): void {
  const { scope, list } = parent;
  const { end, rows } = compileAdjacent(parent, parts, EDGE);
  if (parts.at(-1)?.kind === "run") return;
  const extra = scope.compute([list, end], (r) => {
    for (let i = r[end] ?? 0; i < r[list].length; i++) if (isSignificant(r[list][i])) return r[list][i];
    return undefined;
  });
  scope.check([extra], (r) => !r[extra], { kind: "extra", part: term, node: extra, retry: retryRows(list, end, rows) });
}

/**
 * Adds the steps for parts with nothing between them, from the index in register `from`. A run at the end takes all
 * that is left. Gives the register of the index after them, and the tests of the repetitions that they end with.
 */
function compileAdjacent(
  parent: Parent,
  parts: readonly Part[],
  from: number,
  done?: number,
): { end: number; rows: Test[] } {
  let end = from;
  let run: Run | undefined;
  let rows: Test[] = [];
  const closeRun = (at: number) => {
    if (run) collect(parent, [run], end, at);
    run = undefined;
    end = at;
    rows = [];
  };
  for (const part of parts) {
    if (!isMany(part)) {
      const index = seek(parent, part, end, run ? "each" : "next", { done, rows });
      closeRun(index);
      end = index + 1;
      continue;
    }
    if (run) closeRun(split(parent, end));
    if (part.kind === "run") run = part;
    else {
      end = takeRow(parent, part, end);
      rows.push(compileTest(parent.scope, part.term));
    }
  }
  if (run) closeRun(EDGE);
  return { end, rows };
}

/** `rowEnd`, and the steps that bind what the row holds. */
function takeRow(parent: Parent, part: Repeat, from: number, floor?: number): number {
  const end = rowEnd(parent, part, from, floor);
  if (floor === undefined) collect(parent, [part], from, end);
  else collect(parent, [part], end, from);
  if (parent.scope.unit.reads) auditRow(parent, part, from, end, floor === undefined ? 1 : -1);
  return end;
}
