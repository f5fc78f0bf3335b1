// What a set of nodes remembers, so that asking it the same thing for each node of a document is not quadratic.
import type { Axis } from "./axes.js";
import type { Cursor } from "./cursor.js";
import type { NodeSet } from "./node-set.js";
import type { NodeTest } from "./node-test.js";

/** Names can be computed, so there may be no end to the steps that are taken from one set. */
const MOST_STEPS = 64;

/** The steps that were taken from a set, and what each found. */
export class Steps {
  readonly #taken: { axis: Axis; test: NodeTest; isNearest: boolean; found: NodeSet }[] = [];

  recall(axis: Axis, test: NodeTest, isNearest: boolean): NodeSet | undefined {
    return this.#taken.find((step) => step.test === test && step.axis === axis && step.isNearest === isNearest)?.found;
  }

  note(axis: Axis, test: NodeTest, isNearest: boolean, found: NodeSet): NodeSet {
    if (this.#taken.push({ axis, test, isNearest, found }) > MOST_STEPS) this.#taken.shift();
    return found;
  }
}

/** For each text, the indexes of the first and of the last node that have it. */
export type TextIndex = ReadonlyMap<string, readonly [first: number, last: number]>;

/** Indexes `nodes` by their texts. */
export function indexTexts(nodes: readonly Cursor[]): TextIndex {
  const index = new Map<string, [number, number]>();
  for (const [i, { text }] of nodes.entries()) index.set(text, [index.get(text)?.[0] ?? i, i]);
  return index;
}

/** `elements` by their local names, each list in the order given. */
export function indexNames(elements: readonly Cursor[]): Map<string, Cursor[]> {
  const index = new Map<string, Cursor[]>();
  for (const element of elements) {
    const namesakes = index.get(element.localName);
    if (namesakes) namesakes.push(element);
    else index.set(element.localName, [element]);
  }
  return index;
}
