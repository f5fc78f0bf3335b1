// Matching two sequences, in time that follows their length: patience diff, with a bound on its rounds.

/** For each position of a new sequence, its position in the old one, or -1. */
export type Matches = number[];

/** The stretch `[oldFrom, oldTo)` of an old sequence, and the stretch `[from, to)` that stands in its place. */
export type Stretch = readonly [oldFrom: number, oldTo: number, from: number, to: number];

/** After this many rounds of splitting at unique keys, what is left is matched in order. */
const ROUNDS = 4;

export function noMatches(length: number): Matches {
  return new Array<number>(length).fill(-1);
}

/** The most of `matches` that keep their order. */
export function inOrder(matches: Matches): Matches {
  const before = noMatches(matches.length);
  /** For each length, where the run of that length with the lowest last value ends. */
  const ends: number[] = [];
  const valueAt = (length: number): number => matches[ends[length] ?? -1] ?? -1;
  matches.forEach((value, at) => {
    if (value === -1) return;
    let low = value > valueAt(ends.length - 1) ? ends.length : 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (valueAt(middle) < value) low = middle + 1;
      else high = middle;
    }
    before[at] = ends[low - 1] ?? -1;
    ends[low] = at;
  });
  const kept = noMatches(matches.length);
  for (let at = ends.at(-1) ?? -1; at !== -1; at = before[at] ?? -1) kept[at] = matches[at] ?? -1;
  return kept;
}

/** Visits the stretches before, between and after the positions that `ordered` matches, the empty ones too. */
export function eachStretch(ordered: Matches, oldLength: number, visit: (...stretch: Stretch) => void): void {
  let oldFrom = 0;
  let from = 0;
  for (let to = 0; to <= ordered.length; to++) {
    const oldTo = ordered[to] ?? oldLength;
    if (oldTo === -1) continue;
    visit(oldFrom, oldTo, from, to);
    oldFrom = oldTo + 1;
    from = to + 1;
  }
}

/** Matches equal keys without changing their order. */
export function matchInOrder<Key>(old: readonly Key[], keys: readonly Key[], rounds = ROUNDS): Matches {
  const matches = noMatches(keys.length);
  const [start, oldEnd, end] = differingPart(old, keys);
  for (let at = 0; at < start; at++) matches[at] = at;
  for (let at = end; at < keys.length; at++) matches[at] = at - end + oldEnd;
  if (start === oldEnd || start === end) return matches;

  const [oldMiddle, middle] = [old.slice(start, oldEnd), keys.slice(start, end)];
  const anchors = rounds > 0 ? inOrder(matchUnique(oldMiddle, middle)) : undefined;
  const add = (found: Matches, oldFrom: number, from: number): void =>
    found.forEach((value, at) => {
      if (value !== -1) matches[start + from + at] = start + oldFrom + value;
    });
  if (anchors?.some((value) => value !== -1)) {
    add(anchors, 0, 0);
    eachStretch(anchors, oldMiddle.length, (oldFrom, oldTo, from, to) => {
      if (oldFrom === oldTo || from === to) return;
      add(matchInOrder(oldMiddle.slice(oldFrom, oldTo), middle.slice(from, to), rounds - 1), oldFrom, from);
    });
  } else if (oldMiddle.length === middle.length) {
    add(
      middle.map((key, at) => (key === oldMiddle[at] ? at : -1)),
      0,
      0,
    );
  } else add(inOrder(matchInTurn(oldMiddle, middle)), 0, 0);
  return matches;
}

/** Where two sequences start to differ, and where in each they stop. */
export function differingPart<Key>(
  old: ArrayLike<Key>,
  keys: ArrayLike<Key>,
): [start: number, oldEnd: number, end: number] {
  let start = 0;
  let oldEnd = old.length;
  let end = keys.length;
  while (start < oldEnd && start < end && old[start] === keys[start]) start++;
  while (start < oldEnd && start < end && old[oldEnd - 1] === keys[end - 1]) {
    oldEnd--;
    end--;
  }
  return [start, oldEnd, end];
}

/** Matches the first of each key with the first, the second with the second, and so on, wherever they are. */
export function matchInTurn<Key>(old: readonly Key[], keys: readonly Key[]): Matches {
  const first = new Map<Key, number>();
  const following = noMatches(old.length);
  for (let at = old.length - 1; at >= 0; at--) {
    const key = old[at] as Key; // The index is in range.
    following[at] = first.get(key) ?? -1;
    first.set(key, at);
  }
  const matches = noMatches(keys.length);
  keys.forEach((key, at) => {
    const found = first.get(key) ?? -1;
    matches[at] = found;
    if (found !== -1) first.set(key, following[found] ?? -1);
  });
  return matches;
}

/** Matches the keys that each sequence has just once. */
export function matchUnique<Key>(old: readonly Key[], keys: readonly Key[]): Matches {
  const [oldPlaces, places] = [old, keys].map((sequence) => {
    const found = new Map<Key, number>();
    sequence.forEach((key, at) => void found.set(key, found.has(key) ? -1 : at));
    return found;
  });
  const matches = noMatches(keys.length);
  places?.forEach((at, key) => {
    if (at !== -1) matches[at] = oldPlaces?.get(key) ?? -1;
  });
  return matches;
}
