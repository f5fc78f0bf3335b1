// Character data and the references in it (§2.4).
import { makeEntityRef, makeText } from "../../tree/make.js";
import type { Text } from "../../tree/nodes.js";
import type { Entities } from "../dtd/entities.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { detach, LONGEST_SHARED_TEXT, SLOTS, slotOf } from "../strings.js";

const LONGEST_SHARED_INDENT = 64;

/** Half the text nodes of an indented document are a line break and an indent, and these are shared. */
const spaceIndents: (Text | undefined)[] = [];
const tabIndents: (Text | undefined)[] = [];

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
    if (this.pending === "" && this.#sharedIndent()) return true;
    if (lookahead.markup < s.pos) lookahead.markup = indexOrEnd(text, "<", s.pos);
    const end = lookahead.markup;
    if (end === text.length && !whole) return false;

    while (s.pos < end) {
      if (lookahead.reference < s.pos) lookahead.reference = indexOrEnd(text, "&", s.pos);
      if (lookahead.cdataEnd < s.pos) lookahead.cdataEnd = indexOrEnd(text, "]]>", s.pos);
      const stop = Math.min(end, lookahead.reference, lookahead.cdataEnd);
      this.pending += text.slice(s.pos, stop);
      s.pos = stop;
      if (stop === end) break;
      if (stop === lookahead.reference) this.#reference();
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
    this.#emit(s.until("]]>", "a CDATA section", s.pos - 9), true);
  }

  flush(): void {
    if (this.pending === "") return;
    this.#emit(this.pending, false);
    this.pending = "";
  }

  #emit(value: string, cdata: boolean): void {
    if (this.sink.ignores?.()) return;
    if (cdata || value.length > LONGEST_SHARED_TEXT) {
      this.sink.leaf(makeText(this.detaching ? detach(value) : value, cdata));
      return;
    }
    const slot = slotOf(value);
    const known = this.#recent[slot];
    const node = known?.value === value ? known : makeText(value, false);
    this.#recent[slot] = node;
    this.sink.leaf(node);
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

  #sharedIndent(): boolean {
    const { s } = this;
    const { text, pos } = s;
    if (text.charCodeAt(pos) !== 0x0a || pos + LONGEST_SHARED_INDENT + 2 >= text.length) return false;
    const unit = text.charCodeAt(pos + 1) === 0x09 ? 0x09 : 0x20;
    let width = 0;
    while (width < LONGEST_SHARED_INDENT - 1 && text.charCodeAt(pos + 1 + width) === unit) width++;
    const end = pos + 1 + width;
    if (text.charCodeAt(end) !== 0x3c || isBareLessThan(text.charCodeAt(end + 1))) return false;
    const shared = unit === 0x09 ? tabIndents : spaceIndents;
    const node = shared[width] ?? makeText(`\n${String.fromCharCode(unit).repeat(width)}`, false);
    shared[width] = node;
    s.pos = end;
    this.sink.leaf(node);
    return true;
  }
}

/** Whether a `<` before this character can only be the sign itself, as in `a < b`, `<3` and `<=`. */
export function isBareLessThan(next: number): boolean {
  return next <= 0x3d && (next <= 0x20 || next === 0x3d || (next >= 0x30 && next <= 0x39));
}

function indexOrEnd(text: string, word: string, from: number): number {
  const at = text.indexOf(word, from);
  return at === -1 ? text.length : at;
}
