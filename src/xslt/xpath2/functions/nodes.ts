// The accessors (F&O §2), the functions on nodes and their names (§11, §14), and those that follow references (§15.5).

import type { Cursor } from "../../../cursor/cursor.js";
import { type NodeSet, unionOf } from "../../../cursor/node-set.js";
import type { Doctype } from "../../../tree/nodes.js";
import { attr } from "../../../tree/read.js";
import { elementsById, hasLanguage } from "../../lookup.js";
import { words } from "../../strings.js";
import { dynamicError, quoted } from "../errors.js";
import { QName } from "../values/qname.js";
import { resolveUri, uriOfFile } from "./uris.js";

/** XPath's `node-name()`. A text, a comment and a document have none. */
export function nodeName(node: Cursor | undefined): QName | undefined {
  return node?.name ? QName.of(node.namespace, node.name) : undefined;
}

/** XPath's `nilled()`. With no schema, it is false of every element, and has no answer for other nodes. */
export function nilled(node: Cursor | undefined): boolean | undefined {
  return node?.node.kind === "element" ? false : undefined;
}

/** XPath's `base-uri()`: the URI of the node's document, as each `xml:base` above the node changes it. */
export function baseUri(node: Cursor | undefined): string | undefined {
  if (!node || node.isNamespace) return undefined;
  const { kind } = node.root.node;
  if (kind !== "document" && kind !== "element") return undefined;
  return node
    .ancestorsOrSelf("*")
    .toArray()
    .reduce((base, { node: element }) => {
      const own = element.kind === "element" ? attr(element, "xml:base") : undefined;
      return own === undefined || base === undefined ? (own ?? base) : resolveUri(own, base);
    }, uriOfFile(node.tree.document.file));
}

/** XPath's `document-uri()`: where a document node was read from. */
export function documentUri(node: Cursor | undefined): string | undefined {
  return node?.node.kind === "document" ? uriOfFile(node.node.file) : undefined;
}

/** XPath's `in-scope-prefixes()`. The default namespace is `""`. */
export function inScopePrefixes(element: Cursor): string[] {
  return element.namespaces().map(({ name }) => name);
}

/** XPath's `namespace-uri-for-prefix()`. `""` asks for the default namespace. */
export function namespaceUriForPrefix(prefix: string, element: Cursor): string | undefined {
  return element.namespaces().filter(({ name }) => name === prefix).head?.text;
}

/** XPath's `resolve-QName()`: `name` as it would be read on `element`. */
export function resolveQName(name: string, element: Cursor): QName;
export function resolveQName(name: string | undefined, element: Cursor): QName | undefined;
export function resolveQName(name: string | undefined, element: Cursor): QName | undefined {
  if (name === undefined) return undefined;
  const resolved = QName.parse(name, Object.fromEntries(element.namespaces().map((each) => [each.name, each.text])));
  if (!resolved) throw dynamicError("FOCA0002", `${quoted(name)} is not an xs:QName`);
  return resolved;
}

/** XPath 2.0's `lang()`: whether the nearest `xml:lang` at or above `node` is `language`, or a variety of it. */
export function isInLanguage(language: string, node: Cursor): boolean {
  return hasLanguage(node, language);
}

/** XPath 2.0's `id()`: the elements in the document of `node` whose ID is one of the words of `ids`. */
export function elementsWithId(ids: readonly string[], node: Cursor): NodeSet {
  return elementsById(documentOf(node, "FODC0001"), ids.join(" "));
}

/** XPath's `idref()`: the attributes in the document of `node` that its DTD says refer to one of `ids`. */
export function referencesTo(ids: readonly string[], node: Cursor): NodeSet {
  const root = documentOf(node, "FODC0001");
  const wanted = new Set(ids.map((id) => id.trim()));
  const declarations = doctypeOf(root)?.attributeDeclarations?.filter(({ type }) => type.startsWith("IDREF")) ?? [];
  const declared = declarations.map(({ element, name }) =>
    root
      .descendants("*")
      .filter((each) => each.name === element)
      .attribute("*", (each) => each.name === name),
  );
  return unionOf(declared).filter(({ text }) => words(text).some((id) => wanted.has(id)));
}

/** XSLT's `unparsed-entity-public-id()`, for the document of `node`; `""` if it declares no such entity. */
export function unparsedEntityPublicId(node: Cursor, name: string): string {
  const entities = doctypeOf(documentOf(node, "XTDE1380"))?.entities;
  return entities?.find((each) => each.name === name && each.notation !== undefined)?.publicId ?? "";
}

function documentOf({ root }: Cursor, code: string): Cursor {
  if (root.node.kind !== "document") throw dynamicError(code, "the node to search from is not in a document");
  return root;
}

function doctypeOf(root: Cursor): Doctype | undefined {
  return root.childNodes.find((child) => child.kind === "doctype");
}
