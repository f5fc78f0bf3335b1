import { xmlName } from "../html/names.js";
import { XHTML_NAMESPACE } from "../serialize/html.js";
import { attributeName, doctype } from "../tree/build.js";
import { ContentList, describeValue, mergeAttributes } from "../tree/content.js";
import { BuildError } from "../tree/errors.js";
import {
  makeAttribute,
  makeComment,
  makeDocument,
  makeElement,
  makeEntityRef,
  makeInstruction,
  makeNamespace,
  makeText,
  NONE,
} from "../tree/make.js";
import { isQName, isSpace, type Name, prefixOf, qualify, XML_NAMESPACE } from "../tree/names.js";
import type { Attribute, Child, Document, Element, NamespaceDeclaration, Node, XmlDeclaration } from "../tree/nodes.js";
import { withValueNamespaces } from "../tree/value-names.js";
import * as dom from "./standard.js";

/** Options of `fromDom`. */
export interface FromDomOptions {
  /**
   * Leaves the elements of an HTML document in the XHTML namespace, as the DOM has them. By default they come out in
   * no namespace, as they are written, so that `<p/>` in a pattern matches them and `serialize` writes HTML.
   */
  readonly keepHtmlNamespace?: boolean | undefined;
}

/**
 * A tree with the content of a DOM node, from a browser or from xmldom. A document gives a `Document`, an element an
 * `Element` and a fragment a list. Later changes to the DOM do not show in it.
 * @example serialize(fromDom(page.documentElement))
 */
export function fromDom(node: dom.DomNode & { readonly doctype: unknown }, options?: FromDomOptions): Document;
export function fromDom(node: dom.DomNode & { readonly tagName: string }, options?: FromDomOptions): Element;
export function fromDom(node: dom.DomNode, options?: FromDomOptions): Node | readonly Child[];
export function fromDom(given: dom.DomNode, options: FromDomOptions = {}): Node | readonly Child[] {
  if (!given || typeof dom.members(given).nodeType !== "number") {
    throw new BuildError("bad-content", `fromDom takes a DOM node, but got ${describeValue(given)}`);
  }
  // The cast: each member is read only for the node types that have it.
  const top = dom.members(given as dom.AnyNode);
  const { nodeType } = top;
  if (nodeType !== dom.ELEMENT && nodeType !== dom.DOCUMENT && nodeType !== dom.DOCUMENT_FRAGMENT) return leaf(top);

  let declaration: XmlDeclaration | undefined;
  const outer: { parent: dom.AnyNode; list: ContentList }[] = [];
  let parent = top;
  let list = new ContentList();
  let next = viewOf(dom.containerOf(top).firstChild);
  for (;;) {
    if (!next) {
      const above = outer.pop();
      if (!above) break;
      above.list.add(elementOf(parent, list.finish(), options));
      next = viewOf(parent.nextSibling);
      ({ parent, list } = above);
    } else if (next.nodeType === dom.ELEMENT) {
      outer.push({ parent, list });
      parent = next;
      list = new ContentList();
      next = viewOf(dom.containerOf(next).firstChild);
    } else {
      // xmldom keeps the XML declaration, as an instruction, and the whitespace around the root.
      const node = leaf(next);
      if (node.kind === "instruction" && node.target === "xml") declaration = declarationOf(node.value);
      else if (parent.nodeType !== dom.DOCUMENT || node.kind !== "text" || !isSpace(node.value)) list.add(node);
      next = viewOf(next.nextSibling);
    }
  }
  if (nodeType === dom.DOCUMENT) return makeDocument(list.finishDocument(), declaration, undefined);
  return nodeType === dom.ELEMENT ? elementOf(top, list.finish(), options) : Object.freeze(list.finish());
}

function viewOf(node: dom.AnyNode | null | undefined): dom.AnyNode | undefined {
  return node ? dom.members(node) : undefined;
}

