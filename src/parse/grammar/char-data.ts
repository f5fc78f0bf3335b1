// Character data and the references in it (§2.4).
import { makeEntityRef, makeText } from "../../tree/make.js";
import type { Text } from "../../tree/nodes.js";
import type { Entities } from "../dtd/entities.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { detach, LONGEST_SHARED_TEXT, SLOTS, slotOf } from "../strings.js";

const LONGEST_SHARED_INDENT = 64;

/** Half the text nodes of an indented document are a line break and an indent, and these are shared. */
const indents = /* @__PURE__ */ new Array<Text | undefined>(2 * LONGEST_SHARED_INDENT);

export class CharDataReader {
  /** Text runs on across references and the ends of entities, so it waits here for the next markup. */
  pending = "";
  /** Short texts repeat ("true", "0", a category), and then the node is shared. */
  readonly #recent = new Array<Text | undefined>(SLOTS);

  constructor(
    private readonly s: Scanner,
    private readonly entities: Entities,
    private readonly sink: Sink,
    private readonly detaching: boolean,
  ) {}

  /** Reads up to the next markup, or into an entity. It gives false, having read nothing, if the end is yet to come. */
  read(whole: boolean): boolean {
    const { s } = this;
    const { text, lookahead } = s;
    const end = lookahead.endOfText(text, s.pos);
    if (end === text.length && !whole) return false;

    while (s.pos < end) {
      const stop = Math.min(end, lookahead.endOfPlainText(text, s.pos));
      this.pending += text.slice(s.pos, stop);
      s.pos = stop;
      if (stop === end) break;
      if (text[stop] === "&") this.#reference();
      else this.literal("cdata-end", "]]>", "]]&gt;");
      // The scanner has moved into an entity.
      if (s.lookahead !== lookahead) break;
    }
    return true;
  }

  /** Takes `written` as text where XML wants it escaped. */
  literal(code: string, written: string, escaped: string): void {
    this.s.slip(code, `"${written}" in text must be written "${escaped}"`, "keep it as text");
    this.pending += written;
    this.s.pos += written.length;
  }

  /** CDSect (§2.7), at `<![CDATA[`. */
  cdataSection(): void {
    const { s } = this;
    s.pos += 9;
    const value = s.until("]]>", "a CDATA section", s.pos - 9);
    if (!this.sink.ignores?.()) this.sink.leaf(makeText(this.detaching ? detach(value) : value, true));
  }

  flush(): void {
    if (this.pending === "") return;
    if (!this.sink.ignores?.()) this.sink.leaf(this.node(this.pending));
    this.pending = "";
  }

  /** The node for a text that is not empty. */
  node(value: string): Text {
    if (value.length > LONGEST_SHARED_TEXT) return makeText(this.detaching ? detach(value) : value, false);
    const slot = slotOf(value);
    const known = this.#recent[slot];
    if (known?.value === value) return known;
    const node = makeText(value, false);
    this.#recent[slot] = node;
    return node;
  }

  #reference(): void {
    const at = this.s.pos;
    const found = this.entities.reference(false);
    if (typeof found === "string") this.pending += found;
    else {
      this.flush();
      this.s.start = at;
      this.sink.leaf(makeEntityRef(found.name));
    }
  }
}

/** The shared node for a line break and `width` of the character `unit`, unless that is too long. */
export function indentOf(unit: number, width: number): Text | undefined {
  if (width >= LONGEST_SHARED_INDENT) return undefined;
  const slot = 2 * width + (unit === 0x09 ? 1 : 0);
  indents[slot] ??= makeText(`\n${String.fromCharCode(unit).repeat(width)}`, false);
  return indents[slot];
}

/** Whether a `<` before this character can only be the sign itself, as in `a < b`, `<3` and `<=`. */
export function isBareLessThan(next: number): boolean {
  return next <= 0x3d && (next <= 0x20 || next === 0x3d || (next >= 0x30 && next <= 0x39));
}
