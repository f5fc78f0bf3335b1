// The namespaces that are in scope at a cursor.
import { makeAttribute, NONE } from "../tree/make.js";
import { prefixOf, XML_NAMESPACE, XMLNS_NAMESPACE } from "../tree/names.js";
import type { Attribute, NamespaceDeclaration, Node } from "../tree/nodes.js";
import type { Cursor } from "./cursor.js";

/** The namespaces that are declared on the node at `cursor` or above it. Those of its ancestors are remembered. */
export function scopeAt(cursor: Cursor): readonly NamespaceDeclaration[] {
  const outer = cursor.above?.memo.scope;
  if (outer) return widen(outer, cursor.node);
  const unknown: Cursor[] = [];
  let at = cursor.above;
  for (; at && !at.memo.scope; at = at.above) unknown.push(at);
  let scope = at?.memo.scope ?? NONE;
  for (const each of unknown.reverse()) {
    scope = widen(scope, each.node);
    each.memo.scope = scope;
  }
  return widen(scope, cursor.node);
}

/** The tree has no namespace nodes, so they are held as attributes in the namespace of `xmlns`. */
export function namespaceNodesAt(cursor: Cursor): Attribute[] {
  return [{ prefix: "xml", uri: XML_NAMESPACE }, ...scopeAt(cursor)].map(({ prefix, uri }) =>
    makeAttribute({ name: prefix, localName: prefix, namespace: XMLNS_NAMESPACE }, uri),
  );
}

function widen(scope: readonly NamespaceDeclaration[], node: Node): readonly NamespaceDeclaration[] {
  if (node.kind !== "element") return scope;
  // A built element need not declare the namespace of its own name.
  const prefix = prefixOf(node.name);
  const bound = scope.find((each) => each.prefix === prefix)?.uri ?? "";
  if (node.namespaces.length === 0 && bound === node.namespace) return scope;
  const all = [...scope, ...node.namespaces, { prefix, uri: node.namespace }];
  const byPrefix = new Map(all.map((each) => [each.prefix, each]));
  return [...byPrefix.values()].filter((each) => each.uri !== "" && each.prefix !== "xml");
}