function elementOf(node: dom.AnyNode, children: Child[], options: FromDomOptions): Element {
  const isHtml =
    node.namespaceURI === XHTML_NAMESPACE && !options.keepHtmlNamespace && dom.isHtmlDocument(node.ownerDocument);
  const attributes: Attribute[] = [];
  const namespaces: NamespaceDeclaration[] = [];
  for (const each of Array.from(node.attributes)) {
    if (!/^xmlns(:|$)/.test(each.nodeName)) attributes.push(attributeOf(each));
    else if (!isHtml || each.nodeName !== "xmlns") {
      namespaces.push(makeNamespace(each.nodeName.slice("xmlns:".length), each.nodeValue ?? ""));
    }
  }
  const name = qualify(nameOf(node, isHtml ? null : node.namespaceURI, node));
  const declared = withValueNamespaces(attributes, namespaces, (prefix) => uriAt(node, prefix));
  return makeElement(name, mergeAttributes(NONE, attributes), children, declared);
}

function attributeOf(node: dom.AnyNode): Attribute {
  return makeAttribute(attributeName(nameOf(node, node.namespaceURI, viewOf(node.ownerElement))), node.nodeValue ?? "");
}

/** `createElement`, `setAttribute` and HTML's parser leave a prefix unresolved, so it is looked up from `place`. */
function nameOf(node: dom.AnyNode, namespace: string | null, place: dom.AnyNode | undefined): Name {
  const local = node.localName ?? node.nodeName;
  const name = node.prefix && namespace ? `${node.prefix}:${local}` : local;
  const prefix = prefixOf(name);
  const uri = namespace || (prefix === "xml" ? XML_NAMESPACE : prefix && uriAt(place, prefix)) || "";
  const isXmlName = isQName(name) && (prefix === "" || uri !== "");
  return isXmlName || !dom.isHtmlDocument(node.ownerDocument)
    ? { name, namespace: uri }
    : { name: xmlName(name), namespace: namespace ?? "" };
}

/** A declaration that is a plain attribute, as in an HTML document, is hidden from `lookupNamespaceURI`. */
function uriAt(place: dom.AnyNode | undefined, prefix: string): string | undefined {
  let uri = place?.lookupNamespaceURI(prefix);
  for (let node = place; !uri && node?.nodeType === dom.ELEMENT; node = viewOf(node.parentNode)) {
    uri = node.getAttribute(`xmlns:${prefix}`);
  }
  return uri || undefined;
}

function leaf(node: dom.AnyNode): Node {
  const value = node.nodeValue ?? "";
  switch (node.nodeType) {
    case dom.TEXT:
    case dom.CDATA_SECTION:
      return makeText(value, node.nodeType === dom.CDATA_SECTION);
    case dom.COMMENT:
      return makeComment(value);
    case dom.PROCESSING_INSTRUCTION:
      return makeInstruction(node.nodeName, value);
    case dom.ENTITY_REFERENCE:
      return makeEntityRef(node.nodeName);
    case dom.ATTRIBUTE:
      return attributeOf(node);
    case dom.DOCUMENT_TYPE:
      return doctype(node.nodeName, {
        publicId: identifier(node.publicId),
        systemId: identifier(node.systemId),
        internalSubset: node.internalSubset || undefined,
      });
    default:
      throw new BuildError("bad-content", `a tree has no place for ${node.nodeName}, of DOM type ${node.nodeType}`);
  }
}

/** xmldom keeps the quotes around an identifier. */
function identifier(value: string | undefined): string | undefined {
  return value ? value.replace(/^(["'])(.*)\1$/s, "$2") : undefined;
}

function declarationOf(text: string): XmlDeclaration {
  const field = (name: string): string | undefined => new RegExp(`${name}\\s*=\\s*["']([^"']*)`).exec(text)?.[1];
  const standalone = field("standalone");
  return Object.freeze({
    version: field("version") ?? "1.0",
    encoding: field("encoding"),
    standalone: standalone === undefined ? undefined : standalone === "yes",
  });
}
