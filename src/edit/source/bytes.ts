// From the bytes of a source to its text, and from an edit of that text back to bytes.

import { TreeBuilder } from "../../parse/builder.js";
import { decodeWhole } from "../../parse/bytes/decode.js";
import { type Charset, findCharset } from "../../parse/charset.js";
import type { ParseOptions } from "../../parse/index.js";
import { Reader } from "../../parse/reader.js";
import { encoderFor, joinBytes } from "../../serialize/encoding.js";
import { SerializeError } from "../../tree/errors.js";
import type { Piece } from "../write/output.js";

/** Splicing in one piece takes about as long as encoding so many characters. */
const PIECE_COST = 500;

export interface SourceBytes {
  /** The name that says which characters may be written as they are, given the one that the document declares. */
  label(declared: string | undefined): string;
  /** `text` is the pieces, joined. */
  encode(pieces: readonly Piece[], text: string): Uint8Array;
}

export function decodeSource(input: string | Uint8Array, options: ParseOptions): { text: string; bytes?: SourceBytes } {
  // The parser says what is wrong with anything else.
  if (!ArrayBuffer.isView(input)) return { text: input };
  const reader = new Reader(new TreeBuilder(), options, false);
  reader.checkLength(input.length);
  const { text, charset, pieces: decoded } = decodeWhole(input, reader.scanner, options.encoding);
  const sizes = decoded.map((piece) => [piece.text.length, piece.byteLength] as const);
  const { name } = charset;
  const label = (declared: string | undefined): string => {
    if (name.startsWith("utf")) return "UTF-8";
    // "ISO-8859-1" is read as windows-1252, but promises less. The serializer takes only the labels that XML allows.
    return (
      [declared, options.encoding].find(
        (each = "") => /^[a-z][\w.-]*$/i.test(each) && findCharset(each)?.name === name,
      ) ?? name
    );
  };
  const encode = (pieces: readonly Piece[], revised: string): Uint8Array => {
    if (name === "utf-8") {
      if (pieces.length * PIECE_COST > revised.length) return new TextEncoder().encode(revised);
      return splice(input, pieces, (edges) => surveyUtf8(input, sizes, edges));
    }
    if (name.startsWith("utf-32")) return utf32(revised, name.endsWith("le"));
    // A lone byte at the end is a slip that repair reads past.
    if (name.startsWith("utf-16"))
      return joinBytes([encoderFor({ encoding: name })(revised), input.subarray(text.length * 2)]);
    return name === "iso-2022-jp"
      ? shifting(revised, charset)
      : splice(input, pieces, (edges) => surveyLegacy(input, charset, [...edges, text.length]));
  };
  return { text, bytes: { label, encode } };
}

function utf32(text: string, little: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 4));
  let length = 0;
  for (const char of text) {
    view.setUint32(length, char.codePointAt(0) ?? 0, little);
    length += 4;
  }
  return new Uint8Array(view.buffer, 0, length);
}

/** In ISO-2022-JP a byte means what the last shift says, so no stretch of bytes can stand alone. */
function shifting(text: string, charset: Charset): Uint8Array {
  const bytes = encoderFor({ encoding: charset.name })(text);
  if (charset.decoder().decode(bytes) === text) return bytes;
  throw new SerializeError("bad-character", `the file has characters that cannot be written back in ${charset.name}`);
}

/** What a pass over the bytes finds. */
interface Survey {
  /** The offset in the bytes of each offset in the text that was asked for. */
  readonly offsets: ReadonlyMap<number, number>;
  encode(text: string): Uint8Array;
}

/** Copies the bytes of what is kept, which is quicker than encoding it again, and right where a character has two spellings. */
function splice(bytes: Uint8Array, pieces: readonly Piece[], survey: (edges: Int32Array) => Survey): Uint8Array {
  const edges = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.start, piece.end]));
  const { offsets, encode } = survey(Int32Array.from(edges).sort());
  return joinBytes(
    pieces.map((piece) =>
      typeof piece === "string" ? encode(piece) : bytes.subarray(offsets.get(piece.start), offsets.get(piece.end)),
    ),
  );
}

/** `sizes` are the lengths of stretches in characters and in bytes, so only those with an edge need be read. */
function surveyUtf8(bytes: Uint8Array, sizes: readonly (readonly [number, number])[], edges: Int32Array): Survey {
  const offsets = new Map<number, number>();
  let at = 0;
  let length = 0;
  let [stretch, stretchAt, stretchLength] = [0, 0, 0];
  for (const edge of edges) {
    for (let size = sizes[stretch]; size && stretchLength + size[0] <= edge; size = sizes[++stretch]) {
      length = stretchLength += size[0];
      at = stretchAt += size[1];
    }
    for (; length < edge; length++) {
      const byte = bytes[at++] ?? 0;
      if (byte < 0x80) continue;
      at += byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      if (byte >= 0xf0) length++;
    }
    offsets.set(edge, at);
  }
  const encoder = new TextEncoder();
  return { offsets, encode: (text) => encoder.encode(text) };
}

/** A changed tag is new text, though it may hold characters that only the source shows how to spell. */
function surveyLegacy(bytes: Uint8Array, charset: Charset, edges: readonly number[]): Survey {
  const offsets = new Map<number, number>();
  const spellings = new Map<string, Uint8Array>();
  /** By the bytes as a number; empty for those that only start a character. */
  const characters = new Map<number, string>();
  let at = 0;
  let length = 0;
  for (const edge of edges) {
    while (length < edge) {
      const start = at;
      let key = bytes[at++] ?? 0;
      if (key < 0x80) {
        length++;
        continue;
      }
      for (; ; key = key * 256 + (bytes[at++] ?? 0)) {
        let char = characters.get(key);
        if (char === undefined) {
          char = charset.decoder().decode(bytes.subarray(start, at), { stream: true });
          characters.set(key, char);
          if (char !== "" && !spellings.has(char)) spellings.set(char, bytes.subarray(start, at));
        }
        length += char.length;
        if (char !== "") break;
      }
    }
    offsets.set(edge, at);
  }
  const encode = encoderFor({ encoding: charset.name });
  const spell = (run: string): Uint8Array => spellings.get(run) ?? encode(run);
  return { offsets, encode: (text) => joinBytes((text.match(/[\0-\x7F]+|./gsu) ?? []).map(spell)) };
}
