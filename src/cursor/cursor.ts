import { makeDocument, makeText, NONE } from "../tree/make.js";
import { XMLNS_NAMESPACE } from "../tree/names.js";
import type { Attribute, Child, Doctype, Document, NamespaceDeclaration, Node, Text } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";
import * as axes from "./axes.js";
import { type EachNode, EMPTY, NodeList, NodeSet, setOf, type Where } from "./node-set.js";
import { hasName, localNameIn, type NodeTest, passes } from "./node-test.js";
import { countBefore } from "./order.js";
import { indexNames } from "./remembered.js";
import type { Run } from "./run.js";
import { namespaceNodesAt, scopeAt } from "./scope.js";
import { stretchOf } from "./stretch.js";

/** One tree of a run. Its root is a document, or any other node that has no parent. */
export class Tree {
  readonly root: Cursor;
  /** The root, with the file that the tree counts as from. Where the root is no document, this is an empty one. */
  readonly document: Document;
  private kept: Map<object, unknown> | undefined;

  constructor(
    top: Cursor["node"],
    readonly run: Run,
    readonly number: number,
    file: string | undefined,
  ) {
    if (top.kind !== "document") this.document = makeDocument(NONE, undefined, file);
    else this.document = file === undefined ? top : makeDocument(top.children, top.declaration, file);
    this.root = new Cursor(top, undefined, 0, this);
  }

  /**
   * What is worked out once for this tree, by its owners. An owner must not keep a weak map of trees instead: to V8's
   * young collector the values of one are strong, so every run would live until a full collection.
   */
  get values(): Map<object, unknown> {
    this.kept ??= new Map();
    return this.kept;
  }

  /** What `make` gave when `owner` first asked. */
  remember<T>(owner: object, make: () => T): T {
    const { values } = this;
    if (!values.has(owner)) values.set(owner, make());
    // The cast: an owner always stores the same type.
    return values.get(owner) as T;
  }
}

// Indexes that put namespace nodes before attributes, and both before children.
const FIRST_ATTRIBUTE = -(2 ** 28);
const FIRST_NAMESPACE = -(2 ** 29);

/** From this many children on, they are not listed anew for each of them. */
const WIDE = 32;

/** Once this many children have been looked at from one cursor, its selections are remembered. */
const WORTH_REMEMBERING = 100;

/** Down to this depth, where the paths from the root begin, selections of descendants are remembered. */
const NEAR_THE_ROOT = 1;

/** A child, or its cursor once that is made. */
type Slot = Cursor | Child | Doctype;

/** What few cursors need, kept apart so that the rest stay small. */
interface Memo {
  namespaces: Cursor[] | undefined;
  scope: readonly NamespaceDeclaration[] | undefined;
  children: Map<NodeTest, NodeSet> | undefined;
  descendants: Map<NodeTest, NodeSet> | undefined;
  byName: ReadonlyMap<string, readonly Cursor[]> | undefined;
}

/**
 * A node with its place in a document, which gives it XPath's axes. The first is a rule's `context.cursor`, or comes from
 * `cursor` in `tomx/xslt`; the rest are made on demand, and only once, so `===` tells whether two cursors are the same node.
 */
export class Cursor extends NodeSet {
  /** The plain node, for patterns and the other functions of `tomx`. Adjacent text and CDATA come as one text. */
  declare readonly node: Exclude<Node, Doctype>;
  /** @internal */
  declare readonly above: Cursor | undefined;
  /** @internal Its index in the `children` of the plain parent; negative for an attribute or namespace node. */
  declare readonly index: number;
  /** @internal */
  declare readonly depth: number;
  /** @internal */
  declare readonly tree: Tree;
  /** @internal Set by `rank`. */
  declare order: number;
  /** Copies of the node's lists, in which cursors take the places of nodes. V8 reads a frozen array half as fast. */
  declare private childSlots: Slot[] | undefined;
  declare private attributeSlots: (Cursor | Attribute)[] | undefined;
  /** How many children its selections have looked at, until they are remembered. */
  declare private scanned: number;
  declare private remembered: Memo | undefined;

  /** @internal */
  constructor(node: Exclude<Node, Doctype>, above: Cursor | undefined, index: number, tree: Tree) {
    super();
    this.node = node;
    this.above = above;
    this.index = index;
    this.depth = above ? above.depth + 1 : 0;
    this.tree = tree;
    this.order = -1;
    this.childSlots = undefined;
    this.attributeSlots = undefined;
    this.scanned = 0;
    this.remembered = undefined;
  }

  /** The top of this node's tree, which is the document unless the tree has none: XPath's `/`. */
  get root(): Cursor {
    return this.tree.root;
  }

  /** Whether this node passes `test`. A name is taken for an element's. */
  is(test: NodeTest): boolean {
    return passes(this.node, test);
  }

