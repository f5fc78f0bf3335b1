// The cursor over a pattern's source, and the tokens that are more than punctuation.
import type { Span, Value } from "../../src/match/ast.js";
import { PatternError, placeAt } from "../../src/tree/errors.js";
import { PREDEFINED_ENTITIES } from "../../src/tree/names.js";

export class Reader {
  /** The start of the next token. */
  at = 0;
  /** The end of the last token. */
  #end = 0;
  readonly #uses: { name: string; at: number }[] = [];
  readonly #holds = new Map<string, string>();

  constructor(readonly source: string) {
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

  /** Takes what `token`, which must start with `^`, matches here. */
  take(token: RegExp): string | undefined {
    const text = token.exec(this.source.slice(this.at))?.[0];
    if (text) this.eat(text);
    return text;
  }

  expect(token: string, what = token): void {
    if (!this.eat(token)) this.expected(what);
  }

  expected(what: string): never {
    const found = /^([\p{L}\p{N}]+|<\/|.)/u.exec(this.source.slice(this.at))?.[0];
    this.fail(`expected ${what}, but ${found ? `found ${JSON.stringify(found)}` : "the pattern ends"}`);
  }

  fail(reason: string, at = this.at): never {
    throw new PatternError("pattern-syntax", reason, placeAt(this.source, at));
  }

  /** `fields`, with the span from `at` to the last token. */
  node<const Fields>(at: number, fields: Fields): Fields & Span {
    return {
      ...fields,
      at,
      end: this.#end,
      variables: this.#uses.filter((use) => use.at >= at).map((use) => use.name),
    };
  }

  /** Takes `$name`, if it is next. */
  variable(): string | undefined {
    const { at } = this;
    if (!this.sees("$")) return undefined;
    const name = this.take(/^\$[\p{L}_][\p{L}\p{N}_]*/u)?.slice(1) ?? this.fail("expected a name after $");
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

  /** `"v"`, `!"v"`, `_`, `$v`, `$v:string` or `$v:number` */
  value(): Value {
    const { at } = this;
    const name = this.variable();
    if (name) {
      const type = this.eat(":") ? (this.take(/^(string|number)\b/) ?? this.expected("string or number")) : "string";
      this.declare(name, `a ${type}`, at);
      return this.node(at, { numeric: type === "number" });
    }
    if (this.eat("_")) return this.node(at, {});
    const negated = this.eat("!");
    const literal = this.quoted() ?? this.expected(negated ? "a quoted string" : "a quoted string, a $variable or _");
    return this.node(at, { literal, negated });
  }
}
