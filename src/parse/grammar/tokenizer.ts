// The document (§2.1): one loop over tokens, with no recursion, that stops at the first token that is not yet whole.
import type { XmlDeclaration } from "../../tree/nodes.js";
import { findCharset } from "../charset.js";
import { DtdReader } from "../dtd/dtd.js";
import { Entities } from "../dtd/entities.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { awaited } from "./boundary.js";
import { CharDataReader, isBareLessThan } from "./char-data.js";
import { readComment, readInstruction, readXmlDeclaration, seesXmlDeclaration } from "./markup.js";
import { PlainReader } from "./plain.js";
import {
  findDeclaration,
  isAddition,
  LONGEST_TELLTALE,
  PREAMBLE_REACH,
  quoted,
  startsWarning,
} from "./surroundings.js";
import { TagReader } from "./tags.js";

export class Tokenizer {
  #stage: "start" | "prolog" | "after-doctype" | "after-root" = "start";
  /** The name of the latest root element. */
  #root = "";
  readonly #entities: Entities;
  private readonly tags: TagReader;
  private readonly data: CharDataReader;
  readonly #plain: PlainReader;
  /** For each entity being read, how many elements were open at its start. Elements cannot straddle its ends. */
  readonly #entityDepths: number[] = [];

  /** With `detaching`, strings are copied out of their chunks, so that keeping one does not keep the chunk. */
  constructor(
    private readonly s: Scanner,
    private readonly sink: Sink,
    detaching: boolean,
  ) {
    this.#entities = new Entities(s);
    this.tags = new TagReader(s, this.#entities, sink, detaching);
    this.data = new CharDataReader(s, this.#entities, sink, detaching);
    this.#plain = new PlainReader(s, this.tags, this.data, sink);
    // Data, not a function: V8 allocates one that is assigned to a property in the old generation, from where it would
    // keep the whole tree alive until a full collection.
    s.open = this.tags.open;
  }

  /** How much has been read or received of the token that is not yet whole. */
  get held(): number {
    return this.s.text.length - this.s.pos + this.data.pending.length;
  }

  /** Reads all whole tokens, and gives a string that must arrive before it is worth running again. */
  run(final: boolean): string {
    const { s, tags } = this;
    for (;;) {
      const needed = tags.open.length > 0 ? this.#content(final) : s.atEnd ? "" : this.#outside(final);
      if (needed !== undefined) return needed;
    }
  }

  finish(): void {
    const { s } = this;
    this.run(true);
    if (this.tags.open.length > 0) s.endedEarly("the document", s.pos);
    if (this.#stage === "start") {
      if (!s.options.multipleRoots) s.fail("empty", "the input is empty");
      this.sink.startDocument(undefined);
    }
    const mayBeRootless = s.options.multipleRoots && this.#root === "";
    if (this.#stage !== "after-root" && !mayBeRootless)
      s.fail("truncated", "the input has no root element. Was it cut short?");
    this.tags.names.release();
    this.sink.endDocument();
  }

  /** content (§3.1), until the root element ends (`undefined`) or the input runs out. */
  #content(final: boolean): string | undefined {
    const { s, tags, data } = this;
    // A tag that starts before the last "<" is whole, so only one tag in a chunk has to be checked.
    const lastMarkup = final ? s.text.length : s.text.lastIndexOf("<");
    while (tags.open.length > 0) {
      const inEntity = s.suspended.length > 0;
      if (!final && !inEntity && data.pending === "") {
        this.#plain.read(lastMarkup);
        if (tags.open.length === 0) break;
      }
      const { text, pos } = s;
      if (pos >= text.length) {
        if (!inEntity) return "<";
        this.#leaveEntity();
      } else if (text.charCodeAt(pos) !== 0x3c) {
        if (!data.read(final || inEntity)) return "<";
        if (s.suspended.length > this.#entityDepths.length) this.#enterEntity();
      } else {
        const next = pos + 1 < text.length ? text.charCodeAt(pos + 1) : 0x2f;
        if (isBareLessThan(next)) {
          data.literal("bare-less-than", "<", "&lt;");
          continue;
        }
        // A last "<" may yet turn out to be text.
        if (data.pending !== "" && (final || pos + 1 < text.length)) {
          data.flush();
          continue;
        }
        const special = next === 0x21 || next === 0x3f;
        const needed = !final && !inEntity && (special || pos >= lastMarkup) ? awaited(text, pos) : undefined;
        if (needed !== undefined) return needed;
        s.start = pos;
        if (next === 0x2f) this.#endTag(inEntity);
        else if (!special) tags.startTag();
        else if (s.sees("<![CDATA[")) data.cdataSection();
        else this.#commentOrInstruction();
      }
    }
    return undefined;
  }

  #endTag(inEntity: boolean): void {
    const { s, tags } = this;
    if (s.pos + 1 === s.text.length) s.endedEarly("a tag", s.pos);
    if (inEntity && tags.open.length === this.#entityDepths.at(-1)) {
      s.fail("mismatched-tag", "an entity cannot close an element that it did not open");
    }
    tags.endTag();
  }

  #enterEntity(): void {
    this.#entityDepths.push(this.tags.open.length);
    this.sink.entityEdge?.(this.data.pending);
  }

  #leaveEntity(): void {
    const { s, tags } = this;
    if (tags.open.length !== this.#entityDepths.pop()) {
      s.fail("mismatched-tag", `the entity does not close its element <${tags.open.at(-1)?.name}>`);
    }
    this.sink.entityEdge?.(this.data.pending);
    s.leave();
  }

