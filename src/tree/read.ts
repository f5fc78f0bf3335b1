import { describeValue, flatten } from "./content.js";
import { TomxError } from "./errors.js";
import { localNameOf, type Name, prefixOf } from "./names.js";
import type { Attribute, Child, Content, Doctype, Document, Element, Node, Tag } from "./nodes.js";

/** The root element of a document; an element is its own root. It throws if a transform left the document without one. */
export function root(node: Document | Element): Element {
  const found = node.kind === "element" ? node : node.children.find((child) => child.kind === "element");
  if (!found) throw new TomxError("no-root", "the document has no root element");
  return found;
}

/**
 * The value of an attribute, or `undefined`. A string finds the name as written; give a namespace to be blind to prefixes.
 * @example attr(link, "href")
 * @example attr(use, { name: "href", namespace: XLINK })
 */
export function attr(node: Tag, name: Name): string | undefined {
  return findAttribute(node, name)?.value;
}

/** The attribute that `attr` reads. */
export function findAttribute(node: Tag, name: Name): Attribute | undefined {
  if (!node?.attributes) {
    throw new TomxError("bad-argument", `only an element has attributes, not ${describeValue(node)} (see root)`);
  }
  const { attributes } = node;
  const localName = typeof name === "string" ? "" : localNameOf(name.name);
  // Over a frozen list, an index is several times as quick as `of` or `find`.
  for (let i = 0; i < attributes.length; i++) {
    const each = attributes[i] as Attribute; // The index is in range.
    const fits =
      typeof name === "string"
        ? each.name === name && (each.namespace === "" || name.includes(":"))
        : each.localName === localName && each.namespace === name.namespace;
    if (fits) return each;
  }
  return undefined;
}

/**
 * The child elements, or those with one name. A string finds the name as written; give a namespace to be blind to prefixes.
 * @example elements(channel, "item")
 * @example elements(item, { name: "creator", namespace: DC })
 */
export function elements(parent: Document | Element, name?: Name): Element[] {
  if (!parent?.children) {
    throw new TomxError("bad-argument", `only an element or a document has children, not ${describeValue(parent)}`);
  }
  const children: Document["children"] = parent.children;
  const all = children.filter((child) => child.kind === "element");
  if (name === undefined) return all;
  if (typeof name === "string") return all.filter((each) => each.name === name);
  const localName = localNameOf(name.name);
  return all.filter((each) => each.localName === localName && each.namespace === name.namespace);
}

/** What a start tag shows of its prefixes: those that it declares, and those of its names. Its own name wins. */
export function bindingsOf({ name, namespace, attributes, namespaces }: Tag): Map<string, string> {
  const bindings = new Map(namespaces.map(({ prefix, uri }) => [prefix, uri]));
  for (const each of attributes) {
    const prefix = prefixOf(each.name);
    if (prefix !== "" && !bindings.has(prefix)) bindings.set(prefix, each.namespace);
  }
  if (namespace !== "" || bindings.has("")) bindings.set(prefixOf(name), namespace);
  bindings.delete("xml");
  return bindings;
}

/**
 * All the text in a node or a list, as XPath's `string()` gives it: comments and instructions inside add nothing.
 * An unread entity reference shows as `&name;`, so that it is not lost unseen.
 */
export function textOf(content: Content): string {
  // The cast: whatever is not a node falls to the last case.
  const node = content as Node | undefined;
  switch (node?.kind) {
    case "element":
    case "document": {
      const { children } = node;
      // Most elements that are asked hold one text node, and need no walk.
      if (children.length === 1 && children[0]?.kind === "text") return children[0].value;
      let value = "";
      walk(node, (inner) => {
        if (inner.kind === "text" || inner.kind === "entityRef") value += textOf(inner);
      });
      return value;
    }
    case "entityRef":
      return `&${node.name};`;
    case "doctype":
      return "";
    case "text":
    case "attribute":
    case "comment":
    case "instruction":
      return node.value;
    default:
      return flatten(content)
        .finish()
        .map((each) => (each.kind === "comment" || each.kind === "instruction" ? "" : textOf(each)))
        .join("");
  }
}

/**
 * Every node below `node`, in document order. Attributes and `node` itself are not among them.
 * @example descendants(feed).filter((node) => node.kind === "comment")
 */
export function descendants(node: Element): Child[];
export function descendants(node: Node): (Child | Doctype)[];
export function descendants(node: Node): (Child | Doctype)[] {
  const found: (Child | Doctype)[] = [];
  walk(node, (inner) => found.push(inner));
  return found;
}

/** Visits the nodes below `node` in document order, without recursion. Its children are at depth 1. */
export function walk(node: Node, visit: (node: Child | Doctype, depth: number) => void): void {
  if (node.kind !== "element" && node.kind !== "document") return;
  const outer: { children: Document["children"]; next: number }[] = [];
  let children: Document["children"] = node.children;
  let next = 0;
  for (;;) {
    const child = children[next++];
    if (child === undefined) {
      const resumed = outer.pop();
      if (!resumed) return;
      ({ children, next } = resumed);
      continue;
    }
    visit(child, outer.length + 1);
    if (child.kind === "element" && child.children.length > 0) {
      outer.push({ children, next });
      children = child.children;
      next = 0;
    }
  }
}
