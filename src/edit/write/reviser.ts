// Walks the result beside the source, and writes each node as a copy, as a revision of an old node, or anew.
import { equalsAtTop } from "../../tree/equals.js";
import { SerializeError } from "../../tree/errors.js";
import { isIndentation } from "../../tree/names.js";
import type { Document, Element } from "../../tree/nodes.js";
import { attr } from "../../tree/read.js";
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
import { Fingerprints } from "../align/fingerprint.js";
import { inOrder, type Matches } from "../align/sequence.js";
import type { Source } from "../source/source.js";
import { readStartTag } from "../source/start-tag.js";
import { exactGaps, newGap, settledGap } from "./gaps.js";
import { leafText, revisedHead } from "./leaves.js";
import { Leftovers } from "./leftovers.js";
import { hasBreak, indentIn, lineOf, rearrange, type Shift, shifted } from "./lines.js";
import { Output, type Piece } from "./output.js";
import { fitsIn, type Scope, TOP_SCOPE, within } from "./scope.js";
import { checkName, reviseTag, tagText } from "./tag.js";
import { Tools } from "./tools.js";

/** What is further down than this waits its turn, so that no tree overflows the call stack. */
const DEPTH_AT_ONCE = 200;

/** What holds for the children of one element, or of the document. */
interface Setting {
  readonly element: Element | undefined;
  readonly outer: Setting | undefined;
  readonly depth: number;
  readonly scope: Scope;
  /** Whether each prefix means what it meant at the old children, so that their text can be copied unread. */
  readonly isInPlace: boolean;
  readonly shift: Shift | undefined;
  /** Whether `xml:space` says that all whitespace counts. */
  readonly preserves: boolean;
}

/** The line that a child stands on. */
interface Line {
  /** Its line end and indent. */
  readonly start: string;
  /** Whether no element follows on it. */
  readonly isOwn: boolean;
  /** That of the parent, which shows how far this part of the file indents. */
  readonly outer: string | undefined;
}

export class Reviser {
  readonly #tools: Tools;
  readonly #prints = new Fingerprints();
  readonly #leftovers: Leftovers;
  /** Deep subtrees, and then new ones, which may turn out to have come from anywhere else. */
  readonly #deep: (() => void)[] = [];
  readonly #fresh: (() => void)[] = [];
  #isAligned = false;
  /** For the path in a message. */
  #current: Pick<Setting, "element" | "outer"> | undefined;

  constructor(
    private readonly source: Source,
    private readonly wanted: Document,
    encoding: string | undefined,
    isExact: boolean,
  ) {
    this.#tools = new Tools(source, wanted, encoding, isExact);
    this.#leftovers = new Leftovers(source, this.#prints);
  }

  get doubt(): Tools["doubt"] {
    return this.#tools.doubt;
  }

