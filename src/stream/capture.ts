import { TreeBuilder } from "../parse/builder.js";
import type { Leaf, Locator, Sink } from "../parse/sink.js";
import type { Attribute, Element, NamespaceDeclaration, QualifiedName, XmlDeclaration } from "../tree/nodes.js";

/**
 * Builds each outermost element that `accepts` names and hands it to `use`. All else goes on to `rest`.
 * With `keepsChild`, the element gets only the child elements that it names, which spares building the others.
 */
export class Capture implements Sink {
  private readonly builder = new TreeBuilder();
  /** How deep we are inside a child that is left out. */
  private skipped = 0;

  constructor(
    private readonly accepts: (name: QualifiedName) => boolean,
    private readonly use: (element: Element) => void,
    private readonly rest: Sink,
    private readonly keepsChild?: (name: QualifiedName) => boolean,
  ) {}

  ignores(element?: QualifiedName): boolean {
    const { depth } = this.builder;
    if (depth === 0) return this.rest.ignores?.(element) === true && !(element && this.accepts(element));
    return this.skipped > 0 || (depth === 1 && this.keepsChild !== undefined && !(element && this.keepsChild(element)));
  }

  startDocument(declaration: XmlDeclaration | undefined): void {
    this.rest.startDocument(declaration);
  }

  startElement(
    name: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
    at?: Locator,
  ): void {
    if (this.builder.depth === 0 && !this.accepts(name)) this.rest.startElement(name, attributes, namespaces, at);
    else if (this.builder.depth > 0 && this.ignores(name)) this.skipped++;
    else this.builder.startElement(name, attributes, namespaces, at);
  }

  endElement(at?: Locator): void {
    const { builder } = this;
    if (this.skipped > 0) this.skipped--;
    else if (builder.depth === 0) this.rest.endElement(at);
    else {
      builder.endElement();
      if (builder.depth === 0) this.use(builder.take()[0] as Element); // It was given one whole element.
    }
  }

  leaf(node: Leaf): void {
    if (this.builder.depth === 0) this.rest.leaf(node);
    else if (!this.ignores()) this.builder.leaf(node);
  }

  endDocument(): void {
    this.rest.endDocument();
  }
}
