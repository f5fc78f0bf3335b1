import { EXCERPT_REACH, placeAt } from "../tree/errors.js";
import type { Locator } from "./sink.js";

/** Knows the lines of one file, of which the tokenizer holds only a window of text. */
export class Lines {
  /** How many characters have left the window. */
  dropped = 0;
  /** What has left the window and is not yet counted. A tree holds on to most of it anyway, and may never need a place. */
  #uncounted: string[] = [];
  /** The line at the offset `counted`, and where it starts. Offsets are from the start of the file. */
  #line = 1;
  #lineStart = 0;
  #counted = 0;
  #atWindowStart: readonly [line: number, lineStart: number] = [1, 0];

  constructor(
    readonly file: string | undefined,
    private readonly streaming: boolean,
  ) {}

  locate(window: string, offset: number): Locator {
    this.#countDropped();
    // Places are mostly asked for in order, so counting goes on from the last one.
    if (this.dropped + offset < this.#counted) this.#rewind();
    this.#count(window.slice(this.#counted - this.dropped, offset));
    const lineStart = this.#lineStart - this.dropped;
    const from = Math.max(0, lineStart, offset - EXCERPT_REACH);
    const { file } = this;
    const line = this.#line;
    return () => {
      const { excerpt } = placeAt(window.slice(from, offset + EXCERPT_REACH), offset - from);
      return { file, line, column: offset - lineStart + 1, excerpt };
    };
  }

  /** Notes that the first `length` characters leave the window. */
  drop(window: string, length: number): void {
    if (this.#uncounted.length === 0) this.#rewind();
    this.#uncounted.push(window.slice(0, length));
    this.dropped += length;
    if (this.streaming) this.#countDropped();
  }

  #rewind(): void {
    [this.#line, this.#lineStart] = this.#atWindowStart;
    this.#counted = this.dropped;
  }

  #countDropped(): void {
    if (this.#uncounted.length === 0) return;
    for (const text of this.#uncounted) this.#count(text);
    this.#uncounted = [];
    this.#atWindowStart = [this.#line, this.#lineStart];
  }

  #count(text: string): void {
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) {
      this.#line++;
      this.#lineStart = this.#counted + at + 1;
    }
    this.#counted += text.length;
  }
}
