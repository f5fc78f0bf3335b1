// The character classes of XML Schema (Part 2, appendix F.1), as what stands between JavaScript's brackets.

import { blockRanges, type Range } from "./blocks.js";

const LAST_CODE_POINT = 0x10ffff;

// biome-ignore format: a table
const NAME_START: readonly Range[] = [
  [0x3a, 0x3a], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff], [0x370, 0x37d],
  [0x37f, 0x1fff], [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff], [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd], [0x10000, 0xeffff],
];
// biome-ignore format: a table
const NAME_REST: readonly Range[] = [[0x2d, 0x2e], [0x30, 0x39], [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];
// biome-ignore format: a table
const SPACE: readonly Range[] = [[0x20, 0x20], [0x9, 0xa], [0xd, 0xd]];

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfons]?)$/;

/** What `\s`, `\d` and the other multi-character escapes stand for. None means what it does in JavaScript. */
export function multiCharacterEscape(letter: string): string | undefined {
  switch (letter) {
    case "d":
    case "D":
      return letter === "d" ? String.raw`\p{Nd}` : String.raw`\P{Nd}`;
    case "w":
      return String.raw`\p{L}\p{M}\p{N}\p{S}`;
    case "W":
      return String.raw`\p{P}\p{Z}\p{C}`;
    case "s":
    case "S":
      return rangesSource(SPACE, letter === "S");
    case "i":
    case "I":
      return rangesSource(NAME_START, letter === "I");
    case "c":
    case "C":
      return rangesSource([...NAME_START, ...NAME_REST], letter === "C");
    default:
      return undefined;
  }
}

/** What `\p{name}` stands for, or `\P{name}` if it is `negated`. */
export function propertyEscape(name: string, negated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${negated ? "P" : "p"}{${name}}`;
  const ranges = name.startsWith("Is") ? blockRanges(name.slice(2)) : undefined;
  return ranges && rangesSource(ranges, negated);
}

function rangesSource(ranges: readonly Range[], negated: boolean): string {
  return (negated ? complement(ranges) : ranges).map(rangeSource).join("");
}

function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of [...ranges].sort(([a], [b]) => a - b)) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

/** `a-z`, or one or two characters, as they stand between brackets. */
export function rangeSource([first, last]: Range): string {
  const [from, to] = [first, last].map((code) => characterSource(String.fromCodePoint(code), /[[\]\\^-]/));
  return first === last ? `${from}` : `${from}${last > first + 1 ? "-" : ""}${to}`;
}

const NAMED_CONTROLS: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** `character` as it is written in a regular expression literal, where those that match `special` need a backslash. */
export function characterSource(character: string, special = /[$()*+./?[\\\]^{|}]/): string {
  if (special.test(character)) return `\\${character}`;
  // What cannot be seen, or would join its neighbour on the screen, is given by number.
  if (/[ -~\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return character;
  return NAMED_CONTROLS[character] ?? `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
}

/** The other cases of the characters of `range`. */
export function caseVariants([first, last]: Range): string {
  const variants = new Set<number>();
  for (let code = first; code <= last; code++) {
    const character = String.fromCodePoint(code);
    for (const [variant = "", more] of [character.toLowerCase(), character.toUpperCase()]) {
      const other = variant.codePointAt(0) ?? code;
      if (more === undefined && (other < first || other > last)) variants.add(other);
    }
  }
  return [...variants].map((code) => rangeSource([code, code])).join("");
}
