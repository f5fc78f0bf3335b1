// From the regular expressions of XPath (F&O §7.6.1), which extend XML Schema's, to those of JavaScript.

import { dynamicError, quoted } from "../errors.js";
import type { Range } from "./blocks.js";
import { caseVariants, characterSource, multiCharacterEscape, propertyEscape, rangeSource } from "./classes.js";
import { VERBATIM } from "./matching.js";

/** The two parts of a regular expression literal. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
}

const SINGLE_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const MAX_NESTING = 200;
const MAX_REMEMBERED = 500;
const remembered = /* @__PURE__ */ new Map<string, RegExp>();

/**
 * The JavaScript form of one of XPath's regular expressions, for a pattern that is known only at run time.
 * @example regex("^[a-z-[aeiou]]+$", "i").test("Rhythm") // true
 */
export function regex(pattern: string, flags = ""): RegExp {
  const key = `${flags}\0${pattern}`;
  let found = remembered.get(key);
  if (!found) {
    const translation = translateRegex(pattern, flags);
    found = new RegExp(translation.source, translation.flags);
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(key, found);
  }
  return found;
}

/** It throws `FORX0001` for a flag that XPath lacks, and `FORX0002` for a malformed pattern. */
export function translateRegex(pattern: string, flags: string): Translation {
  if (/[^smixq]/.test(flags)) throw dynamicError("FORX0001", `${quoted(flags)} has a flag other than s, m, i, x and q`);
  if (flags.includes("q")) {
    const source = `${VERBATIM}${[...pattern].map((character) => characterSource(character)).join("")})`;
    return { source, flags: flags.includes("i") ? "iu" : "u" };
  }
  return new Translator(pattern, flags).translate();
}

/** Each method reads the production of its name, and gives its JavaScript. */
class Translator {
  private readonly characters: readonly string[];
  private at = 0;
  private groups = 0;
  private readonly openGroups: number[] = [];
  private classDepth = 0;
  /** JavaScript's `i` would let `\p{Lu}` match small letters, so with such an escape both cases are spelt out. */
  private readonly spellsCases: boolean;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    this.characters = [...pattern];
    this.spellsCases = flags.includes("i") && /\\[pP]\{(?:L[ult]|Is)/.test(pattern);
  }

  translate(): Translation {
    const source = this.regExp();
    if (this.peek() !== undefined) this.fail('a ")" has no "("');
    const ignoresCase = this.flags.includes("i") && !this.spellsCases;
    return { source: source || "(?:)", flags: `${ignoresCase ? "i" : ""}${this.flags.includes("s") ? "s" : ""}u` };
  }

  private regExp(): string {
    const branches = [this.branch()];
    while (this.accept("|")) branches.push(this.branch());
    return branches.join("|");
  }

  private branch(): string {
    let source = "";
    for (let next = this.peek(); next !== undefined && next !== "|" && next !== ")"; next = this.peek()) {
      const atom = this.atom();
      const quantifier = this.quantifier();
      // JavaScript lets no anchor repeat.
      source += (quantifier && (next === "^" || next === "$") ? `(?:${atom})` : atom) + quantifier;
    }
    return source;
  }

  private quantifier(): string {
    let source = this.accept("?") ?? this.accept("*") ?? this.accept("+");
    if (source === undefined && this.accept("{")) {
      const quantity = this.upToBrace();
      const [, least, most] = /^(\d+)(?:,(\d*))?$/.exec(quantity) ?? this.fail(`{${quantity}} is not a quantifier`);
      if (most && Number(most) < Number(least)) this.fail(`{${quantity}} counts backwards`);
      source = `{${quantity}}`;
    }
    return source === undefined ? "" : source + (this.accept("?") ?? "");
  }

  private atom(): string {
    const character = this.next();
    const isMultiline = this.flags.includes("m");
    switch (character) {
      case "(":
        return this.group();
      case "[":
        return this.charClassExpr();
      case ".":
        return this.flags.includes("s") ? "." : String.raw`[^\n\r]`;
      // Only a line feed ends a line, and none starts after the last.
      case "^":
        return isMultiline ? String.raw`(?:^|(?<=\n)(?!$))` : "^";
      case "$":
        return isMultiline ? String.raw`(?=\n|$)` : "$";
      case "\\": {
        if (/[1-9]/.test(this.peek() ?? "")) return this.backReference();
        const escaped = this.charClassEsc();
        if (typeof escaped === "number") return this.literal(String.fromCodePoint(escaped));
        return /^\\p\{\w+\}$/i.test(escaped) ? escaped : `[${escaped}]`;
      }
      default:
        if ("?*+{".includes(character)) this.fail(`"${character}" has nothing to repeat`);
        if ("]}".includes(character)) this.fail(`"${character}" needs a backslash`);
        return this.literal(character);
    }
  }

