// A reference to an entity that holds markup stays for as long as the result has just what it stands for.
import { NONE } from "../../tree/make.js";
import { isIndentation } from "../../tree/names.js";
import { alignChildren } from "./children.js";
import { equalsUnindented, type Gap, gapOf, type Item, type Layout, type OldLayout, textIn } from "./content.js";
import type { Fingerprints } from "./fingerprint.js";

export interface Refolding {
  readonly prints: Fingerprints;
  /** Whether the indentation among these children is free to differ. */
  readonly isIndented: boolean;
  /** Whether an item would mean the same, were it read where it now stands. */
  fits(item: Item): boolean;
  /** Told of each reference, by its old position, whose items are still there but not as they were. */
  changed(position: number): void;
}

/** `layout`, with the old references back in the place of what they stand for. */
export function refold(old: OldLayout, layout: Layout, how: Refolding): Layout {
  const expanded = old.items.flatMap((item, position) => old.entities?.get(position)?.items ?? item);
  const owners = old.items.flatMap((_, position) => old.entities?.get(position)?.items.map(() => position) ?? -1);
  const matches = alignChildren(expanded, layout.items, how.prints);

  const items: Item[] = [];
  const gaps: Gap[] = [layout.gaps[0] ?? NONE];
  for (let at = 0; at < layout.items.length; ) {
    const position = owners[matches[at] ?? -1] ?? -1;
    const entity = old.entities?.get(position);
    const around = entity && textAround(entity, textIn(gaps.at(-1)), layout, at, how);
    const item = around ? old.items[position] : layout.items[at];
    if (item) items.push(item);
    if (entity && around) {
      gaps.splice(-1, 1, ...around.map(gapOf));
      at += entity.items.length;
    } else {
      if (entity) how.changed(position);
      gaps.push(layout.gaps[++at] ?? NONE);
    }
  }
  return { items, gaps };
}

/** If the whole of `entity` stands at `at`, what is left of the text `before` it and of that after it. */
function textAround(entity: Layout, before: string, layout: Layout, at: number, how: Refolding): string[] | undefined {
  const isFree = (value: string): boolean => how.isIndented && (value === "" || isIndentation(value));
  const isThere = entity.items.every((old, i) => {
    const item = layout.items[at + i];
    const [oldGap, gap] = [textIn(entity.gaps[i]), textIn(layout.gaps[at + i])];
    const isSameGap = i === 0 || oldGap === gap || (isFree(oldGap) && isFree(gap));
    return item !== undefined && isSameGap && isSame(old, item, how) && how.fits(item);
  });
  if (!isThere) return undefined;
  const [lead, trail] = [textIn(entity.gaps[0]), textIn(entity.gaps.at(-1))];
  const after = textIn(layout.gaps[at + entity.items.length]);
  const rest = [
    before.endsWith(lead) ? before.slice(0, before.length - lead.length) : undefined,
    after.startsWith(trail) ? after.slice(trail.length) : undefined,
  ];
  const left = rest[0] ?? (isFree(lead) && isFree(before) ? before : undefined);
  const right = rest[1] ?? (isFree(trail) && isFree(after) ? after : undefined);
  return left === undefined || right === undefined ? undefined : [left, right];
}

function isSame(old: Item, item: Item, { prints }: Refolding): boolean {
  // The prints see the prefixes, which `equals` does not.
  return old === item || (prints.of(old) === prints.of(item) && equalsUnindented(old, item));
}
