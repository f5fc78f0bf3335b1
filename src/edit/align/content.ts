// Children as an edit sees them: items, with a gap of text, often empty, before, between and after them.

import { equals } from "../../tree/equals.js";
import { makeText, NONE } from "../../tree/make.js";
import { isIndentation, isSpace } from "../../tree/names.js";
import type { Child, Doctype, Document, Element, Node, Text } from "../../tree/nodes.js";
import { joinText, tidy } from "../../tree/tidy.js";
import type { Source } from "../source/source.js";

/** A child that is markup. The only text among them is what `raw` made. */
export type Item = Child | Doctype;
export type Gap = readonly Text[];

export interface Layout {
  readonly items: readonly Item[];
  /** One more than there are items. */
  readonly gaps: readonly Gap[];
}

/** The children of a node of the source. An entity that holds markup is one item, its reference. */
export interface OldLayout extends Layout {
  readonly ids: readonly number[];
  /** Where in the text each gap starts, and where it ends. */
  readonly edges: readonly number[];
  /** What each such reference stands for, by its position. */
  readonly entities: ReadonlyMap<number, Layout> | undefined;
}

export function layoutOf({ children }: Element | Document): Layout {
  const items: Item[] = [];
  const gaps: Gap[] = [];
  let gap: Text[] | undefined;
  for (let i = 0; i < children.length; i++) {
    const child = children[i] as Item; // The index is in range.
    if (child.kind !== "text" || child.raw) {
      gaps.push(gap ?? NONE);
      items.push(child);
      gap = undefined;
    } else if (gap) gap.push(child);
    else gap = [child];
  }
  gaps.push(gap ?? NONE);
  return { items, gaps };
}

export function oldLayoutOf(source: Source, id: number, parent: Element | Document): OldLayout {
  const ids: number[] = [];
  const edges = [source.contentStart(id)];
  for (let child = id + 1; child < source.next(id); child = source.next(child)) {
    ids.push(child);
    edges.push(source.start(child), source.end(child));
  }
  edges.push(source.contentEnd(id));
  const whole = layoutOf(parent);
  if (source.expansions.size === 0 || !ids.some((child) => source.expansions.has(child))) {
    return { items: whole.items, gaps: whole.gaps, ids, edges, entities: undefined };
  }
  const entities = new Map<number, Layout>();
  const gaps = [whole.gaps[0] ?? NONE];
  let at = 0;
  ids.forEach((child, position) => {
    const expansion = source.expansions.get(child);
    const from = at;
    at += expansion?.count ?? 1;
    const after = whole.gaps[at] ?? NONE;
    if (!expansion) {
      gaps.push(after);
      return;
    }
    const { lead, trail } = expansion;
    const before = textIn(gaps.pop());
    gaps.push(gapOf(before.slice(0, before.length - lead.length)), gapOf(textIn(after).slice(trail.length)));
    const inner = [gapOf(lead), ...whole.gaps.slice(from + 1, at), gapOf(trail)];
    entities.set(position, { items: whole.items.slice(from, at), gaps: inner });
  });
  // The cast: only the document, which is no child, has a number and is not an item.
  return { items: ids.map((child) => source.nodes[child] as Item), gaps, ids, edges, entities };
}

export function textIn(gap: Gap = NONE): string {
  return gap.length === 1 ? (gap[0]?.value ?? "") : gap.map(({ value }) => value).join("");
}

export function gapOf(value: string): Gap {
  return value === "" ? NONE : [makeText(value, false)];
}

export function hasCdata(gap: Gap = NONE): boolean {
  return gap.some(({ cdata }) => cdata);
}

/** Whether there is no text but whitespace. An entity that was not read may well be text. */
export function isElementContent(layout: Layout | OldLayout): boolean {
  const entities = "entities" in layout ? layout.entities : undefined;
  return (
    layout.gaps.every((gap) => gap.every(({ value, cdata }) => !cdata && isSpace(value))) &&
    layout.items.every(({ kind }, at) => {
      const expansion = entities?.get(at);
      return expansion ? isElementContent(expansion) : kind !== "text" && kind !== "entityRef";
    })
  );
}

/** `equals`, apart from indentation. */
export function equalsUnindented(a: Node, b: Node): boolean {
  const unindented = (node: Node): Node =>
    tidy(node, (children, preserve, parent) =>
      preserve || !isElementContent(layoutOf(parent))
        ? children
        : joinText(children).filter((child) => child.kind !== "text" || !isIndentation(child.value)),
    );
  return equals(unindented(a), unindented(b));
}
