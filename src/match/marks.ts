// Replaces the places that `^` marks, and keeps everything else.
import { attribute, filled } from "../tree/build.js";
import { describeValue, mergeAttributes } from "../tree/content.js";
import { BuildError } from "../tree/errors.js";
import type { Attribute, Child, Content, Element, Node } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";
import { type AttributeTerm, holdsMark, type Item, type Span } from "./ast.js";
import { joined, unjoined } from "./children.js";
import { internalsOf } from "./compile.js";
import type { Share } from "./engine/collect.js";
import { sameValue } from "./engine/guard.js";
import type { Registers } from "./engine/machine.js";
import type { Spot } from "./engine/search.js";
import type { LooseBindings } from "./pattern.js";
import { nodesOf } from "./strategy.js";

/** Children that give way to `nodes`, which stand where the first of them stood, or if there are none, at `at`. */
interface Splice {
  readonly indexes: readonly number[];
  readonly at: number;
  readonly nodes: readonly Node[];
  /** An empty run lies inside any run that it touches. */
  readonly isRun: boolean;
}

/** A node on the way to a marked place, and what is to change in it. */
class Site {
  readonly below = new Map<number, Site>();
  /** The places in it that have had their result. */
  readonly settled = new Set<unknown>();
  readonly splices: Splice[] = [];
  /** What replaces an attribute, or under `undefined`, what is added. */
  readonly attributes = new Map<Attribute | undefined, readonly Attribute[]>();
  /** What replaces the whole node. */
  result: readonly Node[] | undefined;
  /** Whether that is a handler's result for this node or one above it, so that no place inside matters. */
  isGone = false;
  /** The same for each child. */
  readonly gone = new Set<number>();
  #children: readonly Node[] | undefined;

  constructor(readonly node: Node) {}

  /** As a pattern counts them. */
  get children(): readonly Node[] {
    this.#children ??= "children" in this.node ? joined(this.node.children) : [];
    return this.#children;
  }
}

/** Whether `pattern` has a mark. */
export function isMarked(pattern: unknown): boolean {
  return holdsMark(internalsOf(pattern).ast);
}

/**
 * `node` with each place that `pattern` marks replaced by the first result of `use` for it that is not `undefined`; or
 * `undefined` if that changes nothing. What is not on the way to a replaced place is shared with `node`.
 */
export function replaceMarked(pattern: unknown, node: Child, use: (bindings: LooseBindings) => Content): Content {
  const matcher = internalsOf(pattern).matcher("match");
  const { trail, mark } = matcher.scope;
  const r = matcher.start(node);
  let sites: Sites | undefined;
  for (let found = matcher.next(r); found; found = matcher.next(r, true)) {
    sites ??= new Sites(node);
    const site = sites.at(trail.map((register) => r[register]));
    const place = placeIn(site, r, mark);
    if (site.isGone || site.settled.has(place.key)) continue;
    // The cast: the type of the bindings comes from reading the source in the type system.
    const result = use(found as LooseBindings);
    if (result === undefined) continue;
    site.settled.add(place.key);
    place.put(result);
  }
  return sites?.rebuild();
}

/** The sites of one match. Places are told apart by their way from the top, since a node can stand in several. */
class Sites {
  readonly #top: Site;
  /** Each comes after the one above it. */
  readonly #all: Site[];
  readonly #spots = new Map<Spot, Map<Site, Site>>();

  constructor(top: Node) {
    this.#top = new Site(top);
    this.#all = [this.#top];
  }

  /** The site at the end of a trail. */
  at(trail: readonly (number | Spot)[]): Site {
    return trail.reduce<Site>(
      (site, step) => (typeof step === "number" ? this.#child(site, step) : this.#found(site, step)),
      this.#top,
    );
  }

  #child(up: Site, index: number): Site {
    let site = up.below.get(index);
    if (!site) {
      // The cast: the matcher found a child there.
      site = new Site(up.children[index] as Node);
      up.below.set(index, site);
      this.#all.push(site);
    }
    site.isGone ||= up.isGone || up.gone.has(index);
    return site;
  }

  /** The site of what `...` found from `start`. Each step of the way is taken once, however deep the tree is. */
  #found(start: Site, spot: Spot): Site {
    const way: Spot[] = [];
    let known = spot;
    for (; known.up && !this.#spots.get(known)?.has(start); known = known.up) way.push(known);
    let site = this.#spots.get(known)?.get(start) ?? start;
    for (const step of way.reverse()) {
      site = this.#child(site, step.index ?? 0);
      this.#spots.set(step, (this.#spots.get(step) ?? new Map()).set(start, site));
    }
    return site;
  }

