// Making nodes, where XSLT 2.0 asks for more than 1.0 did.
import { Cursor } from "../../cursor/cursor.js";
import { filled } from "../../tree/build.js";
import { makeAttribute, makeElement, NONE } from "../../tree/make.js";
import { isQName, trimSpace, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../tree/names.js";
import type { Attribute, Child, Content, Element } from "../../tree/nodes.js";
import { tidy } from "../../tree/tidy.js";
import { badName, copyOf, type NamespaceOf, resolveName, tree } from "../build.js";
import { dynamicError, quoted } from "../xpath2/errors.js";
import { type Item, type Items, listOf } from "../xpath2/items.js";
import { selected } from "./content.js";

/** `copy-namespaces`: with `false`, a copy has only the namespaces that its names need. */
export interface CopyOptions {
  readonly namespaces?: boolean;
}

/** The `xsl:copy` of XSLT 2.0, which takes any item. `content` is called only for an element or a document. */
export function copyItem(item: Item, content?: () => Content, { namespaces = true }: CopyOptions = {}): Content {
  if (!(item instanceof Cursor)) return selected(item);
  const { node } = item;
  if (node.kind === "document") return tree(content?.());
  return node.kind === "element" ? filled(node, NONE, content?.(), namespaces ? item.scope : NONE) : node;
}

/** The `xsl:copy-of` of XSLT 2.0, which takes any items, and keeps a document as one. */
export function copyItems(items: Items, { namespaces = true }: CopyOptions = {}): Content {
  const bare = (child: Child): Child =>
    child.kind === "element" ? makeElement(child, child.attributes, child.children, NONE) : child;
  return listOf(items).map((item) => {
    if (!(item instanceof Cursor)) return selected(item);
    const { node } = item;
    if (node.kind !== "document" && node.kind !== "element") return node;
    if (namespaces) return node.kind === "document" ? node : copyOf(item);
    const copied = tidy(tree(copyOf(item)), (children) =>
      children.map((child) => (child.kind === "doctype" ? child : bare(child))),
    );
    return node.kind === "document" ? copied : copied.children;
  });
}

/** The `xsl:element` of XSLT 2.0 with a computed name. If that is no name, it throws. */
export function newElement(name: string, namespace: NamespaceOf, content?: Content): Element {
  const resolved = resolveName(name, namespace);
  if (!resolved)
    throw dynamicError(isQName(trimSpace(name)) ? "XTDE0830" : "XTDE0820", `xsl:element: ${badName(name)}`);
  return filled(resolved, NONE, content, NONE);
}

/** The `xsl:attribute` of XSLT 2.0 with a computed name. If that is no name, it throws. */
export function newAttribute(name: string, namespace: NamespaceOf, value: string): Attribute {
  const resolved = resolveName(name, namespace);
  if (resolved && (resolved.name !== "xmlns" || resolved.namespace !== "")) return makeAttribute(resolved, value);
  const code = resolved ? "XTDE0855" : isQName(trimSpace(name)) ? "XTDE0860" : "XTDE0850";
  throw dynamicError(code, `xsl:attribute: ${badName(name)}`);
}

/** `xsl:namespace`. A tree has no namespace nodes, so the element that gets one must go through `declareNamespaces`. */
export function namespaceNode(name: string, uri: string): Attribute {
  const prefix = trimSpace(name);
  if (prefix === "xmlns" || (prefix !== "" && (!isQName(prefix) || prefix.includes(":")))) {
    throw dynamicError("XTDE0920", `${quoted(prefix)} cannot be a prefix`);
  }
  if (uri === "" || uri === XMLNS_NAMESPACE || (prefix === "xml") !== (uri === XML_NAMESPACE)) {
    throw dynamicError(
      uri === "" ? "XTDE0930" : "XTDE0925",
      `the prefix ${quoted(prefix)} cannot stand for ${quoted(uri)}`,
    );
  }
  return makeAttribute({ name: prefix, localName: prefix, namespace: XMLNS_NAMESPACE }, uri);
}