  private literal(character: string): string {
    const code = character.codePointAt(0) ?? 0;
    return this.spellsCases && caseVariants([code, code])
      ? `[${this.range([code, code])}]`
      : characterSource(character);
  }

  private group(): string {
    const captures = !this.accept("?");
    if (!captures && !this.accept(":")) this.fail('of the groups that start with "(?", XPath has only "(?:"');
    if (this.openGroups.push(captures ? ++this.groups : 0) > MAX_NESTING) this.fail("its groups are nested too deeply");
    const inside = this.regExp();
    if (!this.accept(")")) this.fail('a "(" has no ")"');
    this.openGroups.pop();
    return `(${captures ? "" : "?:"}${inside})`;
  }

  /** A further digit belongs to the number only if that many groups have been opened. */
  private backReference(): string {
    const isDigit = (): boolean => /\d/.test(this.peek() ?? "");
    let number = Number(this.next());
    while (isDigit() && number * 10 + Number(this.peek()) <= this.groups) number = number * 10 + Number(this.next());
    if (number > this.groups || this.openGroups.includes(number))
      this.fail(`group ${number} is not closed before \\${number}`);
    return isDigit() ? `(?:\\${number})` : `\\${number}`;
  }

  /** What follows a backslash: one code point, or the source of a class without its brackets. */
  private charClassEsc(): number | string {
    const letter = this.next();
    if (/[nrt\\|.?*+(){}$[\]^-]/.test(letter)) return (SINGLE_ESCAPES[letter] ?? letter).charCodeAt(0);
    if (letter !== "p" && letter !== "P") return multiCharacterEscape(letter) ?? this.fail(`\\${letter} is no escape`);
    if (!this.accept("{")) this.fail(`\\${letter} needs a name in braces`);
    const name = this.upToBrace();
    return propertyEscape(name, letter === "P") ?? this.fail(`${name} is neither a category nor a block`);
  }

  private charClassExpr(): string {
    if (++this.classDepth > MAX_NESTING) this.fail("its classes are nested too deeply");
    const negation = this.accept("^") ?? "";
    let inside = "";
    while (this.peek() !== "]" && !this.isAt("-[")) inside += this.charGroupPart();
    if (inside === "") this.fail("a class is empty");
    const subtracted = this.accept("-") && this.accept("[") ? this.charClassExpr() : undefined;
    if (!this.accept("]")) this.fail("a subtraction must end its class");
    this.classDepth--;
    return subtracted ? `(?:(?!${subtracted})[${negation}${inside}])` : `[${negation}${inside}]`;
  }

  private charGroupPart(): string {
    const first = this.classCharacter();
    if (typeof first === "string") return first;
    if (!this.isAt("-") || this.isAt("-]") || this.isAt("-[") || this.isAt("--[")) return this.range([first, first]);
    this.next();
    const last = this.classCharacter();
    if (typeof last === "string") this.fail("a range must end with one character");
    if (last < first) this.fail("a range runs backwards");
    return this.range([first, last]);
  }

  private classCharacter(): number | string {
    const character = this.next();
    if (character === "[") this.fail('"[" needs a backslash inside a class');
    return character === "\\" ? this.charClassEsc() : (character.codePointAt(0) ?? 0);
  }

  private range(range: Range): string {
    return rangeSource(range) + (this.spellsCases ? caseVariants(range) : "");
  }

  private upToBrace(): string {
    let text = "";
    while (!this.accept("}")) text += this.next();
    return text;
  }

  private peek(): string | undefined {
    if (this.classDepth === 0 && this.flags.includes("x")) {
      while (/[ \t\r\n]/.test(this.characters[this.at] ?? "")) this.at++;
    }
    return this.characters[this.at];
  }

  private isAt(text: string): boolean {
    return this.characters.slice(this.at, this.at + text.length).join("") === text;
  }

  private next(): string {
    const character = this.peek() ?? this.fail("it ends too soon");
    this.at++;
    return character;
  }

  private accept(character: string): string | undefined {
    return this.peek() === character ? this.next() : undefined;
  }

  private fail(reason: string): never {
    throw dynamicError("FORX0002", `the regular expression ${quoted(this.pattern)} is malformed: ${reason}`);
  }
}
