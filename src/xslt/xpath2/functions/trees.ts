// The functions on nodes that XPath 3.0 adds.

import { Cursor } from "../../../cursor/cursor.js";
import type { NodeSet } from "../../../cursor/node-set.js";
import { parse } from "../../../parse/parse.js";
import { serialize } from "../../../serialize/serialize.js";
import { TomxError } from "../../../tree/errors.js";
import type { Document } from "../../../tree/nodes.js";
import { copyOf } from "../../build.js";
import { callsOf } from "../../calls/call-stack.js";
import { dynamicError } from "../errors.js";
import { describeItems, type Items, listOf, nodesOf, stringOf } from "../items.js";

/** XPath's `has-children()`. */
export function hasChildren(node: Cursor | undefined): boolean {
  return node?.child().exists ?? false;
}

/** XPath's `outermost()`: the nodes that have none of the others above them. */
export function outermost(nodes: Items): NodeSet {
  const all = nodesOf(nodes);
  return all.filter((node) => !node.ancestor("#node", (above) => all.has(above)).exists);
}

/** XPath's `innermost()`: the nodes that have none of the others below them. */
export function innermost(nodes: Items): NodeSet {
  const all = nodesOf(nodes);
  const above = all.ancestors();
  return all.filter((node) => !above.has(node));
}

/**
 * XPath's `path()`: an expression that selects `node` from its root.
 * @example nodePath(price) // "/Q{}order[1]/Q{}line[2]/@price"
 */
export function nodePath(node: Cursor): string;
export function nodePath(node: Cursor | undefined): string | undefined;
export function nodePath(node: Cursor | undefined): string | undefined {
  if (!node) return undefined;
  const start = node.root.node.kind === "document" ? "" : "Q{http://www.w3.org/2005/xpath-functions}root()";
  return [start, ...node.ancestorsOrSelf().toArray().slice(1).map(stepTo)].join("/") || "/";
}

function stepTo(cursor: Cursor): string {
  const { node, localName, namespace } = cursor;
  switch (node.kind) {
    case "element":
      return `Q{${namespace}}${localName}[${cursor.precedingSiblings(node).count + 1}]`;
    case "attribute":
      if (!cursor.isNamespace) return `@${namespace && `Q{${namespace}}`}${localName}`;
      return `namespace::${localName || '*[Q{http://www.w3.org/2005/xpath-functions}local-name()=""]'}`;
    case "instruction": {
      const earlier = cursor.precedingSiblings("#instruction").filter(({ name }) => name === localName);
      return `processing-instruction(${localName})[${earlier.count + 1}]`;
    }
    default: {
      const kind = node.kind === "comment" ? "comment" : "text";
      return `${kind}()[${cursor.countPrecedingSiblings(`#${kind}`) + 1}]`;
    }
  }
}

/** XPath's `parse-xml()`: a new document, which counts as from `base`. It reads no external DTD or entity. */
export function parseXml(node: Cursor, base: string | undefined, text: string): Cursor;
export function parseXml(node: Cursor, base: string | undefined, text: string | undefined): Cursor | undefined;
export function parseXml(node: Cursor, base: string | undefined, text: string | undefined): Cursor | undefined {
  const { run } = node.tree;
  // Recorded as a call, so that a template that is started again meets the same nodes.
  return text === undefined ? text : callsOf(run).call("parse-xml", () => run.open({ ...parsed(text), file: base }));
}

function parsed(text: string): Document {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof TomxError
      ? dynamicError("FODC0006", `parse-xml() cannot read its text: ${error.reason}`)
      : error;
  }
}

/** XPath's `serialize()` with no parameters: `items` as XML, with no declaration. */
export function serializeItems(items: Items): string {
  const content = listOf(items).map((item, i, list) => {
    if (!(item instanceof Cursor)) return (i === 0 || list[i - 1] instanceof Cursor ? "" : " ") + stringOf(item);
    if (item.node.kind !== "attribute") return copyOf(item);
    throw dynamicError("SENR0001", `${describeItems([item])} cannot be serialized on its own`);
  });
  return serialize(content, { method: "xml", omitXmlDeclaration: true });
}
