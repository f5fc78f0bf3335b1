// Names inside attribute values, as in xsi:type="xs:string". They need a declaration that no name of the tree asks for.
import { makeNamespace } from "./make.js";
import { isQName } from "./names.js";
import type { Attribute, NamespaceDeclaration, QualifiedName } from "./nodes.js";

/** Whether this is `xsi:type`, whose value is a name even when it has no prefix. */
export function isXsiType({ localName, namespace }: QualifiedName): boolean {
  return localName === "type" && namespace === "http://www.w3.org/2001/XMLSchema-instance";
}

/**
 * `declared`, and the inherited declaration of each prefix that starts a value which is a name. An element that holds
 * these means the same wherever it is put. `uriOf` gives what a prefix means at the element.
 */
export function withValueNamespaces(
  attributes: readonly Attribute[],
  declared: readonly NamespaceDeclaration[],
  uriOf: (prefix: string) => string | undefined,
): readonly NamespaceDeclaration[] {
  let all = declared;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    if (!attribute) continue;
    const { value } = attribute;
    const colon = value.indexOf(":");
    // Most values with a colon are URLs, which this passes over before anything is sliced.
    if (colon === -1 ? !isXsiType(attribute) : value[colon + 1] === "/") continue;
    const prefix = value.slice(0, Math.max(colon, 0)).trimStart();
    const uri = prefix === "xml" || !isQName(value.trim()) ? undefined : uriOf(prefix);
    if (uri === undefined) continue;
    if (!all.some((each) => each.prefix === prefix)) all = [...all, makeNamespace(prefix, uri)];
  }
  return all;
}
