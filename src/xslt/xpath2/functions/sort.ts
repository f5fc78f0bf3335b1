// Sorting any items (XSLT 2.0 §13), and XPath 3.1's sort().

import { dynamicError, quoted } from "../errors.js";
import { atomize, atomOf, describeItems, type Item, type Items, listOf, numberOf, stringOf } from "../items.js";
import { alphabeticOrder, collationOf, isCollation } from "../operators/collation.js";
import { incomparable, orderOf } from "../operators/comparison.js";
import { type Atomic, isNotANumber, textValue } from "../values/atomic.js";

/** One `xsl:sort` of XSLT 2.0. The options have the names and values of its attributes. */
export interface ItemSortKey<T> {
  /** At most one value. Values are compared as their type has it; no value comes first, and then `NaN`. */
  readonly by: (item: T, position: number, last: number) => Items;
  /** `"ascending"`, the default, or `"descending"`. */
  readonly order?: string | undefined;
  /** `"number"` or `"text"`: converts what `by` gives. */
  readonly dataType?: string | undefined;
  /** Sorts text as this language does. */
  readonly lang?: string | undefined;
  /** `"upper-first"` or `"lower-first"`: sorts text alphabetically, with that case first among equals. */
  readonly caseOrder?: string | undefined;
  /** The URI of a collation, which takes the place of `lang` and `caseOrder`. */
  readonly collation?: string | undefined;
}

type Comparer<T> = (a: T, b: T) => number;

/**
 * `items` in the order of `keys`. Items that no key tells apart keep their order.
 * @example sortItems(lines, { by: (line) => xs.date(line.child("due")), order: "descending" })
 */
export function sortItems<T>(items: readonly T[], ...keys: readonly ItemSortKey<T>[]): T[] {
  const comparers = keys.map((key) => comparerOfIndexes(items, key));
  const entries = items.map((item, index) => ({ item, index }));
  entries.sort((a, b) => {
    for (const compare of comparers) {
      const order = compare(a.index, b.index);
      if (order !== 0) return order;
    }
    return 0;
  });
  return entries.map(({ item }) => item);
}

/** XPath's `sort()`: `items` in the order of their own values. */
export function sortByValue<T extends Item>(items: readonly T[], collation?: string): T[] {
  return sortItems(items, { by: (item) => item, collation });
}

function comparerOfIndexes<T>(items: readonly T[], key: ItemSortKey<T>): Comparer<number> {
  const sign = chosen("order", key.order, "ascending", "descending") === "descending" ? -1 : 1;
  // A type with a prefix is the processor's to define, and here leaves the values as they are.
  const dataType = key.dataType?.includes(":") ? undefined : chosen("data-type", key.dataType, "text", "number");
  const values = items.map((item, i) => sortValue(key.by(item, i + 1, items.length), dataType));
  const compareTexts = textOrder(key);
  return (a, b) => sign * compareSortValues(values[a], values[b], compareTexts);
}

function sortValue(items: Items, dataType: string | undefined): Atomic | undefined {
  const [item, extra] = listOf(items);
  if (extra !== undefined) {
    throw dynamicError("XTTE1020", `a sort key must be one value, but is ${describeItems(atomize(items))}`);
  }
  if (dataType) return dataType === "number" ? numberOf(item) : stringOf(item);
  const value = item === undefined ? item : atomOf(item);
  return value === undefined ? value : (textValue(value) ?? value);
}

function compareSortValues(a: Atomic | undefined, b: Atomic | undefined, compareTexts: Comparer<string>): number {
  if (typeof a === "string" && typeof b === "string") return compareTexts(a, b);
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const order = typeof a === "number" && typeof b === "number" ? a - b : orderOf(a, b);
  if (order === undefined) throw incomparable(a, b, "XTDE1030");
  return Number.isNaN(order) ? Number(isNotANumber(b)) - Number(isNotANumber(a)) : order;
}

function textOrder({ collation, lang, caseOrder }: Omit<ItemSortKey<unknown>, "by">): Comparer<string> {
  if (collation !== undefined && !isCollation(collation)) {
    throw dynamicError("XTDE1035", `there is no collation ${quoted(collation)}`);
  }
  if (collation !== undefined || !(lang || caseOrder)) return collationOf(collation).compare;
  return alphabeticOrder(lang, chosen("case-order", caseOrder, "upper-first", "lower-first"));
}

function chosen(attribute: string, value: string | undefined, ...choices: readonly string[]): string | undefined {
  if (value === undefined || choices.includes(value.trim())) return value?.trim();
  throw dynamicError("XTDE0030", `the ${attribute} of a sort must be ${choices.join(" or ")}, not ${quoted(value)}`);
}
