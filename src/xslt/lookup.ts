// Finding nodes by a value, and the other functions that ask about a node's surroundings.

import type { Cursor, Tree } from "../cursor/cursor.js";
import { EMPTY, NodeSet, setOf, unionOf } from "../cursor/node-set.js";
import { inDocumentOrder, rank } from "../cursor/order.js";
import { TransformError } from "../tree/errors.js";
import { attr } from "../tree/read.js";
import { apart } from "./calls/call-stack.js";
import { resolveReference } from "./documents.js";
import { words } from "./strings.js";
import { textsOf, toText, type Value } from "./values.js";

/** XSLT's `key()` for one key: the nodes in the document of `node` that have `value`, or any of its texts. */
export type Key = (node: Cursor, value: Value) => NodeSet;

/** One `xsl:key`: the nodes to index, and the value or values to find each by. */
export interface KeyDefinition {
  readonly nodes: (root: Cursor) => NodeSet;
  readonly use: (node: Cursor) => Value | readonly string[];
}

/**
 * Makes a key. A document is indexed when the key is first used on it.
 * @example const byAuthor = key({ nodes: (root) => root.descendants("book"), use: (book) => book.child("author") });
 * byAuthor(node, "Austen")
 */
export function key(...definitions: readonly KeyDefinition[]): Key {
  const indexOf = ({ values, root, run }: Tree): ReadonlyMap<string, NodeSet> => {
    const known = values.get(definitions);
    if (known instanceof Map) return known;
    if (known) throw new TransformError("circular-key", "the definition of a key uses that same key");
    values.set(definitions, "pending");
    let index: Map<string, NodeSet> | undefined;
    try {
      index = apart(run, () => buildIndex(root, definitions));
      return index;
    } finally {
      values.set(definitions, index);
    }
  };
  return ({ tree }, value) => {
    const index = indexOf(tree);
    if (!(value instanceof NodeSet) || value.count === 1) return index.get(toText(value)) ?? EMPTY;
    return unionOf([...new Set(textsOf(value))].map((text) => index.get(text) ?? EMPTY));
  };
}

function buildIndex(root: Cursor, definitions: readonly KeyDefinition[]): Map<string, NodeSet> {
  const lists = new Map<string, Cursor[]>();
  for (const { nodes, use } of definitions) {
    for (const node of nodes(root).toArray()) {
      const used = use(node);
      for (const text of typeof used === "object" && "length" in used ? used : textsOf(used)) {
        const list = lists.get(text);
        if (!list) lists.set(text, [node]);
        else if (list.at(-1) !== node) list.push(node);
      }
    }
  }
  const index = new Map<string, NodeSet>();
  for (const [text, list] of lists) index.set(text, setOf(definitions.length > 1 ? inDocumentOrder(list) : list));
  return index;
}

/** XPath's `id()`: the elements whose `xml:id`, or attribute declared as an ID, is one of the words of `ids`. */
export function elementsById(node: Cursor, ids: Value): NodeSet {
  const index = node.tree.remember(indexIds, () => indexIds(node.root));
  return unionOf(textsOf(ids).flatMap((text) => words(text).map((id) => index.get(id) ?? EMPTY)));
}

function indexIds(root: Cursor): Map<string, Cursor> {
  const declarations = root.childNodes.find((child) => child.kind === "doctype")?.attributeDeclarations ?? [];
  const idNames = new Map(declarations.filter(({ type }) => type === "ID").map((each) => [each.element, each.name]));
  const index = new Map<string, Cursor>();
  for (const element of root.descendants("*").toArray()) {
    if (element.node.kind !== "element") continue;
    for (const { name, value } of element.node.attributes) {
      const isId = name === "xml:id" || name === idNames.get(element.name);
      if (isId && !index.has(value)) index.set(value, element);
    }
  }
  return index;
}

/** XSLT's `generate-id()`: a name for the first of `nodes` that no other node of the transformation has, or `""`. */
export function generateId(nodes: NodeSet): string {
  const { head } = nodes;
  if (!head) return "";
  if (head.index < 0 && head.above) return `${generateId(head.above)}a${(-head.index).toString(36)}`;
  return `id${head.tree.number}n${rank(head)}`;
}

/** XPath's `lang()`: whether the nearest `xml:lang` is `language` or a variety of it, in any case. */
export function hasLanguage(node: Cursor, language: string): boolean {
  for (let at: Cursor | undefined = node; at; at = at.above) {
    const found = at.node.kind === "element" ? attr(at.node, "xml:lang") : undefined;
    if (found !== undefined) return `${found}-`.toLowerCase().startsWith(`${language}-`.toLowerCase());
  }
  return false;
}

/** XSLT's `unparsed-entity-uri()`, for the document of `node`; `""` if it declares no such entity. */
export function unparsedEntityUri(node: Cursor, name: string): string {
  const { children, file } = node.tree.document;
  const entities = children.find((child) => child.kind === "doctype")?.entities;
  const systemId = entities?.find((each) => each.name === name && each.notation !== undefined)?.systemId;
  return systemId === undefined ? "" : resolveReference(systemId, file);
}
