import { type Charset, type Decoder, UTF_8 } from "../charset.js";
import type { Scanner } from "../scanner.js";
import { normalizeLineEnds } from "../strings.js";
import { type Sniffed, sniff } from "./sniff.js";

const STREAM = { stream: true };

/**
 * Small pieces stay in the processor's cache from decoding to tokenizing. And V8 stores a piece with no wide character
 * at one byte a character, so the smaller they are, the less a stray wide one costs.
 */
const PIECE_LENGTH = 4096;

type State = Sniffed & { readonly decoder: Decoder };

export interface Decoded {
  readonly text: string;
  readonly charset: Charset;
  /** The text as it was decoded. In UTF-8 a piece is whole characters. */
  readonly pieces: readonly { readonly text: string; readonly byteLength: number }[];
}

/** All of `bytes` as text, with its line ends as they are. `scanner` reports what is wrong with them. */
export function decodeWhole(bytes: Uint8Array, scanner: Scanner, override?: string): Decoded {
  const pieces: { text: string; byteLength: number }[] = [];
  const joined = (): string => pieces.map(({ text }) => text).join("");
  const catchUp = (): number => {
    scanner.text = normalizeLineEnds(joined(), false).replace(/^\uFEFF/, "");
    return scanner.text.length;
  };
  const reader = new ByteReader(
    scanner,
    override,
    (text, byteLength = 0) => pieces.push({ text, byteLength }),
    catchUp,
  );
  reader.write(bytes);
  const charset = reader.end();
  return { text: joined(), charset, pieces };
}

/** Turns chunks of bytes into text. All the text before a bad byte is handed on first, so the error has its place. */
export class ByteReader {
  readonly #scanner: Scanner;
  readonly #override: string | undefined;
  readonly #emit: (text: string, byteLength?: number) => void;
  readonly #catchUp: () => number;
  /** Bytes that wait for more: the first ones, until they show the encoding, or the start of a UTF-8 character. */
  #held: Uint8Array | undefined;
  #lastByte: number | undefined;
  #state: State | undefined;
  /** A decoder cannot go on after it throws, so this one follows a piece behind, to find the bad byte. */
  #follower: Decoder | undefined;
  /** Set while bytes that are read in a legacy encoding are also good UTF-8. */
  #asUtf8: Decoder | undefined;
  #sawWideUtf8 = false;

  /** `catchUp` brings the scanner to the end of the text so far, and gives the offset of that end. */
  constructor(
    scanner: Scanner,
    override: string | undefined,
    emit: (text: string, byteLength?: number) => void,
    catchUp: () => number,
  ) {
    this.#scanner = scanner;
    this.#override = override;
    this.#emit = emit;
    this.#catchUp = catchUp;
  }

  write(chunk: Uint8Array): void {
    let bytes = chunk;
    if (this.#held) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    let at = 0;
    const state = this.#state ?? this.#start(bytes, false);
    while (state && at < bytes.length) {
      let end = Math.min(at + PIECE_LENGTH, bytes.length);
      // Whole characters of UTF-8 need no follower, and no state, without which ASCII is decoded six times as fast.
      if (!this.#follower) end = lastWholeCharacter(bytes, end);
      if (end <= at) break;
      this.#decode(state, bytes.subarray(at, end), this.#follower && STREAM);
      at = end;
    }
    // A copy, since the caller may use its buffer again.
    this.#held = at < bytes.length ? new Uint8Array(bytes.subarray(at)) : undefined;
    this.#lastByte = bytes[bytes.length - 1] ?? this.#lastByte;
  }

  /** Gives the encoding that the bytes were in. */
  end(): Charset {
    const scanner = this.#scanner;
    const held = this.#held;
    const state = this.#state ?? this.#start(held ?? new Uint8Array(), true);
    const { decoder, charset } = state;
    if (held) this.#decode(state, held, STREAM);
    let rest = "";
    try {
      rest = decoder.decode();
    } catch {
      // Tools that know nothing of UTF-16 add such a byte. If it is half a character, the tokenizer finds the input cut short.
      if (charset.name.startsWith("utf-16") && [0, 0x0a, 0x1a].includes(this.#lastByte ?? -1)) {
        scanner.slip("bad-character", "a lone byte follows the UTF-16 text", "drop it", this.#catchUp());
      } else
        scanner.endedEarly(`a ${charset.name.toUpperCase()} character (or the encoding is another)`, this.#catchUp());
    }
    this.#emit(rest);
    if (this.#asUtf8 && this.#sawWideUtf8) {
      const problem = `read as ${charset.name}, but the bytes look like UTF-8`;
      const advice = "if the text is garbled, set the encoding option to utf-8";
      scanner.warn("suspect-encoding", `${problem}: ${advice}`, scanner.pos, "encoding");
    }
    return charset;
  }

  #start(bytes: Uint8Array, final: true): State;
  #start(bytes: Uint8Array, final: boolean): State | undefined;
  #start(bytes: Uint8Array, final: boolean): State | undefined {
    const sniffed = sniff(bytes, final, this.#override, this.#scanner);
    if (!sniffed) return undefined;
    const { charset, basis } = sniffed;
    if (this.#override === undefined) this.#scanner.charset = charset.name;
    if (charset.name !== "utf-8") this.#follower = charset.decoder();
    if (!charset.name.startsWith("utf")) this.#asUtf8 = UTF_8.decoder();
    this.#state = { charset, basis, decoder: charset.decoder() };
    return this.#state;
  }

  #decode(state: State, bytes: Uint8Array, options: typeof STREAM | undefined): void {
    let text: string;
    try {
      text = state.decoder.decode(bytes, options);
    } catch {
      this.#failIn(bytes, state);
    }
    this.#follower?.decode(bytes, STREAM);
    try {
      if (this.#asUtf8 && this.#asUtf8.decode(bytes, STREAM).length < bytes.length) this.#sawWideUtf8 = true;
    } catch {
      this.#asUtf8 = undefined;
    }
    this.#emit(text, bytes.length);
  }

  #failIn(bytes: Uint8Array, { charset, basis }: Sniffed): never {
    const decoder = this.#follower ?? charset.decoder();
    let good = "";
    try {
      for (let at = 0; at < bytes.length; at++) good += decoder.decode(bytes.subarray(at, at + 1), STREAM);
    } catch {
      // This is the bad byte.
    }
    this.#emit(good);
    const why = basis ? `, the encoding that the input names in its ${basis}` : "";
    const likely = charset.name === "utf-8" ? "windows-1252" : "utf-8";
    const advice =
      basis === "first bytes"
        ? "a byte-order mark overrides the encoding option, so remove it if it is wrong, or save the file again"
        : `name the real one (${likely}, say) in this file's XML declaration, or with the encoding option`;
    const problem = `the bytes here are not ${charset.name.toUpperCase()}${why}`;
    const option = basis === "first bytes" ? undefined : "encoding";
    this.#scanner.fail("encoding", `${problem}. An encoding cannot be guessed: ${advice}`, this.#catchUp(), option);
  }
}

/** `end`, or the start of the UTF-8 character that it would cut. */
function lastWholeCharacter(bytes: Uint8Array, end: number): number {
  for (let length = 1; length <= 3; length++) {
    const byte = bytes[end - length] ?? 0;
    if (byte < 0x80) break;
    // A first byte has as many leading ones as its character has bytes.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > length ? end - length : end;
  }
  return end;
}
