import { prefixOf, XML_NAMESPACE } from "../../tree/names.js";
import type { Node } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";

/** The namespace declarations in force at a place in the edited text. */
export interface Scope {
  readonly declared: ReadonlyMap<string, string>;
  readonly outer: Scope | undefined;
}

export const TOP_SCOPE: Scope = {
  declared: /* @__PURE__ */ new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]),
  outer: undefined,
};

export function within(outer: Scope, declared: Iterable<readonly [prefix: string, uri: string]>): Scope {
  const own = new Map(declared);
  return own.size === 0 ? outer : { declared: own, outer };
}

export function uriIn(scope: Scope, prefix: string): string | undefined {
  for (let at: Scope | undefined = scope; at; at = at.outer) {
    const uri = at.declared.get(prefix);
    if (uri !== undefined) return uri;
  }
  return undefined;
}

/** A prefix that means `uri`, other than the empty one. */
export function prefixIn(scope: Scope, uri: string): string | undefined {
  for (let at: Scope | undefined = scope; at; at = at.outer) {
    for (const prefix of at.declared.keys()) if (prefix !== "" && uriIn(scope, prefix) === uri) return prefix;
  }
  return undefined;
}

/** Whether every name in `node` would mean what it does with no declarations but those of `scope`. */
export function fitsIn(scope: Scope, node: Node): boolean {
  const fits = (element: Node): boolean =>
    element.kind !== "element" ||
    [element, ...element.attributes.filter(({ namespace }) => namespace !== "")].every(
      ({ name, namespace }) => uriIn(scope, prefixOf(name)) === namespace,
    );
  return fits(node) && descendants(node).every(fits);
}
