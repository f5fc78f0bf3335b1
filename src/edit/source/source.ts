import type { ParseOptions } from "../../parse/index.js";
import { Reader } from "../../parse/reader.js";
import { indexOfForbidden } from "../../tree/names.js";
import type { Document, Element, Node } from "../../tree/nodes.js";
import type { Span } from "../write/output.js";
import { CONTENT_END, CONTENT_START, END, type Expansion, FIELDS, NEXT, Recorder, START } from "./recorder.js";

/** An index of all nodes costs as much as this many searches through them, and most edits need only a few. */
const SEARCHES = 50;

/** A text, its tree, and where each node of the one stands in the other. Nodes go by the numbers that `Recorder` gives. */
export class Source {
  readonly document: Document;
  readonly nodes: readonly (Node | undefined)[];
  readonly expansions: ReadonlyMap<number, Expansion>;
  /** Whether NEL and the line separator end lines. */
  readonly hasNewLineEnds: boolean;
  readonly #table: Int32Array;
  /** For each character that the tokenizer never saw, in order, how many that it did see came before. */
  readonly #unseen: readonly number[];
  #index: Map<Node | undefined, number> | undefined;
  #searches = 0;

  constructor(
    readonly text: string,
    readonly options: ParseOptions,
  ) {
    const recorder = new Recorder();
    const reader = new Reader(recorder, options, false);
    recorder.scanner = reader.scanner;
    reader.write(text);
    reader.end();
    this.document = recorder.takeDocument(options.file);
    this.nodes = recorder.numbered;
    this.expansions = recorder.expansions;
    this.hasNewLineEnds = reader.hasNewLineEnds;
    this.#table = recorder.table;
    this.#table[NEXT] = this.nodes.length;
    this.#unseen = unseenIn(text, text.length - reader.scanner.offset, this.hasNewLineEnds);
  }

  start(id: number): number {
    return this.#at(this.#field(id, START));
  }

  /** After the start tag; in the document, after the byte-order mark and the XML declaration. */
  contentStart(id: number): number {
    const offset = this.#field(id, CONTENT_START);
    return offset === 0 ? Number(this.text[0] === "\uFEFF") : this.#at(offset - 1) + 1;
  }

  contentEnd(id: number): number {
    if (id === 0) return this.text.length;
    return this.isSelfClosed(id) ? this.end(id) : this.#at(this.#field(id, CONTENT_END));
  }

  end(id: number): number {
    return this.#at(this.#field(id, END) - 1) + 1;
  }

  /** The first node after the subtree of `id`. Its first child, if it has one, is `id + 1`. */
  next(id: number): number {
    return this.#field(id, NEXT);
  }

  isSelfClosed(id: number): boolean {
    return this.#field(id, CONTENT_START) === this.#field(id, END);
  }

  startTag(id: number): string {
    return this.text.slice(this.start(id), this.contentStart(id));
  }

  /** The spaces and tabs before a node, if nothing else comes before it on its line. */
  indentOf(id: number): string | undefined {
    const { text } = this;
    const start = this.start(id);
    let at = start;
    while (text[at - 1] === " " || text[at - 1] === "\t") at--;
    return at === 0 || "\n\r\uFEFF".includes(text.charAt(at - 1)) ? text.slice(at, start) : undefined;
  }

  /** The number of this very node, or -1. */
  idOf(node: Node): number {
    if (this.#searches++ < SEARCHES) return this.nodes.indexOf(node);
    if (!this.#index) {
      this.#index = new Map();
      for (let id = 1; id < this.nodes.length; id++) this.#index.set(this.nodes[id], id);
    }
    return this.#index.get(node) ?? -1;
  }

  spans(): Map<Element, Span> {
    const spans = new Map<Element, Span>();
    this.nodes.forEach((node, id) => {
      if (node?.kind === "element") spans.set(node, { start: this.start(id), end: this.end(id) });
    });
    return spans;
  }

  #field(id: number, field: number): number {
    return this.#table[id * FIELDS + field] ?? 0;
  }

  /** The offset in `text` of the character that the tokenizer saw at `offset`. */
  #at(offset: number): number {
    const unseen = this.#unseen;
    let low = 0;
    for (let high = unseen.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((unseen[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return offset + low;
  }
}

/** The reader takes out a byte-order mark, one character of each two that end a line, and what XML forbids. */
function unseenIn(text: string, count: number, hasNewLineEnds: boolean): number[] {
  const offsets = text[0] === "\uFEFF" ? [0] : [];
  if (offsets.length === count) return offsets;
  for (let at = text.indexOf("\r"); at !== -1; at = text.indexOf("\r", at + 1)) {
    if (text[at + 1] === "\n" || (hasNewLineEnds && text[at + 1] === "\x85")) offsets.push(at);
  }
  if (offsets.length < count) {
    for (let at = indexOfForbidden(text); at !== -1; at = indexOfForbidden(text, at + 1)) offsets.push(at);
    offsets.sort((a, b) => a - b);
  }
  return offsets.map((at, earlier) => at - earlier);
}
