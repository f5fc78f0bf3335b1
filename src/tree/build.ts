// The public constructors: they check what they are given, then hand over to make.ts.
import { describeValue, flatten, isNode, mergeAttributes } from "./content.js";
import { BuildError } from "./errors.js";
import {
  makeAttribute,
  makeComment,
  makeDoctype,
  makeDocument,
  makeElement,
  makeEntityRef,
  makeInstruction,
  makeNamespace,
  makeRaw,
  makeText,
  NONE,
} from "./make.js";
import {
  bindingFault,
  commentFault,
  instructionFault,
  isNcName,
  isQName,
  type Name,
  prefixOf,
  qualify,
} from "./names.js";
import type {
  Attribute,
  Comment,
  Content,
  Doctype,
  Document,
  Element,
  EntityRef,
  Instruction,
  NamespaceDeclaration,
  QualifiedName,
  Text,
  XmlDeclaration,
} from "./nodes.js";
import { bindingsOf, findAttribute } from "./read.js";

/** An attribute's value. `null` and `undefined` leave the attribute out. */
export type AttributeValue = string | number | null | undefined;

/** Attribute nodes, or a record of names and values. */
export type Attributes = Iterable<Attribute> | Readonly<Record<string, AttributeValue>>;

/**
 * A document around `content`.
 * @example document([doctype("html"), xml`<html/>`])
 */
export function document(content: Content, declaration?: Partial<XmlDeclaration>): Document {
  const { version = "1.0", encoding, standalone } = declaration ?? {};
  return makeDocument(
    documentChildren(content),
    declaration && Object.freeze({ version, encoding, standalone }),
    undefined,
  );
}

/**
 * An element. Literals are usually easier to read; this is for names and shapes that are computed.
 * @example element("a", { href: "/" }, "Home")
 * @example element({ name: "dc:title", namespace: DC }, old.attributes, old.children)
 */
export function element(
  name: Name,
  attributes: Attributes = NONE,
  content?: Content,
  namespaces: readonly NamespaceDeclaration[] = NONE,
): Element {
  const declared = new Map<string, NamespaceDeclaration>();
  for (const { prefix, uri } of namespaces) declared.set(prefix, namespaceDeclaration(prefix, uri));
  return filled(qualify(name), mergeAttributes(NONE, attributeNodes(attributes)), content, [...declared.values()]);
}

/**
 * An attribute. One in a namespace needs no prefix: the serializer finds it one.
 * @example attribute("xml:lang", "en")
 */
export function attribute(name: Name, value: string | number): Attribute {
  return makeAttribute(attributeName(name), stringOf(value));
}

/** Text; with `{ cdata: true }`, a CDATA section. */
export function text(value: string, options?: { readonly cdata?: boolean }): Text {
  return makeText(stringOf(value), options?.cdata === true);
}

/**
 * Markup that the serializer writes as it is: the one way to switch escaping off. Never give it text that you do not trust.
 * @example xml`<div>${raw(trustedHtml)}</div>`
 */
export function raw(markup: string): Text {
  return makeRaw(stringOf(markup));
}

/** A comment. It throws if `value` holds `--` or ends with `-`, which XML cannot write. */
export function comment(value: string): Comment {
  refuse(commentFault(stringOf(value)), "bad-content");
  return makeComment(stringOf(value));
}

/**
 * A processing instruction. It throws if `value` holds `?>`, and drops leading whitespace, as a parser would.
 * @example instruction("xml-stylesheet", 'href="feed.css"')
 */
export function instruction(target: string, value = ""): Instruction {
  refuse(instructionFault(target, stringOf(value)), "bad-content");
  return makeInstruction(target, stringOf(value).replace(/^[ \t\r\n]+/, ""));
}

/** A reference to an entity that the reader of the output will know: `entityRef("nbsp")` is written `&nbsp;`. */
export function entityRef(name: string): EntityRef {
  refuse(isNcName(name) ? undefined : `${JSON.stringify(name)} is not an entity name`);
  return makeEntityRef(name);
}

/**
 * A document type declaration.
 * @example doctype("book", { systemId: "book.dtd" })
 */
export function doctype(name: string, fields: Partial<Omit<Doctype, "kind" | "name">> = {}): Doctype {
  refuse(isQName(name) ? undefined : `${JSON.stringify(name)} is not an XML name`);
  const {
    publicId,
    systemId,
    internalSubset,
    entities = NONE,
    notations = NONE,
    attributeDeclarations = NONE,
    instructions = NONE,
  } = fields;
  return makeDoctype({
    name,
    publicId,
    systemId,
    internalSubset,
    entities,
    notations,
    attributeDeclarations,
    instructions,
  });
}

/**
 * A copy of `node` with one attribute set, in its old place if it had one. `null` or `undefined` removes it.
 * A prefix in `name` may be any that the element declares or uses.
 * @example withAttribute(link, "rel", "nofollow")
 * @example withAttribute(activity, "android:exported", "true")
 */
