import * as axes from "./axes.js";
import type { Cursor } from "./cursor.js";
import type { NodeTest } from "./node-test.js";
import { parseNumber } from "./numbers.js";
import { countBefore, inDocumentOrder, merged } from "./order.js";
import { indexTexts, Steps, type TextIndex } from "./remembered.js";

/** Called for each node of a list. As in XPath, `position` counts from 1 and `last` is the length of the list. */
export type EachNode<T> = (node: Cursor, position: number, last: number) => T;

/** A further condition on a step's nodes. */
export type Where = (node: Cursor) => boolean;

/**
 * Distinct nodes in document order: what an XPath selects. A `Cursor` is a set of one.
 *
 * Most axes come as a pair. The plural (`children`) gives all that pass the test; the singular (`child`) gives, for
 * each node of this set, the nearest that passes the test and `where`. Finding nothing gives an empty set, whose
 * `text` is `""`, so a chain of steps needs no checks.
 * @example feed.children("item").filter((item) => item.child("title").text !== "")
 */
export abstract class NodeSet {
  /** The nodes, in document order. */
  abstract toArray(): readonly Cursor[];

  /** How many nodes there are. */
  abstract get count(): number;

  /** @internal */
  abstract get head(): Cursor | undefined;

  /** Whether there is any node. */
  get exists(): boolean {
    return this.head !== undefined;
  }

  /** The first node, or the empty set. */
  get first(): NodeSet {
    return this.head ?? EMPTY;
  }

  /** The last node, or the empty set. */
  get last(): NodeSet {
    return this.at(this.count);
  }

  /** All the text in the first node. */
  get text(): string {
    return this.head?.text ?? "";
  }

  /** `text` as a number, or `NaN`. */
  get number(): number {
    return parseNumber(this.text);
  }

  /** The name of the first node, with its prefix; an instruction's is its target. */
  get name(): string {
    return this.head?.name ?? "";
  }

  /** The name of the first node, without its prefix. */
  get localName(): string {
    return this.head?.localName ?? "";
  }

  /** The namespace URI of the first node. */
  get namespace(): string {
    return this.head?.namespace ?? "";
  }

  /** The node at `position`, counted from 1, or the empty set. */
  at(position: number): NodeSet {
    return this.toArray()[position - 1] ?? EMPTY;
  }

  /** `at`, counted from the last node, as positions are on a reverse axis. */
  atFromEnd(position: number): NodeSet {
    return this.at(this.count + 1 - position);
  }

  /** Whether `node` is in the set. */
  has(node: Cursor): boolean {
    const nodes = this.toArray();
    return nodes[countBefore(nodes, node)] === node;
  }

  /** Whether the text of any node is `text`: XPath's `=`. Asking a large set again and again takes no search. */
  hasText(text: string): boolean {
    return this.some((node) => node.text === text);
  }

  /** What `each` gives for every node: `xsl:for-each`. */
  map<T>(each: EachNode<T>): T[] {
    const nodes = this.toArray();
    return nodes.map((node, i) => each(node, i + 1, nodes.length));
  }

  /** The nodes for which `keep` holds: a predicate. */
  filter(keep: EachNode<boolean>): NodeSet {
    const nodes = this.toArray();
    const kept: Cursor[] = [];
    let position = 0;
    for (const node of nodes) if (keep(node, ++position, nodes.length)) kept.push(node);
    return setOf(kept);
  }

  /** `filter`, with positions counted from the last node, as they are on a reverse axis. */
  filterFromEnd(keep: EachNode<boolean>): NodeSet {
    return this.filter((node, position, last) => keep(node, last + 1 - position, last));
  }

  /** Whether `test` holds for any node. It stops at the first. */
  some(test: EachNode<boolean>): boolean {
    const nodes = this.toArray();
    return nodes.some((node, i) => test(node, i + 1, nodes.length));
  }

  /** The union of what `select` gives for every node. */
  flatMap(select: (node: Cursor) => NodeSet): NodeSet {
    return unionOf(this.toArray().map((node) => select(node)));
  }

  /** The nodes of this set and of `others`: XPath's `|`. */
  union(...others: readonly NodeSet[]): NodeSet {
    let all: NodeSet = this;
    for (const other of others) {
      if (all === EMPTY) all = other;
      else if (other !== EMPTY) all = setOf(merged(all.toArray(), other.toArray()));
    }
    return all;
  }

