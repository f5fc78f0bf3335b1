import type { Cursor } from "../cursor/cursor.js";
import type { NodeSet } from "../cursor/node-set.js";

/**
 * A path from the root, which is followed only once in each document. Give it any node of that document.
 * @example const references = perDocument((root) => root.descendants("link").attribute("to"));
 * compare(section.attribute("id"), "=", references(section))
 */
export function perDocument(select: (root: Cursor) => NodeSet): (node: Cursor) => NodeSet {
  return ({ tree }) => tree.remember(select, () => select(tree.root));
}
