import { isStrategy } from "../match/strategy.js";
import { TreeBuilder } from "../parse/builder.js";
import type { ParseOptions } from "../parse/index.js";
import { Reader } from "../parse/reader.js";
import { TomxError } from "../tree/errors.js";
import type { Content, Document } from "../tree/nodes.js";
import { EventFeed, type EventHandler, EventSink, type Filter, type XmlEvent } from "./event.js";
import { pump } from "./pump.js";
import { replaySteps } from "./replay.js";
import { closingOnError, type Source } from "./source.js";

/**
 * The events of a document, read as they are asked for. Where the chunks end makes no difference: a text is one event.
 * @example for await (const event of events(createReadStream("feed.xml"))) if (event.kind === "startElement") count++;
 */
export function events(source: Source, options: ParseOptions = {}): AsyncGenerator<XmlEvent, void, undefined> {
  return pump<XmlEvent>(source, options, (emit) => new EventSink(emit));
}

/**
 * The events of `source` after each filter in turn. For parse options, give `events(source, options)` as the source.
 * @example toText(through(input, noComments, rewriteFilter(dropDrafts)))
 */
export function through(source: Source, ...filters: readonly Filter[]): AsyncGenerator<XmlEvent, void, undefined> {
  closingOnError(source, () => {
    if (filters.some(isStrategy))
      throw new TomxError("bad-argument", "a rule is not a filter: wrap it in rewriteFilter");
  });
  return pump<XmlEvent>(source, {}, (emit) => new EventSink(filters.reduceRight((next, filter) => filter(next), emit)));
}

/** Takes XML a chunk at a time. Either method throws a `ParseError` at the first fault, and again if called after it. */
export interface PushParser {
  write(chunk: string | Uint8Array): void;
  end(): void;
}

/**
 * A parser to push chunks into. It calls `handler` with each event as soon as that is whole.
 * @example const parser = pushParser(noComments(handler)); socket.on("data", parser.write).on("end", parser.end);
 */
export function pushParser(handler: EventHandler, options: ParseOptions = {}): PushParser {
  const reader = new Reader(new EventSink(handler), options, true);
  let failure: { readonly error: unknown } | undefined;
  const guarded = (step: () => void): void => {
    if (failure) throw failure.error;
    try {
      step();
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
  return { write: (chunk) => guarded(() => reader.write(chunk)), end: () => guarded(() => reader.end()) };
}

/** The events of a tree, or of any other content. Only a `Document` has `startDocument` and `endDocument`. */
export function* toEvents(content: Content): Generator<XmlEvent, void, undefined> {
  const made: XmlEvent[] = [];
  const step = replaySteps(content, new EventSink((event) => made.push(event)));
  while (step()) yield* made.splice(0);
}

/**
 * Builds the tree that the events describe: at once from an iterable, as a promise from an async one.
 * @example const document = await fromEvents(events(response.body));
 */
export function fromEvents(source: Iterable<XmlEvent>): Document;
export function fromEvents(source: AsyncIterable<XmlEvent>): Promise<Document>;
export function fromEvents(source: Iterable<XmlEvent> | AsyncIterable<XmlEvent>): Document | Promise<Document> {
  const builder = new TreeBuilder();
  const feed = new EventFeed(builder);
  const built = (): Document => {
    feed.checkClosed();
    return builder.takeDocument(undefined);
  };
  if (Symbol.iterator in source) {
    for (const event of source) feed.push(event);
    return built();
  }
  return (async () => {
    for await (const event of source) feed.push(event);
    return built();
  })();
}
