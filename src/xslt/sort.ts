import { type EachNode, NodeList, type NodeSet } from "../cursor/node-set.js";
import type { Sequence } from "./calls/mode.js";
import { toNumber, toText } from "./values.js";

/** One `xsl:sort`. The options have the names and values of its attributes. */
export interface SortKey {
  /** Numbers are sorted as numbers, with `NaN` first, and strings by their code points. */
  readonly by: EachNode<string | number>;
  /** `"ascending"`, the default, or `"descending"`. */
  readonly order?: string;
  /** `"number"` or `"text"`: converts what `by` gives. */
  readonly dataType?: string;
  /** Sorts text as this language does. */
  readonly lang?: string;
  /** `"upper-first"` or `"lower-first"`: sorts text alphabetically, with that case first among equals. */
  readonly caseOrder?: string;
}

/**
 * `nodes` in the order of `keys`. Nodes that no key tells apart stay in document order.
 * @example sorted(books, { by: (book) => book.child("year").number, order: "descending" }).map(row)
 */
export function sorted(nodes: NodeSet, ...keys: readonly SortKey[]): Sequence {
  const comparers = keys.map((key) => comparer(nodes, key));
  const list = nodes.toArray();
  const indexes = list.map((_, i) => i);
  indexes.sort((a, b) => {
    for (const compare of comparers) {
      const difference = compare(a, b);
      if (difference !== 0) return difference;
    }
    return 0;
  });
  return new NodeList(indexes.flatMap((i) => list[i] ?? []));
}

/** Compares two of `nodes` by their indexes. Each node's key is worked out once. */
function comparer(nodes: NodeSet, key: SortKey): (a: number, b: number) => number {
  const values = nodes.map(key.by);
  const sign = key.order === "descending" ? -1 : 1;
  if (key.dataType === undefined ? typeof values[0] === "number" : key.dataType === "number") {
    const numbers = values.map(toNumber);
    return (a, b) => sign * compareNumbers(numbers[a] ?? 0, numbers[b] ?? 0);
  }
  const collated = key.lang || key.caseOrder;
  const texts = values.map((value) => (collated ? toText(value) : inCodePointOrder(toText(value))));
  const compare = collated ? collator(key).compare : compareUnits;
  return (a, b) => sign * compare(texts[a] ?? "", texts[b] ?? "");
}

function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

function compareUnits(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Moves surrogates above all other code units, so that `<` compares code points. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\uD800-\uFFFF]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

function collator({ lang, caseOrder }: SortKey): Intl.Collator {
  const caseFirst = caseOrder === "upper-first" ? "upper" : caseOrder === "lower-first" ? "lower" : undefined;
  try {
    // English comes second so that an unknown language does not fall back on the machine's own.
    return new Intl.Collator([lang || "en", "en"], { caseFirst });
  } catch {
    return new Intl.Collator("en", { caseFirst });
  }
}
