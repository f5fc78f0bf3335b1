// Applying templates: what `templates` and a context's `apply` share.
import { joined, unjoined } from "../match/children.js";
import { childSites, type Setting, Site } from "../match/site.js";
import { nodesIn, nodesOf } from "../match/strategy.js";
import { ContentList, isNode } from "../tree/content.js";
import type { Content, Node } from "../tree/nodes.js";
import { siteOfCursor } from "./locate.js";
import { NodeSet } from "./node-set.js";

/** What templates can be applied to: content, or cursors, such as a `NodeSet` or what `sorted` gives. */
export type Selection = Content | Pick<NodeSet, "toArray"> | readonly (Content | NodeSet)[];

/**
 * What the nodes at `sites` become. `dispatch` adds to the output what a rule makes of one, and says whether any
 * applied. Where none does, an element becomes what its children become, and text is copied.
 */
export function applyTemplates(
  sites: readonly Site[],
  dispatch?: (site: Site, output: ContentList) => boolean,
): Node[] {
  const waiting = sites.toReversed();
  const output = new ContentList();
  for (let site = waiting.pop(); site; site = waiting.pop()) {
    const { node } = site;
    if (node.kind === "doctype" || (node.kind !== "document" && dispatch?.(site, output))) continue;
    if (node.kind === "text" || node.kind === "entityRef") output.add(unjoined([node]));
    else if (node.kind === "attribute") output.add(node.value);
    else for (const child of childSites(site).reverse()) waiting.push(child);
  }
  return nodesIn(output);
}

/** The sites of what was selected at `from`. Without that, each plain node is a root. */
export function sitesOf(selection: Selection, from: Site | undefined, setting: Setting): Site[] {
  if (selection instanceof NodeSet) return selection.toArray().map((cursor) => siteOfCursor(cursor, setting));
  if (Array.isArray(selection) && selection.some((each) => each instanceof NodeSet)) {
    return selection.flatMap((each) => sitesOf(each, from, setting));
  }
  if (from && "children" in from.node && selection === from.node.children) return childSites(from, setting);
  // The cast: cursors are dealt with, and `nodesOf` refuses whatever is not content.
  const nodes = joined(plainNodes(selection as Content));
  return nodes.map((node, index) =>
    node === from?.node ? new Site(node, setting, from) : new Site(node, setting, from, "given", nodes, index),
  );
}

/** A plain list of nodes is taken as it is: `nodesOf` would move its attributes to the front and join its text. */
function plainNodes(content: Content): readonly Node[] {
  if (isNode(content)) return [content];
  return Array.isArray(content) && content.every(isNode) ? content : nodesOf(content);
}
