import type { Cursor } from "./cursor.js";

/** Negative if `a` comes before `b` in document order. Documents are ordered by when the run first met them. */
export function compareOrder(a: Cursor, b: Cursor): number {
  if (a.tree !== b.tree) return a.tree.number - b.tree.number;
  // Close relatives are the usual case, and need no numbering of the whole tree.
  if (a.above === b.above) return a.index - b.index;
  if (b.above === a) return -1;
  if (a.above === b) return 1;
  return rank(a) - rank(b);
}

/** A node's place in its tree. Attributes and namespace nodes stand half a step after their element. */
export function rank(node: Cursor): number {
  if (node.index < 0 && node.above) return rank(node.above) + 0.5;
  if (node.order < 0) {
    node.root.order = 0;
    let next = 1;
    for (const each of node.root.descendants().toArray()) each.order = next++;
  }
  return node.order;
}

/** `nodes` in document order, without repeats. It may reorder the array that it is given. */
export function inDocumentOrder(nodes: Cursor[]): Cursor[] {
  let before: Cursor | undefined;
  for (const node of nodes) {
    if (before && compareOrder(before, node) >= 0) {
      return nodes.sort(compareOrder).filter((each, i) => i === 0 || each !== nodes[i - 1]);
    }
    before = node;
  }
  return nodes;
}

/** How many of `nodes`, which are in document order, come before `node`. */
export function countBefore(nodes: readonly Cursor[], node: Cursor): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareOrder(nodes[middle] ?? node, node) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
