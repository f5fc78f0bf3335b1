// Nearly all of a document is names that it has used before, and text and values with nothing to replace. This reads
// those in one loop. It reports no fault: it stops before whatever it is not sure of, and the full grammar reads that.
import { NONE } from "../../tree/make.js";
import { isSpaceCode } from "../../tree/names.js";
import type { Attribute, QualifiedName } from "../../tree/nodes.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { type CharDataReader, indentOf, isBareLessThan } from "./char-data.js";
import type { KnownName } from "./name-table.js";
import type { TagReader } from "./tags.js";

export class PlainReader {
  /** Reused from tag to tag, so that each list is allocated at its exact size. */
  readonly #attributes: Attribute[] = [];

  constructor(
    private readonly s: Scanner,
    private readonly tags: TagReader,
    private readonly data: CharDataReader,
    private readonly sink: Sink,
  ) {}

  /** Reads the tokens that end before `limit`, where a `<` stands, so that no search for an end can run off the text. */
  read(limit: number): void {
    const { s, tags, sink } = this;
    const { text, lookahead } = s;
    const { open, names, scope } = tags;
    for (let { pos } = s; pos < limit && open.length > 0; pos = s.pos) {
      let code = text.charCodeAt(pos);
      if (code === 0x3c) code = text.charCodeAt(pos + 1);
      else {
        let end = pos + 1;
        let unit = 0;
        if (code === 0x0a) {
          code = unit = text.charCodeAt(end);
          while (code === unit && (unit === 0x20 || unit === 0x09)) code = text.charCodeAt(++end);
        }
        const indent = code === 0x3c && indentOf(unit, end - pos - 1);
        if (!indent) end = lookahead.endOfText(text, pos);
        if (end >= limit || (!indent && lookahead.endOfPlainText(text, pos) < end)) return;
        code = text.charCodeAt(end + 1);
        if (isBareLessThan(code)) return;
        if (indent) sink.leaf(indent);
        else if (!sink.ignores?.()) sink.leaf(this.data.node(text.slice(pos, end)));
        s.pos = pos = end;
      }
      s.start = pos;
      if (code === 0x2f) {
        const wanted = open[open.length - 1] as KnownName; // The loop has seen that there is one.
        const end = pos + 2 + wanted.length;
        if (end >= limit || text.charCodeAt(end) !== 0x3e || !wanted.isSpelledAt(text, pos + 2)) return;
        s.pos = end + 1;
        tags.close();
        continue;
      }
      const known = names.last.foresee(text, pos + 1);
      const name = known && scope.resolve(known);
      if (!name || !tags.isUsual(known)) return;
      const end = pos + 1 + known.length;
      if (text.charCodeAt(end) === 0x3e) {
        names.last = known;
        s.pos = end + 1;
        tags.enter(known, name, NONE, NONE);
      } else if (!this.#restOfTag(known, name, end)) return;
    }
  }

  /** Reads from the end of a start tag's name, and gives whether it could. */
  #restOfTag(known: KnownName, name: QualifiedName, from: number): boolean {
    const { s, tags } = this;
    const { text } = s;
    const { names, scope } = tags;
    const tag = names.nextTag();
    const isWanted = !this.sink.ignores?.(name);
    const attributes = this.#attributes;
    let count = 0;
    let hasPrefixed = false;
    let last = known;
    let at = from;
    let next: number;
    for (; ; count++) {
      const end = at;
      for (next = text.charCodeAt(at); isSpaceCode(next); ) next = text.charCodeAt(++at);
      if (next === 0x3e || next === 0x2f) break;
      const attribute = at > end && count < tags.maxAttributes && last.foresee(text, at);
      if (!attribute || attribute.lastTag === tag || attribute.declares !== undefined) return false;
      // Two prefixes might stand for one namespace.
      const resolved = attribute.prefix === "" ? attribute.plain : !hasPrefixed && scope.resolve(attribute);
      const equals = at + attribute.length;
      at = endOfPlainValue(text, equals);
      if (!resolved || at === -1) return false;
      if (isWanted) attributes[count] = tags.attributeNode(attribute, resolved, text.slice(equals + 2, at));
      at++;
      hasPrefixed ||= attribute.prefix !== "";
      attribute.lastTag = tag;
      last = attribute;
    }
    const isEmpty = next === 0x2f;
    if (isEmpty && text.charCodeAt(++at) !== 0x3e) return false;
    names.last = last;
    s.pos = at + 1;
    tags.enter(known, name, isWanted ? attributes.slice(0, count) : NONE, NONE);
    if (isEmpty) tags.close();
    return true;
  }
}

/** The place of the closing quote after `="`, or -1 unless that stands at `equals` and the value has nothing to replace. */
function endOfPlainValue(text: string, equals: number): number {
  if (text.charCodeAt(equals) !== 0x3d || text.charCodeAt(equals + 1) !== 0x22) return -1;
  for (let at = equals + 2; ; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x3c) continue;
    if (code === 0x22) return at;
    if (code === 0x3c || code === 0x26 || code < 0x20) return -1;
  }
}
