// Sequences, and what XPath 2.0 makes of them: atomization (§2.4.2), truth (§2.4.3), text and nodes.

import { Cursor } from "../../cursor/cursor.js";
import { NodeSet, setOf } from "../../cursor/node-set.js";
import { compareOrder, inDocumentOrder } from "../../cursor/order.js";
import { dynamicError } from "./errors.js";
import { type Atomic, atomicToText, describeAtomic, numericValue, Typed, textValue } from "./values/atomic.js";
import { Decimal } from "./values/decimal.js";
import { parseDouble } from "./values/doubles.js";

/** A node or an atomic value. */
export type Item = Atomic | Cursor;

/** A sequence, in any of the shapes that ported code holds one in. `undefined` is the empty sequence. */
export type Items = Item | undefined | NodeSet | readonly Item[];

/** The type of the items of a sequence that is held as a `T`. */
export type ItemOf<T> = T extends undefined
  ? never
  : T extends NodeSet
    ? Cursor
    : T extends readonly (infer Each)[]
      ? Each
      : T;

const MAX_RANGE = 10_000_000;

/** The items of a sequence, as an array. */
export function listOf<T extends Items>(items: T): readonly ItemOf<T>[];
export function listOf(items: Items): readonly Item[] {
  if (items instanceof NodeSet) return items.toArray();
  return isArray(items) ? items : items === undefined ? [] : [items];
}

// `Array.isArray` does not narrow a readonly array.
function isArray(items: Items): items is readonly Item[] {
  return Array.isArray(items);
}

/**
 * XPath's comma: the items of each part in turn.
 * @example sequence(1, undefined, [2, 3]) // [1, 2, 3]
 */
export function sequence<Parts extends readonly Items[]>(...parts: Parts): ItemOf<Parts[number]>[];
export function sequence(...parts: readonly Items[]): Item[] {
  const all: Item[] = [];
  for (const part of parts) for (const item of listOf(part)) all.push(item);
  return all;
}

/** XPath's `to`. A range of more than ten million integers throws an error with the code `"XPDY0130"`. */
export function range(first: number | undefined, last: number | undefined): number[] {
  if (first === undefined || last === undefined) return [];
  if (last - first >= MAX_RANGE) {
    throw dynamicError("XPDY0130", `the range ${first} to ${last} passes the limit of ${MAX_RANGE} integers`);
  }
  const integers: number[] = [];
  for (let each = first; each <= last; each++) integers.push(each);
  return integers;
}

/** The typed value of an item. With no schema, that of a node is its text. */
export function atomOf(item: Item): Atomic {
  if (!(item instanceof Cursor)) return item;
  const { kind } = item.node;
  const isString = kind === "comment" || kind === "instruction" || item.isNamespace;
  return isString ? item.text : new Typed("xs:untypedAtomic", item.text);
}

/** XPath's `data()`: each node gives its text, as an `xs:untypedAtomic`. */
export function atomize(items: Items): Atomic[] {
  return listOf(items).map(atomOf);
}

/** The item of a sequence that may not have several. */
export function onlyItem<T extends Items>(items: T): ItemOf<T> | undefined;
export function onlyItem(items: Items): Item | undefined {
  if (items instanceof Cursor || !(items instanceof NodeSet || isArray(items))) return items;
  const list = listOf(items);
  if (list.length > 1) throw dynamicError("XPTY0004", `expected at most one item, but got ${describeItems(list)}`);
  return list[0];
}

/** The typed value of a sequence that may not have several items. */
export function onlyAtom(items: Items): Atomic | undefined {
  const item = onlyItem(items);
  return item === undefined ? item : atomOf(item);
}

/** `nodes`, which may not be several: XPath 2.0 does not take the first of many, as 1.0 does. */
export function atMostOne(nodes: NodeSet): NodeSet {
  if (nodes.count > 1) onlyItem(nodes);
  return nodes;
}

