// The type of a value: the kinds of item that it may hold, and how many. That decides how TypeScript holds it.
import { type AtomicType, derivesFrom, isAtomicType } from "../../xslt/xpath2/types/hierarchy.js";
import type { SequenceType } from "../xpath/sequence-type.js";

/** A union of the bits below, so that `|` gives the type of a value that may be either of two. */
export type Type = number;

export const STRING = 1 << 0;
/** XPath 1.0's number, which is `xs:double`. */
export const NUMBER = 1 << 1;
export const BOOLEAN = 1 << 2;
/** Alone, exactly one node. */
export const NODE = 1 << 3;
export const FRAGMENT = 1 << 4;
export const UNTYPED = 1 << 5;
export const URI = 1 << 6;
export const INTEGER = 1 << 7;
export const DECIMAL = 1 << 8;
export const FLOAT = 1 << 9;
export const DATE_TIME = 1 << 10;
export const DATE = 1 << 11;
export const TIME = 1 << 12;
/** `xs:gYear` and its kin. */
const GREGORIAN = 1 << 13;
const DURATION = 1 << 14;
export const DAY_TIME = 1 << 15;
export const YEAR_MONTH = 1 << 16;
export const QNAME = 1 << 17;
export const BINARY = 1 << 18;

/** It may have no item. */
export const EMPTY = 1 << 19;
/** It may have several. */
export const MANY = 1 << 20;
/** Its nodes may repeat or be out of document order, so a `NodeSet` cannot hold them. */
export const LIST = 1 << 21;
/** Its items must carry their types, though they are of one family: an integer may pass 2⁵³, or the sheet may ask. */
export const BOXED = 1 << 22;

export const NODES = NODE | EMPTY | MANY;
/** Any value of XPath 1.0, where `EMPTY` and `MANY` tell only of its nodes. */
export const ANY = STRING | NUMBER | BOOLEAN | NODES | FRAGMENT;

export const TEXT = STRING | UNTYPED | URI;
export const NUMERIC = NUMBER | FLOAT | INTEGER | DECIMAL;
export const DATES = DATE_TIME | DATE | TIME | GREGORIAN;
export const DURATIONS = DURATION | DAY_TIME | YEAR_MONTH;
export const ATOMIC = TEXT | NUMERIC | BOOLEAN | DATES | DURATIONS | QNAME | BINARY;
/** Any value of XPath 2.0: `item()*`. */
export const ITEMS = ATOMIC | NODES | LIST | BOXED;

const COUNT = EMPTY | MANY;

/** The kinds of item that one TypeScript type can stand for. */
const FAMILIES = [
  [NODE, "Cursor"],
  [TEXT, "string"],
  [BOOLEAN, "boolean"],
  [NUMBER, "number"],
  [FLOAT, "number"],
  [INTEGER, "number"],
  [INTEGER | DECIMAL, "Decimal"],
  [DATES, "DateTime"],
  [DURATIONS, "Duration"],
  [QNAME, "QName"],
] as const;

/** The TypeScript type of one item. The last two are boxed: they carry their XPath type at run time. */
export type Form = (typeof FAMILIES)[number][1] | "Atomic" | "Item";

/** The nearest ancestor of an atomic type that is listed here gives its kind. */
const ATOMIC_TYPES: readonly (readonly [AtomicType, Type])[] = [
  ["xs:string", STRING],
  ["xs:untypedAtomic", UNTYPED],
  ["xs:anyURI", URI],
  ["xs:boolean", BOOLEAN],
  ["xs:double", NUMBER],
  ["xs:float", FLOAT],
  ["xs:integer", INTEGER],
  ["xs:decimal", DECIMAL],
  ["xs:dateTime", DATE_TIME],
  ["xs:date", DATE],
  ["xs:time", TIME],
  ["xs:dayTimeDuration", DAY_TIME],
  ["xs:yearMonthDuration", YEAR_MONTH],
  ["xs:duration", DURATIONS],
  ["xs:QName", QNAME],
  ["xs:hexBinary", BINARY],
  ["xs:base64Binary", BINARY],
];

const OCCURRENCES = { "": 0, "?": EMPTY, "+": MANY, "*": COUNT };

/** The kinds of item in `type`. */
export function kindsOf(type: Type): Type {
  return type & (ATOMIC | NODE | FRAGMENT);
}

