import { prefixOf } from "../../../tree/names.js";
import type { Document, Node } from "../../../tree/nodes.js";
import { warn } from "../../io/report.js";

/**
 * Warns if an edit has put an element in no namespace under a default one. It is written with `xmlns=""`, which is
 * right by the tree and seldom what was meant.
 */
export function warnOfStrays(file: string, before: Document, after: readonly Node[]): void {
  const strays = straysIn(after);
  const old = strays.size > 0 ? straysIn(before.children) : strays;
  for (const [name, { count, namespace }] of strays) {
    if (count <= (old.get(name)?.count ?? 0)) continue;
    const advice = `To put it in that one, give it xmlns="${namespace}", or use withNamespaces or inNamespace`;
    warn(
      `${file}: the new <${name}> is in no namespace, under the default ${namespace}, so it gets xmlns="". ${advice}`,
    );
  }
}

/** By name, less those that say `xmlns=""` themselves. */
function straysIn(nodes: readonly Node[]): Map<string, { count: number; namespace: string }> {
  const strays = new Map<string, { count: number; namespace: string }>();
  const pending: [children: readonly Node[], namespace: string][] = [[nodes, ""]];
  for (const [children, namespace] of pending) {
    for (const node of children) {
      if (node.kind !== "element") continue;
      const declared = node.namespaces.find(({ prefix }) => prefix === "")?.uri;
      if (node.namespace === "" && namespace !== "" && declared !== "") {
        strays.set(node.name, { count: 1 + (strays.get(node.name)?.count ?? 0), namespace });
      }
      pending.push([node.children, prefixOf(node.name) === "" ? node.namespace : (declared ?? namespace)]);
    }
  }
  return strays;
}
