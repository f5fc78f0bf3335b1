/** Knows where the next `<`, `&` and `]]>` are in one text, so that no stretch of it is searched twice. */
export class Lookahead {
  #markup = -1;
  #reference = -1;
  #cdataEnd = -1;

  /** The next `<` from `pos` on, or the end. */
  endOfText(text: string, pos: number): number {
    if (this.#markup < pos) this.#markup = indexOrEnd(text, "<", pos);
    return this.#markup;
  }

  /** The next `&` or `]]>` from `pos` on, or the end. */
  endOfPlainText(text: string, pos: number): number {
    if (this.#reference < pos) this.#reference = indexOrEnd(text, "&", pos);
    if (this.#cdataEnd < pos) this.#cdataEnd = indexOrEnd(text, "]]>", pos);
    return Math.min(this.#reference, this.#cdataEnd);
  }
}

function indexOrEnd(text: string, word: string, from: number): number {
  const at = text.indexOf(word, from);
  return at === -1 ? text.length : at;
}