/** The nodes of a sequence in document order, for a step or a union to start from. An atomic value throws. */
export function nodesOf(items: Items): NodeSet {
  if (items instanceof NodeSet) return items;
  const nodes = listOf(items).map((item) => {
    if (item instanceof Cursor) return item;
    throw dynamicError("XPTY0019", `expected nodes, but got ${describeAtomic(item)}`);
  });
  return setOf(inDocumentOrder(nodes));
}

/** What the last step of a path gave: nodes are put in document order, and atomic values stay as they are. */
export function stepResult(items: Items): readonly Item[] {
  const list = listOf(items);
  const nodes = list.filter((item) => item instanceof Cursor);
  if (nodes.length === list.length) return inDocumentOrder(nodes);
  if (nodes.length === 0) return list;
  throw dynamicError("XPTY0018", "the last step of a path gave both nodes and atomic values");
}

/** XPath's `<<`: whether `left` comes first in document order. It is `undefined` if either is missing. */
export function isBefore(left: Cursor, right: Cursor): boolean;
export function isBefore(left: Items, right: Items): boolean | undefined;
export function isBefore(left: Items, right: Items): boolean | undefined {
  const [a, b] = [nodesOf(onlyItem(left)).head, nodesOf(onlyItem(right)).head];
  return a && b && compareOrder(a, b) < 0;
}

/** XPath's `boolean()`: the effective boolean value. A date, or several atomic values, have none and throw. */
export function isTrue(items: Items): boolean {
  if (typeof items !== "object") return Boolean(items);
  if (items instanceof NodeSet) return items.exists;
  const list = listOf(items);
  const [first] = list;
  if (first === undefined || first instanceof Cursor) return first !== undefined;
  const plain = typeof first === "boolean" ? first : (textValue(first) ?? numericValue(first));
  if (list.length === 1 && plain !== undefined) return plain instanceof Decimal ? plain.sign !== 0 : Boolean(plain);
  throw dynamicError("FORG0006", `expected what can be true or false, but got ${describeItems(list)}`);
}

/** A predicate whose type is known only at run time: a number is a position, and anything else is a condition. */
export function holdsAt(items: Items, position: number): boolean {
  const item = isArray(items) && items.length === 1 ? items[0] : items;
  const number = item === undefined || item instanceof NodeSet || isArray(item) ? undefined : numericValue(item);
  return number === undefined ? isTrue(items) : number instanceof Decimal ? number.eq(position) : number === position;
}

/** XPath's `string()`: `""` for no item, and an error for several. */
export function stringOf(items: Items): string {
  const item = onlyItem(items);
  return item instanceof Cursor ? item.text : atomicToText(item ?? "");
}

/** XPath's `number()`: `NaN` for no item, or one that is not a number. Unlike 1.0's, it reads `1e3` and `INF`. */
export function numberOf(items: Items): number {
  const item = onlyItem(items);
  if (item === undefined) return Number.NaN;
  if (item instanceof Cursor) return parseDouble(item.text) ?? Number.NaN;
  const number = typeof item === "boolean" ? item : numericValue(item);
  if (number !== undefined) return number instanceof Decimal ? number.toNumber() : Number(number);
  return parseDouble(textValue(item) ?? "") ?? Number.NaN;
}

/** What `xsl:value-of` and a value template write (XSLT §5.7.2). No separator stands between two text nodes. */
export function joinItems(items: Items, separator = " "): string {
  let joined: string | undefined;
  let afterText = false;
  for (const item of listOf(items)) {
    const isText = item instanceof Cursor && item.node.kind === "text";
    const text = stringOf(item);
    if (isText && text === "") continue;
    joined = joined === undefined ? text : joined + (isText && afterText ? "" : separator) + text;
    afterText = isText;
  }
  return joined ?? "";
}

/** A sequence in a few words, for a message. */
export function describeItems(list: readonly Item[]): string {
  const [first] = list;
  if (first === undefined) return "an empty sequence";
  const words = first instanceof Cursor ? describeNode(first) : describeAtomic(first);
  return list.length === 1 ? words : `${list.length} items, starting with ${words}`;
}

function describeNode({ node, name, isNamespace }: Cursor): string {
  return name === "" || isNamespace ? `a ${isNamespace ? "namespace" : node.kind} node` : `the ${node.kind} ${name}`;
}
