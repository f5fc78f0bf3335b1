// The operators on nodes that XPath 2.0 adds (§3.3.3 and §3.5.3).

import type { Cursor } from "../../../cursor/cursor.js";
import type { NodeSet } from "../../../cursor/node-set.js";
import { type Items, nodesOf, onlyItem } from "../items.js";

/** XPath's `except`: the nodes of `left` that are not in `right`. */
export function except(left: NodeSet, right: NodeSet): NodeSet {
  return right.exists ? left.filter((node) => !right.has(node)) : left;
}

/** XPath's `intersect`: the nodes that are in both. */
export function intersect(left: NodeSet, right: NodeSet): NodeSet {
  return left.count > right.count ? intersect(right, left) : left.filter((node) => right.has(node));
}

/** XPath's `is`: whether two nodes are one. It is `undefined` if either is missing. */
export function isSame(left: Cursor, right: Cursor): boolean;
export function isSame(left: Items, right: Items): boolean | undefined;
export function isSame(left: Items, right: Items): boolean | undefined {
  const [a, b] = [nodesOf(onlyItem(left)).head, nodesOf(onlyItem(right)).head];
  return a && b && a === b;
}

/** The nodes that are `top` or lie below it: the third argument of `key()`. */
export function within(top: Cursor, select: (top: Cursor) => NodeSet): NodeSet {
  const nodes = select(top);
  return top === top.root ? nodes : nodes.filter((node) => node.ancestorOrSelf("#node", (each) => each === top).exists);
}