  /** The nodes of this set that pass `test`. */
  self(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.self, test, where);
  }

  /** The first child that passes. */
  child(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.child, test, where);
  }

  /** The children: of every kind, unless `test` says otherwise. */
  children(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.child, test);
  }

  /** The attribute with this name. */
  attribute(test: NodeTest = "*", where?: Where): NodeSet {
    return this.nearest(axes.attribute, test, where);
  }

  /** The attributes. */
  attributes(test: NodeTest = "*"): NodeSet {
    return this.all(axes.attribute, test);
  }

  /** A node for each namespace in scope, whose `name` is the prefix and whose `text` is the URI. */
  namespaces(test: NodeTest = "*"): NodeSet {
    return this.all(axes.namespace, test);
  }

  /** The parent, if it passes. An attribute's parent is its element. */
  parent(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.parent, test, where);
  }

  /** The nearest ancestor that passes. */
  ancestor(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.ancestor, test, where);
  }

  /** The ancestors, outermost first. */
  ancestors(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.ancestor, test, true);
  }

  /** The node itself if it passes, or else the nearest ancestor that does. */
  ancestorOrSelf(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.ancestorOrSelf, test, where);
  }

  /** The ancestors, then the node itself. */
  ancestorsOrSelf(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.ancestorOrSelf, test, true);
  }

  /** The first node below that passes. */
  descendant(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.descendant, test, where);
  }

  /** The nodes below, at any depth. */
  descendants(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.descendant, test);
  }

  /** The node itself if it passes, or else the first below it that does. */
  descendantOrSelf(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.descendantOrSelf, test, where);
  }

  /** The node itself, then the nodes below it. */
  descendantsOrSelf(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.descendantOrSelf, test);
  }

  /** The nearest later sibling that passes. */
  followingSibling(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.followingSibling, test, where);
  }

  /** The later siblings, or only the nearest `limit` of them. */
  followingSiblings(test: NodeTest = "#node", limit?: number): NodeSet {
    return this.all(axes.followingSibling, test, false, limit);
  }

  /** The nearest earlier sibling that passes. */
  precedingSibling(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.precedingSibling, test, where);
  }

  /** The earlier siblings, or only the nearest `limit` of them. */
  precedingSiblings(test: NodeTest = "#node", limit?: number): NodeSet {
    return this.all(axes.precedingSibling, test, true, limit);
  }

  /** The nearest node that passes and starts after this one ends. */
  followingNode(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.following, test, where);
  }

  /** The nodes that start after this one ends. */
  followingNodes(test: NodeTest = "#node"): NodeSet {
    return this.all(axes.following, test);
  }

  /** The nearest node that passes and ends before this one starts. */
  precedingNode(test: NodeTest = "#node", where?: Where): NodeSet {
    return this.nearest(axes.preceding, test, where);
  }

  /** The nodes that end before this one starts. */
  precedingNodes(test: NodeTest = "#node"): NodeSet {
    // What precedes a node also precedes every later node of its document.
    const lastOfEachTree = this.toArray().filter((node, i, nodes) => node.tree !== nodes[i + 1]?.tree);
    return unionOf(lastOfEachTree.map((node) => node.all(axes.preceding, test, true)));
  }

  /** @internal */
  abstract nearest(axis: axes.Axis, test: NodeTest, where: Where | undefined): NodeSet;

  /** @internal */
  abstract all(axis: axes.Axis, test: NodeTest, reverse?: boolean, limit?: number): NodeSet;
}

/** From this many nodes on, a set that is asked for a text more than once indexes its texts. */
const WORTH_AN_INDEX = 16;

/** A set of none or of several: a set of one is its `Cursor`. */
export class NodeList extends NodeSet {
  declare private readonly nodes: readonly Cursor[];
  /** For a set that is remembered, the steps that were taken from it. So a path from the root is walked only once. */
  declare private steps: Steps | undefined;
  /** It is `null` after the first search for a text, and made at the second. */
  declare private texts: TextIndex | null | undefined;
  /** Whether all the nodes are at one depth, so that none is inside another. */
  declare private isLevel: boolean | undefined;

