// Walks the result beside the source, and writes each node as a copy, as a revision of an old node, or anew.
import { equalsAtTop } from "../../tree/equals.js";
import { SerializeError } from "../../tree/errors.js";
import type { Document, Element } from "../../tree/nodes.js";
import { attr } from "../../tree/read.js";
import type { Item } from "../align/content.js";
import { Leftovers } from "../align/leftovers.js";
import type { Source } from "../source/source.js";
import { attributeText, readStartTag } from "../source/start-tag.js";
import { lineAt, type Plan, planDocument, planNew, planRevision } from "./children.js";
import { leafText, revisedHead } from "./leaves.js";
import { hasBreak, indentIn, shifted } from "./lines.js";
import { Output, type Piece } from "./output.js";
import { within } from "./scope.js";
import { type Line, pathOf, type Setting, TOP_SETTING } from "./setting.js";
import { checkName, hasSameTag, reviseTag } from "./tag.js";
import type { Tools } from "./tools.js";

/** What is further down than this waits its turn, so that no tree overflows the call stack. */
const DEPTH_AT_ONCE = 200;

/** The text of `wanted`, made of as much of the source's as will serve. */
export function revise(wanted: Document, tools: Tools): Piece[] {
  const reviser = new Reviser(tools, tools.source);
  try {
    return reviser.run(wanted);
  } catch (error) {
    const path = pathOf(reviser.current);
    throw error instanceof SerializeError && path
      ? new SerializeError(error.code, `in ${path}: ${error.reason}`)
      : error;
  }
}

class Reviser {
  current: Pick<Setting, "element" | "outer"> | undefined;
  readonly #leftovers: Leftovers;
  readonly #deep: (() => void)[] = [];
  /** New elements come last, since they may turn out to have moved from anywhere else. */
  readonly #fresh: (() => void)[] = [];
  #isAligned = false;

  constructor(
    private readonly tools: Tools,
    private readonly source: Source,
  ) {
    this.#leftovers = new Leftovers(source, tools.prints);
  }

  run(wanted: Document): Piece[] {
    const { source, tools } = this;
    const out = new Output(source.text);
    const [old, { declaration }] = [source.document.declaration, wanted];
    const head = source.text.slice(0, source.contentStart(0));
    out.replace(0, head.length, declaration && declaration !== old ? revisedHead(head, old, declaration, tools) : head);
    this.#children(out, planDocument(wanted, tools), TOP_SETTING);
    for (const job of this.#deep) job();
    this.#isAligned = true;
    for (const job of this.#fresh) job();
    return out.pieces();
  }

  #children(out: Output, plan: Plan, outer: Setting): void {
    const { items, gaps, old, matches } = plan;
    // Nothing inside mixed content is indented anew, since its lines start in text that counts.
    const setting = outer.shift && !plan.isIndented ? { ...outer, shift: undefined } : outer;
    if (old && matches && !this.#isAligned) this.#leftovers.addUnmatched(old.ids, matches);
    for (let at = 0; at < gaps.length; at++) {
      const item = items[at];
      const position = (item ? matches?.[at] : old?.items.length) ?? -1;
      // The likeliest source of a gap is the one before the same child.
      if (!old || position === -1) out.put(gaps[at] ?? "");
      else out.replace(old.edges[2 * position] ?? 0, old.edges[2 * position + 1] ?? 0, gaps[at] ?? "");
      if (!item) return;
      const id = position === -1 ? -1 : (old?.ids[position] ?? -1);
      this.current = setting;
      if (id !== -1 && item === this.source.nodes[id] && setting.isInPlace && !setting.shift) this.#copy(out, id);
      else this.#item(out, item, id, setting, lineAt(plan, at, setting, this.tools));
    }
  }

  /** Writes `item` in the place of the old node `id`, or of none (-1). */
  #item(out: Output, item: Item, id: number, setting: Setting, line: Line | undefined): void {
    const old = id === -1 ? undefined : this.source.nodes[id];
    const own = item === old ? id : this.source.idOf(item);
    if (item.kind !== "element") {
      if (own !== -1) this.#copy(out, own);
      else if (old && equalsAtTop(old, item)) this.#copy(out, id);
      else out.put(leafText(item, this.tools));
    } else if (own !== -1 && own !== id) this.#moved(out, item, own, setting, line);
    else if (old?.kind === "element") this.#element(out, item, id, old, setting, line);
    else if (this.#isAligned) this.#moved(out, item, this.#leftovers.find(item), setting, line);
    else {
      const part = out.reserve();
      this.#fresh.push(() => this.#moved(part, item, this.#leftovers.find(item), setting, line));
    }
  }

  #copy(out: Output, id: number): void {
    out.copy(this.source.start(id), this.source.end(id));
  }

  /** Writes `element` as the old one `id` from some other place, or as a new one (-1). */
  #moved(out: Output, element: Element, id: number, setting: Setting, line: Line | undefined): void {
    const old = id === -1 ? undefined : this.source.nodes[id];
    if (old?.kind !== "element") {
      this.#element(out, element, -1, undefined, setting, line);
      return;
    }
    const [from, to] = [this.source.indentOf(id), line && indentIn(line.start)];
    const shift = from !== undefined && to !== undefined && from !== to ? { from, to } : undefined;
    this.#element(out, element, id, old, { ...setting, isInPlace: false, shift }, line);
  }