  run(): Piece[] {
    const out = new Output(this.source.text);
    try {
      this.#document(out);
      for (const job of this.#deep) job();
      this.#isAligned = true;
      for (const job of this.#fresh) job();
    } catch (error) {
      if (!(error instanceof SerializeError)) throw error;
      let path = "";
      for (let at = this.#current; at?.element && path.length < 200; at = at.outer) path = `/${at.element.name}${path}`;
      throw path ? new SerializeError(error.code, `in ${path}: ${error.reason}`) : error;
    }
    return out.pieces();
  }

  #document(out: Output): void {
    const { source, wanted } = this;
    const tools = this.#tools;
    const { declaration } = source.document;
    const headEnd = source.contentStart(0);
    const head = source.text.slice(0, headEnd);
    const isRedeclared = wanted.declaration !== undefined && wanted.declaration !== declaration;
    out.replace(0, headEnd, isRedeclared ? revisedHead(head, declaration, wanted.declaration, tools) : head);

    const old = oldLayoutOf(source, 0, source.document);
    const layout = layoutOf(wanted);
    const matches = this.#align(old, layout);
    // The first line has no line end before it, so it is lent one, which a new declaration keeps.
    const lent = declaration ? "" : (tools.lineEnd ?? "");
    const written = this.#writtenGaps(0, old);
    const gaps = rearrange({
      gaps: written.with(0, lent + written[0]),
      matches,
      staying: inOrder(matches),
      isElement: (position) => old.items[position]?.kind === "element",
      parentLine: undefined,
      deeper: (line) => line,
    });
    const first = gaps[0] ?? "";
    const lines = gaps.map((_, at) => lineAt(gaps, layout, at, undefined));
    if (lent && !wanted.declaration)
      gaps[0] = first.startsWith(lent) ? first.slice(lent.length) : first.replace(/^\r?\n/, "");
    const setting = {
      element: undefined,
      outer: undefined,
      depth: 0,
      scope: TOP_SCOPE,
      isInPlace: true,
      shift: undefined,
      preserves: false,
    };
    this.#emit(out, 0, old, layout, matches, gaps, setting, (at) => lines[at]);
  }

  /** Writes `item` in the place of the old node `id`, or of none (-1). */
  #item(out: Output, item: Item, id: number, setting: Setting, line: Line | undefined): void {
    const { source } = this;
    const old = source.nodes[id];
    const own = item === old ? id : source.idOf(item);
    if (own !== -1 && own !== id) {
      if (old) this.#leftovers.add(id);
      this.#moved(out, item, own, setting, line);
    } else if (item.kind !== "element") {
      if (old && (item === old || equalsAtTop(old, item))) out.copy(source.start(id), source.end(id));
      else out.put(leafText(item, this.#tools));
    } else if (old?.kind === "element") this.#element(out, item, id, old, setting, line);
    else if (this.#isAligned) this.#moved(out, item, this.#leftovers.find(item), setting, line);
    else {
      const part = out.reserve();
      this.#fresh.push(() => this.#moved(part, item, this.#leftovers.find(item), setting, line));
    }
  }

  /** Writes `item` as the node `id` from some other place, or as a new one (-1). */
  #moved(out: Output, item: Item, id: number, setting: Setting, line: Line | undefined): void {
    const { source } = this;
    const old = source.nodes[id];
    if (item.kind !== "element") out.copy(source.start(id), source.end(id));
    else if (old?.kind !== "element") this.#element(out, item, -1, undefined, setting, line);
    else {
      const [from, to] = [source.indentOf(id), line && indentIn(line.start)];
      const shift = from !== undefined && to !== undefined && from !== to ? { from, to } : undefined;
      this.#element(out, item, id, old, { ...setting, isInPlace: false, shift }, line);
    }
  }

  #element(
    out: Output,
    element: Element,
    id: number,
    old: Element | undefined,
    outer: Setting,
    line: Line | undefined,
  ): void {
    const { source } = this;
    const { isInPlace, shift } = outer;
    if (element === old && isInPlace && !shift) {
      out.copy(source.start(id), source.end(id));
      return;
    }
    this.#current = { element, outer };
    const isSelfClosed = !old || source.isSelfClosed(id);
    const isEmpty = isSelfClosed && element.children.every((child) => child.kind === "text" && child.value === "");
    const space = element.attributes.length > 0 ? attr(element, "xml:space") : undefined;
    const preserves = space === undefined ? outer.preserves : space === "preserve";
    const inside = this.#startTag(out, element, id, old, outer, isEmpty);
    if (isEmpty) return;

    const setting = { element, outer, depth: outer.depth + 1, shift, preserves, ...inside };
    const content = (part: Output): void => {
      this.#current = setting;
      if (old) this.#children(part, element, id, old, setting, line);
      else this.#newChildren(part, element, setting, line);
    };
    if (setting.depth % DEPTH_AT_ONCE > 0) content(out);
    else {
      const part = out.reserve();
      (this.#isAligned ? this.#fresh : this.#deep).push(() => content(part));
    }
    if (isSelfClosed) out.put(`</${element.name}>`);
    else if (element.name === old.name) out.copy(source.contentEnd(id), source.end(id));
    else out.put(`</${element.name}${/\s*>$/.exec(source.text.slice(source.contentEnd(id), source.end(id)))?.[0]}`);
  }

  #startTag(
    out: Output,
    element: Element,
    id: number,
    old: Element | undefined,
    outer: Setting,
    isEmpty: boolean,
  ): Pick<Setting, "scope" | "isInPlace"> {
    const { source } = this;
    const tools = this.#tools;
    const { scope, isInPlace, shift } = outer;
    const opens = old !== undefined && !isEmpty && source.isSelfClosed(id);
    if (old && isInPlace && !shift && !opens && hasSameTag(old, element)) {
      out.copy(source.start(id), source.contentStart(id));
      const declared = old.namespaces;
      return {
        scope:
          declared.length === 0
            ? scope
            : within(
                scope,
                declared.map(({ prefix, uri }) => [prefix, uri]),
              ),
        isInPlace,
      };
    }
    if (element.name !== old?.name) checkName(element.name, tools);
    const written = old && readStartTag(source.startTag(id));
    const tag = reviseTag(
      element,
      old && { element: old, attributes: [], trail: "", ...written },
      scope,
      isInPlace,
      tools,
    );
    const attributes = shift
      ? tag.attributes.map((each) => ({ ...each, lead: shifted(each.lead, shift) }))
      : tag.attributes;
    const text = tagText(element.name, attributes);
    if (!old) out.put(text + (isEmpty ? tools.habits.ending(element.name) : ">"));
    else {
      const trail = shifted(written?.trail ?? "", shift);
      const ending = isEmpty ? `${trail}/>` : `${opens && !hasBreak(trail) ? "" : trail}>`;
      out.replace(source.start(id), source.contentStart(id), text + ending);
    }
    return { scope: tag.scope, isInPlace: isInPlace && tag.keepsMeanings };
  }

  #children(
    out: Output,
    element: Element,
    id: number,
    oldElement: Element,
    setting: Setting,
    line: Line | undefined,
  ): void {
    const tools = this.#tools;
    const old = oldLayoutOf(this.source, id, oldElement);
    const whole = layoutOf(element);
    const isIndented = !setting.preserves && isElementContent(old) && isElementContent(whole);
    const layout = old.entities ? this.#refold(old, whole, isIndented, setting) : whole;
    const matches = this.#align(old, layout);
    const staying = matches.length > 1 ? inOrder(matches) : matches;
    const written = this.#writtenGaps(id, old);
    if (!isIndented) {
      const gaps = exactGaps(old, written, layout, staying, tools);
      this.#emit(out, id, old, layout, matches, gaps, { ...setting, shift: undefined }, () => undefined);
      return;
    }
    const isAsItWas = matches.length === old.items.length && !staying.includes(-1);
    const kept = setting.shift ? written.map((gap) => shifted(gap, setting.shift)) : written;
    const proposed = isAsItWas
      ? kept
      : rearrange({
          gaps: kept,
          matches,
          staying,
          isElement: (position) => old.items[position]?.kind === "element",
          parentLine: this.#opens(element, layout, line) ? line?.start : undefined,
          deeper: (start) => start + this.#step(line),
        });
    const gaps = proposed.map((gap, at) => settledGap(gap, layout.gaps[at], tools));
    this.#emit(out, id, old, layout, matches, gaps, setting, (at) => lineAt(gaps, layout, at, line));
  }

  #newChildren(out: Output, element: Element, setting: Setting, line: Line | undefined): void {
    const layout = layoutOf(element);
    const isIndented = !setting.preserves && isElementContent(layout);
    const opens = line !== undefined && isIndented && this.#opens(element, layout, line);
    const inner = opens ? line.start + this.#step(line) : "";
    const gaps = layout.gaps.map((gap, at) =>
      !opens ? newGap(gap, this.#tools) : at < layout.items.length ? inner : line.start,
    );
    gaps.forEach((gap, at) => {
      out.put(gap);
      const item = layout.items[at];
      this.#current = setting;
      if (item) this.#item(out, item, -1, setting, isIndented ? lineAt(gaps, layout, at, line) : undefined);
    });
  }

  /** Whether an element that had no children gets a line for each. */
  #opens(element: Element, { items, gaps }: Layout, line: Line | undefined): boolean {
    if (!line?.isOwn || items.length === 0) return false;
    return (
      gaps.every((gap) => textIn(gap) === "" || isIndentation(textIn(gap))) &&
      !this.#tools.habits.isOneLiner(element.name)
    );
  }

