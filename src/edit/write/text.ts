// A changed value keeps the spelling of what it has in common with the old one.
import { differingPart, type Matches, matchInOrder, noMatches } from "../align/sequence.js";
import type { Speller, Spelling } from "../source/spelling.js";

/** How new characters are written in one kind of place. */
export interface Pen {
  readonly place: "text" | "attribute";
  plain(value: string): string;
  /** For inside a CDATA section, without its brackets. */
  cdata(value: string): string;
}

const WORD = /[A-Za-z0-9]+|./gsu;

/**
 * How to write `values`, which replace the texts that are `written` so and have the value `oldValue` when joined.
 * `undefined` if they may as well be written anew, or must be.
 */
export function respell(
  written: readonly string[],
  oldValue: string,
  values: readonly string[],
  pen: Pen,
  speller: Speller,
): string[] | undefined {
  if (!written.some((text) => /[^ !#-%(-;=?-~]/.test(text))) return undefined;
  const old = speller.read(written, pen.place);
  if (old.value !== oldValue) return undefined;
  const matches = matchCharacters(oldValue, values.join(""));
  const sections = new Int32Array(old.sections.length > 0 ? oldValue.length : 0);
  old.sections.forEach(([start, end], i) => void sections.fill(i + 1, start, end));

  const inner = new Set<number>();
  for (const [start, { length }] of old.specials) for (let i = 1; i < length; i++) inner.add(start + i);

  const mayEndSections = hasStrayEnd(old);

  let from = 0;
  let passed = 0;
  return values.map((value) => {
    const own = matches.slice(from, from + value.length);
    from += value.length;
    const text = spell(value, own, { ...old, sectionAt: sections, inner, passed }, pen);
    passed = (own.findLast((at) => at !== -1) ?? passed - 1) + 1;
    // What is kept may mean something else beside what is new, as a bare "&" does before "amp;".
    const read = speller.read([text], pen.place);
    return read.value === value && (mayEndSections || !hasStrayEnd(read)) ? text : pen.plain(value);
  });
}

/** Whether it has "]]>" outside a CDATA section, which only repair reads. */
function hasStrayEnd({ specials }: Spelling): boolean {
  return [...specials.values()].some(({ written }) => written === "]]>");
}

interface Old extends Spelling {
  /** For each character, the number of its CDATA section from 1, or 0. */
  readonly sectionAt: Int32Array;
  /** The characters inside what one reference gives, which cannot be kept without the rest. */
  readonly inner: ReadonlySet<number>;
  /** How much of it earlier values have used. */
  readonly passed: number;
}

function spell(value: string, matches: Matches, old: Old, pen: Pen): string {
  const { specials, silent, sectionAt, inner } = old;
  let text = "";
  let section = 0;
  const add = (written: string, within: number): void => {
    if (within !== section) text += (section ? "]]>" : "") + (within ? "<![CDATA[" : "");
    section = within;
    text += written;
  };
  const keepSilent = (from: number): void => {
    const written = silent.get(from);
    if (written) add(written, /^[<&]/.test(written) ? 0 : section);
  };

  let next = old.passed;
  let fresh = 0;
  const addFresh = (end: number, resumed: number): void => {
    if (fresh === end) return;
    // New text is CDATA if what it replaces was, or else if its neighbour is.
    const replaced = sectionAt.subarray(next, resumed);
    const within = replaced.length > 0 ? replaced.find(Boolean) : section || sectionAt[resumed];
    const run = value.slice(fresh, end);
    add(within ? pen.cdata(run) : pen.plain(run), within ?? 0);
  };
  for (let at = 0; at < value.length; ) {
    const from = matches[at] ?? -1;
    const special = specials.get(from);
    const length = special?.length ?? 1;
    const isWhole =
      from !== -1 && !inner.has(from) && matches.slice(at, at + length).every((each, i) => each === from + i);
    if (!isWhole || at + length > value.length) {
      at++;
      continue;
    }
    addFresh(at, from);
    keepSilent(from);
    add(special?.written ?? value.charAt(at), sectionAt[from] ?? 0);
    at += length;
    fresh = at;
    next = from + length;
  }
  addFresh(value.length, old.value.length);
  if (next === old.value.length && next > old.passed) keepSilent(next);
  add("", 0);
  return text;
}

/** Matches the ends by characters, and the middle by words. */
function matchCharacters(old: string, value: string): Matches {
  let [start, oldEnd, end] = differingPart(old, value);
  // Neither end may part the halves of a character.
  if (/[\uD800-\uDBFF]/.test(value.charAt(start - 1))) start--;
  if (/[\uDC00-\uDFFF]/.test(value.charAt(end))) [oldEnd, end] = [oldEnd + 1, end + 1];
  const matches = noMatches(value.length);
  for (let at = 0; at < start; at++) matches[at] = at;
  for (let at = end; at < value.length; at++) matches[at] = at - end + oldEnd;

  const oldWords = [...old.slice(start, oldEnd).matchAll(WORD)];
  const words = [...value.slice(start, end).matchAll(WORD)];
  const spelt = ([word]: RegExpMatchArray): string => word;
  matchInOrder(oldWords.map(spelt), words.map(spelt)).forEach((found, i) => {
    const [oldWord, word] = [oldWords[found], words[i]];
    if (!oldWord || !word) return;
    for (let k = 0; k < word[0].length; k++) matches[start + word.index + k] = start + oldWord.index + k;
  });
  return matches;
}
