// Namespace fixup (XSLT 2.0 §5.7.3). The serializer does as much for any tree; this is for what a sheet can see itself.
import { makeAttribute, makeElement, makeNamespace } from "../../tree/make.js";
import { prefixOf, XMLNS_NAMESPACE } from "../../tree/names.js";
import type { Attribute, Content, Element, QualifiedName } from "../../tree/nodes.js";
import { dynamicError } from "../xpath2/errors.js";

/** `made`, with the namespace nodes that it was given as declarations, if it is an element. */
export function declareNamespaces(made: Content): Content {
  const isElement = typeof made === "object" && made !== null && "kind" in made && made.kind === "element";
  return isElement ? fixedUp(made) : made;
}

/** `element`, in which a name whose prefix is taken for another namespace has a new one. */
export function fixedUp(element: Element): Element {
  if (element.attributes.every(({ namespace }) => namespace === "")) return element;
  const bindings = new Map(element.namespaces.map(({ prefix, uri }) => [prefix, uri]));
  for (const { name, value } of element.attributes.filter(isNamespaceNode)) {
    if (name === "" && element.namespace === "") {
      throw dynamicError("XTDE0440", `${element.name} is in no namespace, so it cannot have a default one`);
    }
    if (name !== "xml") bindings.set(name, value);
  }
  const fixed = ({ name, localName, namespace }: QualifiedName, mayHaveNoPrefix: boolean): QualifiedName => {
    const own = prefixOf(name);
    if (namespace === "" || own === "xml") return { name, localName, namespace };
    const isFree = (each: string): boolean =>
      (each !== "" || mayHaveNoPrefix) && (bindings.get(each) ?? namespace) === namespace;
    let prefix = own;
    for (let count = 1; !isFree(prefix); count++) prefix = `${own || "ns"}_${count}`;
    bindings.set(prefix, namespace);
    return { name: prefix === "" ? localName : `${prefix}:${localName}`, localName, namespace };
  };
  const name = fixed(element, true);
  const attributes = element.attributes.flatMap((each) =>
    isNamespaceNode(each) ? [] : makeAttribute(fixed(each, false), each.value),
  );
  return makeElement(
    name,
    attributes,
    element.children,
    [...bindings].map(([prefix, uri]) => makeNamespace(prefix, uri)),
  );
}

function isNamespaceNode({ namespace }: Attribute): boolean {
  return namespace === XMLNS_NAMESPACE;
}
