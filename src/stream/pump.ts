// The one loop that turns pushing into pulling: it feeds a source to a sink and yields what the sink makes of it.
import type { ParseOptions } from "../parse/index.js";
import { Reader } from "../parse/reader.js";
import type { Sink } from "../parse/sink.js";
import { describeValue } from "../tree/content.js";
import { TomxError } from "../tree/errors.js";
import { EventFeed, type XmlEvent } from "./event.js";

/** XML as text or bytes, whole or in chunks (a Node stream and a web stream both are), or as events. */
export type Source =
  | string
  | Uint8Array
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | { getReader(): ChunkReader }
  | Iterable<XmlEvent>
  | AsyncIterable<XmlEvent>;

/** As much of a web stream's reader as is used, so that no program needs the DOM's types. */
interface ChunkReader {
  read(): Promise<{ readonly done: boolean; readonly value?: string | Uint8Array | undefined }>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

type Item = string | Uint8Array | XmlEvent;

export interface Stage extends Sink {
  /** Called when a chunk is used up, so that output is not held back while the source is quiet. */
  pause?(): void;
  /** Called after the last event, for events that are not a whole document and so have no `endDocument`. */
  finish?(): void;
}

/** No more than this is read before the results are handed on, however large the source's chunks are. */
const PIECE_LENGTH = 4096;

/**
 * Reads only as results are asked for, and closes the source however it ends. The results that come before a fault are
 * yielded before it is thrown.
 */
export async function* pump<Result>(
  source: Source,
  options: ParseOptions,
  makeStage: (emit: (result: Result) => void) => Stage,
  /** What a source with nothing in it is taken for: no events are fine, where no text is an error. */
  expected: "text" | "events" = "text",
): AsyncGenerator<Result, void, undefined> {
  let results: Result[] = [];
  const take = (): Result[] => {
    const taken = results;
    results = [];
    return taken;
  };
  const stage = makeStage((result) => results.push(result));
  const feed = new EventFeed(stage);
  let reader: Reader | undefined;
  let ofEvents = expected === "events";
  try {
    for await (const item of itemsOf(source)) {
      if (typeof item !== "string" && !ArrayBuffer.isView(item)) {
        ofEvents = true;
        feed.push(item);
        for (const result of take()) yield result;
        continue;
      }
      reader ??= new Reader(stage, options, true);
      for (let at = 0; at < item.length; at += PIECE_LENGTH) {
        const end = at + PIECE_LENGTH;
        reader.write(typeof item === "string" ? item.slice(at, end) : item.subarray(at, end));
        if (end >= item.length) stage.pause?.();
        for (const result of take()) yield result;
      }
    }
    if (ofEvents && !reader) feed.checkClosed();
    else (reader ?? new Reader(stage, options, true)).end();
    stage.finish?.();
  } catch (error) {
    stage.pause?.();
    for (const result of take()) yield result;
    throw error;
  }
  for (const result of take()) yield result;
}

function itemsOf(source: Source): Iterable<Item> | AsyncIterable<Item> {
  if (typeof source === "string" || ArrayBuffer.isView(source)) return [source];
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return readAll(source.getReader());
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  }
  throw new TomxError(
    "bad-input",
    `a source is text, bytes, an iterable or a stream (of a Response, its body), but got ${describeValue(source)}`,
  );
}

/** Not every browser can iterate over a stream. */
async function* readAll(reader: ChunkReader): AsyncGenerator<Item> {
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value ?? "";
  } finally {
    // Cancelling a stream that has failed repeats the failure, which is on its way up already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
