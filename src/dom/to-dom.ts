import type * as xmldom from "@xmldom/xmldom";
import type { Content, Document, Element } from "../tree/nodes.js";
import { convert } from "./convert.js";
import { readWithParser } from "./markup.js";
import type { DomDocument } from "./standard.js";

/**
 * DOM nodes for `content`, made by `owner` and not yet attached: an element for an element, and a fragment for anything
 * else. In an HTML document, elements in no namespace become real HTML elements.
 *
 * Without `owner`, the nodes belong to a new XML document (xmldom's on Node, the browser's own in a browser), and a
 * `Document` gives that document.
 * @example document.body.append(toDom(xml`<p>${message}</p>`, document))
 * @example new XMLSerializer().serializeToString(toDom(feed))
 */
export function toDom(content: Document): xmldom.Document;
export function toDom(content: Element): xmldom.Element;
export function toDom(content: Content): xmldom.Node;
export function toDom<Owner extends DomDocument>(content: Element, owner: Owner): ReturnType<Owner["createElementNS"]>;
export function toDom<Owner extends DomDocument>(
  content: Exclude<Content, Element>,
  owner: Owner,
): ReturnType<Owner["createDocumentFragment"]>;
export function toDom<Owner extends DomDocument>(
  content: Content,
  owner: Owner,
): ReturnType<Owner["createElementNS" | "createDocumentFragment"]>;
export function toDom(content: Content, owner?: DomDocument): unknown {
  return convert(content, owner, readWithParser);
}
