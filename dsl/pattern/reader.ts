// The cursor over a pattern's source, and the tokens that are more than punctuation.
import { MARK, type Span, type Value } from "../../src/match/ast.js";
import type { TextType } from "../../src/match/values/types.js";
import { PatternError, placeAt } from "../../src/tree/errors.js";
import { PREDEFINED_ENTITIES } from "../../src/tree/names.js";
import type { RecordType, Types } from "./types.js";

/** The tokens that hold words. Unicode's classes take milliseconds to compile, which an ASCII source is spared. */
function tokensOf(source: string) {
  const [letter, digit] = /[^ -~\s]/.test(source) ? ["\\p{L}", "\\p{N}"] : ["A-Za-z", "0-9"];
  const token = (text: string) => new RegExp(`^(?:${text})`, "u");
  const variable = `\\$[${letter}_][${letter}${digit}_]*`;
  const type = `[${letter}_][${letter}${digit}_-]*`;
  return {
    word: token(`[${letter}${digit}]+`),
    variable: token(variable),
    type: token(type),
    typed: token(`\\^?\\s*${variable}\\s*:\\s*(${type})?`),
    run: token(`\\^?\\s*(${variable}\\s*(@\\s*_\\s*)?|_\\s*)\\*`),
  };
}

export class Reader {
  readonly tokens: ReturnType<typeof tokensOf>;
  /** The start of the next token. */
  at = 0;
  /** Where the mark stands, once it has been read. */
  markAt: number | undefined;
  /** The end of the last token. */
  #end = 0;
  readonly #uses: { name: string; at: number }[] = [];
  readonly #holds = new Map<string, string>();

  constructor(
    readonly source: string,
    private readonly types: Types,
  ) {
    this.tokens = tokensOf(source);
    this.eat("");
  }

  sees(token: string): boolean {
    return this.source.startsWith(token, this.at);
  }

  eat(token: string): boolean {
    if (!this.sees(token)) return false;
    this.#end = this.at += token.length;
    while (/\s/.test(this.source.charAt(this.at))) this.at++;
    return true;
  }

  /** What `token`, which must start with `^`, matches here. */
  peek(token: RegExp): RegExpExecArray | null {
    return token.exec(this.source.slice(this.at));
  }

  /** Takes that. */
  take(token: RegExp): string | undefined {
    const text = this.peek(token)?.[0];
    if (text) this.eat(text);
    return text;
  }

  expect(token: string, what = token): void {
    if (!this.eat(token)) this.expected(what);
  }

  expected(what: string): never {
    const found = (this.peek(this.tokens.word) ?? this.peek(/^(<\/|.)/u))?.[0];
    this.fail(`expected ${what}, but ${found ? `found ${JSON.stringify(found)}` : "the pattern ends"}`);
  }

  fail(reason: string, at = this.at): never {
    throw new PatternError("pattern-syntax", reason, placeAt(this.source, at));
  }

  /** `fields`, with the span from `at` to the last token. */
  node<const Fields>(at: number, fields: Fields): Fields & Span {
    return {
      ...fields,
      source: this.source,
      at,
      end: this.#end,
      variables: this.#uses.filter((use) => use.at >= at).map((use) => use.name),
    };
  }

  /** What `read` gives, with the mark if one stands before it. */
  marked<Part extends Span>(read: () => Part): Part {
    const { at } = this;
    if (!this.eat(MARK)) return read();
    if (this.markAt !== undefined) this.fail("a pattern can have only one mark", at);
    this.markAt = at;
    this.#uses.push({ name: MARK, at });
    const part = read();
    return { ...part, variables: [...part.variables, MARK] };
  }

  /** Takes `$name`, if it is next. */
  variable(): string | undefined {
    const { at } = this;
    if (!this.sees("$")) return undefined;
    const name = this.take(this.tokens.variable)?.slice(1) ?? this.fail("expected a name after $");
    if (this.sees("-")) this.fail("a variable's name holds no hyphen: write it as in JavaScript, such as $firstName");
    this.#uses.push({ name, at });
    return name;
  }

  /** Notes what a variable holds. Two uses that disagree could never be equal. */
  declare(name: string | undefined, holds: string, at: number): void {
    if (!name) return;
    const earlier = this.#holds.get(name) ?? holds;
    if (earlier !== holds) this.fail(`$${name} holds ${holds} here, but ${earlier} elsewhere`, at);
    this.#holds.set(name, holds);
  }

  /** Takes a quoted string, if one is next. Its references mean what they do in XML. */
  quoted(): string | undefined {
    if (!this.sees('"') && !this.sees("'")) return undefined;
    const text = this.take(/^("[^"]*"|'[^']*')/) ?? this.fail("this quote is never closed");
    return text.slice(1, -1).replace(/&(?:(lt|gt|amp|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (all, name, digits) => {
      const code = Number(`0${digits}`);
      return PREDEFINED_ENTITIES.get(name) ?? (code <= 0x10ffff ? String.fromCodePoint(code) : all);
    });
  }

  /** Takes the name of a type, and gives it with what it stands for. */
  type(): [name: string, type: TextType | RecordType] {
    const { at, types } = this;
    const name = this.take(this.tokens.type) ?? this.expected("the name of a type");
    const type = types.get(name);
    return [
      name,
      type ?? this.fail(`there is no type ${name}: use ${[...types.keys()].join(", ")}, or add it to types`, at),
    ];
  }

  /** Whether a typed variable is next whose type is one of text. */
  seesTypedText(): boolean {
    const typed = this.peek(this.tokens.typed);
    return typed !== null && typeof this.types.get(typed[1] ?? "") !== "function";
  }

  /** `"v"`, `!"v"`, `_`, `$v` or `$v:type` */
  value(): Value {
    const { at } = this;
    const name = this.variable();
    if (name) {
      const [holds, type] = this.eat(":") ? this.type() : ["string"];
      if (typeof type === "function") this.fail(`${holds} is a pattern, which matches a child and not text`, at);
      this.declare(name, `a ${holds}`, at);
      return this.node(at, { type });
    }
    if (this.sees(MARK)) this.fail("a mark goes before a child, typed text or an attribute's value");
    if (this.eat("_")) return this.node(at, {});
    const negated = this.eat("!");
    const literal = this.quoted() ?? this.expected(negated ? "a quoted string" : "a quoted string, a $variable or _");
    return this.node(at, { literal, negated });
  }
}
