// From what a pattern is given to the nodes at which it is tried.
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Element, Node } from "../tree/nodes.js";
import { isRepeat, type Whole } from "./ast.js";

/** The usual target, which needs none of the lists below: they would cost a row of a table more than its match does. */
export function isElement(target: unknown): target is Element {
  return Object(target).kind === "element";
}

/** The nodes that `target` stands for, if it is a node, a cursor or a set of cursors. */
export function nodesIfAny(target: unknown): Node[] | undefined {
  if (isNode(target)) return [target];
  // A set is known by its shape, since cursors lie above patterns. An iterator has `toArray` too, and would be used up.
  const set = Object(target);
  return set.toArray && "head" in set ? set.toArray().map((cursor: { node: Node }) => cursor.node) : undefined;
}

/** `nodesIfAny`, but it throws for anything else. */
export function nodesFor(target: unknown): Node[] {
  const nodes = nodesIfAny(target);
  if (nodes) return nodes;
  throw new PatternError("bad-argument", `a pattern matches a node, not ${describeValue(target)}`);
}

/** Where `ast` is anchored in `node`: at each root of a document, unless it searches. */
export function anchorsIn(node: Node, ast: Whole): Node[] {
  const roots =
    node.kind === "document" && ast.kind !== "deep" && !isRepeat(ast) ? node.children.filter(isElement) : [];
  return roots.length > 0 ? roots : [node];
}
