// The parts of the W3C DOM that the bridge uses. They are spelt out, so that a browser's nodes and xmldom's both fit,
// and a program needs no DOM typings to import it.

/** A node of any W3C DOM. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** A document of any W3C DOM. */
export interface DomDocument extends DomNode {
  createElementNS(namespace: string | null, name: string): DomNode;
  createDocumentFragment(): DomNode;
}

/** The members of all kinds of node at once: `nodeType` says which of them are there. */
export interface AnyNode extends DomNode {
  readonly nodeValue: string | null;
  readonly localName: string | null;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  readonly ownerDocument: AnyDocument | null;
  readonly parentNode: AnyNode | null;
  readonly firstChild: AnyNode | null;
  readonly nextSibling: AnyNode | null;
  readonly attributes: ArrayLike<AnyNode>;
  readonly ownerElement?: AnyNode | null;
  /** Where an HTML `<template>` keeps its children. */
  readonly content?: AnyNode;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly internalSubset?: string | null;
  innerHTML?: string;
  lookupNamespaceURI(prefix: string): string | null;
  getElementsByTagName(name: string): ArrayLike<AnyNode>;
  getAttribute(name: string): string | null;
  appendChild(child: AnyNode): unknown;
  removeChild(child: AnyNode): AnyNode;
  setAttributeNS(namespace: string | null, name: string, value: string): void;
}

export interface AnyDocument extends AnyNode {
  readonly contentType?: string;
  readonly implementation: Implementation;
  createElementNS(namespace: string | null, name: string): AnyNode;
  createDocumentFragment(): AnyNode;
  createTextNode(value: string): AnyNode;
  createCDATASection(value: string): AnyNode;
  createComment(value: string): AnyNode;
  createProcessingInstruction(target: string, value: string): AnyNode;
}

export interface Implementation {
  createDocument(namespace: null, name: string): AnyDocument;
  createDocumentType(name: string, publicId: string, systemId: string, internalSubset?: string): AnyNode;
}

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA_SECTION = 4;
export const ENTITY_REFERENCE = 5;
export const PROCESSING_INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const DOCUMENT_TYPE = 10;
export const DOCUMENT_FRAGMENT = 11;

/**
 * A view of `node` for reading its members and calling its methods. A form's controls, and a page's forms and images,
 * hide the members that they are named after (`<input name="attributes">`), so there the view asks the prototype.
 */
export function members<N extends DomNode>(node: N): N {
  if (!/Form|Document]/.test(Object.prototype.toString.call(node))) return node;
  const prototype = Object.getPrototypeOf(node);
  // The cast: every read is passed on to the node.
  return new Proxy({} as N, {
    get(_, key) {
      const value: unknown = Reflect.get(prototype, key, node) ?? (key in prototype ? null : Reflect.get(node, key));
      return typeof value === "function" ? value.bind(node) : value;
    },
  });
}

export function isHtmlDocument(document: AnyDocument | null): boolean {
  return document !== null && members(document).contentType === "text/html";
}

/** The members of the node that holds the children of `node`. */
export function containerOf(node: AnyNode): AnyNode {
  const own = members(node);
  return own.localName === "template" && own.content?.nodeType === DOCUMENT_FRAGMENT ? own.content : own;
}