  /** What replaces the top, or `undefined`. */
  rebuild(): Content {
    for (const site of this.#all.reverse()) {
      if (site.node.kind === "element") site.result ??= changed(site, site.node);
    }
    const { result } = this.#top;
    return result?.length === 1 ? result[0] : result;
  }
}

/** What tells a marked place from the others in its site, and how to replace it. */
interface Place {
  readonly key: unknown;
  readonly put: (result: Content) => void;
}

function placeIn(site: Site, r: Registers, mark: readonly [Span, number] | undefined): Place {
  if (!mark) {
    const put = (result: Content) => {
      const nodes = nodesOf(result);
      if (sameValue([site.node], nodes)) return;
      site.result = nodes;
      site.isGone = true;
    };
    return { key: undefined, put };
  }
  const [part, register] = mark;
  if (isAttribute(part)) {
    const old: Attribute | undefined = r[register];
    const put = (result: Content) => {
      const nodes = attributesOf(result, part, old);
      if (!sameValue(old ? [old] : [], nodes)) site.attributes.set(old, nodes);
    };
    return { key: old, put };
  }
  const isText = !isItem(part);
  const { indexes, end }: Omit<Share, "faults"> = isText ? textIn(site.children) : r[register];
  const at = indexes[0] ?? end;
  const put = (result: Content) => {
    const nodes = nodesOf(isText ? notBoolean(result) : result);
    const old = indexes.flatMap((index) => site.children[index] ?? []);
    if (sameValue(old, nodes)) return;
    const isRun = !isText && part.kind === "run";
    site.splices.push({ indexes, at, nodes, isRun });
    // A run may yet lose to a longer one that overlaps it only in part.
    if (!isRun) for (const index of indexes) site.gone.add(index);
  };
  return { key: `${at} ${indexes}`, put };
}

const isAttribute = (part: Span): part is AttributeTerm => "optional" in part;
const isItem = (part: Span): part is Item => "kind" in part;

/** The place of typed text: the children that add to it. Comments and instructions do not, and stay. */
function textIn(children: readonly Node[]): Omit<Share, "faults"> {
  const indexes = children.flatMap(({ kind }, index) => (kind === "comment" || kind === "instruction" ? [] : index));
  return { indexes, end: children.length };
}

/** As content a boolean is nothing, so one that was meant as a value would delete it. */
function notBoolean(result: Content): Content {
  if (typeof result !== "boolean") return result;
  throw new BuildError("bad-content", "a boolean cannot replace a value: give String(value), or null to delete it");
}

/** What stands for a marked attribute, given a handler's result: text is its value, and attribute nodes replace it. */
function attributesOf(result: Content, { name }: AttributeTerm, old: Attribute | undefined): Attribute[] {
  const nodes = nodesOf(notBoolean(result));
  if (result !== "" && nodes.every((node) => node.kind === "attribute")) return nodes;
  const stranger = nodes.find((node) => node.kind !== "text");
  if (stranger) throw new BuildError("bad-content", `an attribute's value is text, not ${describeValue(stranger)}`);
  // The cast: an attribute that is found by a variable name is never missing.
  const { name: written = "", namespace = "" } = old ?? (name as { name?: string; namespace?: string });
  return [attribute({ name: written.replace("*:", ""), namespace }, textOf(nodes))];
}

/** The element of `site` with its changes, and those below it; `undefined` if there are none. */
function changed(site: Site, element: Element): [Element] | undefined {
  const replaced = new Map<number, readonly Node[]>();
  const added = new Map<number, readonly Node[]>();
  // Of places that overlap the outer wins, and a place is outside the children that it holds.
  for (const { indexes, at, nodes, isRun } of site.splices.sort((a, b) => b.indexes.length - a.indexes.length)) {
    if (indexes.some((index) => replaced.has(index))) continue;
    if (indexes.length > 0) for (const index of indexes) replaced.set(index, index === at ? nodes : []);
    else if (!(isRun && (replaced.has(at) || replaced.has(at - 1)))) added.set(at, nodes);
  }
  for (const [index, { result }] of site.below) if (result && !replaced.has(index)) replaced.set(index, result);
  if (replaced.size + added.size + site.attributes.size === 0) return undefined;

  const attributes = [...element.attributes, undefined].flatMap((each) => site.attributes.get(each) ?? each ?? []);
  const { children } = site;
  const content = children.map((child, index) => [added.get(index), replaced.get(index) ?? unjoined([child])]);
  return [filled(element, mergeAttributes([], attributes), [content, added.get(children.length)], element.namespaces)];
}
