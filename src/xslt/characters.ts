// XPath counts characters, and JavaScript UTF-16 code units, of which an emoji has two.

/** Either half of a character that takes two units. */
export const SURROGATE = /[\uD800-\uDFFF]/;
const PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

/** Up to this length, to scan a text again costs less than to look it up. */
const SHORT = 64;

/** A text, with the places of its characters that take two units. The parts of one text share its `pairs`. */
interface Measured {
  readonly text: string;
  /** Indexes in the whole text. Those from `first` up to `end` are in this part, which starts at `start`. */
  readonly pairs: readonly number[];
  readonly first: number;
  readonly end: number;
  readonly start: number;
}

// Sheets go through a text a character at a time, by position or by cutting it shorter. To count at each step would be
// quadratic, so the last few long texts are remembered, and what was cut from them.
let recent: readonly Measured[] = [];

function remember(entry: Measured): Measured {
  if (entry.text.length > SHORT && entry !== recent[0])
    recent = [entry, ...recent.filter((each) => each !== entry)].slice(0, 4);
  return entry;
}

function measure(text: string): Measured {
  const pairs = Array.from(text.matchAll(PAIR), ({ index }) => index);
  return { text, pairs, first: 0, end: pairs.length, start: 0 };
}

function recall(text: string): Measured | undefined {
  return recent.find((each) => each.text === text);
}

/** How many of the first `count` characters take two units. */
function pairsAmong(count: number, { pairs, first, end, start }: Measured): number {
  let [low, high] = [0, end - first];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((pairs[first + middle] ?? 0) - start - middle < count) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The length of `text` in characters. */
export function countCharacters(text: string): number {
  if (text.length <= SHORT && !SURROGATE.test(text)) return text.length;
  const { first, end } = remember(recall(text) ?? measure(text));
  return text.length - (end - first);
}

/** `text.slice(from, to)`, by characters. Neither may be negative. */
export function sliceCharacters(text: string, from: number, to?: number): string {
  const known = text.length > SHORT ? recall(text) : undefined;
  const lastCut = to ?? from;
  if (!known && Math.min(lastCut, text.length) <= SHORT) {
    // A cut near the start needs no look at the rest.
    const head = text.slice(0, 2 * lastCut);
    if (!SURROGATE.test(head)) return text.slice(from, to);
    const unitsOf = (count: number): number => [...head].slice(0, count).join("").length;
    return text.slice(unitsOf(from), to && unitsOf(to));
  }
  const whole = remember(known ?? measure(text));
  const [before, upToEnd] = [pairsAmong(from, whole), pairsAmong(to ?? Infinity, whole)];
  const { pairs, first, start } = whole;
  const part = text.slice(from + before, to && to + upToEnd);
  return remember({ text: part, pairs, first: first + before, end: first + upToEnd, start: start + from + before })
    .text;
}
