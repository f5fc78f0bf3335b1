// Matching a value to a sequence type (XPath §2.5.4), and converting it to one (§3.1.5).

import { Cursor } from "../../../cursor/cursor.js";
import { dynamicError } from "../errors.js";
import { atomOf, describeItems, type Item, type Items, listOf } from "../items.js";
import { type Atomic, isUntyped, typeOf } from "../values/atomic.js";
import { Decimal } from "../values/decimal.js";
import { cast } from "./cast.js";
import { type AtomicType, derivesFrom, isAtomicType } from "./hierarchy.js";
import { type Plain, plain } from "./plain.js";

const NODE_KINDS = {
  "node()": undefined,
  "document-node()": "document",
  "element()": "element",
  "attribute()": "attribute",
  "text()": "text",
  "comment()": "comment",
  "processing-instruction()": "instruction",
  "namespace-node()": "namespace",
} as const;

type ItemType = AtomicType | keyof typeof NODE_KINDS | "item()";

/** A sequence type as a sheet spells it, such as `"xs:integer?"` or `"element()*"`. */
export type SequenceType = `${ItemType}${"" | "?" | "*" | "+"}` | "empty-sequence()";

/** How ported code holds a value of a sequence type: `T`, `T | undefined` or `readonly T[]`. */
export type ValueOf<Type extends SequenceType> = Type extends `${infer Each}?`
  ? One<Each> | undefined
  : Type extends `${infer Each}${"*" | "+"}`
    ? readonly One<Each>[]
    : Type extends "empty-sequence()"
      ? undefined
      : One<Type>;

type One<Type> = Type extends AtomicType ? Plain<Type> : Type extends "item()" ? Item : Cursor;

/** What a kind test asks beyond the kind, such as the name in `element(title)`. */
type Where = (node: Cursor) => boolean;

interface Parsed {
  readonly itemType: ItemType;
  readonly least: number;
  readonly most: number;
}

const parsedTypes = /* @__PURE__ */ new Map<SequenceType, Parsed>();

function parsed(type: SequenceType): Parsed {
  let found = parsedTypes.get(type);
  if (!found) {
    const isEmpty = type === "empty-sequence()";
    // The cast: it is what stands before the occurrence indicator.
    const itemType = isEmpty ? "item()" : (type.replace(/[?*+]$/, "") as ItemType);
    found = { itemType, least: isEmpty || /[?*]$/.test(type) ? 0 : 1, most: /[*+]$/.test(type) ? Infinity : +!isEmpty };
    parsedTypes.set(type, found);
  }
  return found;
}

/**
 * XPath's `instance of`.
 * @example instanceOf(value, "element()+", (each) => each.is("row"))
 */
export function instanceOf(items: Items, type: SequenceType, where?: Where): boolean {
  const list = listOf(items);
  const { itemType, least, most } = parsed(type);
  return list.length >= least && list.length <= most && list.every((item) => matches(item, itemType, where));
}

/** XPath's `treat as`: `items` in the plain form of `type`. It throws unless they are of that type already. */
export function treatAs<Type extends SequenceType>(items: Items, type: Type, where?: Where): ValueOf<Type>;
export function treatAs(items: Items, type: SequenceType, where?: Where): Items {
  return checked(listOf(items), type, "XPDY0050", where);
}

/**
 * Converts `items` to a declared type, and gives them in its plain form. Nodes are atomized, untyped text is cast,
 * and numbers and URIs are promoted. Whatever else does not fit throws an error with `code`.
 * @example coerce(line.attribute("quantity"), "xs:integer?") // number | undefined
 */
export function coerce<Type extends SequenceType>(
  items: Items,
  type: Type,
  code?: string,
  where?: Where,
): ValueOf<Type>;
export function coerce(items: Items, type: SequenceType, code = "XPTY0004", where?: Where): Items {
  const list = listOf(items);
  const { itemType } = parsed(type);
  return checked(
    isAtomicType(itemType) ? list.map((item) => promoted(atomOf(item), itemType)) : list,
    type,
    code,
    where,
  );
}

function promoted(value: Atomic, type: AtomicType): Atomic {
  if (type === "xs:anyAtomicType" || type === "xs:NOTATION" || type === "xs:QName") return value;
  const from = typeOf(value);
  const converts =
    isUntyped(value) ||
    // Where ported code knows only that a value is an `xs:decimal`, it holds an integer as a `Decimal` too.
    (type === "xs:integer" && value instanceof Decimal && value.floor().eq(value)) ||
    (type === "xs:string" && from === "xs:anyURI") ||
    (type === "xs:double" && from === "xs:float") ||
    ((type === "xs:double" || type === "xs:float") && derivesFrom(from, "xs:decimal"));
  return converts ? cast(value, type) : value;
}

function checked(list: readonly Item[], type: SequenceType, code: string, where: Where | undefined): Items {
  const { itemType, least, most } = parsed(type);
  const misfit = list.find((item) => !matches(item, itemType, where));
  if (misfit !== undefined || list.length < least || list.length > most) {
    const found = describeItems(misfit === undefined ? list : [misfit]);
    const hasOtherName = misfit !== undefined && matches(misfit, itemType, undefined);
    throw dynamicError(code, `expected ${type}${hasOtherName ? " with the declared name" : ""}, but got ${found}`);
  }
  const values = isAtomicType(itemType) ? list.map((item) => plain(atomOf(item), itemType)) : list;
  return most > 1 ? values : values[0];
}

function matches(item: Item, type: ItemType, where: Where | undefined): boolean {
  if (type === "item()") return true;
  if (isAtomicType(type)) return !(item instanceof Cursor) && derivesFrom(typeOf(item), type);
  if (!(item instanceof Cursor)) return false;
  const kind = item.isNamespace ? "namespace" : item.node.kind;
  return (NODE_KINDS[type] ?? kind) === kind && (where?.(item) ?? true);
}