  /** How many earlier siblings pass `test`, without listing them. */
  countPrecedingSiblings(test: NodeTest = "#node"): number {
    return this.above ? countBefore(this.above.children(test).toArray(), this) : 0;
  }

  toArray(): readonly Cursor[] {
    return [this];
  }

  get count(): number {
    return 1;
  }

  override get text(): string {
    return textOf(this.node);
  }

  override get name(): string {
    const { node } = this;
    return node.kind === "element" || node.kind === "attribute" ? node.name : this.localName;
  }

  override get localName(): string {
    const { node } = this;
    if (node.kind === "element" || node.kind === "attribute") return node.localName;
    return node.kind === "instruction" ? node.target : "";
  }

  override get namespace(): string {
    const { node } = this;
    return (node.kind === "element" || node.kind === "attribute") && !this.isNamespace ? node.namespace : "";
  }

  override hasText(text: string): boolean {
    return this.text === text;
  }

  override map<T>(each: EachNode<T>): T[] {
    return [each(this, 1, 1)];
  }

  override filter(keep: EachNode<boolean>): NodeSet {
    return keep(this, 1, 1) ? this : EMPTY;
  }

  // Nine steps in ten are on these three axes, which so have loops of their own.

  override child(test: NodeTest = "#node", where?: Where): NodeSet {
    if (!where && this.isWide) return this.children(test).first;
    let found = this.seek(test, 0, 1);
    while (found && where && !where(found)) found = this.seek(test, found.index + 1, 1);
    return found ?? EMPTY;
  }

  override children(test: NodeTest = "#node"): NodeSet {
    if (this.scanned < WORTH_REMEMBERING) this.scanned += this.slots.length;
    if (this.scanned < WORTH_REMEMBERING) return this.findChildren(test);
    this.memo.children ??= new Map();
    return this.memo.children.get(test) ?? keep(this.memo.children, test, this.findChildren(test));
  }

  override attribute(test: NodeTest = "*", where?: Where): NodeSet {
    let found = this.seekAttribute(test);
    while (found && where && !where(found)) found = this.seekAttribute(test, found);
    return found ?? EMPTY;
  }

  override parent(test: NodeTest = "#node", where?: Where): NodeSet {
    const { above } = this;
    return above && passes(above.node, test) && (!where || where(above)) ? above : EMPTY;
  }

  override descendant(test: NodeTest = "#node", where?: Where): NodeSet {
    if (this.above) return this.nearest(axes.descendant, test, where);
    const all = this.descendants(test);
    return where ? (all.toArray().find((each) => where(each)) ?? EMPTY) : all.first;
  }

  override descendants(test: NodeTest = "#node"): NodeSet {
    this.tree.run.check?.(test);
    if (this.depth > NEAR_THE_ROOT) return this.all(axes.descendant, test);
    this.memo.descendants ??= new Map();
    const known = this.memo.descendants;
    const found = known.get(test);
    if (found) return found;
    // One walk may be all that is asked for. From the second on, an index by name pays.
    const localName = known.size > 0 ? localNameIn(test) : undefined;
    if (localName === undefined) return keep(known, test, this.all(axes.descendant, test));
    this.memo.byName ??= indexNames(this.descendants("*").toArray());
    return keep(known, test, setOf(this.memo.byName.get(localName)?.filter((each) => each.is(test)) ?? NONE));
  }

  // Asked of each node in turn, these four would take quadratic time if they listed their nodes.

  override followingSiblings(test: NodeTest = "#node", limit?: number): NodeSet {
    if (limit !== undefined || this.index < 0 || !this.above?.isWide) return super.followingSiblings(test, limit);
    return stretchOf(this.above.children(test), "from", this.above.seek("#node", this.index + 1, 1));
  }

  override precedingSiblings(test: NodeTest = "#node", limit?: number): NodeSet {
    if (limit !== undefined || !this.above?.isWide) return super.precedingSiblings(test, limit);
    return stretchOf(this.above.children(test), "before", this);
  }

  override followingNodes(test: NodeTest = "#node"): NodeSet {
    return stretchOf(this.root.descendants(test), "from", axes.nextOutside(this));
  }

  override precedingNodes(test: NodeTest = "#node"): NodeSet {
    if (this.ancestor(test).exists) return this.all(axes.preceding, test, true);
    return stretchOf(this.root.descendants(test), "before", this);
  }

  /** @internal */
  get head(): Cursor {
    return this;
  }

  /** @internal */
  nearest(axis: axes.Axis, test: NodeTest, where: Where | undefined): NodeSet {
    if (axis === axes.attribute) return this.attribute(test, where);
    if (axis === axes.child) return this.child(test, where);
    this.tree.run.check?.(test);
    let found = EMPTY;
    axis(this, test, (node) => {
      if (where && !where(node)) return false;
      found = node;
      return true;
    });
    return found;
  }

