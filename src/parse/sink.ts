import type { Place } from "../tree/errors.js";
import type {
  Attribute,
  Child,
  Doctype,
  Element,
  NamespaceDeclaration,
  QualifiedName,
  XmlDeclaration,
} from "../tree/nodes.js";

/** A node with nothing inside it. */
export type Leaf = Exclude<Child, Element> | Doctype;

/** A place that is worked out only if it is asked for. */
export type Locator = () => Place;

/** Takes what the tokenizer reads. These are calls, not event objects, so that building a tree allocates only nodes. */
export interface Sink {
  /** Whether the next node is of no use to it: the element of this name, or else a leaf. That is checked, but may come empty. */
  ignores?(element?: QualifiedName): boolean;
  startDocument(declaration: XmlDeclaration | undefined): void;
  /** `at` is given under the `places` option. */
  startElement(
    name: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
    at?: Locator,
  ): void;
  endElement(at?: Locator): void;
  leaf(node: Leaf): void;
  endDocument(): void;
  /** Called just inside each end of an entity in content, with the text that has been read and not yet handed on. */
  entityEdge?(pending: string): void;
}
