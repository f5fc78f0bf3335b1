import type { Leaf } from "../parse/sink.js";
import type { SerializeOptions } from "../serialize/index.js";
import { Writer } from "../serialize/writer.js";
import type { Attribute, NamespaceDeclaration, QualifiedName, XmlDeclaration } from "../tree/nodes.js";
import { EventFeed, type EventHandler } from "./event.js";
import { pump, type Stage } from "./pump.js";
import type { Source } from "./source.js";

/**
 * Serializes events as they come. It cannot indent, since it does not know what content is mixed until too late.
 * @example await pipeline(toText(through(input, noComments)), createWriteStream("out.xml"));
 */
export function toText(source: Source, options: SerializeOptions = {}): AsyncGenerator<string, void, undefined> {
  return pump<string>(source, {}, (emit) => new TextSink(options, emit), "events");
}

/**
 * The end of a chain of pushed events: it serializes them and calls `write` with chunks of text, the last of them at
 * `endDocument` or, for events that are not a document, at the end of each node at the top level.
 * @example pushParser(noComments(pushWriter((text) => output.write(text))))
 */
export function pushWriter(write: (text: string) => void, options: SerializeOptions = {}): EventHandler {
  const sink = new TextSink(options, write);
  const feed = new EventFeed(sink);
  return (event) => {
    feed.push(event);
    if (sink.depth === 0) sink.pause();
  };
}

export class TextSink implements Stage {
  readonly writer: Writer;
  depth = 0;
  private finished = false;

  constructor(options: SerializeOptions, emit: (text: string) => void) {
    this.writer = new Writer(options, emit);
  }

  startDocument(declaration: XmlDeclaration | undefined): void {
    this.writer.declaration(declaration);
  }

  startElement(
    { name, localName, namespace }: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
  ): void {
    this.depth++;
    this.writer.start({ name, localName, namespace, attributes, namespaces });
  }

  endElement(): void {
    this.depth--;
    this.writer.end();
  }

  leaf(node: Leaf): void {
    this.writer.write(node);
  }

  endDocument(): void {
    this.finish();
  }

  pause(): void {
    this.writer.flush();
  }

  finish(): void {
    if (!this.finished) this.writer.finish();
    this.finished = true;
  }
}
