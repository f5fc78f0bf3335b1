import { EXCERPT_REACH, ParseError, type Place } from "../tree/errors.js";
import { codePointName, isSpaceCode, NAME, NAME_TOKEN } from "../tree/names.js";
import { Lines } from "./lines.js";
import { Lookahead } from "./lookahead.js";
import type { ParseOptions } from "./options.js";
import type { Locator } from "./sink.js";
import { narrowEnd } from "./strings.js";
import { Warnings } from "./warnings.js";

/** A text that is read in the middle of another: an entity's replacement, or an external DTD. */
export interface Inclusion {
  /** How messages name it: `&name;`, `%name;`. */
  readonly label: string;
  readonly text: string;
  /** Set if the text is a file of its own. */
  readonly lines: Lines | undefined;
  /** True while it is being read, which is how recursion is caught. */
  open: boolean;
}

interface Suspended {
  readonly by: Inclusion;
  /** Where the reference stands. */
  readonly at: number;
  readonly text: string;
  readonly pos: number;
  readonly lookahead: Lookahead;
}

/** How many of the open elements a message names. */
const SHOWN_OPEN = 6;
const DEFAULT_MAX_NAME_LENGTH = 5000;
const ASCII_NAME = /[A-Za-z_:][\w.:-]*/y;
let anyName: RegExp | undefined;
let anyToken: RegExp | undefined;

/** The text being read, the position in it, and the words and errors that all parts of the grammar share. */
export class Scanner {
  text = "";
  pos = 0;
  /** Where in `text` the latest markup began. */
  start = 0;
  lookahead = new Lookahead();
  /** The texts that wait for an inclusion to end; the document is the first. */
  readonly suspended: Suspended[] = [];
  readonly lines: Lines;
  readonly warnings: Warnings;
  /** The open elements, for the message about input that ends early. */
  open: readonly { readonly name: string }[] = [];
  /** Set once the input shows signs of being HTML, which then explains whatever goes wrong. */
  looksLikeHtml = false;
  /** Whether the document says that it is XML 1.1. */
  xml11 = false;
  /** Whether the resolver has chosen to leave something unread. */
  declined = false;
  /** The encoding that bytes are read in, unless the option chose it. */
  charset: string | undefined;

  constructor(
    readonly options: ParseOptions,
    streaming = false,
  ) {
    this.lines = new Lines(options.file, streaming);
    this.warnings = new Warnings(options.onWarning);
  }

  /** Adds to the document's text and forgets what has been read, but for enough to show in an excerpt. */
  append(pieces: readonly string[]): void {
    const dropped = Math.max(0, this.pos - EXCERPT_REACH);
    this.lines.drop(this.text, dropped);
    const parts = this.text === "" ? pieces : [narrowEnd(this.text, dropped), ...pieces];
    // `join` makes a flat string, where `+` would leave a rope that slows every later `charCodeAt`. A lone part is not copied.
    this.text = parts.length === 1 ? (parts[0] ?? "") : parts.join("");
    this.pos -= dropped;
    this.lookahead = new Lookahead();
  }

  /** How far into the document we are. */
  get offset(): number {
    return this.lines.dropped + (this.suspended[0]?.pos ?? this.pos);
  }

  get atEnd(): boolean {
    return this.pos >= this.text.length;
  }

  /** Goes on in `inclusion`, to which the reference at `at` points, until `leave`. */
  enter(inclusion: Inclusion, at: number): void {
    if (inclusion.open) this.fail("recursive-entity", `the entity ${inclusion.label} refers to itself`, at);
    inclusion.open = true;
    this.suspended.push({ by: inclusion, at, text: this.text, pos: this.pos, lookahead: this.lookahead });
    this.text = inclusion.text;
    this.pos = 0;
    this.lookahead = new Lookahead();
  }

  leave(): void {
    const outer = this.suspended.pop();
    if (!outer) return;
    outer.by.open = false;
    ({ text: this.text, pos: this.pos, lookahead: this.lookahead } = outer);
  }

