import { makeDocument, makeElement, NONE } from "../tree/make.js";
import type {
  Attribute,
  Child,
  Doctype,
  Document,
  NamespaceDeclaration,
  QualifiedName,
  XmlDeclaration,
} from "../tree/nodes.js";
import { placed } from "./places.js";
import type { Leaf, Locator, Sink } from "./sink.js";
import { LONGEST_SHARED_TEXT, SLOTS, slotOf } from "./strings.js";

interface Open {
  name: QualifiedName;
  attributes: readonly Attribute[];
  namespaces: readonly NamespaceDeclaration[];
  /** Where its children start in `nodes`. */
  first: number;
  at: Locator | undefined;
}

/** Builds a tree. The children of all open elements share one stack, so each list is allocated once, at its exact size. */
export class TreeBuilder implements Sink {
  depth = 0;
  #declaration: XmlDeclaration | undefined;
  private readonly nodes: (Child | Doctype)[] = [];
  private count = 0;
  readonly #recentLists = new Array<readonly Child[] | undefined>(SLOTS);
  /** Reused from element to element. */
  readonly #open: Open[] = [];

  startDocument(declaration: XmlDeclaration | undefined): void {
    this.#declaration = declaration;
  }

  startElement(
    name: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
    at?: Locator,
  ): void {
    if (this.depth === this.#open.length) this.#open.push({ name, attributes, namespaces, first: 0, at });
    const open = this.#open[this.depth++] as Open; // It was just made sure of.
    open.name = name;
    open.attributes = attributes;
    open.namespaces = namespaces;
    open.first = this.count;
    open.at = at;
  }

  endElement(): void {
    // The casts: every end has had its start, the index is in range, and a doctype comes only at the top.
    const { name, attributes, namespaces, first, at } = this.#open[--this.depth] as Open;
    const { nodes, count } = this;
    const children =
      count === first ? NONE : count === first + 1 ? this.#listOf(nodes[first] as Child) : nodes.slice(first, count);
    nodes[first] = placed(makeElement(name, attributes, children as readonly Child[], namespaces), at);
    this.count = first + 1;
  }

  /** The tokenizer shares the nodes of short texts, so the list that holds just one can be shared too. */
  #listOf(only: Child): readonly Child[] {
    if (only.kind !== "text" || only.cdata || only.value.length > LONGEST_SHARED_TEXT) return [only];
    const slot = slotOf(only.value);
    const known = this.#recentLists[slot];
    const list = known?.[0] === only ? known : [only];
    this.#recentLists[slot] = list;
    return list;
  }

  leaf(node: Leaf): void {
    this.nodes[this.count++] = node;
  }

  endDocument(): void {}

  /** The node that was finished last. */
  protected get latest(): Child | Doctype | undefined {
    return this.nodes[this.count - 1];
  }

  /** Hands over what has been built, and starts afresh. */
  take(): (Child | Doctype)[] {
    const built = this.nodes.slice(0, this.count);
    this.count = 0;
    return built;
  }

  takeDocument(file: string | undefined): Document {
    return makeDocument(this.take(), this.#declaration, file);
  }
}
