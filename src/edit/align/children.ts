// Which old child each new child is a version of. The surest evidence is used first.
import type { Element } from "../../tree/nodes.js";
import type { Item } from "./content.js";
import { type Fingerprints, printOfAttribute, printOfText } from "./fingerprint.js";
import {
  differingPart,
  eachStretch,
  inOrder,
  type Matches,
  matchInOrder,
  matchInTurn,
  matchUnique,
  noMatches,
} from "./sequence.js";

type Match = (old: readonly Item[], items: readonly Item[]) => Matches;

export function alignChildren(old: readonly Item[], items: readonly Item[], prints: Fingerprints): Matches {
  const matches = noMatches(items.length);
  const [start, oldEnd, end] = differingPart(old, items);
  for (let at = 0; at < start; at++) matches[at] = at;
  for (let at = end; at < items.length; at++) matches[at] = at - end + oldEnd;
  if (start === oldEnd || start === end) return matches;

  // The usual edit changes one child, and then no subtree has to be read.
  const isOne = oldEnd - start === 1 && end - start === 1;
  if (isOne && sortOf(old[start]) === sortOf(items[start]) && !wraps(items[start], old[start])) matches[start] = start;
  else {
    alignDiffering(old.slice(start, oldEnd), items.slice(start, end), prints).forEach((found, at) => {
      if (found !== -1) matches[start + at] = start + found;
    });
  }
  return matches;
}

function alignDiffering(old: readonly Item[], items: readonly Item[], prints: Fingerprints): Matches {
  const matches = matchInTurn(old, items);
  const taken = old.map(() => false);
  for (const found of matches) if (found !== -1) taken[found] = true;

  /** Lets `match` at what is still unmatched in a stretch. */
  const matchRest = (match: Match, oldFrom = 0, oldTo = old.length, from = 0, to = items.length): void => {
    const oldRest = positions(oldFrom, oldTo, (at) => !taken[at]);
    const rest = oldRest.length === 0 ? [] : positions(from, to, (at) => matches[at] === -1);
    if (rest.length === 0) return;
    match(pick(old, oldRest), pick(items, rest)).forEach((found, at) => {
      const position = oldRest[found];
      if (position === undefined) return;
      matches[rest[at] ?? -1] = position;
      taken[position] = true;
    });
  };
  const inStretches = (...steps: Match[]): void => {
    if (!matches.includes(-1) || !taken.includes(false)) return;
    eachStretch(inOrder(matches), old.length, (...stretch) => {
      if (stretch[0] < stretch[1] && stretch[2] < stretch[3]) for (const step of steps) matchRest(step, ...stretch);
    });
  };
  const by =
    <Key>(key: (item: Item) => Key, match: (old: Key[], keys: Key[]) => Matches): Match =>
    (olds, news) =>
      match(olds.map(key), news.map(key));
  const known = new Map<Item, number>();
  const print = (item: Item): number => {
    const found = known.get(item) ?? prints.of(item);
    known.set(item, found);
    return found;
  };

  inStretches(by(print, matchInOrder));
  matchRest(by(print, matchInTurn));
  matchRest((olds, news) => matchAlike(olds, news, prints));
  inStretches(by(sortOf, matchInOrder), matchRenamed);

  // Then the inner one is the old node, which the writer finds by itself.
  const holds = (outer: Item | undefined, inner: Item): boolean =>
    outer?.kind === "element" &&
    inner.kind === "element" &&
    outer.children.some(
      (child) => child.kind === "element" && child.name === inner.name && prints.of(child) === print(inner),
    );
  items.forEach((item, at) => {
    const partner = old[matches[at] ?? -1];
    if (!partner || partner === item) return;
    if (holds(item, partner) || holds(partner, item)) matches[at] = -1;
  });
  return matches;
}

/** Matches elements by what only they have in common: a name, an attribute, a child or a text. */
function matchAlike(old: readonly Item[], items: readonly Item[], prints: Fingerprints): Matches {
  const [oldTraits, traits] = [traitsOf(old, prints), traitsOf(items, prints)];
  const shared = new Map<number, number>();
  matchUnique(oldTraits.keys, traits.keys).forEach((found, at) => {
    const [oldOwner, owner] = [oldTraits.owners[found], traits.owners[at]];
    if (oldOwner === undefined || owner === undefined) return;
    const pair = owner * old.length + oldOwner;
    shared.set(pair, (shared.get(pair) ?? 0) + 1);
  });
  const candidates = Array.from(shared, ([pair, count]) => {
    const [at, oldAt] = [Math.floor(pair / old.length), pair % old.length];
    return {
      at,
      oldAt,
      score: count + Number(sortOf(old[oldAt]) === sortOf(items[at])),
      distance: Math.abs(at - oldAt),
    };
  });
  const matches = noMatches(items.length);
  const taken = old.map(() => false);
  for (const { at, oldAt } of candidates.sort((a, b) => b.score - a.score || a.distance - b.distance)) {
    if (matches[at] !== -1 || taken[oldAt]) continue;
    matches[at] = oldAt;
    taken[oldAt] = true;
  }
  // Where all have changed in place, one value that has passed from one to another must not shift all between them.
  const isInPlace = old.length === items.length && items.every((item, at) => sortOf(item) === sortOf(old[at]));
  const isScant = matches.filter((found) => found !== -1).length * 2 < items.length;
  return isInPlace && isScant ? noMatches(items.length) : matches;
}

function traitsOf(items: readonly Item[], prints: Fingerprints): { keys: number[]; owners: number[] } {
  const keys: number[] = [];
  const owners: number[] = [];
  const nothing = printOfText("");
  items.forEach((item, at) => {
    if (item.kind !== "element") return;
    keys.push(-printOfText(item.name));
    for (const attribute of item.attributes) keys.push(printOfAttribute(attribute));
    for (const child of item.children) {
      const print = prints.of(child);
      if (print !== nothing) keys.push(print);
    }
    while (owners.length < keys.length) owners.push(at);
  });
  return { keys, owners };
}

/** As many elements in the place of others are taken for those, renamed, if they have the same shape. */
function matchRenamed(old: readonly Item[], items: readonly Item[]): Matches {
  const matches = noMatches(items.length);
  if (old.length !== items.length) return matches;
  const shapeOf = (item: Item | undefined): string | undefined =>
    item?.kind === "element"
      ? `${item.children.filter(({ kind }) => kind === "element").length} ${item.attributes.map(({ localName }) => localName)}`
      : item?.kind;
  return matches.map((_, at) => (shapeOf(old[at]) === shapeOf(items[at]) ? at : -1));
}

function sortOf(item: Item | undefined): string | undefined {
  return item?.kind === "element" ? item.localName : `#${item?.kind}`;
}

function wraps(outer: Item | undefined, inner: Item | undefined): boolean {
  return outer?.kind === "element" && outer.children.includes(inner as Element); // Any other is just not found.
}

function positions(from: number, to: number, test: (at: number) => boolean): number[] {
  const found: number[] = [];
  for (let at = from; at < to; at++) if (test(at)) found.push(at);
  return found;
}

function pick(items: readonly Item[], chosen: readonly number[]): Item[] {
  return chosen.map((at) => items[at] as Item); // The positions are in range.
}