  peek(): number {
    return this.atEnd ? -1 : this.text.charCodeAt(this.pos);
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.pos);
  }

  eat(word: string): boolean {
    const found = this.sees(word);
    if (found) this.pos += word.length;
    return found;
  }

  expect(word: string, purpose: string): void {
    if (!this.eat(word)) this.expected(`"${word}" ${purpose}`);
  }

  /** S? Gives whether there was any. */
  skipSpace(): boolean {
    const { text, pos } = this;
    let at = pos;
    while (at < text.length && isSpaceCode(text.charCodeAt(at))) at++;
    this.pos = at;
    return at > pos;
  }

  /** What the sticky `pattern` matches here, or `""`. */
  match(pattern: RegExp): string {
    const start = this.pos;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.pos = pattern.lastIndex;
    return this.text.slice(start, this.pos);
  }

  /** Name, or `""`. */
  optionalName(): string {
    const start = this.pos;
    let name = this.match(ASCII_NAME);
    if (this.peek() >= 0x80) {
      this.pos = start;
      anyName ??= new RegExp(NAME, "uy");
      name = this.match(anyName);
    }
    this.checkNameLength(name, start);
    return name;
  }

  /** Names and namespace URIs become keys, and V8 hashes a very long string by its length alone. */
  checkNameLength(name: string, at: number): void {
    const limit = this.options.maxNameLength ?? DEFAULT_MAX_NAME_LENGTH;
    if (name.length > limit) this.limit("maxNameLength", "a name or namespace URI is longer", limit, at);
  }

  name(what: string): string {
    return this.optionalName() || this.expected(what);
  }

  /** The name of an entity, a notation or an instruction's target (Namespaces in XML §7). */
  colonFreeName(what: string): string {
    const name = this.name(what);
    if (name.includes(":")) this.fail("bad-name", `${what} cannot hold a colon`, this.pos - name.length);
    return name;
  }

  /** Nmtoken */
  nameToken(what: string): string {
    anyToken ??= new RegExp(NAME_TOKEN, "uy");
    return this.match(anyToken) || this.expected(what);
  }

  /** The text up to `close`, which is passed over. */
  until(close: string, what: string, start: number): string {
    const end = this.text.indexOf(close, this.pos);
    if (end === -1) this.endedEarly(what, start);
    const value = this.text.slice(this.pos, end);
    this.pos = end + close.length;
    return value;
  }

  /** An opening quote. */
  quote(what: string): string {
    return this.eat('"') ? '"' : this.eat("'") ? "'" : this.expected(`${what} in quotes`);
  }

  quoted(what: string): string {
    return this.until(this.quote(what), what, this.pos - 1);
  }

  /** The place of `at` in the nearest file: inside an internal entity, that of the reference to it. */
  place(at = this.pos): Place {
    return this.locate(at)();
  }

  locate(at: number): Locator {
    let text = this.text;
    for (let i = this.suspended.length - 1; i >= 0; i--) {
      const outer = this.suspended[i] as Suspended; // The index is in range.
      if (outer.by.lines) return outer.by.lines.locate(text, at);
      ({ text, at } = outer);
    }
    return this.lines.locate(text, at);
  }

  fail(code: string, reason: string, at = this.pos, option?: keyof ParseOptions): never {
    const inside = this.suspended.at(-1)?.by;
    const where = inside && !inside.lines ? ` (in the text of ${inside.label})` : "";
    const html = this.looksLikeHtml && code !== "limit" ? "the input looks like an HTML page, which is not XML: " : "";
    throw new ParseError(code, html + reason + where, this.place(at), { option });
  }

  expected(what: string): never {
    const code = this.text.codePointAt(this.pos);
    if (code === undefined) this.endedEarly("markup", this.pos);
    const found = String.fromCodePoint(code);
    const shown = isSpaceCode(code) ? "whitespace" : /[\p{C}\s]/u.test(found) ? codePointName(code) : `"${found}"`;
    this.fail("syntax", `expected ${what}, but found ${shown}`);
  }

  endedEarly(inside: string, at: number): never {
    if (this.suspended.length > 0) this.fail("syntax", `the entity ends in the middle of ${inside}`, at);
    const names = this.open.slice(-SHOWN_OPEN).map(({ name }) => `<${name}>`);
    const open =
      names.length === 0 ? "" : `, with ${this.open.length > SHOWN_OPEN ? "…" : ""}${names.join("")} still open`;
    this.fail("truncated", `the input ends in the middle of ${inside}${open}. Was it cut short?`, at);
  }

  limit(option: keyof ParseOptions, excess: string, limit: number, at = this.pos): never {
    const advice = `raise the ${option} option if you trust this input`;
    this.fail("limit", `${excess} than the limit of ${limit}: ${advice}`, at, option);
  }

  /** A fault with only one reading. It returns only under `repair`, and the caller then does as `mend` says. */
  slip(code: string, problem: string, mend: string, at = this.pos, errorCode = code): void {
    if (!this.options.repair) this.fail(errorCode, `${problem}. The repair option would ${mend}`, at, "repair");
    this.warn(code, `${problem} (repair: ${mend})`, at);
  }

  warn(code: string, text: string, at = this.pos, option?: keyof ParseOptions): void {
    this.warnings.add(code, text, () => this.place(at), option);
  }
}
