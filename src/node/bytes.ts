// Files as chunks of bytes, with gzip undone.
import { findCharset } from "../parse/charset.js";
import { isError, TomxError } from "../tree/errors.js";
import { fileError } from "./file-error.js";

// These are fetched, not imported: an import loads all of a module's lazy parts, which the command's start-up would show.
const fs = process.getBuiltinModule("node:fs");

const CHUNK_LENGTH = 1 << 18;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The bytes of a file. A chunk is good only until the next is asked for, since two buffers take turns. */
export async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  // A small file is read before the threads that read in the background would have started.
  const stats = fs.statSync(path);
  if (stats.isFile() && stats.size < CHUNK_LENGTH) return yield fs.readFileSync(path);
  const fd = fs.openSync(path, "r");
  const read = (buffer: Buffer): Promise<Buffer | Error> =>
    new Promise((done) => fs.read(fd, buffer, (error, length) => done(error ?? buffer.subarray(0, length))));
  let [busy, spare] = [Buffer.allocUnsafeSlow(CHUNK_LENGTH), Buffer.allocUnsafeSlow(CHUNK_LENGTH)];
  let reading = read(busy);
  try {
    for (;;) {
      const chunk = await reading;
      if (isError(chunk)) throw chunk;
      if (chunk.length === 0) return;
      // The next chunk is read while this one is parsed.
      [busy, spare] = [spare, busy];
      reading = read(busy);
      yield chunk;
    }
  } finally {
    void reading.then(() => fs.closeSync(fd));
  }
}

/** `chunks`, decompressed if they are gzip data. A failure to read them is put in plain words. */
export async function* plainBytes(chunks: AsyncIterable<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    let head = Buffer.alloc(0);
    while (head.length < 2) {
      const next = await iterator.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    const rest = { [Symbol.asyncIterator]: () => iterator };
    if (isGzip(head)) yield* gunzip(head, rest);
    else {
      yield head;
      yield* rest;
    }
  } catch (error) {
    throw fileError("read", file, error);
  } finally {
    await iterator.return?.();
  }
}

function gunzip(head: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  async function* copies(): AsyncGenerator<Uint8Array> {
    yield head;
    for await (const chunk of rest) yield Buffer.from(chunk);
  }
  const inflater = process.getBuiltinModule("node:zlib").createGunzip({ chunkSize: 65536 });
  // A failure destroys the inflater, and so reaches whoever reads from it.
  return process.getBuiltinModule("node:stream").pipeline(copies(), inflater, () => {});
}

/** The whole of a file, decompressed if it is gzip data. It refuses to decompress more than `most` bytes. */
export function readBytesSync(path: string, most: number): Uint8Array {
  try {
    return unzipped(fs.readFileSync(path), most);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** `bytes`, decompressed to at most `most` if they are gzip data. */
export function unzipped(bytes: Uint8Array, most: number): Uint8Array {
  const maxOutputLength = Math.min(Math.max(most, 1), 2 ** 32);
  return isGzip(bytes) ? process.getBuiltinModule("node:zlib").gunzipSync(bytes, { maxOutputLength }) : bytes;
}

/** The text of a file that is not XML. A byte-order mark wins over `encoding`, which is UTF-8 by default. */
export function decodeText(bytes: Uint8Array, encoding: string | undefined, file: string): string {
  const marked = BYTE_ORDER_MARKS.find(([, ...mark]) => mark.every((byte, index) => bytes[index] === byte));
  const label = marked?.[0] ?? encoding ?? "UTF-8";
  const charset = findCharset(label);
  if (!charset) throw new TomxError("encoding", `cannot read ${file}: the encoding "${label}" is not supported`);
  try {
    return charset
      .decoder()
      .decode(bytes)
      .replace(/^\uFEFF/, "");
  } catch {
    throw new TomxError("encoding", `cannot read ${file}: it is not text in ${label}`);
  }
}

const BYTE_ORDER_MARKS = [
  ["UTF-8", 0xef, 0xbb, 0xbf],
  ["UTF-16LE", 0xff, 0xfe],
  ["UTF-16BE", 0xfe, 0xff],
] as const;
