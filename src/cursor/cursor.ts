import { makeAttribute, makeDocument, makeText, NONE } from "../tree/make.js";
import { prefixOf, XML_NAMESPACE, XMLNS_NAMESPACE } from "../tree/names.js";
import type { Attribute, Doctype, Document, NamespaceDeclaration, Node, Text } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";
import * as axes from "./axes.js";
import { EMPTY, NodeSet, setOf } from "./node-set.js";
import { type NodeTest, passes } from "./node-test.js";
import { countBefore } from "./order.js";
import type { Run } from "./run.js";

/** One tree of a run. Its root is a document, or any other node that has no parent. */
export class Tree {
  readonly root: Cursor;
  /** The root; or where that is no document, an empty one that only says which file the tree counts as from. */
  readonly document: Document;

  constructor(
    top: Cursor["node"],
    readonly run: Run,
    readonly number: number,
    file: string | undefined,
  ) {
    this.document = top.kind === "document" ? top : makeDocument(NONE, undefined, file);
    this.root = new Cursor(top, undefined, 0, this);
  }
}

// Indexes that put namespace nodes before attributes, and both before children.
const FIRST_ATTRIBUTE = -(2 ** 28);
const FIRST_NAMESPACE = -(2 ** 29);

/** From this many children on, a selection of them is remembered, so that asking once for each is not quadratic. */
const WIDE = 64;

/** What few cursors need, kept apart so that the rest stay small. */
interface Memo {
  namespaces: Cursor[] | undefined;
  scope: readonly NamespaceDeclaration[] | undefined;
  children: Map<NodeTest, NodeSet> | undefined;
  descendants: Map<NodeTest, NodeSet> | undefined;
}

/**
 * A node with its place in a document, which gives it XPath's axes. Make the first with `cursor`; the rest are made
 * on demand, and only once, so `===` tells whether two cursors are the same node.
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
  /** The cursors made so far: those of the children, then those of the attributes. */
  declare private below: (Cursor | undefined)[] | undefined;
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
    this.below = undefined;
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

  override child(test: NodeTest = "#node", where?: (node: Cursor) => boolean): NodeSet {
    return where || this.childNodes.length < WIDE ? this.nearest(axes.child, test, where) : this.children(test).first;
  }

  override descendant(test: NodeTest = "#node", where?: (node: Cursor) => boolean): NodeSet {
    return where || this.above ? this.nearest(axes.descendant, test, where) : this.descendants(test).first;
  }

  override children(test: NodeTest = "#node"): NodeSet {
    if (this.childNodes.length < WIDE) return this.all(axes.child, test);
    this.memo.children ??= new Map();
    return this.allOnce(this.memo.children, axes.child, test);
  }

  override descendants(test: NodeTest = "#node"): NodeSet {
    if (this.above) return this.all(axes.descendant, test);
    this.memo.descendants ??= new Map();
    return this.allOnce(this.memo.descendants, axes.descendant, test);
  }

  /** @internal */
  get head(): Cursor {
    return this;
  }

  /** @internal */
  nearest(axis: axes.Axis, test: NodeTest, where: ((node: Cursor) => boolean) | undefined): NodeSet {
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

  /** @internal The tree has no namespace nodes, so they are held as attributes in the namespace of `xmlns`. */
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
    const nodes = this.childNodes;
    const plain = nodes[index];
    const { slots } = this;
    const known = plain && slots[index];
    if (known) return known;
    const node = plain?.kind === "text" ? wholeText(plain, nodes, index) : plain;
    if (node === undefined || node.kind === "doctype") return undefined;
    const made = new Cursor(node, this, index, this.tree);
    slots[index] = made;
    return made;
  }

  /** @internal */
  attributeAt(index: number, node: Attribute): Cursor {
    const { slots } = this;
    const slot = this.childNodes.length + index;
    slots[slot] ??= new Cursor(node, this, FIRST_ATTRIBUTE + index, this.tree);
    return slots[slot];
  }

  /** @internal */
  get namespaceCursors(): readonly Cursor[] {
    if (this.node.kind !== "element") return NONE;
    this.memo.namespaces ??= [{ prefix: "xml", uri: XML_NAMESPACE }, ...this.scope].map(({ prefix, uri }, i) => {
      const node = makeAttribute({ name: prefix, localName: prefix, namespace: XMLNS_NAMESPACE }, uri);
      return new Cursor(node, this, FIRST_NAMESPACE + i, this.tree);
    });
    return this.memo.namespaces;
  }

  /** @internal The namespaces that are declared on this element or above it. */
  get scope(): readonly NamespaceDeclaration[] {
    const outer = this.above?.remembered?.scope;
    if (outer) return widen(outer, this.node);
    const unknown: Cursor[] = [];
    let at = this.above;
    for (; at && !at.remembered?.scope; at = at.above) unknown.push(at);
    let scope = at?.remembered?.scope ?? NONE;
    for (const each of unknown.reverse()) {
      scope = widen(scope, each.node);
      each.memo.scope = scope;
    }
    return widen(scope, this.node);
  }

  private get slots(): (Cursor | undefined)[] {
    this.below ??= new Array(this.childNodes.length + (this.node.kind === "element" ? this.node.attributes.length : 0));
    return this.below;
  }

  private get memo(): Memo {
    this.remembered ??= {
      namespaces: undefined,
      scope: undefined,
      children: undefined,
      descendants: undefined,
    };
    return this.remembered;
  }

  private allOnce(known: Map<NodeTest, NodeSet>, axis: axes.Axis, test: NodeTest): NodeSet {
    const found = known.get(test) ?? this.all(axis, test);
    known.set(test, found);
    return found;
  }
}

/** The run of text that starts at `index`, as one node (XPath §5.7); `undefined` if none starts there. */
function wholeText(first: Text, nodes: Document["children"], index: number): Text | undefined {
  const joins = (node: Node | undefined): node is Text => node?.kind === "text" && node.raw === first.raw;
  if (index > 0 && joins(nodes[index - 1])) return undefined;
  let { value } = first;
  for (let i = index + 1, next = nodes[i]; joins(next); next = nodes[++i]) value += next.value;
  if (value === "") return undefined;
  if (value === first.value && !first.cdata) return first;
  return first.raw ? { ...first, value } : makeText(value, false);
}

function widen(scope: readonly NamespaceDeclaration[], node: Node): readonly NamespaceDeclaration[] {
  if (node.kind !== "element") return scope;
  // A built element need not declare the namespace of its own name.
  const prefix = prefixOf(node.name);
  const bound = scope.find((each) => each.prefix === prefix)?.uri ?? "";
  if (node.namespaces.length === 0 && bound === node.namespace) return scope;
  const all = [...scope, ...node.namespaces, { prefix, uri: node.namespace }];
  const byPrefix = new Map(all.map((each) => [each.prefix, each]));
  return [...byPrefix.values()].filter((each) => each.uri !== "" && each.prefix !== "xml");
}
