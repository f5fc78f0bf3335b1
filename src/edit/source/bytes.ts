// From the bytes of a source to its text, and from an edit of that text back to bytes.
import { decodeWhole } from "../../parse/bytes/decode.js";
import { type Charset, findCharset } from "../../parse/charset.js";
import type { ParseOptions } from "../../parse/index.js";
import { Scanner } from "../../parse/scanner.js";
import { encoderFor, findEncoding } from "../../serialize/encoding.js";
import { SerializeError } from "../../tree/errors.js";
import type { Piece } from "../write/output.js";

export interface SourceBytes {
  /** The name that says which characters may be written as they are, given the one that the document declares. */
  label(declared: string | undefined): string;
  /** `text` is the pieces, joined. */
  encode(pieces: readonly Piece[], text: string): Uint8Array;
}

export function decodeSource(input: string | Uint8Array, options: ParseOptions): { text: string; bytes?: SourceBytes } {
  // The parser says what is wrong with anything else.
  if (!ArrayBuffer.isView(input)) return { text: input };
  const scanner = new Scanner(options);
  const { text, charset } = decodeWhole(input, scanner, options.encoding);
  const { name } = charset;
  const label = (declared: string | undefined): string => {
    if (name.startsWith("utf")) return "UTF-8";
    return declared !== undefined && findCharset(declared)?.name === name ? declared : (options.encoding ?? name);
  };
  const encode = (pieces: readonly Piece[], revised: string): Uint8Array => {
    if (name === "utf-8") return new TextEncoder().encode(revised);
    if (name.startsWith("utf-32")) return utf32(revised, name.endsWith("le"));
    // A lone byte at the end is a slip that repair reads past.
    if (name.startsWith("utf-16"))
      return join([encoderFor({ encoding: name })(revised), input.subarray(text.length * 2)]);
    return name === "iso-2022-jp" ? shifting(revised, charset) : splice(input, charset, pieces);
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

/** Copies the bytes of what is kept. Encoding it again would not do: a legacy encoding may spell one character in two ways. */
function splice(bytes: Uint8Array, charset: Charset, pieces: readonly Piece[]): Uint8Array {
  const edges = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.start, piece.end]));
  const { offsets, spellings } = survey(bytes, charset, edges);
  const encode = findEncoding(charset.name).encode ?? encoderFor();
  const spell = (run: string): Uint8Array => spellings.get(run) ?? encode(run);
  return join(
    pieces.flatMap((piece) =>
      typeof piece === "string"
        ? (piece.match(/[\0-\x7F]+|.[\u0304\u030C]?/gsu) ?? []).map(spell)
        : [bytes.subarray(offsets.get(piece.start), offsets.get(piece.end))],
    ),
  );
}

/** The offset in `bytes` of each of the `edges` in their text, and how they spell each character beyond ASCII. */
function survey(bytes: Uint8Array, charset: Charset, edges: readonly number[]) {
  const offsets = new Map<number, number>();
  const spellings = new Map<string, Uint8Array>();
  /** By the bytes as a number; empty for those that only start a character. */
  const characters = new Map<number, string>();
  let at = 0;
  let length = 0;
  for (const edge of Int32Array.from(edges).sort()) {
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
  return { offsets, spellings };
}

function join(chunks: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}
