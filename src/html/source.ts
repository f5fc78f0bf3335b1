import type { Token } from "parse5";
import { placed } from "../parse/places.js";
import { formatPlace, placeAt } from "../tree/errors.js";
import type { HtmlOptions } from "./options.js";

/** The text of a page, for places and warnings. */
export class Source {
  readonly #text: string;
  readonly #options: HtmlOptions;
  readonly #warned = new Set<string>();

  constructor(text: string, options: HtmlOptions) {
    this.#text = text;
    this.#options = options;
  }

  /** Reports the first slip of each `code`. */
  warn(code: string, reason: string, offset = 0): void {
    const { onWarning, file } = this.#options;
    if (!onWarning || this.#warned.has(code)) return;
    this.#warned.add(code);
    const place = placeAt(this.#text, offset, file);
    const option = code === "encoding" ? code : undefined;
    onWarning({ code, message: `${formatPlace(place)}: ${reason}`, place, count: 1, option });
  }

  /** Gives `node` back, having noted its place if that is asked for. An element that the parser implied has none. */
  placed<T extends object>(node: T, location: Token.Location | null | undefined): T {
    if (!this.#options.places || !location) return node;
    const { startLine: line, startCol: column, startOffset: offset } = location;
    // Starting at the line spares counting all those before it.
    const fromLine = (): string => this.#text.slice(offset - column + 1);
    return placed(node, () => ({ ...placeAt(fromLine(), column - 1, this.#options.file), line }));
  }
}
