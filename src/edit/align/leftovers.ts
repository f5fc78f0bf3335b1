import type { Element } from "../../tree/nodes.js";
import type { Source } from "../source/source.js";
import { type Fingerprints, printOfTag } from "./fingerprint.js";
import type { Matches } from "./sequence.js";

/** The elements that the result no longer has where they stood. One that looks new may be one of these, moved. */
export class Leftovers {
  readonly #subtrees: number[] = [];
  /** By fingerprint, and by the negated print of the tag alone. The first in the source comes last. */
  #index: Map<number, number[]> | undefined;

  constructor(
    private readonly source: Source,
    private readonly prints: Fingerprints,
  ) {}

  /** Takes those of the old children `ids` that no new child matches. */
  addUnmatched(ids: readonly number[], matches: Matches): void {
    if (matches.length === ids.length && !matches.includes(-1)) return;
    const taken = new Uint8Array(ids.length);
    for (const position of matches) if (position !== -1) taken[position] = 1;
    for (const id of ids.filter((_, position) => !taken[position])) this.#subtrees.push(id);
  }

  /** The number of one that is equal to `element`, or that has the same attributes at least; or else -1. */
  find(element: Element): number {
    if (this.#subtrees.length === 0) return -1;
    this.#index ??= this.#indexAll();
    const ids = this.#index.get(this.prints.of(element)) ?? this.#index.get(-printOfTag(element));
    // The last of several stays, for any further copies.
    return (ids && ids.length > 1 ? ids.pop() : ids?.[0]) ?? -1;
  }

  #indexAll(): Map<number, number[]> {
    const { source } = this;
    const index = new Map<number, number[]>();
    const add = (key: number, id: number): void => void (index.get(key)?.push(id) ?? index.set(key, [id]));
    for (const top of this.#subtrees.sort((a, b) => b - a)) {
      for (let id = source.next(top) - 1; id >= top; id--) {
        const node = source.nodes[id];
        if (node?.kind !== "element") continue;
        add(this.prints.of(node), id);
        if (node.attributes.length > 0) add(-printOfTag(node), id);
      }
    }
    return index;
  }
}
