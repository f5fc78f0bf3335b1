/** A stretch of the source's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Text that is kept, or text that is new. */
export type Piece = Span | string;

/** The engine copies no characters until the result is read, which for bytes it seldom is. */
export function joined(pieces: readonly Piece[], source: string): string {
  let text = "";
  for (const piece of pieces) text += typeof piece === "string" ? piece : source.slice(piece.start, piece.end);
  return text;
}

/** Whether the pieces make up just what `source` is. */
export function isWhole(pieces: readonly Piece[], source: string): boolean {
  let at = 0;
  for (const piece of pieces) {
    const text = joined([piece], source);
    const isInPlace = typeof piece !== "string" && piece.start === at;
    if (!isInPlace && !source.startsWith(text, at)) return false;
    at += text.length;
  }
  return at === source.length;
}

/** The pieces of an edited text. A part may be left open, and filled in later. */
export class Output {
  readonly #parts: (Piece | Output)[] = [];
  /** The span that is still growing. */
  #start = 0;
  #end = 0;

  constructor(private readonly source: string) {}

  copy(start: number, end: number): void {
    if (start === end) return;
    if (start !== this.#end) {
      this.#settle();
      this.#start = start;
    }
    this.#end = end;
  }

  put(text: string): void {
    if (text === "") return;
    this.#settle();
    const last = this.#parts.length - 1;
    if (typeof this.#parts[last] === "string") this.#parts[last] += text;
    else this.#parts.push(text);
  }

  /** `text`, which stands in for the source from `start` to `end` and may well be the same. */
  replace(start: number, end: number, text: string): void {
    if (text.length === end - start && this.source.startsWith(text, start)) this.copy(start, end);
    else this.put(text);
  }

  reserve(): Output {
    this.#settle();
    const part = new Output(this.source);
    this.#parts.push(part);
    return part;
  }

  pieces(): Piece[] {
    const pieces: Piece[] = [];
    const waiting: (Piece | Output)[] = [this];
    for (let part = waiting.pop(); part !== undefined; part = waiting.pop()) {
      if (part instanceof Output) {
        part.#settle();
        for (const inner of part.#parts.toReversed()) waiting.push(inner);
      } else pieces.push(part);
    }
    return pieces;
  }

  #settle(): void {
    if (this.#start < this.#end) this.#parts.push({ start: this.#start, end: this.#end });
    this.#start = this.#end;
  }
}
