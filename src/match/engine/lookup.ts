// A hash join: without it, matching two lists through a variable costs the product of their lengths.
import type { Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/read.js";
import { hasName, type Item, type Value } from "../ast.js";
import type { Registers } from "./machine.js";
import type { Scope } from "./scope.js";

export interface Join {
  /** The register of the variable that it looks up. */
  readonly key: number;
  /** The first index from `from` on at which a child might match; `Infinity` if there is none. */
  readonly next: (r: Registers, from: number) => number;
}

/** An index over the children in register `list`, if `item` must hold a string, number or node that is already bound. */
export function joinOn(scope: Scope, list: number, item: Item): Join | undefined {
  for (const name of item.variables) {
    const key = scope.bound.get(name);
    const keysOf = keyReader(item, name);
    if (key === undefined || !keysOf) continue;
    const state = scope.reserve(1);
    const next = (r: Registers, from: number) => {
      if (r[state]?.children !== r[list]) r[state] = { children: r[list], firstKey: r[key] };
      // One look-up is quicker without an index, and `explain` then sees why each child fails.
      if (!r[state].index && r[state].firstKey === r[key]) return from;
      r[state].index ??= indexBy(r[list], keysOf);
      const places: number[] = r[state].index.get(typeof r[key] === "object" ? digest(r[key]) : r[key]) ?? [];
      let low = 0;
      for (let high = places.length; low < high; ) {
        const middle = (low + high) >> 1;
        if ((places[middle] ?? 0) < from) low = middle + 1;
        else high = middle;
      }
      return places[low] ?? Infinity;
    };
    return { key, next };
  }
  return undefined;
}

type KeyReader = (node: Node) => unknown[];

/** The same for nodes that are equal, and seldom for others. */
function digest(node: Node): string {
  const tag = node.kind === "element" ? [node.localName, node.attributes.map((each) => each.value).sort()] : [];
  return tag.join() + textOf(node);
}

function indexBy(children: readonly Node[], keysOf: KeyReader): Map<unknown, number[]> {
  const index = new Map<unknown, number[]>();
  children.forEach((child, i) => {
    for (const key of keysOf(child)) if (!index.get(key)?.push(i)) index.set(key, [i]);
  });
  return index;
}

/** Gives at least the values that the variable could have if `item` matched a node. */
function keyReader(item: Item, variable: string): KeyReader | undefined {
  if (item.kind === "bind")
    return item.variables[0] === variable ? (node) => [digest(node)] : keyReader(item.term, variable);
  if (item.kind !== "element") return undefined;
  const keyOf = (value: Value, text: string | undefined) => [value.numeric && text !== undefined ? +text : text];
  for (const { name, value } of item.attributes) {
    if (value.variables[0] !== variable || !("localName" in name)) continue;
    return (node) =>
      "attributes" in node ? keyOf(value, node.attributes.find((each) => hasName(each, name))?.value) : [];
  }
  const { text } = item;
  if (text?.variables[0] === variable) return (node) => keyOf(text, textOf(node));
  const inner = item.items.map((each) => keyReader(each, variable)).find(Boolean);
  return inner && ((node) => ("children" in node ? node.children.flatMap(inner) : []));
}
