// Making result nodes, where XSLT §7 asks for more than the constructors of tomx do.

import type { Cursor } from "../cursor/cursor.js";
import { NodeSet } from "../cursor/node-set.js";
import { comment, filled, instruction } from "../tree/build.js";
import { ContentList, flatten } from "../tree/content.js";
import { makeAttribute, makeDocument, makeElement, makeNamespace, NONE } from "../tree/make.js";
import {
  instructionFault,
  isQName,
  localNameOf,
  prefixOf,
  trimSpace,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from "../tree/names.js";
import type { Attribute, Comment, Content, Document, Element, Instruction, QualifiedName } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";
import { tidy } from "../tree/tidy.js";
import { message } from "./calls/control.js";
import { toText, type Value } from "./values.js";

/** A result tree fragment: the value of a variable whose content is not just text. Stray attributes are left out. */
export function tree(content: Content): Document {
  return makeDocument(flatten(content).finish(), undefined, undefined);
}

/** All the text in `content`. */
export function contentText(content: Content): string {
  return typeof content === "string" ? content : textOf(tree(content));
}

/** `xsl:copy-of`: each node with all that is in it and the namespaces in its scope. Any other value is text. */
export function copyOf(value: Value): Content {
  if (!(value instanceof NodeSet)) return typeof value === "object" ? value.children : toText(value);
  return value.map((each) => {
    const { node } = each;
    if (node.kind === "document") return node.children.filter((child) => child.kind !== "doctype");
    if (node.kind !== "element") return node;
    const { scope } = each;
    return scope.length === 0 ? node : makeElement(node, node.attributes, node.children, scope);
  });
}

/**
 * `xsl:copy`: an element's name and namespaces around `content`, or any other node as it is. `content` is called only
 * for an element or the document.
 * @example copy(node, () => applyTemplates(node.attributes().union(node.children())))
 */
export function copy(original: Cursor, content?: () => Content): Content {
  const { node } = original;
  if (node.kind === "document") return content?.();
  return node.kind === "element" ? filled(node, NONE, content?.(), original.scope) : node;
}

/** The namespace of a computed name: a URI, or the URIs of the prefixes that it may have (`""` for no prefix). */
export type NamespaceOf = string | Readonly<Record<string, string>>;

/** `xsl:element` with a computed name. If that is no name, it sends a message and gives just the children. */
export function computedElement(node: Cursor, name: string, namespace: NamespaceOf, content?: Content): Content {
  const resolved = resolveName(name, namespace);
  if (resolved) return filled(resolved, NONE, content, NONE);
  message(node, `xsl:element: ${badName(name)}, so its content stands without it`);
  return flatten(content).finish();
}

/** `xsl:attribute` with a computed name. If that is no name, it sends a message and gives nothing. */
export function computedAttribute(node: Cursor, name: string, namespace: NamespaceOf, value: string): Attribute[] {
  const resolved = resolveName(name, namespace);
  if (resolved && resolved.name !== "xmlns") return [makeAttribute(resolved, value)];
  message(node, `xsl:attribute: ${badName(name)}, so it is left out`);
  return [];
}

export function badName(name: string): string {
  return `${JSON.stringify(name)} is not a usable name, or its prefix is not declared`;
}

/** XSLT §7.1.2. A prefix that cannot go with the namespace is dropped or changed. */
export function resolveName(written: string, namespaceOf: NamespaceOf): QualifiedName | undefined {
  const name = trimSpace(written);
  if (!isQName(name)) return undefined;
  const prefix = prefixOf(name);
  const localName = localNameOf(name);
  let namespace: string | undefined;
  if (typeof namespaceOf === "string") namespace = namespaceOf;
  else if (Object.hasOwn(namespaceOf, prefix)) namespace = namespaceOf[prefix];
  else if (prefix === "" || prefix === "xml") namespace = prefix && XML_NAMESPACE;
  if (namespace === undefined || namespace === XMLNS_NAMESPACE) return undefined;
  if (namespace === XML_NAMESPACE) return { name: `xml:${localName}`, localName, namespace };
  return { name: namespace === "" || prefix === "xml" || prefix === "xmlns" ? localName : name, localName, namespace };
}

/** `xsl:comment` with computed text. A space goes after any hyphen that a comment could not hold. */
export function computedComment(text: string): Comment {
  return comment(text.replace(/-(?=-|$)/g, "- "));
}

/** `xsl:processing-instruction`. A space parts any `?>`; for a target that is no name, it sends a message instead. */
export function computedInstruction(node: Cursor, target: string, text: string): Instruction | undefined {
  const fault = instructionFault(target, "");
  if (!fault) return instruction(target, text.replaceAll("?>", "? >"));
  message(node, `xsl:processing-instruction: ${fault}, so it is left out`);
  return undefined;
}

/**
 * `content` without the attributes that come after its first child, which XSLT §7.1.3 ignores. Given `node`, it sends a
 * message for each.
 */
export function dropLateAttributes(content: Content, node?: Cursor): Content {
  const early = new ContentList();
  const waiting = [content];
  while (waiting.length > 0 && early.finish().length === 0) {
    const next = waiting.pop();
    if (Array.isArray(next)) for (let i = next.length - 1; i >= 0; i--) waiting.push(next[i]);
    else early.add(next);
  }
  const late = flatten(waiting.reverse());
  for (const { name } of late.attributes ?? []) {
    if (node) message(node, `the attribute ${name} comes after a child of its element, so it is left out`);
  }
  return [early.attributes, early.finish(), late.finish()];
}

/** Turns the namespace nodes that were copied onto the elements of a result into declarations. */
export function declareCopiedNamespaces(content: Content): Content {
  const declare = (element: Element): Element => {
    const copied = element.attributes.filter((each) => each.namespace === XMLNS_NAMESPACE);
    if (copied.length === 0) return element;
    const taken = new Set(["xml", prefixOf(element.name), ...element.namespaces.map((each) => each.prefix)]);
    const added = copied.filter(({ name }) => !taken.has(name)).map(({ name, value }) => makeNamespace(name, value));
    const attributes = element.attributes.filter((each) => each.namespace !== XMLNS_NAMESPACE);
    return makeElement(element, attributes, element.children, [...element.namespaces, ...added]);
  };
  return tidy(tree(content), (children) => children.map((child) => (child.kind === "element" ? declare(child) : child)))
    .children;
}
