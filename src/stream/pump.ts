// The one loop that turns pushing into pulling: it feeds a source to a sink and yields what the sink makes of it.
import type { ParseOptions } from "../parse/index.js";
import { Reader } from "../parse/reader.js";
import type { Sink } from "../parse/sink.js";
import { EventFeed } from "./event.js";
import { closeUnread, itemsOf, type Source } from "./source.js";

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
export function pump<Result>(
  source: Source,
  options: ParseOptions,
  makeStage: (emit: (result: Result) => void) => Stage,
  /** What a source with nothing in it is taken for: no events are fine, where no text is an error. */
  expected: "text" | "events" = "text",
): AsyncGenerator<Result, void, undefined> {
  const results = drive(source, options, makeStage, expected);
  void results.next();
  return results;
}

async function* drive<Result>(
  source: Source,
  options: ParseOptions,
  makeStage: (emit: (result: Result) => void) => Stage,
  expected: "text" | "events",
): AsyncGenerator<Result, void, undefined> {
  let results: Result[] = [];
  const take = (): Result[] => {
    const taken = results;
    results = [];
    return taken;
  };
  let stage: Stage | undefined;
  try {
    // A generator that is ended before it has begun runs no `finally`. So `pump` runs it this far, and drops the value.
    yield undefined as Result;
    stage = makeStage((result) => results.push(result));
  } finally {
    if (!stage) await closeUnread(source);
  }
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
