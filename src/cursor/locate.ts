// From the site at which a strategy was offered a node to that node's cursor.
import { unjoined } from "../match/children.js";
import { type Setting, Site } from "../match/site.js";
import type { Node } from "../tree/nodes.js";
import type { Cursor, Tree } from "./cursor.js";
import { checkTest } from "./node-test.js";
import { countBefore } from "./order.js";
import { Run } from "./run.js";

interface Location {
  readonly cursor: Cursor;
  /** The same, unless a rule made the node: then the place of what it replaced, around which to look for its parts. */
  readonly near: Cursor;
  /** The list that was last looked for from here, and the cursor of each node of it that is in the tree. */
  search?: { readonly list: readonly Node[]; readonly found: readonly (Cursor | undefined)[] };
}

/** The cursor of a site. It is worked out once, as are those of the sites on the way to it. */
export function cursorAt(site: Site): Cursor {
  const unknown: Site[] = [];
  for (let at: Site | undefined = site; at && !at.located; at = at.from) unknown.push(at);
  for (const each of unknown.reverse()) each.located = locate(each);
  return locationOf(site).cursor;
}

/** A site for a node whose cursor is at hand. */
export function siteOfCursor(cursor: Cursor, setting: Setting): Site {
  const site = new Site(cursor.node, setting);
  site.located = at(cursor);
  return site;
}

function locationOf(site: Site): Location {
  // The cast: only this file sets it, from the root down.
  return site.located as Location;
}

function at(cursor: Cursor): Location {
  return { cursor, near: cursor };
}

function locate(site: Site): Location {
  const { from, step, list, index, setting } = site;
  // The cast: no rule is offered a doctype.
  const node = site.node as Cursor["node"];
  if (!from) return at(new Run(node, { params: setting.params, host: setting.host }, checkTest).input);
  const outer = locationOf(from);
  const { cursor, near } = outer;
  const ownRoot = (): Cursor =>
    near.tree.run.open(node, node.kind === "document" ? undefined : near.tree.document.file);
  if (step === "same") return outer;
  if (!list) return at(isAt(cursor, node) ? cursor : ownRoot());
  const child = step === "child" && cursor === near && list === cursor.childNodes && cursor.childAt(index);
  if (child) return at(child);
  if (outer.search?.list !== list) {
    const originals = list.map((each) => setting.originals?.get(each) ?? each);
    outer.search = { list, found: findAll(originals, near) };
  }
  const found = outer.search.found[index];
  if (found) return at(found);
  return step === "given" ? at(ownRoot()) : { cursor: ownRoot(), near };
}

/** Adjacent text and CDATA are one node to a strategy and to a cursor, but not the same object. */
function isAt(cursor: Cursor, node: Node): boolean {
  return cursor.node === node || cursor.above?.childNodes[cursor.index] === unjoined([node])[0];
}

/**
 * The cursor of each of `nodes` in the tree of `near`. One node can stand in many places, and the parser shares short
 * texts, so this takes the place next to that of a neighbour in the list, or else the closest to `near`.
 */
export function findAll(nodes: readonly Node[], near: Cursor): (Cursor | undefined)[] {
  const places = nodes.map((node) => placesOf(node, near.tree));
  const found = places.map((some, i) => (nodes[i] === near.node ? near : some.length > 1 ? undefined : some[0]));
  const beside = (i: number, side: 1 | -1): Cursor | undefined => {
    const cursor = found[i - side];
    const sibling = (side === 1 ? cursor?.followingSibling() : cursor?.precedingSibling())?.head;
    return sibling && isAt(sibling, nodes[i] ?? near.node) ? sibling : undefined;
  };
  for (let i = 1; i < nodes.length; i++) found[i] ??= beside(i, 1);
  for (let i = nodes.length - 2; i >= 0; i--) found[i] ??= beside(i, -1);
  const taken = new Map<readonly Cursor[], number>();
  places.forEach((some, i) => {
    if (found[i] || some.length === 0) return;
    const start = taken.get(some) ?? countBefore(some, near);
    const index = closest(some, start, near);
    taken.set(some, index + 1);
    found[i] = beside(i, 1) ?? some[index];
  });
  return found;
}

/** Of the places from `start` on that are below `near`, the index of the first of those that are highest. */
function closest(places: readonly Cursor[], start: number, near: Cursor): number {
  let best = -1;
  let depth = Infinity;
  for (let i = start, place = places[i]; place && depth > near.depth + 1 && isBelow(place, near); place = places[++i]) {
    if (place.depth < depth) [best, depth] = [i, place.depth];
  }
  return best === -1 ? Math.max(start - 1, 0) : best;
}

function isBelow(node: Cursor, top: Cursor): boolean {
  let outer = node.above;
  while (outer && outer.depth > top.depth) outer = outer.above;
  return outer === top;
}

/** Every place of `node` in `tree`, in document order. The tree is indexed the first time. */
function placesOf(node: Node, tree: Tree): readonly Cursor[] {
  if (node === tree.root.node) return [tree.root];
  if (node.kind === "document") return [];
  return tree.remember(indexNodes, () => indexNodes(tree.root)).get(unjoined([node])[0]) ?? [];
}

function indexNodes(root: Cursor): Map<Node | undefined, Cursor[]> {
  const index = new Map<Node | undefined, Cursor[]>();
  const add = (cursor: Cursor): void => {
    const plain = cursor.above?.childNodes[cursor.index] ?? cursor.node;
    const known = index.get(plain);
    if (known) known.push(cursor);
    else index.set(plain, [cursor]);
  };
  for (const cursor of root.descendantsOrSelf().toArray()) {
    add(cursor);
    for (const attribute of cursor.attributes().toArray()) add(attribute);
  }
  return index;
}
