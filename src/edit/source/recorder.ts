import { TreeBuilder } from "../../parse/builder.js";
import type { Scanner } from "../../parse/scanner.js";
import type { Leaf, Locator } from "../../parse/sink.js";
import { makeEntityRef } from "../../tree/make.js";
import type { Attribute, NamespaceDeclaration, Node, QualifiedName, XmlDeclaration } from "../../tree/nodes.js";

/** What is recorded of a node: four offsets, and the number of the first node after its subtree. */
export const START = 0;
export const CONTENT_START = 1;
export const CONTENT_END = 2;
export const END = 3;
export const NEXT = 4;
export const FIELDS = 5;

/** What a reference to an entity that holds markup added to its parent. */
export interface Expansion {
  /** How many children, other than text. */
  count: number;
  /** The text before the first of them, and after the last. */
  lead: string;
  trail: string;
  isExternal: boolean;
}

/**
 * Builds a tree, and notes where its nodes stand, in the text as the tokenizer sees it. It numbers them in document
 * order from the document's 0. Text gets no number, being what lies between the others; nor does what comes from an
 * entity, whose reference is numbered in its place.
 */
export class Recorder extends TreeBuilder {
  /** One flat table, since an object for each node would cost as much as the tree. */
  table = new Int32Array(256 * FIELDS);
  readonly numbered: (Node | undefined)[] = [undefined];
  readonly expansions = new Map<number, Expansion>();
  /** Set before the first call. */
  scanner!: Scanner;
  readonly #open: number[] = [];
  /** The outermost entity that is being read, and how much of the next text came before it. */
  #entity: (Expansion & { readonly depth: number; earlier: number }) | undefined;

  override startDocument(declaration: XmlDeclaration | undefined): void {
    super.startDocument(declaration);
    this.table[CONTENT_START] = declaration ? this.scanner.offset : 0;
  }

  override startElement(
    name: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
    at?: Locator,
  ): void {
    if (this.#entity) this.#addToEntity(undefined);
    else this.#open.push(this.#number(undefined, this.#markupStart));
    super.startElement(name, attributes, namespaces, at);
  }

  override endElement(): void {
    super.endElement();
    const id = this.#entity ? undefined : this.#open.pop();
    if (id === undefined) return;
    const { table } = this;
    const end = this.scanner.offset;
    // An empty-element tag has its content, which is nothing, at its end.
    table[id * FIELDS + CONTENT_END] = table[id * FIELDS + END] === end ? end : this.#markupStart;
    table[id * FIELDS + END] = end;
    table[id * FIELDS + NEXT] = this.numbered.length;
    this.numbered[id] = this.latest;
  }

  override leaf(node: Leaf): void {
    if (this.#entity) this.#addToEntity(node.kind === "text" ? node.value : undefined);
    else if (node.kind !== "text") this.#number(node, this.#markupStart);
    super.leaf(node);
  }

  entityEdge(pending: string): void {
    const [outer, inner] = this.scanner.suspended;
    if (!outer || inner) return;
    const entity = this.#entity;
    if (!entity) {
      const isExternal = outer.by.lines !== undefined;
      this.#entity = { count: 0, lead: "", trail: "", isExternal, depth: this.depth, earlier: pending.length };
      return;
    }
    this.#addToEntity(pending);
    this.#entity = undefined;
    if (entity.count === 0) return;
    const reference = makeEntityRef(outer.by.label.slice(1, -1));
    this.expansions.set(this.#number(reference, this.scanner.lines.dropped + outer.at), entity);
  }

  /** Takes a text, or `undefined` for any other child. */
  #addToEntity(text: string | undefined): void {
    const entity = this.#entity;
    if (entity?.depth !== this.depth) return;
    if (text !== undefined) entity.trail += text.slice(entity.earlier);
    else {
      if (entity.count++ === 0) entity.lead = entity.trail;
      entity.trail = "";
    }
    entity.earlier = 0;
  }

  get #markupStart(): number {
    return this.scanner.lines.dropped + this.scanner.start;
  }

  /** Records a node from `start` to where the scanner is. */
  #number(node: Node | undefined, start: number): number {
    const id = this.numbered.push(node) - 1;
    const row = id * FIELDS;
    if (row === this.table.length) {
      const larger = new Int32Array(row * 2);
      larger.set(this.table);
      this.table = larger;
    }
    const { table } = this;
    table[row + START] = start;
    table[row + CONTENT_START] = table[row + CONTENT_END] = table[row + END] = this.scanner.offset;
    table[row + NEXT] = id + 1;
    return id;
  }
}