/** What `type` says of the number of items. */
export function countOf(type: Type): Type {
  return type & COUNT;
}

/** The type of one item of `type`. */
export function itemOf(type: Type): Type {
  return type & ~(COUNT | LIST);
}

/** The type of any array of the items of `type`. */
export function arrayOf(type: Type): Type {
  return type | COUNT | LIST;
}

/** Whether every item is of one of `kinds`, and there may be an item. */
export function isOnly(type: Type, kinds: Type): boolean {
  return kindsOf(type) !== 0 && (kindsOf(type) & ~kinds) === 0;
}

/** `isOnly`, where the items are not boxed either. */
export function isPlain(type: Type, kinds: Type): boolean {
  return isOnly(type, kinds) && !isBoxed(type);
}

/** Whether a `NodeSet` holds it. */
export function isNodes(type: Type): boolean {
  return kindsOf(type) === NODE && (type & (MANY | LIST)) !== (MANY | LIST);
}

/** Whether it is exactly one string, URI or untyped text, held as a `string`. */
export function isText(type: Type): boolean {
  return isPlain(type, TEXT) && countOf(type) === 0;
}

export function isBoxed(type: Type): boolean {
  const form = formOf(type);
  return form === "Atomic" || form === "Item";
}

export function mayBeNode(type: Type): boolean {
  return (type & NODE) !== 0;
}

export function mayBeAtomic(type: Type): boolean {
  return (type & ATOMIC) !== 0;
}

export function mayBeMany(type: Type): boolean {
  return (type & MANY) !== 0;
}

export function formOf(type: Type): Form {
  const kinds = kindsOf(type);
  if (kinds === NODE) return "Cursor";
  const family = type & BOXED ? undefined : FAMILIES.find(([members]) => (kinds & ~members) === 0);
  return kinds !== 0 && family ? family[1] : kinds & NODE ? "Item" : "Atomic";
}

/** How the items are held: in a `NodeSet`, in an array, or as one item, which is `undefined` if it is missing. */
export function shapeOf(type: Type): "nodes" | "array" | "optional" | "one" {
  return isNodes(type) ? "nodes" : type & MANY ? "array" : type & EMPTY ? "optional" : "one";
}

/** Whether one TypeScript value does for both. */
export function isHeldAlike(a: Type, b: Type): boolean {
  return formOf(a) === formOf(b) && shapeOf(a) === shapeOf(b);
}

/** What `data()` makes of `type`. */
export function atomizedType(type: Type): Type {
  return type & NODE ? (type & ~(NODE | LIST)) | UNTYPED | (kindsOf(type) === NODE ? 0 : BOXED) : type;
}

/** The items of `a` and then those of `b`. */
export function followedBy(a: Type, b: Type): Type {
  if (a === EMPTY || b === EMPTY) return a === EMPTY ? b : a;
  return ((a | b) & ~EMPTY) | (a & b & EMPTY) | MANY | LIST;
}

/** A value of `each` for every item of `range`. */
export function repeated(range: Type, each: Type): Type {
  return each | countOf(range) | (range & MANY ? LIST : 0);
}

/** The kinds of a value of the atomic type `name`. */
export function atomicKinds(name: string): Type {
  if (!isAtomicType(name) || name === "xs:anyAtomicType" || name === "xs:NOTATION") return ATOMIC | BOXED;
  return ATOMIC_TYPES.find(([base]) => derivesFrom(name, base))?.[1] ?? GREGORIAN;
}

/** The one atomic type that `type` stands for, if there is one. */
export function atomicName(type: Type): AtomicType | undefined {
  const kinds = kindsOf(type);
  return kinds === BINARY ? undefined : ATOMIC_TYPES.find(([, each]) => each === kinds)?.[0];
}

export function occurrenceOf(type: Type): SequenceType["occurrence"] {
  return type & MANY ? (type & EMPTY ? "*" : "+") : type & EMPTY ? "?" : "";
}

/** The type of any value that fits `declared`. */
export function declaredType({ item, occurrence }: SequenceType): Type {
  if (item.kind === "empty-sequence") return EMPTY;
  const kinds = item.kind === "atomic" ? atomicKinds(item.name) : item.kind === "item" ? itemOf(ITEMS) : NODE;
  return kinds | OCCURRENCES[occurrence] | (kinds & NODE && OCCURRENCES[occurrence] & MANY ? LIST : 0);
}
