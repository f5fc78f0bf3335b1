// Casting (F&O §17).

import { isNcName, NAME, NAME_TOKEN, trimSpace } from "../../../tree/names.js";
import { normalizeSpace } from "../../strings.js";
import { dynamicError } from "../errors.js";
import { atomize, type Item, type Items, onlyAtom } from "../items.js";
import {
  type Atomic,
  atomicToText,
  describeAtomic,
  double,
  integer,
  isUntyped,
  numericValue,
  Typed,
  typeOf,
} from "../values/atomic.js";
import { base64ToHex, hexToBase64, parseBase64, parseHex } from "../values/binary.js";
import { DateTime, isDateTimeType } from "../values/date-time.js";
import { Decimal } from "../values/decimal.js";
import { exactValueOf, parseDouble } from "../values/doubles.js";
import { Duration } from "../values/duration.js";
import { type Namespaces, QName } from "../values/qname.js";
import { type ConcreteType, type DerivedFrom, derivesFrom } from "./hierarchy.js";

/** Why a cast failed: the code of the error. It is returned, not thrown, because `castable as` is used in loops. */
class Refusal {
  constructor(readonly code: "FORG0001" | "FOCA0002" | "XPTY0004") {}
}

const INVALID = /* @__PURE__ */ new Refusal("FORG0001");
const NOT_FINITE = /* @__PURE__ */ new Refusal("FOCA0002");
const IMPOSSIBLE = /* @__PURE__ */ new Refusal("XPTY0004");

/**
 * XPath's `cast as`, for a result that goes among items of any type. `xs` has the casts that give plain values.
 * `namespaces` are for a cast to `xs:QName`.
 */
export function cast(item: Item, type: ConcreteType, namespaces?: Namespaces): Atomic;
export function cast(items: Items, type: ConcreteType, namespaces?: Namespaces): Atomic | undefined;
export function cast(items: Items, type: ConcreteType, namespaces: Namespaces = {}): Atomic | undefined {
  const value = onlyAtom(items);
  if (value === undefined) return undefined;
  const result = attempt(value, type, namespaces);
  if (result instanceof Refusal) throw dynamicError(result.code, `${describeAtomic(value)} cannot be cast to ${type}`);
  return result;
}

/**
 * XPath's `castable as`. A `?` after the type allows the empty sequence.
 * @example castable(invoice.child("due"), "xs:date")
 */
export function castable(items: Items, type: ConcreteType | `${ConcreteType}?`, namespaces: Namespaces = {}): boolean {
  const [value, ...others] = atomize(items);
  if (value === undefined || others.length > 0) return value === undefined && type.endsWith("?");
  try {
    // The cast: it is the same name without its "?".
    return !(attempt(value, type.replace("?", "") as ConcreteType, namespaces) instanceof Refusal);
  } catch {
    // A year or a duration past the limits, or a prefix that is not declared.
    return false;
  }
}

function attempt(value: Atomic, type: ConcreteType, namespaces: Namespaces): Atomic | Refusal {
  const from = typeOf(value);
  if (from === type) return value;
  if (type === "xs:untypedAtomic") return new Typed(type, atomicToText(value));
  if (derivesFrom(type, "xs:string")) return restrictText(atomicToText(value), type) ?? INVALID;
  if (isUntyped(value) || derivesFrom(from, "xs:string")) {
    return parse(trimSpace(atomicToText(value)), type, namespaces) ?? INVALID;
  }
  const number = typeof value === "boolean" ? Number(value) : numericValue(value);
  if (number !== undefined) return castNumber(number, type);
  if (value instanceof Duration && derivesFrom(type, "xs:duration")) {
    return new Duration(type, value.totalMonths, value.totalSeconds);
  }
  if (value instanceof DateTime && isDateTimeType(type)) {
    const hasParts = from === "xs:dateTime" || (from === "xs:date" && type !== "xs:time");
    return hasParts ? new DateTime(type, value) : IMPOSSIBLE;
  }
  if (from === "xs:hexBinary" && type === "xs:base64Binary") return new Typed(type, hexToBase64(String(value)));
  if (from === "xs:base64Binary" && type === "xs:hexBinary") return new Typed(type, base64ToHex(String(value)));
  return IMPOSSIBLE;
}

