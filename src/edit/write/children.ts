// The plan for the children of one parent: which old child each is, and the text between them.
import { isIndentation } from "../../tree/names.js";
import type { Document, Element } from "../../tree/nodes.js";
import { alignChildren } from "../align/children.js";
import {
  type Item,
  isElementContent,
  type Layout,
  layoutOf,
  type OldLayout,
  oldLayoutOf,
  textIn,
} from "../align/content.js";
import { refold } from "../align/entities.js";
import { inOrder, type Matches } from "../align/sequence.js";
import { exactGaps, newGap, settledGap } from "./gaps.js";
import { hasBreak, indentIn, lineOf, rearrange, shifted } from "./lines.js";
import { fitsIn } from "./scope.js";
import type { Line, Setting } from "./setting.js";
import type { Tools } from "./tools.js";

export interface Plan {
  readonly items: readonly Item[];
  /** As they are to be written. */
  readonly gaps: readonly string[];
  /** Absent in a new element. */
  readonly old?: OldLayout;
  readonly matches?: Matches;
  /** Whether the gaps are indentation, and not text that counts. */
  readonly isIndented: boolean;
}

export function planDocument(wanted: Document, tools: Tools): Plan {
  const { source } = tools;
  const old = oldLayoutOf(source, 0, source.document);
  const { items } = layoutOf(wanted);
  const matches = alignChildren(old.items, items, tools.prints);
  // The first line has no line end before it, so it is lent one, which a new declaration keeps.
  const lent = source.document.declaration ? "" : (tools.lineEnd ?? "");
  const written = writtenGaps(old, tools);
  // What repair skipped after the root stays last, or it would take a new comment with it.
  const [, space = "", skipped = ""] = /^([ \t\r\n]*)(.*)/s.exec(written.pop() ?? "") ?? [];
  written.push(space);
  const gaps = rearrange({
    gaps: written.with(0, lent + written[0]),
    matches,
    staying: inOrder(matches),
    isElement: (position) => old.items[position]?.kind === "element",
    parentLine: undefined,
    deeper: (line) => line,
  });
  if (lent && !wanted.declaration) gaps[0] = gaps[0]?.replace(lent === "\r" ? /^\r/ : /^\r?\n/, "") ?? "";
  gaps.push(gaps.pop() + skipped);
  return { items, gaps, old, matches, isIndented: true };
}

/** For an element that takes the place of the old one `id`. */
export function planRevision(element: Element, id: number, oldElement: Element, setting: Setting, tools: Tools): Plan {
  const { shift, line } = setting;
  const old = oldLayoutOf(tools.source, id, oldElement);
  const whole = layoutOf(tools.unread.restore(element, oldElement));
  const isIndented = !setting.preserves && isElementContent(old) && isElementContent(whole);
  const layout = old.entities ? withReferences(old, whole, isIndented, setting, tools) : whole;
  const { items } = layout;
  const matches = alignChildren(old.items, items, tools.prints);
  const isAsItWas = items.length === old.items.length && matches.every((from, at) => from === at);
  const staying = isAsItWas ? matches : inOrder(matches);
  const written = writtenGaps(old, tools);
  if (!isIndented) return { items, gaps: exactGaps(old, written, layout, staying, tools), old, matches, isIndented };

  const kept = shift ? written.map((gap) => shifted(gap, shift)) : written;
  const proposed = isAsItWas
    ? kept
    : rearrange({
        gaps: kept,
        matches,
        staying,
        isElement: (position) => old.items[position]?.kind === "element",
        parentLine: old.items.length === 0 && mayOpen(layout, line) ? line?.start : undefined,
        deeper: (start) => start + stepAt(line, tools),
      });
  return { items, gaps: proposed.map((gap, at) => settledGap(gap, layout.gaps[at], tools)), old, matches, isIndented };
}

export function planNew(element: Element, { line, preserves }: Setting, tools: Tools): Plan {
  const layout = layoutOf(tools.unread.restore(element, undefined));
  const { items } = layout;
  const isIndented = !preserves && isElementContent(layout);
  if (!line || !isIndented || !mayOpen(layout, line) || tools.habits.isOneLiner(element.name)) {
    return { items, gaps: layout.gaps.map((gap) => newGap(gap, tools)), isIndented };
  }
  const inner = line.start + stepAt(line, tools);
  return { items, gaps: [...items.map(() => inner), line.start], isIndented };
}

/** The line that a child starts, if it starts one. */
export function lineAt(
  { items, gaps, isIndented }: Plan,
  at: number,
  setting: Setting,
  tools: Tools,
): Line | undefined {
  const gap = gaps[at] ?? "";
  const startsFile = !setting.element && at === 0 && gap === "" && !tools.source.document.declaration;
  const start = !isIndented ? undefined : startsFile ? tools.lineEnd : lineOf(gap);
  const isOwn = hasBreak(gaps[at + 1] ?? "") || items[at + 1]?.kind !== "element";
  return start === undefined ? undefined : { start, isOwn, outer: setting.line?.start };
}

function writtenGaps({ edges }: OldLayout, { source }: Tools): string[] {
  const written: string[] = [];
  for (let i = 0; i < edges.length; i += 2) written.push(source.text.slice(edges[i], edges[i + 1]));
  return written;
}

/** Whether an element that had no children can have a line for each. */
function mayOpen({ items, gaps }: Layout, line: Line | undefined): boolean {
  if (!line?.isOwn || items.length === 0) return false;
  return gaps.map(textIn).every((text) => text === "" || isIndentation(text));
}

/** How much deeper than this line its children go: as much as it is deeper than its parent, if it is. */
function stepAt(line: Line | undefined, tools: Tools): string {
  const [outer, own] = [indentIn(line?.outer ?? ""), indentIn(line?.start ?? "")];
  return (line?.outer !== undefined && own.startsWith(outer) && own.slice(outer.length)) || tools.habits.step;
}

function withReferences(old: OldLayout, layout: Layout, isIndented: boolean, setting: Setting, tools: Tools): Layout {
  const { source, prints } = tools;
  return refold(old, layout, {
    prints,
    isIndented,
    fits: (item) => setting.isInPlace || fitsIn(setting.scope, item),
    changed(position) {
      const id = old.ids[position] ?? -1;
      if (!source.expansions.get(id)?.isExternal) return;
      const reference = source.text.slice(source.start(id), source.end(id));
      tools.fail("bad-content", `the change is inside ${reference}, which is a file of its own: edit that file`);
    },
  });
}
