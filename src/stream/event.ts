import { locatorOf, placed } from "../parse/places.js";
import type { Leaf, Locator, Sink } from "../parse/sink.js";
import { describeValue } from "../tree/content.js";
import { TomxError } from "../tree/errors.js";
import { NONE } from "../tree/make.js";
import type { Attribute, NamespaceDeclaration, QualifiedName, Tag, XmlDeclaration } from "../tree/nodes.js";

/** The first event of a document. */
export interface StartDocument {
  readonly kind: "startDocument";
  readonly declaration: XmlDeclaration | undefined;
}

/** A start tag. `attr(event, name)` reads its attributes. */
export interface StartElement extends Tag {
  readonly kind: "startElement";
}

/** An end tag; an empty element has one too. */
export interface EndElement extends QualifiedName {
  readonly kind: "endElement";
}

/** The last event of a document. */
export interface EndDocument {
  readonly kind: "endDocument";
}

/** One step through a document. Text, comments, instructions, entity references and the doctype are their own nodes. */
export type XmlEvent = StartDocument | StartElement | EndElement | EndDocument | Leaf;

/** Takes pushed events. */
export type EventHandler = (event: XmlEvent) => void;

/**
 * A stage between events and events: given the next stage, it gives its own handler. Filters chain by calling,
 * `first(second(handler))`, or are pulled with `through`.
 * @example const noComments: Filter = (next) => (event) => { if (event.kind !== "comment") next(event); };
 */
export type Filter = (next: EventHandler) => EventHandler;

const { freeze } = Object;

/** A sink that makes events. */
export class EventSink implements Sink {
  private readonly open: QualifiedName[] = [];

  constructor(private readonly handler: EventHandler) {}

  startDocument(declaration: XmlDeclaration | undefined): void {
    this.handler(freeze({ kind: "startDocument", declaration }));
  }

  startElement(
    qualified: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
    at?: Locator,
  ): void {
    const { name, localName, namespace } = qualified;
    this.open.push(qualified);
    const event: StartElement = freeze({
      kind: "startElement",
      name,
      localName,
      namespace,
      attributes: freeze(attributes),
      namespaces: freeze(namespaces),
    });
    this.handler(placed(event, at));
  }

  endElement(at?: Locator): void {
    const { name, localName, namespace } = this.open.pop() as QualifiedName; // Every end has had its start.
    this.handler(placed(freeze({ kind: "endElement", name, localName, namespace }), at));
  }

  leaf(node: Leaf): void {
    this.handler(node);
  }

  endDocument(): void {
    this.handler(freeze({ kind: "endDocument" }));
  }
}

/** Drives a sink from events. They come from a program, so it checks that they nest. */
export class EventFeed {
  private readonly open: string[] = [];

  constructor(private readonly sink: Sink) {}

  readonly push: EventHandler = (event) => {
    const { sink } = this;
    switch (event?.kind) {
      case "startElement":
        this.open.push(event.name);
        // Copies, unless they are ours: building a tree freezes these lists.
        return sink.startElement(event, owned(event.attributes), owned(event.namespaces), locatorOf(event));
      case "endElement":
        // Its name is not compared, so a filter that renames an element need change only the start.
        if (this.open.pop() === undefined) throw badEvents(`the end of <${event.name}> comes with no start`);
        return sink.endElement(locatorOf(event));
      case "startDocument":
        return sink.startDocument(event.declaration);
      case "endDocument":
        this.checkClosed();
        return sink.endDocument();
      case "text":
      case "comment":
      case "instruction":
      case "entityRef":
      case "doctype":
        return sink.leaf(event);
      default:
        throw badEvents(`${describeValue(event)} is not an event (toEvents turns a tree into events)`);
    }
  };

  checkClosed(): void {
    if (this.open.length > 0) throw badEvents(`the events end with <${this.open.at(-1)}> still open`);
  }
}

function owned<T>(list: readonly T[] = NONE): readonly T[] {
  return Object.isFrozen(list) ? list : [...list];
}

function badEvents(reason: string): TomxError {
  return new TomxError("bad-events", reason);
}