  #commentOrInstruction(): void {
    const { s } = this;
    if (s.sees("<?")) this.sink.leaf(readInstruction(s));
    else if (s.sees("<!--")) this.sink.leaf(readComment(s));
    else if (s.pos + 9 > s.text.length && !s.text.includes(">", s.pos)) s.endedEarly("markup", s.pos);
    else if (this.tags.open.length > 0) s.fail("syntax", 'here "<!" must start "<!--" or "<![CDATA["');
    else s.fail("syntax", 'here "<!" must start "<!--" or, once and before the root element, "<!DOCTYPE"');
  }

  /** One token of the prolog, or of what follows the root element. */
  #outside(final: boolean): string | undefined {
    const { s } = this;
    if (s.skipSpace()) return undefined;
    if (s.sees("\uFEFF")) return this.#strayMark();
    if (this.#stage === "start") return this.#start(final);
    const isMarkup = s.sees("<");
    const needed = final || !isMarkup ? undefined : awaited(s.text, s.pos);
    if (needed !== undefined) return needed;

    s.start = s.pos;
    if (this.#stage === "after-root") {
      const isProlog = seesXmlDeclaration(s) || s.sees("<!DOCTYPE");
      if (isProlog || !(s.sees("<!--") || s.sees("<?"))) {
        if (!s.options.multipleRoots) return this.#trailer(final, isProlog);
        if (!isMarkup) return this.#betweenRoots(final);
        if (isProlog) return this.#nextDocument();
      }
    } else if (!isMarkup) s.fail("syntax", "text cannot come before the root element");

    if (this.#stage === "prolog") {
      s.looksLikeHtml ||= /^<(!doctype html(?![^>]*xhtml)|html(?![^>]*xmlns))\b/i.test(s.text.slice(s.pos, s.pos + 80));
    }
    if (this.#stage === "prolog" && s.sees("<!DOCTYPE")) {
      const doctype = new DtdReader(s, this.#entities).read();
      this.tags.declare(doctype.attributeDeclarations);
      // That of a later document has no place in the tree.
      if (this.#root === "") this.sink.leaf(doctype);
      this.#stage = "after-doctype";
    } else if (s.sees("<!") || s.sees("<?")) this.#commentOrInstruction();
    else {
      this.#stage = "after-root";
      this.#root = this.tags.startTag();
    }
    return undefined;
  }

  /** Up to the end of the XML declaration, if there is one. */
  #start(final: boolean): string | undefined {
    const { s } = this;
    const reach = Math.min(PREAMBLE_REACH, s.options.maxTokenLength ?? Infinity);
    const head = s.text.slice(s.pos, s.pos + reach);
    const at = findDeclaration(head) ?? (final || head.length === reach ? -1 : undefined);
    if (at === undefined) return "";
    if (at !== -1) {
      if (!final && !s.text.includes("?>", s.pos + at)) return "?>";
      if (s.offset + at > 0) {
        const skipped = at > 0 ? quoted(head.slice(0, at)) : "what is before it";
        const code = at === 0 ? "late-declaration" : s.sees("<!") ? "syntax" : s.sees("<") ? "after-root" : "not-xml";
        s.slip("late-declaration", "the XML declaration must come first", `skip ${skipped}`, s.pos, code);
      }
      s.pos += at;
    } else if (!s.sees("<")) this.#notXml();
    this.#stage = "prolog";
    this.sink.startDocument(at === -1 ? undefined : this.#declaration());
    return undefined;
  }

  #declaration(): XmlDeclaration {
    const declaration = readXmlDeclaration(this.s, false);
    this.#entities.standalone = declaration.standalone === true;
    this.s.xml11 = declaration.version === "1.1";
    return declaration;
  }

  #notXml(): never {
    const { s } = this;
    if (s.sees("{") || s.sees("[")) s.fail("not-xml", "the input looks like JSON, not XML");
    if (s.options.file === undefined && /^[^\s<]+\.\w+$/.test(s.text)) {
      s.fail("not-xml", "the input is not XML, but looks like the name of a file: read it first (see readXml)");
    }
    return s.fail("not-xml", 'the input is not XML: it starts with text, where XML starts with "<"');
  }

  #strayMark(): undefined {
    const { s } = this;
    if (!s.options.multipleRoots) s.slip("stray-bom", "a byte-order mark stands where it does not belong", "skip it");
    s.pos++;
  }

  /** All the rest of the input, when more than comments follows the one root element. */
  #trailer(final: boolean, isProlog: boolean): string | undefined {
    const { s } = this;
    const rest = s.text.slice(s.pos);
    if (startsWarning(this.#root, rest)) {
      s.fail("after-root", `the input starts with <${this.#root}>, as a server's warning does: remove that`);
    }
    const isUnclear = !final && rest.length - rest.indexOf("<") < LONGEST_TELLTALE && !s.sees(`<${this.#root}>`);
    if (isUnclear || isAddition(rest, this.#root)) {
      if (!final) return "";
      s.slip("after-root", "only comments may follow the root element", `skip ${quoted(rest)}`);
      s.pos = s.text.length;
      return undefined;
    }
    const advice = "to read several records or documents, give the multipleRoots option";
    const reason = `a document has one root element, and <${this.#root}> has ended: ${advice}`;
    s.fail(isProlog ? "syntax" : "after-root", reason, s.pos, "multipleRoots");
  }

  #betweenRoots(final: boolean): string | undefined {
    const { s } = this;
    if (!final && !s.text.includes("<", s.pos)) return "<";
    s.slip("after-root", "text stands outside the records", `skip ${quoted(s.match(/[^<]+/y))}`, s.start);
    return undefined;
  }

  #nextDocument(): undefined {
    const { s } = this;
    this.#stage = "prolog";
    this.#entities.reset();
    this.tags.declare([]);
    const encoding = seesXmlDeclaration(s) ? this.#declaration().encoding : undefined;
    // UTF-16 is known by its bytes, whose order the label leaves open.
    if (encoding && s.charset && !/16|32/.test(s.charset) && findCharset(encoding)?.name !== s.charset) {
      s.fail("encoding", `this document is in ${encoding}, and the first in ${s.charset}: read them apart`, s.start);
    }
  }
}