  /** @internal */
  all(axis: axes.Axis, test: NodeTest, reverse = false, limit = Infinity): NodeSet {
    const found: Cursor[] = [];
    if (limit >= 1) axis(this, test, (node) => found.push(node) + 1 > limit);
    return setOf(reverse ? found.reverse() : found);
  }

  /** @internal */
  get isNamespace(): boolean {
    return this.node.kind === "attribute" && this.node.namespace === XMLNS_NAMESPACE;
  }

  /** @internal */
  get childNodes(): Document["children"] {
    const { node } = this;
    return node.kind === "element" || node.kind === "document" ? node.children : NONE;
  }

  /** @internal The cursor of a plain child, unless XPath sees no node there: a doctype, or the rest of a text. */
  childAt(index: number): Cursor | undefined {
    const { slots } = this;
    const slot = slots[index];
    if (slot === undefined || slot instanceof Cursor) return slot;
    const node = slot.kind === "text" ? wholeText(slot, slots, index) : slot;
    if (node === undefined || node.kind === "doctype") return undefined;
    const made = new Cursor(node, this, index, this.tree);
    slots[index] = made;
    return made;
  }

  /** @internal The first child that passes `test`, from the index `from` on in the direction of `step`. */
  seek(test: NodeTest, from: number, step: 1 | -1): Cursor | undefined {
    const { slots } = this;
    for (let i = from; i >= 0 && i < slots.length; i += step) {
      // The cast: the index is in range.
      const found = passes(nodeIn(slots[i] as Slot), test) && this.childAt(i);
      if (found) return found;
    }
    this.tree.run.check?.(test);
    return undefined;
  }

  /** @internal The first attribute that passes `test`, or the first after `after`. */
  seekAttribute(test: NodeTest, after?: Cursor): Cursor | undefined {
    const { node } = this;
    if (node.kind !== "element" || node.attributes.length === 0) return undefined;
    this.attributeSlots ??= [...node.attributes];
    const slots = this.attributeSlots;
    for (let i = after ? after.index - FIRST_ATTRIBUTE + 1 : 0; i < slots.length; i++) {
      // The casts: the index is in range, and the cursors here are those of attributes.
      const slot = slots[i] as Cursor | Attribute;
      if (slot instanceof Cursor) {
        if (hasName(slot.node as Attribute, test)) return slot;
      } else if (hasName(slot, test)) {
        const made = new Cursor(slot, this, FIRST_ATTRIBUTE + i, this.tree);
        slots[i] = made;
        return made;
      }
    }
    this.tree.run.check?.(test);
    return undefined;
  }

  /** @internal */
  get namespaceCursors(): readonly Cursor[] {
    if (this.node.kind !== "element") return NONE;
    this.memo.namespaces ??= namespaceNodesAt(this).map(
      (node, i) => new Cursor(node, this, FIRST_NAMESPACE + i, this.tree),
    );
    return this.memo.namespaces;
  }

  /** @internal The namespaces that are declared on this element or above it. */
  get scope(): readonly NamespaceDeclaration[] {
    return scopeAt(this);
  }

  private get isWide(): boolean {
    return this.slots.length >= WIDE;
  }

  private get slots(): Slot[] {
    this.childSlots ??= [...this.childNodes];
    return this.childSlots;
  }

  /** @internal */
  get memo(): Memo {
    this.remembered ??= {
      namespaces: undefined,
      scope: undefined,
      children: undefined,
      descendants: undefined,
      byName: undefined,
    };
    return this.remembered;
  }

  private findChildren(test: NodeTest): NodeSet {
    const first = this.seek(test, 0, 1);
    let next = first && this.seek(test, first.index + 1, 1);
    if (!first || !next) return first ?? EMPTY;
    const found = [first];
    for (; next; next = this.seek(test, next.index + 1, 1)) found.push(next);
    return new NodeList(found);
  }
}

function keep(known: Map<NodeTest, NodeSet>, test: NodeTest, found: NodeSet): NodeSet {
  known.set(test, found);
  return NodeList.kept(found);
}

function nodeIn(slot: Slot): Node {
  return slot instanceof Cursor ? slot.node : slot;
}

/** The run of text that starts at `index`, as one node (XPath §5.7); `undefined` if none starts there. */
function wholeText(first: Text, slots: readonly Slot[], index: number): Text | undefined {
  const partAt = (i: number): Text | undefined => {
    const slot = i >= 0 && i < slots.length ? slots[i] : undefined;
    const node = slot && nodeIn(slot);
    return node?.kind === "text" && node.raw === first.raw ? node : undefined;
  };
  if (partAt(index - 1)) return undefined;
  let { value } = first;
  for (let i = index + 1, next = partAt(i); next; next = partAt(++i)) value += next.value;
  if (value === "") return undefined;
  if (value === first.value && !first.cdata) return first;
  return first.raw ? { ...first, value } : makeText(value, false);
}
