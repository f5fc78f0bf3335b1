import { type Charset, type Decoder, UTF_8 } from "../charset.js";
import type { Scanner } from "../scanner.js";
import { normalizeLineEnds } from "../strings.js";
import { HEAD_LENGTH, type Sniffed, showsEncoding, sniff } from "./sniff.js";

const STREAM = { stream: true };

/**
 * Small pieces stay in the processor's cache from decoding to tokenizing. And V8 stores a piece with no wide character
 * at one byte a character, so the smaller they are, the less a stray wide one costs.
 */
const PIECE_LENGTH = 4096;

const HEAD_STEP = 64;

type State = Sniffed & { readonly decoder: Decoder };

/** All of `bytes` as text, with its line ends as they are. `scanner` reports what is wrong with them. */
export function decodeWhole(
  bytes: Uint8Array,
  scanner: Scanner,
  override?: string,
): { text: string; charset: Charset } {
  const pieces: string[] = [];
  const catchUp = (): number => {
    scanner.text = normalizeLineEnds(pieces.join(""), false).replace(/^\uFEFF/, "");
    return scanner.text.length;
  };
  const reader = new ByteReader(scanner, override, (text) => pieces.push(text), catchUp);
  reader.write(bytes);
  const charset = reader.end();
  return { text: pieces.join(""), charset };
}

/** Turns chunks of bytes into text. All the text before a bad byte is handed on first, so the error has its place. */
export class ByteReader {
  /** The first bytes, a character for each, until they show the encoding. */
  #head = "";
  #state: State | undefined;
  /** A decoder cannot go on after it throws, so this one follows a piece behind, to find the bad byte. */
  #follower: Decoder | undefined;
  /** UTF-8 needs no follower, which halves its cost: its state lies in the last three bytes. */
  #tail: number[] = [];
  /** Set while bytes that are read in a legacy encoding are also good UTF-8. */
  #asUtf8: Decoder | undefined;
  #sawWideUtf8 = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly override: string | undefined,
    private readonly emit: (text: string) => void,
    /** Brings the scanner to the end of the text so far, and gives the offset of that end. */
    private readonly catchUp: () => number,
  ) {}

  write(bytes: Uint8Array): void {
    let at = 0;
    for (; !this.#state && at < bytes.length; at += HEAD_STEP) {
      this.#head += String.fromCharCode(...bytes.subarray(at, at + HEAD_STEP));
      if (this.#head.length >= HEAD_LENGTH || showsEncoding(this.#head)) this.#start();
    }
    for (; at < bytes.length; at += PIECE_LENGTH) this.#decode(bytes.subarray(at, at + PIECE_LENGTH));
  }

  /** Gives the encoding that the bytes were in. */
  end(): Charset {
    const { decoder, charset } = this.#state ?? this.#start();
    let rest: string;
    try {
      rest = decoder.decode();
    } catch {
      // Tools that know nothing of UTF-16 add such a byte. If it is half a character, the tokenizer finds the input cut short.
      if (charset.name.startsWith("utf-16") && [0, 0x0a, 0x1a].includes(this.#tail.at(-1) ?? -1)) {
        this.scanner.slip("bad-character", "a lone byte follows the UTF-16 text", "drop it", this.catchUp());
        return charset;
      }
      this.scanner.endedEarly(`a ${charset.name.toUpperCase()} character (or the encoding is another)`, this.catchUp());
    }
    this.emit(rest);
    if (this.#asUtf8 && this.#sawWideUtf8) {
      const problem = `read as ${charset.name}, but the bytes look like UTF-8`;
      const advice = "if the text is garbled, set the encoding option to utf-8";
      this.scanner.warn("suspect-encoding", `${problem}: ${advice}`, this.scanner.pos, "encoding");
    }
    return charset;
  }

  #start(): State {
    const head = new Uint8Array(this.#head.length).map((_, i) => this.#head.charCodeAt(i));
    const sniffed = sniff(this.#head, this.override, this.scanner);
    this.#state = { ...sniffed, decoder: sniffed.charset.decoder() };
    if (this.override === undefined) this.scanner.charset = sniffed.charset.name;
    if (sniffed.charset.name !== "utf-8") {
      this.#follower = sniffed.charset.decoder();
      if (!sniffed.charset.name.startsWith("utf")) this.#asUtf8 = UTF_8.decoder();
    }
    this.#decode(head);
    return this.#state;
  }

  #decode(bytes: Uint8Array): void {
    const state = this.#state ?? this.#start();
    let text: string;
    try {
      text = state.decoder.decode(bytes, STREAM);
    } catch {
      this.#failIn(bytes, state);
    }
    if (this.#follower) this.#follower.decode(bytes, STREAM);
    this.#tail = [...this.#tail, ...bytes.subarray(-3)].slice(-3);
    try {
      if (this.#asUtf8 && this.#asUtf8.decode(bytes, STREAM).length < bytes.length) this.#sawWideUtf8 = true;
    } catch {
      this.#asUtf8 = undefined;
    }
    this.emit(text);
  }

  #failIn(bytes: Uint8Array, { charset, basis }: Sniffed): never {
    const decoder = this.#follower ?? charset.decoder();
    const lead = this.#tail.findLastIndex((byte) => byte >= 0xc0);
    if (!this.#follower && lead !== -1) decoder.decode(Uint8Array.from(this.#tail.slice(lead)), STREAM);
    let good = "";
    try {
      for (let at = 0; at < bytes.length; at++) good += decoder.decode(bytes.subarray(at, at + 1), STREAM);
    } catch {
      // This is the bad byte.
    }
    this.emit(good);
    const why = basis ? `, the encoding that the input names in its ${basis}` : "";
    const likely = charset.name === "utf-8" ? "windows-1252" : "utf-8";
    const advice =
      basis === "first bytes"
        ? "a byte-order mark overrides the encoding option, so remove it if it is wrong, or save the file again"
        : `name the real one (${likely}, say) in this file's XML declaration, or with the encoding option`;
    const problem = `the bytes here are not ${charset.name.toUpperCase()}${why}`;
    const option = basis === "first bytes" ? undefined : "encoding";
    this.scanner.fail("encoding", `${problem}. An encoding cannot be guessed: ${advice}`, this.catchUp(), option);
  }
}