function parse(text: string, type: ConcreteType, namespaces: Namespaces): Atomic | Refusal | undefined {
  switch (type) {
    case "xs:decimal":
      return Decimal.parse(text);
    case "xs:double":
    case "xs:float": {
      const number = parseDouble(text);
      return number === undefined ? undefined : castNumber(number, type);
    }
    case "xs:boolean":
      return /^(?:true|1)$/.test(text) || (/^(?:false|0)$/.test(text) ? false : undefined);
    case "xs:anyURI":
      return new Typed(type, normalizeSpace(text));
    case "xs:hexBinary":
    case "xs:base64Binary": {
      const canonical = type === "xs:hexBinary" ? parseHex(text) : parseBase64(text);
      return canonical === undefined ? undefined : new Typed(type, canonical);
    }
    case "xs:QName":
      return QName.parse(text, namespaces);
    default:
      if (isDateTimeType(type)) return DateTime.parse(text, type);
      if (derivesFrom(type, "xs:duration")) return Duration.parse(text, type);
      return /^[+-]?\d+$/.test(text) ? castNumber(text.length < 16 ? Number(text) : BigInt(text), type) : undefined;
  }
}

function castNumber(number: number | bigint | Decimal, type: ConcreteType): Atomic | Refusal {
  if (type === "xs:boolean") return number instanceof Decimal ? number.sign !== 0 : Boolean(number);
  if (type === "xs:double" || type === "xs:float") {
    const nearest = number instanceof Decimal ? number.toNumber() : Number(number);
    return type === "xs:double" ? double(nearest) : new Typed(type, Math.fround(nearest));
  }
  if (!derivesFrom(type, "xs:decimal")) return IMPOSSIBLE;
  if (typeof number === "number" && !Number.isFinite(number)) return NOT_FINITE;
  if (type === "xs:decimal") return typeof number === "number" ? exactValueOf(number) : Decimal.of(number);
  const whole = truncated(number);
  if (type === "xs:integer") return whole;
  const [least, most] = BOUNDS[type];
  return whole >= least && whole <= most ? new Typed(type, whole) : INVALID;
}

function truncated(number: number | bigint | Decimal): number | bigint {
  if (typeof number !== "number") return integer(number instanceof Decimal ? number.toBigInt() : number);
  const whole = Math.trunc(number) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

type Bounds = readonly [least: number | bigint, most: number | bigint];

const BOUNDS: Readonly<Record<Exclude<DerivedFrom<"xs:integer">, "xs:integer">, Bounds>> = {
  "xs:nonPositiveInteger": [-Infinity, 0],
  "xs:negativeInteger": [-Infinity, -1],
  "xs:long": [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  "xs:int": [-0x8000_0000, 0x7fff_ffff],
  "xs:short": [-0x8000, 0x7fff],
  "xs:byte": [-0x80, 0x7f],
  "xs:nonNegativeInteger": [0, Infinity],
  "xs:positiveInteger": [1, Infinity],
  "xs:unsignedLong": [0, 0xffff_ffff_ffff_ffffn],
  "xs:unsignedInt": [0, 0xffff_ffff],
  "xs:unsignedShort": [0, 0xffff],
  "xs:unsignedByte": [0, 0xff],
};

function restrictText(text: string, type: DerivedFrom<"xs:string">): Atomic | undefined {
  if (type === "xs:string") return text;
  if (type === "xs:normalizedString") return new Typed(type, text.replace(/[\t\r\n]/g, " "));
  const token = normalizeSpace(text);
  return isOfType(token, type) ? new Typed(type, token) : undefined;
}

function isOfType(token: string, type: DerivedFrom<"xs:token">): boolean {
  if (type === "xs:token") return true;
  if (type === "xs:language") return /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(token);
  if (derivesFrom(type, "xs:NCName")) return isNcName(token);
  return new RegExp(`^${type === "xs:Name" ? NAME : NAME_TOKEN}$`, "u").test(token);
}