export function withAttribute(node: Element, name: Name, value: AttributeValue): Element {
  const present = findAttribute(node, name) ?? findAttribute(node, resolveAt(node, name));
  const attributes =
    value === null || value === undefined
      ? node.attributes.filter((each) => each !== present)
      : mergeAttributes(node.attributes, [attribute(present ?? resolveAt(node, name), value)]);
  return makeElement(node, attributes, node.children, node.namespaces);
}

/**
 * A copy of an element or document that holds `content` in place of its children.
 * @example withChildren(list, list.children.toReversed())
 */
export function withChildren(node: Element, content: Content): Element;
export function withChildren(node: Document, content: Content): Document;
export function withChildren(node: Document | Element, content: Content): Document | Element;
export function withChildren(node: Document | Element, content: Content): Document | Element {
  return node.kind === "document"
    ? makeDocument(documentChildren(content), node.declaration, node.file)
    : filled(node, node.attributes, content, node.namespaces);
}

/**
 * A copy of an element or document with `content` after its children.
 * @example append(list, xml`<li>Last</li>`)
 */
export function append(parent: Element, content: Content): Element;
export function append(parent: Document, content: Content): Document;
export function append(parent: Document | Element, content: Content): Document | Element;
export function append(parent: Document | Element, content: Content): Document | Element {
  if (!parent?.children) refuse(`cannot append to ${describeValue(parent)}`, "bad-content");
  return withChildren(parent, [parent.children, content]);
}

/**
 * A copy of an element under another name. A plain name keeps the element's namespace and prefix, and a prefix may be
 * any that the element declares or uses.
 * @example rename(bold, "strong")
 * @example rename(title, { name: "dc:title", namespace: DC })
 */
export function rename(node: Element, name: Name): Element {
  if (node?.kind !== "element") refuse(`only an element can be renamed, not ${describeValue(node)}`, "bad-content");
  const isPlain = typeof name === "string" && isNcName(name);
  const given = isPlain
    ? { name: node.name.replace(/[^:]+$/, name), namespace: node.namespace }
    : resolveAt(node, name);
  return makeElement(qualify(given), node.attributes, node.children, node.namespaces);
}

/** Gives a prefixed name the namespace that its prefix has on `node`, if that is known. */
function resolveAt(node: Element, name: Name): Name {
  if (typeof name !== "string" || !name.includes(":")) return name;
  const namespace = bindingsOf(node).get(prefixOf(name));
  return namespace ? { name, namespace } : name;
}

/** An element around `content`, whose name, attributes and declarations are known to be good. */
export function filled(
  name: QualifiedName,
  attributes: readonly Attribute[],
  content: Content,
  namespaces: readonly NamespaceDeclaration[],
): Element {
  const list = flatten(content);
  return makeElement(name, mergeAttributes(attributes, list.attributes), list.finish(), namespaces);
}

/** `attributes` as nodes. `resolve` gives the namespace of a record's names. */
export function attributeNodes(attributes: Attributes, resolve = (name: string): Name => name): Attribute[] {
  const isList = typeof attributes === "object" && attributes !== null && Symbol.iterator in attributes;
  // A promise or a date has no entries to give. A node is frozen, and a record such as { kind: "text" } seldom is.
  const isRecord =
    Object.prototype.toString.call(attributes) === "[object Object]" &&
    !(isNode(attributes) && Object.isFrozen(attributes));
  if (!isList && isRecord) {
    return Object.entries(attributes).flatMap(([name, value]) =>
      value === null || value === undefined ? [] : attribute(resolve(name), value),
    );
  }
  return (isList ? [...attributes] : [attributes]).map((node: unknown) => {
    if (isNode(node) && node.kind === "attribute") return node;
    throw new BuildError("bad-content", `expected attribute nodes or a record of them, but got ${describeValue(node)}`);
  });
}

/** Checks a binding that a program supplied. */
export function namespaceDeclaration(prefix: string, uri: string): NamespaceDeclaration {
  refuse(prefix === "" || isNcName(prefix) ? bindingFault(prefix, uri) : `${JSON.stringify(prefix)} is not a prefix`);
  return makeNamespace(prefix, stringOf(uri));
}

function documentChildren(content: Content): Document["children"] {
  const list = flatten(content);
  const stray = list.attributes?.[0];
  refuse(stray && `the attribute ${stray.name} has no element to stand on`, "bad-content");
  return list.finishDocument();
}

export function attributeName(name: Name): QualifiedName {
  const qualified = qualify(name);
  refuse(qualified.name === "xmlns" ? "xmlns is not an attribute: give the element's name a namespace" : undefined);
  return qualified;
}

export function stringOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new BuildError("bad-content", `expected a string or a number, but got ${describeValue(value)}`);
}

function refuse(fault: string | undefined, code = "bad-name"): void {
  if (fault) throw new BuildError(code, fault);
}