  #step(line: Line | undefined): string {
    const [outer, own] = [line?.outer, line?.start].map((start) => indentIn(start ?? ""));
    const step = line?.outer !== undefined && own?.startsWith(outer ?? "") ? own.slice(outer?.length) : "";
    return step || this.#tools.habits.step;
  }

  #align(old: OldLayout, layout: Layout): Matches {
    const matches = alignChildren(old.items, layout.items, this.#prints);
    if (matches.length < old.items.length || matches.includes(-1)) {
      const taken = new Uint8Array(old.items.length);
      for (const from of matches) if (from !== -1) taken[from] = 1;
      old.ids.forEach((id, position) => void (taken[position] || this.#leftovers.add(id)));
    }
    return matches;
  }

  #refold(old: OldLayout, layout: Layout, isIndented: boolean, { scope, isInPlace }: Setting): Layout {
    const { source } = this;
    return refold(old, layout, {
      prints: this.#prints,
      isIndented,
      fits: (item) => isInPlace || fitsIn(scope, item),
      changed: (position) => {
        const id = old.ids[position] ?? -1;
        if (!source.expansions.get(id)?.isExternal) return;
        const reference = source.text.slice(source.start(id), source.end(id));
        this.#tools.fail(
          "bad-content",
          `the change is inside ${reference}, which is a file of its own: edit that file`,
        );
      },
    });
  }

  #writtenGaps(id: number, old: OldLayout): string[] {
    return old.gaps.map((_, position) =>
      this.source.text.slice(this.#gapStart(id, old, position), this.#gapEnd(id, old, position)),
    );
  }

  #gapStart(id: number, { ids }: OldLayout, position: number): number {
    const before = position > 0 ? ids[position - 1] : undefined;
    return before === undefined ? this.source.contentStart(id) : this.source.end(before);
  }

  #gapEnd(id: number, { ids }: OldLayout, position: number): number {
    const after = ids[position];
    return after === undefined ? this.source.contentEnd(id) : this.source.start(after);
  }

  #emit(
    out: Output,
    id: number,
    old: OldLayout,
    { items }: Layout,
    matches: Matches,
    gaps: readonly string[],
    setting: Setting,
    lineOf: (at: number) => Line | undefined,
  ): void {
    gaps.forEach((gap, at) => {
      // The likeliest source of a gap is the one before the same child.
      const position = at === items.length ? old.items.length : (matches[at] ?? -1);
      if (position === -1) out.put(gap);
      else out.replace(this.#gapStart(id, old, position), this.#gapEnd(id, old, position), gap);
      const item = items[at];
      if (!item) return;
      const isCopy = item === old.items[position] && setting.isInPlace && !setting.shift;
      this.#current = setting;
      this.#item(out, item, old.ids[position] ?? -1, setting, isCopy ? undefined : lineOf(at));
    });
  }
}

function hasSameTag(old: Element, element: Element): boolean {
  const isSame = <T>(a: readonly T[], b: readonly T[]): boolean =>
    a === b || (a.length === b.length && a.every((each, i) => each === b[i]));
  return (
    old.name === element.name &&
    old.namespace === element.namespace &&
    isSame(old.attributes, element.attributes) &&
    isSame(old.namespaces, element.namespaces)
  );
}

function lineAt(gaps: readonly string[], { items }: Layout, at: number, outer: Line | undefined): Line | undefined {
  const start = lineOf(gaps[at] ?? "");
  const isOwn = hasBreak(gaps[at + 1] ?? "") || items[at + 1]?.kind !== "element";
  return start === undefined ? undefined : { start, isOwn, outer: outer?.start };
}
