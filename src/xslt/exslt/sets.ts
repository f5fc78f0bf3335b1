import type { Cursor } from "../../cursor/cursor.js";
import { EMPTY, type NodeSet, setOf } from "../../cursor/node-set.js";
import { countBefore } from "../../cursor/order.js";

/** EXSLT's sets module. */
export const sets = {
  /** The nodes of `nodes` that are not in `others`. */
  difference: (nodes: NodeSet, others: NodeSet): NodeSet => nodes.filter((node) => !others.has(node)),
  /** The nodes that are in both sets. */
  intersection: (nodes: NodeSet, others: NodeSet): NodeSet => nodes.filter((node) => others.has(node)),
  /** Whether any node is in both sets. */
  hasSameNode: (nodes: NodeSet, others: NodeSet): boolean => nodes.some((node) => others.has(node)),
  /** The first node with each text. */
  distinct(nodes: NodeSet): NodeSet {
    const seen = new Set<string>();
    return nodes.filter(({ text }) => seen.size < seen.add(text).size);
  },
  /** The nodes before the first of `marks`: none if that is not among them, and all if `marks` is empty. */
  leading: (nodes: NodeSet, marks: NodeSet): NodeSet => cut(nodes, marks, (list, at) => list.slice(0, at)),
  /** The nodes after the first of `marks`: none if that is not among them, and all if `marks` is empty. */
  trailing: (nodes: NodeSet, marks: NodeSet): NodeSet => cut(nodes, marks, (list, at) => list.slice(at + 1)),
};

function cut(nodes: NodeSet, { head }: NodeSet, take: (list: readonly Cursor[], at: number) => Cursor[]): NodeSet {
  if (!head) return nodes;
  return nodes.has(head) ? setOf(take(nodes.toArray(), countBefore(nodes.toArray(), head))) : EMPTY;
}
