import type { Cursor } from "./cursor.js";

/** Down to this depth, climbing to a common parent is cheaper than numbering the whole tree. */
const SHALLOW = 24;

/** Negative if `a` comes before `b` in document order. Documents are ordered by when the run first met them. */
export function compareOrder(a: Cursor, b: Cursor): number {
  if (a.tree !== b.tree) return a.tree.number - b.tree.number;
  if (a.above === b.above) return a.index - b.index;
  if (b.above === a) return -1;
  if (a.above === b) return 1;
  if (a.depth > SHALLOW || b.depth > SHALLOW) return rank(a) - rank(b);
  let left = a;
  let right = b;
  while (left.depth > right.depth && left.above) left = left.above;
  while (right.depth > left.depth && right.above) right = right.above;
  while (left.above !== right.above && left.above && right.above) {
    left = left.above;
    right = right.above;
  }
  return left.index - right.index || a.depth - b.depth;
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

/** The nodes of two lists that are each in document order, in that order and without repeats. */
export function merged(left: readonly Cursor[], right: readonly Cursor[]): Cursor[] {
  const nodes: Cursor[] = [];
  let next = 0;
  for (const node of left) {
    for (let other = right[next]; other && compareOrder(other, node) <= 0; other = right[++next]) {
      if (other !== node) nodes.push(other);
    }
    nodes.push(node);
  }
  for (let other = right[next]; other; other = right[++next]) nodes.push(other);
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
