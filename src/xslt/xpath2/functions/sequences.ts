// The functions on sequences (F&O §15.1 to §15.3), and error() and trace().

import { Cursor } from "../../../cursor/cursor.js";
import { TransformError } from "../../../tree/errors.js";
import { nameKey } from "../../../tree/names.js";
import { message } from "../../calls/control.js";
import { dynamicError } from "../errors.js";
import { atomOf, describeItems, type Item, type Items, joinItems, listOf } from "../items.js";
import { collationOf } from "../operators/collation.js";
import { equality, keyOf } from "../operators/comparison.js";
import { type Atomic, isNotANumber } from "../values/atomic.js";
import type { QName } from "../values/qname.js";

const ERRORS = "http://www.w3.org/2005/xqt-errors";

/** XPath's `distinct-values()`: the first of each set of equal values, in order. */
export function distinctValues<T extends Atomic>(values: readonly T[], collation?: string): T[] {
  const seen = new Set<unknown>();
  return values.filter((value) => seen.size < seen.add(keyOf(value, collation)).size);
}

/** XPath's `index-of()`: the positions, from 1, of all the values that equal `wanted`. */
export function indexOf(values: Items, wanted: Item, collation?: string): number[] {
  const atom = atomOf(wanted);
  return listOf(values).flatMap((value, i) => (equality(atomOf(value), atom, collation) ? i + 1 : []));
}

/** XPath's `insert-before()`. A position past either end is that end. */
export function insertBefore<T>(items: readonly T[], position: number, inserted: readonly T[]): T[] {
  const at = Math.max(position - 1, 0);
  return [...items.slice(0, at), ...inserted, ...items.slice(at)];
}

/** XPath's `remove()`: all but the item at `position`, counted from 1. */
export function removeAt<T>(items: readonly T[], position: number): T[] {
  return items.filter((_, i) => i + 1 !== position);
}

/** XPath's `reverse()`. */
export function reversed<T>(items: readonly T[]): T[] {
  return [...items].reverse();
}

/** XPath's `subsequence()`: `start` counts from 1, and both numbers are rounded. */
export function subsequence<T>(items: readonly T[], start: number, length?: number): T[] {
  const from = Math.max(Math.round(start), 1) - 1;
  const to = length === undefined ? items.length : Math.round(start) + Math.round(length) - 1;
  return from < to ? items.slice(from, to) : [];
}

/** XPath's `zero-or-one()`. */
export function zeroOrOne<T extends Item>(items: readonly T[]): T | undefined {
  if (items.length > 1) throw dynamicError("FORG0003", `expected at most one item, but got ${describeItems(items)}`);
  return items[0];
}

/** XPath's `one-or-more()`. */
export function oneOrMore<T extends Item>(items: readonly T[]): readonly T[] {
  if (items.length === 0) throw dynamicError("FORG0004", "expected at least one item, but got an empty sequence");
  return items;
}

/** XPath's `exactly-one()`. */
export function exactlyOne<T extends Item>(items: readonly T[]): T {
  const [item] = items;
  if (item !== undefined && items.length === 1) return item;
  throw dynamicError("FORG0005", `expected one item, but got ${describeItems(items)}`);
}

/** XPath's `deep-equal()`. Prefixes, the order of attributes, and comments and instructions inside do not count. */
export function deepEqual(left: Items, right: Items, collation?: string): boolean {
  const { compare } = collationOf(collation);
  // A list of what is left to compare, since a document may be deeper than the stack.
  const waiting: [readonly Item[], readonly Item[]][] = [[listOf(left), listOf(right)]];
  const agree = (a: Item, b: Item | undefined): boolean => {
    if (b === undefined) return false;
    if (!(a instanceof Cursor || b instanceof Cursor)) {
      return equality(a, b, collation) || (isNotANumber(a) && isNotANumber(b));
    }
    if (!(a instanceof Cursor && b instanceof Cursor) || a.node.kind !== b.node.kind) return false;
    if (a.isNamespace !== b.isNamespace || nameKey(a) !== nameKey(b)) return false;
    if (a.node.kind !== "element" && a.node.kind !== "document") return compare(a.text, b.text) === 0;
    waiting.push([attributesByName(a), attributesByName(b)], [elementsAndText(a), elementsAndText(b)]);
    return true;
  };
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [ours, theirs] = next;
    if (ours.length !== theirs.length || !ours.every((item, i) => agree(item, theirs[i]))) return false;
  }
  return true;
}

function attributesByName(node: Cursor): Cursor[] {
  return [...node.attributes().toArray()].sort((a, b) => (nameKey(a) < nameKey(b) ? -1 : 1));
}

function elementsAndText(parent: Cursor): readonly Cursor[] {
  return parent
    .children()
    .filter(({ node }) => node.kind === "element" || node.kind === "text")
    .toArray();
}

/**
 * XPath's `error()`: throws a `TransformError`. Its `code` is the local name of `name`, or the whole of it if the name
 * is the sheet's own; by default it is `"FOER0000"`. `value` becomes its `cause`.
 */
export function raiseError(name?: QName, description = "the sheet called error()", value?: Items): never {
  const code = name === undefined ? "FOER0000" : name.namespace === ERRORS ? name.localName : name.name;
  throw new TransformError(code, `${description} (${code})`, undefined, value === undefined ? {} : { cause: value });
}

/** XPath's `trace()`: gives `items` back, and sends them to the host's `onMessage`. */
export function traced<T extends Item>(node: Cursor, items: readonly T[], label = "trace"): readonly T[] {
  message(node, `${label}: ${joinItems(items, ", ")}`);
  return items;
}
