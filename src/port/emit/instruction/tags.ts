// The tags that a file's literals have, with the namespaces that are bound once for them all.
import { prefixOf } from "../../../tree/names.js";
import type { NamespaceDeclaration } from "../../../tree/nodes.js";
import { assignment, constant, object } from "../code/code.js";
import { property } from "../code/layout.js";
import type { Scope } from "../scope.js";
import type { ElementPart } from "./parts.js";

export interface Tag {
  readonly name: string;
  /** What prefixes mean in its literals. */
  readonly bindings: readonly NamespaceDeclaration[];
  /** The declarations that the literal's top element must still write. */
  readonly written: readonly NamespaceDeclaration[];
}

/**
 * A literal result element takes the namespaces of its sheet along, used or not. Unless the result's outermost element
 * has them already, `xml` declares them, and `bareXml` is for an element that must not have them.
 */
export function tagFor({ module, name, namespaces, inScope }: ElementPart, scope: Scope): Tag {
  const { outermost, resultPrefixes } = scope.program;
  const declares = module.namespaces.some((each) => !includes(outermost?.namespaces ?? [], each));
  const own = new Map(
    [...inScope, ...(name.namespace ? [{ prefix: prefixOf(name.name), uri: name.namespace }] : [])].map((each) => [
      each.prefix,
      each,
    ]),
  );
  if (declares && module.namespaces.every(({ prefix }) => own.has(prefix))) {
    const bindings = module.namespaces;
    const isNeeded = (each: NamespaceDeclaration): boolean =>
      !includes(bindings, each) &&
      (includes(namespaces, each) || bindings.some(({ prefix }) => prefix === each.prefix));
    return { name: defined("xml", bindings, true, scope), bindings, written: [...own.values()].filter(isNeeded) };
  }
  const bindings = [...(resultPrefixes.get(module) ?? [])].map(([prefix, uri]) => ({ prefix, uri }));
  if (!declares && bindings.length === 0) return { name: scope.library("xml"), bindings, written: namespaces };
  return { name: defined(declares ? "bareXml" : "xml", bindings, false, scope), bindings, written: namespaces };
}

function includes(all: readonly NamespaceDeclaration[], { prefix, uri }: NamespaceDeclaration): boolean {
  return all.some((each) => each.prefix === prefix && each.uri === uri);
}

function defined(name: string, bindings: readonly NamespaceDeclaration[], declares: boolean, scope: Scope): string {
  if (!scope.file.constants.has(name)) {
    const prefixes = object(bindings.map(({ prefix, uri }) => property(prefix, constant(uri).doc)));
    const tags = scope.call("withNamespaces", prefixes, ...(declares ? [object(["declare: true"])] : []));
    scope.file.constants.set(name, assignment(`const { ${name === "xml" ? name : `xml: ${name}`} }`, "=", tags));
  }
  return scope.use(name);
}
