// xsl:for-each-group (XSLT 2.0 §14).
import { Cursor } from "../../cursor/cursor.js";
import { NodeSet, setOf } from "../../cursor/node-set.js";
import { dynamicError } from "../xpath2/errors.js";
import { atomOf, describeItems, type Item, type ItemOf, type Items, listOf } from "../xpath2/items.js";
import { keyOf } from "../xpath2/operators/comparison.js";

type List = NodeSet | readonly Item[];

/** Some of the items of a list, in their order. */
export interface Group<Of extends List, Key = undefined> {
  /** `current-group()` */
  readonly items: Of extends NodeSet ? NodeSet : readonly ItemOf<Of>[];
  /** The first of them, which is the context item. */
  readonly first: ItemOf<Of>;
  /** `current-grouping-key()` */
  readonly key: Key;
}

type KeyOf<Of extends List, Keys> = (item: ItemOf<Of>, position: number, last: number) => Keys;

interface Gathered {
  readonly members: Item[];
  readonly key: unknown;
}

/**
 * `group-by`: a group for each distinct key, in the order in which they first appear. An item with several keys is in
 * several groups.
 * @example groupsBy(lines, (line) => line.attribute("rate").text).map(({ key, items }) => `${key}: ${items.count}`)
 */
export function groupsBy<Of extends List, Keys extends Items>(
  list: Of,
  keysOf: KeyOf<Of, Keys>,
  collation?: string,
): Group<Of, ItemOf<Keys>>[] {
  const groups = new Map<unknown, Gathered>();
  const items = listOf(list);
  for (const [i, item] of items.entries()) {
    const own = new Set<unknown>();
    for (const key of listOf(keysOf(item, i + 1, items.length))) {
      const id = keyOf(atomOf(key), collation);
      if (own.size === own.add(id).size) continue;
      const group = groups.get(id);
      if (group) group.members.push(item);
      else groups.set(id, { members: [item], key });
    }
  }
  return finished(list, [...groups.values()]);
}

/** `group-adjacent`: a group for each run of items that have the same key. */
export function groupsOfAdjacent<Of extends List, Keys extends Items>(
  list: Of,
  keysOf: KeyOf<Of, Keys>,
  collation?: string,
): Group<Of, ItemOf<Keys>>[] {
  const groups: Gathered[] = [];
  const items = listOf(list);
  let previous: unknown;
  for (const [i, item] of items.entries()) {
    const keys = listOf(keysOf(item, i + 1, items.length));
    const [key] = keys;
    if (key === undefined || keys.length > 1) {
      throw dynamicError("XTTE1100", `group-adjacent must give one value, but gave ${describeItems(keys)}`);
    }
    const id = keyOf(atomOf(key), collation);
    if (i > 0 && Object.is(id, previous)) groups.at(-1)?.members.push(item);
    else groups.push({ members: [item], key });
    previous = id;
  }
  return finished(list, groups);
}

/** `group-starting-with`: a new group begins at each node that `starts`. */
export function groupsStartingWith<Of extends List>(list: Of, starts: (node: Cursor) => boolean): Group<Of>[] {
  return split(list, (item) => starts(asNode(item)));
}

/** `group-ending-with`: a new group begins after each node that `ends`. */
export function groupsEndingWith<Of extends List>(list: Of, ends: (node: Cursor) => boolean): Group<Of>[] {
  return split(list, (_, before) => ends(asNode(before)));
}

function split<Of extends List>(list: Of, isStart: (item: Item, before: Item) => boolean): Group<Of>[] {
  const groups: Gathered[] = [];
  let before: Item | undefined;
  for (const item of listOf(list)) {
    if (before === undefined || isStart(item, before)) groups.push({ members: [item], key: undefined });
    else groups.at(-1)?.members.push(item);
    before = item;
  }
  return finished(list, groups);
}

function asNode(item: Item): Cursor {
  if (item instanceof Cursor) return item;
  throw dynamicError("XTTE1120", `only nodes can be grouped by a pattern, not ${describeItems([item])}`);
}

function finished<Of extends List, Key>(list: Of, groups: readonly Gathered[]): Group<Of, Key>[] {
  // The casts: members come from `list`, and keys from the function that gives `Key`.
  return groups.map(({ members, key }) => {
    const items = list instanceof NodeSet ? setOf(members as Cursor[]) : members;
    return { items, first: members[0], key } as unknown as Group<Of, Key>;
  });
}