  constructor(nodes: readonly Cursor[]) {
    super();
    this.nodes = nodes;
    this.steps = undefined;
    this.texts = undefined;
    this.isLevel = undefined;
  }

  /** `set`, which is about to be remembered, and from now on remembers the steps taken from it. */
  static kept(set: NodeSet): NodeSet {
    if (set instanceof NodeList && set !== EMPTY) set.steps ??= new Steps();
    return set;
  }

  toArray(): readonly Cursor[] {
    return this.nodes;
  }

  get count(): number {
    return this.nodes.length;
  }

  get head(): Cursor | undefined {
    return this.nodes[0];
  }

  override hasText(text: string): boolean {
    return this.hasTextBetween(text, 0, this.count);
  }

  /** `hasText` for the nodes from the index `from` up to `to`, of which one is an end of the list. */
  hasTextBetween(text: string, from: number, to: number): boolean {
    const { nodes } = this;
    if (nodes.length < WORTH_AN_INDEX || this.texts === undefined) {
      this.texts = null;
      for (let i = from; i < to; i++) if (nodes[i]?.text === text) return true;
      return false;
    }
    this.texts ??= indexTexts(nodes);
    const found = this.texts.get(text);
    return found !== undefined && found[0] < to && found[1] >= from;
  }

  nearest(axis: axes.Axis, test: NodeTest, where: Where | undefined): NodeSet {
    if (this === EMPTY) return this;
    const { steps } = this;
    if (where || !steps) return this.findNearest(axis, test, where);
    return steps.recall(axis, test, true) ?? steps.note(axis, test, true, NodeList.kept(this.findNearest(axis, test)));
  }

  all(axis: axes.Axis, test: NodeTest, reverse?: boolean, limit?: number): NodeSet {
    if (this === EMPTY) return this;
    if (limit !== undefined) return this.flatMap((node) => node.all(axis, test, reverse, limit));
    const { steps } = this;
    if (!steps) return this.findAll(axis, test);
    return steps.recall(axis, test, false) ?? steps.note(axis, test, false, NodeList.kept(this.findAll(axis, test)));
  }

  private findNearest(axis: axes.Axis, test: NodeTest, where?: Where): NodeSet {
    const found: Cursor[] = [];
    for (const node of this.nodes) {
      const { head } = node.nearest(axis, test, where);
      if (head) found.push(head);
    }
    return setOf(this.keepsOrder(axis) ? found : inDocumentOrder(found));
  }

  private findAll(axis: axes.Axis, test: NodeTest): NodeSet {
    const found: Cursor[] = [];
    const ordered = this.keepsOrder(axis);
    // Once a walk meets a node that an earlier walk found, the rest of it would find nothing new.
    const seen = ordered || axis === axes.child ? undefined : new Set<Cursor>();
    const visit = (node: Cursor): boolean => {
      if (seen?.has(node)) return true;
      seen?.add(node);
      found.push(node);
      return false;
    };
    for (const node of this.nodes) axis(node, test, visit);
    return setOf(ordered ? found : inDocumentOrder(found));
  }

  /** Whether walking `axis` from each node in turn is sure to give document order. */
  keepsOrder(axis: axes.Axis): boolean {
    if (axis === axes.attribute || axis === axes.self || axis === axes.namespace) return true;
    if (axis !== axes.child && axis !== axes.descendant) return false;
    this.isLevel ??= this.nodes.every((node) => node.depth === this.head?.depth);
    return this.isLevel;
  }
}

export const EMPTY: NodeSet = /* @__PURE__ */ new NodeList([]);

/** The set of `nodes`, which are distinct and in document order. */
export function setOf(nodes: readonly Cursor[]): NodeSet {
  return nodes.length > 1 ? new NodeList(nodes) : (nodes[0] ?? EMPTY);
}

export function unionOf(sets: readonly NodeSet[]): NodeSet {
  const filled = sets.filter((set) => set !== EMPTY);
  if (filled.length <= 1) return filled[0] ?? EMPTY;
  const nodes: Cursor[] = [];
  for (const set of filled) for (const node of set.toArray()) nodes.push(node);
  return setOf(inDocumentOrder(nodes));
}
