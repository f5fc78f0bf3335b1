// The document (§2.1): one loop over tokens, with no recursion, that stops at the first token that is not yet whole.
import type { XmlDeclaration } from "../../tree/nodes.js";
import { DtdReader } from "../dtd/dtd.js";
import { Entities } from "../dtd/entities.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { awaited } from "./boundary.js";
import { CharDataReader, isBareLessThan } from "./char-data.js";
import { readComment, readInstruction, readXmlDeclaration, seesXmlDeclaration } from "./markup.js";
import { TagReader } from "./tags.js";

/** How many of the open elements a message names. */
const SHOWN_OPEN = 6;

export class Tokenizer {
  private stage: "start" | "prolog" | "after-doctype" | "after-root" = "start";
  private readonly entities: Entities;
  private readonly tags: TagReader;
  private readonly data: CharDataReader;
  /** For each entity being read, how many elements were open at its start. Elements cannot straddle its ends. */
  private readonly entityDepths: number[] = [];

  /** With `detaching`, strings are copied out of their chunks, so that keeping one does not keep the chunk. */
  constructor(
    private readonly s: Scanner,
    private readonly sink: Sink,
    detaching: boolean,
  ) {
    this.entities = new Entities(s);
    this.tags = new TagReader(s, this.entities, sink, detaching);
    this.data = new CharDataReader(s, this.entities, sink, detaching);
    s.describeOpen = () => {
      const { open } = this.tags;
      const names = open.slice(-SHOWN_OPEN).map(({ name }) => `<${name}>`);
      return open.length === 0 ? "" : `, with ${open.length > SHOWN_OPEN ? "…" : ""}${names.join("")} still open`;
    };
  }

  /** How much has been read or received of the token that is not yet whole. */
  get held(): number {
    return this.s.text.length - this.s.pos + this.data.pending.length;
  }

  /** Reads all whole tokens, and gives a string that must arrive before it is worth running again. */
  run(final: boolean): string {
    const { s, tags } = this;
    for (;;) {
      const needed = tags.open.length > 0 ? this.content(final) : s.atEnd ? "" : this.outside(final);
      if (needed !== undefined) return needed;
    }
  }

  finish(): void {
    const { s } = this;
    this.run(true);
    if (this.tags.open.length > 0) s.endedEarly("the document", s.pos);
    if (this.stage === "start") s.fail("empty", "the input is empty");
    if (this.stage !== "after-root") s.fail("truncated", "the input has no root element. Was it cut short?");
    this.sink.endDocument();
  }

  /** content (§3.1), until the root element ends (`undefined`) or the input runs out. */
  private content(final: boolean): string | undefined {
    const { s, tags, data } = this;
    // A tag that starts before the last "<" is whole, so only one tag in a chunk has to be checked.
    const lastMarkup = final ? s.text.length : s.text.lastIndexOf("<");
    while (tags.open.length > 0) {
      const { text, pos } = s;
      const inEntity = s.suspended.length > 0;
      if (pos >= text.length) {
        if (!inEntity) return "<";
        this.leaveEntity();
      } else if (text.charCodeAt(pos) !== 0x3c) {
        if (!data.read(final || inEntity)) return "<";
        if (s.suspended.length > this.entityDepths.length) this.entityDepths.push(tags.open.length);
      } else {
        const next = pos + 1 < text.length ? text.charCodeAt(pos + 1) : 0x2f;
        if (isBareLessThan(next)) {
          data.literal("bare-less-than", "<", "&lt;");
          continue;
        }
        const special = next === 0x21 || next === 0x3f;
        const needed = !final && !inEntity && (special || pos >= lastMarkup) ? awaited(text, pos) : undefined;
        if (needed !== undefined) return needed;
        data.flush();
        s.start = pos;
        if (next === 0x2f) this.endTag(inEntity);
        else if (!special) tags.startTag();
        else if (s.sees("<![CDATA[")) data.cdataSection();
        else this.commentOrInstruction();
      }
    }
    return undefined;
  }

  private endTag(inEntity: boolean): void {
    const { s, tags } = this;
    if (s.pos + 1 === s.text.length) s.endedEarly("a tag", s.pos);
    if (inEntity && tags.open.length === this.entityDepths.at(-1)) {
      s.fail("mismatched-tag", "an entity cannot close an element that it did not open");
    }
    tags.endTag();
  }

  private leaveEntity(): void {
    const { s, tags } = this;
    if (tags.open.length !== this.entityDepths.pop()) {
      s.fail("mismatched-tag", `the entity does not close its element <${tags.open.at(-1)?.name}>`);
    }
    s.leave();
  }

  private commentOrInstruction(): void {
    const { s } = this;
    if (s.sees("<?")) this.sink.leaf(readInstruction(s));
    else if (s.sees("<!--")) this.sink.leaf(readComment(s));
    else if (s.pos + 9 > s.text.length && !s.text.includes(">", s.pos)) s.endedEarly("markup", s.pos);
    else if (this.tags.open.length > 0) s.fail("syntax", 'here "<!" must start "<!--" or "<![CDATA["');
    else s.fail("syntax", 'here "<!" must start "<!--" or, once and before the root element, "<!DOCTYPE"');
  }

  /** One token of the prolog, or of what follows the root element. */
  private outside(final: boolean): string | undefined {
    const { s } = this;
    if (s.skipSpace()) return undefined;
    if (!s.sees("<")) return this.strayText();
    const needed = final ? undefined : awaited(s.text, s.pos);
    if (needed !== undefined) return needed;

    s.start = s.pos;
    if (this.stage === "start") {
      this.stage = "prolog";
      this.sink.startDocument(seesXmlDeclaration(s) ? this.declaration() : undefined);
      return undefined;
    }
    const start = s.text.slice(s.pos, s.pos + 80);
    if (this.stage === "prolog")
      s.looksLikeHtml ||= /^<(!doctype html(?![^>]*xhtml)|html(?![^>]*xmlns))\b/i.test(start);
    if (this.stage === "prolog" && s.sees("<!DOCTYPE")) {
      const doctype = new DtdReader(s, this.entities).read();
      this.tags.declare(doctype.attributeDeclarations);
      this.sink.leaf(doctype);
      this.stage = "after-doctype";
    } else if (s.sees("<!") || s.sees("<?")) this.commentOrInstruction();
    else if (this.stage === "after-root") {
      s.fail("after-root", "a document has one root element, and it has ended: wrap the parts in one element");
    } else {
      this.stage = "after-root";
      this.tags.startTag();
    }
    return undefined;
  }

  private declaration(): XmlDeclaration {
    const { s } = this;
    if (s.offset > 0) s.slip("late-declaration", "the XML declaration must come first", "skip what is before it");
    const declaration = readXmlDeclaration(s, false);
    this.entities.standalone = declaration.standalone === true;
    return declaration;
  }

  private strayText(): undefined {
    const { s, stage } = this;
    if (s.sees("\uFEFF")) {
      s.slip("stray-bom", "a byte-order mark stands where it does not belong", "skip it");
      s.pos++;
      return undefined;
    }
    if (stage === "after-root") s.fail("after-root", "text cannot follow the root element");
    if (stage !== "start") s.fail("syntax", "text cannot come before the root element");
    if (s.sees("{") || s.sees("[")) s.fail("not-xml", "the input looks like JSON, not XML");
    if (s.options.file === undefined && /^[^\s<]+\.\w+$/.test(s.text)) {
      s.fail("not-xml", "the input is not XML, but looks like the name of a file: read it first (see readXml)");
    }
    s.fail("not-xml", 'the input is not XML: it starts with text, where XML starts with "<"');
  }
}
