// The axes of XPath §2.2. Each visits nodes nearest first, and makes no cursor for a leaf that fails the test.
import type { Cursor } from "./cursor.js";
import { type NodeTest, passes } from "./node-test.js";
import { compareOrder, countBefore } from "./order.js";

/** Returns true to end the walk. */
export type Visit = (node: Cursor) => boolean;

/** Returns true if `visit` ended the walk. */
export type Axis = (origin: Cursor, test: NodeTest, visit: Visit) => boolean;

function scan(parent: Cursor, from: number, step: 1 | -1, test: NodeTest, visit: Visit): boolean {
  for (let at = parent.seek(test, from, step); at; at = parent.seek(test, at.index + step, step)) {
    if (visit(at)) return true;
  }
  return false;
}

/** Visits all that is below `top`, without recursion. */
function scanDeep(top: Cursor, test: NodeTest, visit: Visit): boolean {
  let parent = top;
  let nodes = top.childNodes;
  for (let i = 0; ; i++) {
    // V8 is slow to read past the end of a frozen array.
    const node = i < nodes.length ? nodes[i] : undefined;
    if (node === undefined) {
      if (parent === top || !parent.above) return false;
      i = parent.index;
      parent = parent.above;
      nodes = parent.childNodes;
      continue;
    }
    const wanted = passes(node, test);
    const descend = node.kind === "element" && !holdsOnlyUnwantedText(node.children, test);
    const found = (wanted || descend) && parent.childAt(i);
    if (!found) continue;
    if (wanted && visit(found)) return true;
    if (descend) {
      parent = found;
      nodes = node.children;
      i = -1;
    }
  }
}

function holdsOnlyUnwantedText(children: Cursor["childNodes"], test: NodeTest): boolean {
  if (children.length !== 1) return children.length === 0;
  return test !== "#node" && test !== "#text" && children[0]?.kind === "text";
}

export const self: Axis = (origin, test, visit) => passes(origin.node, test) && visit(origin);

export const child: Axis = (origin, test, visit) => scan(origin, 0, 1, test, visit);

export const descendant: Axis = (origin, test, visit) => scanDeep(origin, test, visit);

export const descendantOrSelf: Axis = (origin, test, visit) =>
  self(origin, test, visit) || descendant(origin, test, visit);

export const parent: Axis = ({ above }, test, visit) => above !== undefined && self(above, test, visit);

export const ancestorOrSelf: Axis = (origin, test, visit) => {
  for (let at: Cursor | undefined = origin; at; at = at.above) if (self(at, test, visit)) return true;
  return false;
};

export const ancestor: Axis = ({ above }, test, visit) => above !== undefined && ancestorOrSelf(above, test, visit);

export const followingSibling: Axis = ({ above, index }, test, visit) =>
  above !== undefined && index >= 0 && scan(above, index + 1, 1, test, visit);

export const precedingSibling: Axis = ({ above, index }, test, visit) =>
  above !== undefined && scan(above, index - 1, -1, test, visit);

// These two span the document, so they search its list of the nodes that pass, which is made once.

export const following: Axis = (origin, test, visit) => {
  const first = nextOutside(origin);
  if (!first) return false;
  const nodes = origin.root.descendants(test).toArray();
  for (let i = countBefore(nodes, first), node = nodes[i]; node; node = nodes[++i]) if (visit(node)) return true;
  return false;
};

export const preceding: Axis = (origin, test, visit) => {
  const nodes = origin.root.descendants(test).toArray();
  let outer = origin.above;
  for (let i = countBefore(nodes, origin) - 1, node = nodes[i]; node; node = nodes[--i]) {
    while (outer && compareOrder(outer, node) > 0) outer = outer.above;
    if (node !== outer && visit(node)) return true;
  }
  return false;
};

export const attribute: Axis = (origin, test, visit) => {
  for (let at = origin.seekAttribute(test); at; at = origin.seekAttribute(test, at)) if (visit(at)) return true;
  return false;
};

export const namespace: Axis = (origin, test, visit) =>
  origin.namespaceCursors.some((each) => (test === "*" || test === "#node" || test === each.name) && visit(each));

/** The first node that starts after `origin` ends. For an attribute, that is its element's first child. */
export function nextOutside(origin: Cursor): Cursor | undefined {
  let first: Cursor | undefined;
  for (let at = origin; at.above && !first; at = at.above) first = at.above.seek("#node", Math.max(at.index + 1, 0), 1);
  return first;
}
