// Applying templates: what `templates` and a context's `apply` share.
import { joined, unjoined } from "../match/children.js";
import { ambient, childSites, type Setting, Site } from "../match/site.js";
import { nodesIn, nodesOf, type Strategy } from "../match/strategy.js";
import { ContentList, describeValue, isNode } from "../tree/content.js";
import { TransformError } from "../tree/errors.js";
import type { Content, Node } from "../tree/nodes.js";
import { siteOfCursor } from "./locate.js";
import { NodeSet } from "./node-set.js";

/** What templates can be applied to: content, or cursors, such as a `NodeSet` or what `sorted` gives. */
export type Selection = Content | Pick<NodeSet, "toArray"> | readonly (Content | NodeSet)[];

/** The rules of one `templates`. */
export interface Dispatch {
  /** The first of them that applies. */
  readonly first: Strategy;
  /** The sites at which one is being applied, outermost first. */
  readonly active: Site[];
}

const SUSPECT_DEPTH = 50;

/**
 * What the nodes at `sites` become. Where no rule applies, an element becomes what its children become, and text is
 * copied. Handlers recurse through this, so it calls the rules itself: each frame saved lets them nest deeper.
 */
export function applyTemplates(sites: readonly Site[], dispatch?: Dispatch): Node[] {
  const waiting = sites.toReversed();
  const output = new ContentList();
  const outer = ambient.site;
  for (let site = waiting.pop(); site; site = waiting.pop()) {
    let result: Content;
    if (dispatch && site.node.kind !== "document" && site.node.kind !== "doctype") {
      enter(site, dispatch.active);
      try {
        result = dispatch.first(site.node);
        output.add(result);
      } finally {
        ambient.site = outer;
        dispatch.active.pop();
      }
    }
    if (result === undefined) applyDefault(site, output, waiting);
  }
  return nodesIn(output);
}

/** A handler that applies the templates to its own node would otherwise overflow the stack, and name no cause. */
function enter(site: Site, active: Site[]): void {
  const { node } = site;
  if (active.at(-SUSPECT_DEPTH)?.node === node && active.slice(-SUSPECT_DEPTH).every((each) => each.node === node)) {
    const reason = `the rule for ${describeNode(node)} keeps applying the templates to its own node: give it the children`;
    throw new TransformError("limit", reason, undefined, { node });
  }
  active.push(site);
  ambient.site = site;
}

function applyDefault(site: Site, output: ContentList, waiting: Site[]): void {
  const { node } = site;
  if (node.kind === "text" || node.kind === "entityRef") output.add(unjoined([node]));
  else if (node.kind === "attribute") output.add(node.value);
  else for (const child of childSites(site).reverse()) waiting.push(child);
}

/** How an error about a rule speaks of its node. */
export function describeNode(node: Node): string {
  return node.kind === "element" ? `<${node.name}>` : describeValue(node);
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
