// XInclude with the xpointer() scheme, which tomx/node cannot have: it needs the XPath evaluator. Loaded only for --xinclude.
import { NodeSet } from "../../cursor/node-set.js";
import { cursor } from "../../cursor/run.js";
import { includeAll, type Means } from "../../node/xinclude.js";
import type { XPathSelect } from "../../node/xpointer.js";
import { TomxError } from "../../tree/errors.js";
import type { Document, Element } from "../../tree/nodes.js";
import { dyn } from "../../xslt/exslt/dynamic/functions.js";

/** `document` with its inclusions made. */
export function withInclusions(document: Document, means: Omit<Means, "select">): Document {
  return includeAll(document, { ...means, select });
}

const select: XPathSelect = (document, expression, namespaces) => {
  const found = dyn.evaluate(cursor(document), expression, { namespaces });
  const refusal = (what: string): TomxError =>
    new TomxError("xinclude", `xpointer(${expression}) gives ${what}, which cannot be included`);
  if (!(found instanceof NodeSet)) throw refusal(`a ${typeof found}`);
  return found.toArray().flatMap(({ node, above }) => {
    if (node.kind === "attribute") throw refusal("an attribute");
    const ancestors: Element[] = [];
    for (let at = above; at?.node.kind === "element"; at = at.above) ancestors.unshift(at.node);
    const nodes = node.kind === "document" ? node.children.filter((child) => child.kind !== "doctype") : [node];
    return nodes.map((each) => ({ node: each, ancestors }));
  });
};
