import { type Context, type LooseParams, SiteContext } from "../cursor/context.js";
import { findAll, siteOfCursor } from "../cursor/locate.js";
import { checkTest } from "../cursor/node-test.js";
import { Run } from "../cursor/run.js";
import { describeValue, isNode } from "../tree/content.js";
import { TransformError } from "../tree/errors.js";
import type { Document, Element, Node } from "../tree/nodes.js";

/**
 * The context that a rule would have at `node`, which is in `tree`, so that the rule can be tested alone. Its `apply`
 * has only the default rules, which copy the text.
 * @example expect(heading(title, contextAt(article, title))).toEqualXml("<h2>Tides</h2>")
 */
export function contextAt<Params extends object = LooseParams>(
  tree: Document | Element,
  node: Node,
  params?: Params,
): Context<Params> {
  for (const given of [tree, node]) {
    if (isNode(given)) continue;
    throw new TransformError("bad-argument", `contextAt takes a tree and a node in it, not ${describeValue(given)}`);
  }
  const [cursor] = findAll([node], new Run(tree, { params }, checkTest).input);
  if (cursor) return new SiteContext(siteOfCursor(cursor, { params: params ?? {} }));
  throw new TransformError(
    "bad-argument",
    "contextAt did not find the node in the tree: take it from that tree, since an equal node has no place there",
    undefined,
    { node },
  );
}
