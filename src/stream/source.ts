// What a stream function reads from: how to go through it, and how to let go of it.
import { describeValue } from "../tree/content.js";
import { TomxError } from "../tree/errors.js";
import type { XmlEvent } from "./event.js";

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

/** The chunks or events of `source`. Once begun, a loop over them closes the source however it ends. */
export function itemsOf(source: Source): Iterable<Item> | AsyncIterable<Item> {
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

/** Closes a source that will not be read. What goes wrong in that is dropped, so as not to hide why it is closed. */
export async function closeUnread(source: Source): Promise<void> {
  const given = Object(source);
  try {
    if ("getReader" in given) await release(given.getReader());
    // A Node stream's iterator holds nothing until it has begun.
    else if ("destroy" in given && "on" in given) given.on("error", () => {}).destroy();
    else await (given[Symbol.asyncIterator] ?? given[Symbol.iterator])?.call(given).return?.();
  } catch {}
}

/** What `check` gives. If that refuses a pattern or a rule, `source` is closed, as it is after any other error. */
export function closingOnError<T>(source: Source, check: () => T): T {
  try {
    return check();
  } catch (error) {
    void closeUnread(source);
    throw error;
  }
}

/** Not every browser can iterate over a stream. */
async function* readAll(reader: ChunkReader): AsyncGenerator<Item> {
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value ?? "";
  } finally {
    await release(reader);
  }
}

async function release(reader: ChunkReader): Promise<void> {
  // Cancelling a stream that has failed repeats the failure, which is on its way up already.
  await reader.cancel().catch(() => {});
  reader.releaseLock();
}
