// The lexical structure of XPath (1.0 §3.7, 2.0 §A.2).
import { NC_NAME } from "../tree/names.js";
import type { Fail, Level } from "./syntax.js";

/** One word, number, string or sign of an expression. */
export interface Token {
  /** A `"name"` is a QName or a wildcard. The parser tells operator names from others by where they stand. */
  readonly kind: "name" | "variable" | "number" | "literal" | "symbol" | "end";
  /** Without the `$` or the quotes. */
  readonly text: string;
  readonly offset: number;
}

type Lexemes = readonly (readonly [Token["kind"], RegExp])[];

function lexemesOf(level: Level): Lexemes {
  const qName = `${NC_NAME}(?::${NC_NAME})?`;
  const [name, wildcard, literal, symbol] =
    level === 1
      ? [qName, "\\*", /"[^"]*"|'[^']*'/y, /\.\.|::|\/\/|[!<>]=|[()[\].@,/|+\-=<>]/y]
      : [
          `Q\\{[^{}]*\\}(?:${NC_NAME}|\\*)|${qName}`,
          `\\*(?::${NC_NAME})?`,
          /(?:"[^"]*")+|(?:'[^']*')+/y,
          /\.\.|::|\/\/|[!<>:]=|<<|>>|=>|\|\||[()[\].@,/|+\-=<>!?{}#:]/y,
        ];
  return [
    // An exponent is not XPath 1.0, but libxslt reads one, so working sheets have them.
    ["number", /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y],
    ["symbol", symbol],
    ["literal", literal],
    ["variable", new RegExp(`\\$${level === 1 ? "" : "\\s*"}(?:${name})`, "uy")],
    ["name", new RegExp(`${wildcard}|${NC_NAME}:\\*|${name}`, "uy")],
  ];
}

/** By level. They are slow to compile, so none is until it is needed. */
const known: Lexemes[] = [];

/** The tokens of an expression, and the means to go through them. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private at = 0;

  constructor(
    source: string,
    readonly level: Level,
    readonly fail: Fail,
  ) {
    known[level] ??= lexemesOf(level);
    this.end = { kind: "end", text: "", offset: source.length };
    for (let offset = 0; offset < source.length; ) {
      if (" \t\r\n".includes(source.charAt(offset))) offset++;
      else if (level === 2 && source.startsWith("(:", offset))
        offset = endOfComment(source, offset) ?? fail("this comment is not closed", offset);
      else offset = this.read(source, offset, known[level]);
    }
  }

  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.at++] ?? this.end;
  }

  /** Whether a sign or a word, not a string that spells it, is `ahead` tokens on. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === "symbol" || token.kind === "name");
  }

  skip(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.at++;
    return seen;
  }

  expect(text: string): void {
    if (!this.skip(text)) this.expected(text);
  }

  take(kind: Token["kind"], what: string): Token {
    return this.peek().kind === kind ? this.next() : this.expected(what);
  }

  expected(what: string): never {
    const { kind, text, offset } = this.peek();
    return this.fail(`expected ${what}, but found ${kind === "end" ? "the end" : JSON.stringify(text)}`, offset);
  }

  unsupported(what: string): never {
    return this.fail(`${what} are not supported`, this.peek().offset, true);
  }

  private read(source: string, offset: number, lexemes: Lexemes): number {
    for (const [kind, lexeme] of lexemes) {
      lexeme.lastIndex = offset;
      if (!lexeme.test(source)) continue;
      this.tokens.push({ kind, text: contentOf(kind, source.slice(offset, lexeme.lastIndex)), offset });
      return lexeme.lastIndex;
    }
    const next = source.charAt(offset);
    return this.fail(`"'`.includes(next) ? "this string is not closed" : `unexpected ${JSON.stringify(next)}`, offset);
  }
}

function contentOf(kind: Token["kind"], written: string): string {
  if (kind === "variable") return written.slice(1).trimStart();
  const quote = written.charAt(0);
  return kind === "literal" ? written.slice(1, -1).replaceAll(quote + quote, quote) : written;
}

/** The offset after the comment that starts at `start`, if it is closed. Comments nest. */
export function endOfComment(source: string, start: number): number | undefined {
  const bracket = /\(:|:\)/g;
  bracket.lastIndex = start;
  for (let depth = 0, found = bracket.exec(source); found; found = bracket.exec(source)) {
    depth += found[0] === "(:" ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  return undefined;
}
