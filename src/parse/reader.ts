import { describeValue } from "../tree/content.js";
import { TomxError } from "../tree/errors.js";
import { codePointName, indexOfForbidden } from "../tree/names.js";
import { ByteReader } from "./bytes/decode.js";
import { Tokenizer } from "./grammar/tokenizer.js";
import type { ParseOptions } from "./options.js";
import { placing } from "./places.js";
import { Scanner } from "./scanner.js";
import type { Sink } from "./sink.js";
import { normalizeLineEnds } from "./strings.js";

/** The longest string that V8 can hold. */
export const LONGEST_STRING = 536_870_888;
const DEFAULT_MAX_STREAMED_TOKEN = 10_000_000;
/** Enough of the input to hold its version. */
const HEAD_LENGTH = 64;

/** A token that has failed to complete this often is tried again only when it has doubled, which keeps time linear. */
const EAGER_RETRIES = 8;

/** The way into the tokenizer, for trees and streams alike: chunks of bytes or text go in, and calls to a sink come out. */
export class Reader {
  readonly scanner: Scanner;
  readonly #tokenizer: Tokenizer;
  #bytes: ByteReader | undefined;
  readonly #maxToken: number;
  readonly #maxInput: number;
  #received = 0;
  /** Whether the line ends are those of XML 1.1, which must be known before the tokenizer sees any text. */
  hasNewLineEnds = false;
  #head = "";
  /** A last CR or first half of a surrogate pair, whose meaning depends on what comes next. */
  #carry = "";
  /** Text that the scanner has not been given, because it cannot complete the token. */
  #waiting: string[] = [];
  #waitingLength = 0;
  #awaited = "";
  #tail = "";
  #retries = 0;

  constructor(sink: Sink, options: ParseOptions, streaming: boolean) {
    for (const [option, value] of Object.entries(options)) {
      if (option.startsWith("max") && value !== undefined && !(value >= 0)) {
        throw new TomxError("bad-option", `the ${option} option must be a number that is not negative`);
      }
    }
    this.scanner = new Scanner(options, streaming);
    this.#tokenizer = new Tokenizer(this.scanner, options.places ? placing(sink, this.scanner) : sink, streaming);
    this.#maxToken = options.maxTokenLength ?? (streaming ? DEFAULT_MAX_STREAMED_TOKEN : LONGEST_STRING - 1000);
    this.#maxInput = options.maxInputLength ?? (streaming ? Infinity : LONGEST_STRING);
  }

  checkLength(length: number): void {
    if (length > this.#maxInput) this.scanner.limit("maxInputLength", "the input is longer", this.#maxInput);
  }

  write(chunk: string | Uint8Array): void {
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
      throw new TomxError("bad-input", `XML is read from a string or a Uint8Array, but got ${describeValue(chunk)}`);
    }
    this.#received += chunk.length;
    this.checkLength(this.#received);
    if (typeof chunk === "string") {
      this.#text(chunk);
      return;
    }
    const catchUp = (): number => {
      this.#text("", true);
      return this.#catchUp();
    };
    this.#bytes ??= new ByteReader(this.scanner, this.scanner.options.encoding, (text) => this.#text(text), catchUp);
    this.#bytes.write(chunk);
  }

  end(): void {
    this.#bytes?.end();
    this.#text("", true);
    this.#catchUp();
    this.#tokenizer.finish();
    this.scanner.warnings.finish();
  }

  /** Normalizes line ends and checks the characters (§2.2, §2.11) a chunk at a time, so no token has to. */
  #text(chunk: string, last = false): void {
    let text = this.#carry + chunk;
    if (this.#head.length < HEAD_LENGTH) {
      const isFirst = this.#head === "";
      this.#head += chunk.slice(0, HEAD_LENGTH - this.#head.length);
      this.hasNewLineEnds = /^\s*<\?xml\s+version\s*=\s*.1\.1\b/.test(this.#head);
      if (isFirst && text[0] === "\uFEFF") text = text.slice(1);
    }
    this.#carry = !last && /[\r\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    text = normalizeLineEnds(this.#carry ? text.slice(0, -1) : text, this.hasNewLineEnds);

    let from = 0;
    for (let bad = indexOfForbidden(text); bad !== -1; bad = indexOfForbidden(text, from)) {
      this.#accept(text.slice(from, bad));
      this.#forbidden(text.charCodeAt(bad));
      from = bad + 1;
    }
    this.#accept(text.slice(from));
  }

  #forbidden(code: number): void {
    const s = this.scanner;
    const problem = `XML does not allow the character ${codePointName(code)}`;
    if (code >= 0xd800 && code <= 0xdfff) s.fail("bad-character", `${problem}: it is half of a pair`, this.#catchUp());
    // Finding the place copies the token so far, which must not be done for each of many.
    const placed = !s.options.repair || s.warnings.wantsPlace("bad-character");
    s.slip("bad-character", problem, "drop it", placed ? this.#catchUp() : s.pos);
  }

  /** Never lets the tokenizer see more than the limit on a token allows, so the outcome is the same for any chunks. */
  #accept(text: string): void {
    for (let from = 0; from < text.length; ) {
      const room = this.#maxToken + 1 - this.#tokenizer.held - this.#waitingLength;
      const piece = text.slice(from, from + room);
      from += piece.length;
      this.#waiting.push(piece);
      this.#waitingLength += piece.length;
      if (piece.length >= room || this.#mayComplete(piece)) this.#catchUp();
      if (this.#tokenizer.held > this.#maxToken) {
        this.scanner.limit("maxTokenLength", "a tag, text, comment or doctype has more characters", this.#maxToken);
      }
    }
  }

  #mayComplete(piece: string): boolean {
    const awaited = this.#awaited;
    const tail = this.#tail;
    this.#tail = (tail + piece.slice(-2)).slice(-2);
    if (this.#retries > EAGER_RETRIES) return this.#waitingLength >= this.#tokenizer.held;
    return piece.includes(awaited) || (tail + piece.slice(0, 2)).includes(awaited);
  }

  /** Gives the offset of the end of the text so far. */
  #catchUp(): number {
    const s = this.scanner;
    const before = s.offset;
    s.append(this.#waiting);
    this.#waiting = [];
    this.#waitingLength = 0;
    this.#awaited = this.#tokenizer.run(false);
    this.#tail = s.text.slice(-2);
    // Short tokens are always tried at once, so that a live stream is never kept waiting for them.
    this.#retries = s.offset === before && this.#tokenizer.held > 1024 ? this.#retries + 1 : 0;
    return s.text.length;
  }
}