  #element(
    out: Output,
    element: Element,
    id: number,
    old: Element | undefined,
    outer: Setting,
    line: Line | undefined,
  ): void {
    const { source, tools } = this;
    this.current = { element, outer };
    const hasEndTag = old !== undefined && !source.isSelfClosed(id);
    const isEmpty = !hasEndTag && element.children.every((child) => child.kind === "text" && child.value === "");
    const { scope, isInPlace } = this.#startTag(out, element, id, old, outer, isEmpty);
    if (isEmpty) return;

    const space = element.attributes.length > 0 ? attr(element, "xml:space") : undefined;
    const preserves = space === undefined ? outer.preserves : space === "preserve";
    const setting = { element, outer, depth: outer.depth + 1, line, scope, isInPlace, shift: outer.shift, preserves };
    const content = (part: Output): void => {
      this.current = setting;
      this.#children(
        part,
        old ? planRevision(element, id, old, setting, tools) : planNew(element, setting, tools),
        setting,
      );
    };
    if (element.children === old?.children && isInPlace && !outer.shift)
      out.copy(source.contentStart(id), source.contentEnd(id));
    else if (setting.depth % DEPTH_AT_ONCE > 0) content(out);
    else {
      const part = out.reserve();
      (this.#isAligned ? this.#fresh : this.#deep).push(() => content(part));
    }

    if (!hasEndTag) out.put(`</${element.name}>`);
    else if (element.name === old.name) out.copy(source.contentEnd(id), source.end(id));
    else out.put(source.text.slice(source.contentEnd(id), source.end(id)).replace(/^[^\s>]*/, `</${element.name}`));
  }

  /** Gives what the tag makes of the namespaces. */
  #startTag(
    out: Output,
    element: Element,
    id: number,
    old: Element | undefined,
    outer: Setting,
    isEmpty: boolean,
  ): Pick<Setting, "scope" | "isInPlace"> {
    const { source, tools } = this;
    const { scope, isInPlace, shift } = outer;
    const opens = old !== undefined && !isEmpty && source.isSelfClosed(id);
    if (old && isInPlace && !shift && !opens && hasSameTag(old, element)) {
      out.copy(source.start(id), source.contentStart(id));
      if (old.namespaces.length === 0) return outer;
      return {
        scope: within(
          scope,
          old.namespaces.map(({ prefix, uri }) => [prefix, uri]),
        ),
        isInPlace,
      };
    }
    if (element.name !== old?.name) checkName(element.name, tools);
    const { attributes = [], trail = "" } = (old && readStartTag(source.startTag(id))) ?? {};
    const tag = reviseTag(element, old && { element: old, attributes }, scope, isInPlace, tools);
    let text = `<${element.name}`;
    for (const each of tag.attributes)
      text += attributeText(shift ? { ...each, lead: shifted(each.lead, shift) } : each);
    if (old) {
      // The space of "<a />" belongs to the slash.
      text += (opens && !hasBreak(trail) ? "" : shifted(trail, shift)) + (isEmpty ? "/>" : ">");
      out.replace(source.start(id), source.contentStart(id), text);
    } else out.put(text + (isEmpty ? tools.habits.ending(element.name) : ">"));
    return { scope: tag.scope, isInPlace: isInPlace && tag.keepsMeanings };
  }
}
