// The constructor functions (F&O §5).

import { Cursor } from "../../../cursor/cursor.js";
import { type Item, type Items, onlyItem } from "../items.js";
import { Decimal } from "../values/decimal.js";
import { parseDouble } from "../values/doubles.js";
import type { Namespaces } from "../values/qname.js";
import { cast } from "./cast.js";
import type { ConcreteType } from "./hierarchy.js";
import { type Plain, plain } from "./plain.js";

/** Casts an item to a type. The empty sequence gives `undefined`, and several items throw. */
export interface Constructor<T> {
  (item: Item, namespaces?: Namespaces): T;
  (items: Items, namespaces?: Namespaces): T | undefined;
}

/** `read` is a short cut from a node's text to the value: sheets cast little else, and it saves two boxes. */
function constructorOf<Type extends ConcreteType>(
  type: Type,
  read?: (text: string) => Plain<Type> | undefined,
): Constructor<Plain<Type>> {
  function construct(item: Item, namespaces?: Namespaces): Plain<Type>;
  function construct(items: Items, namespaces?: Namespaces): Plain<Type> | undefined;
  function construct(items: Items, namespaces?: Namespaces): Plain<Type> | undefined {
    const item = onlyItem(items);
    if (item === undefined) return undefined;
    return (item instanceof Cursor ? read?.(item.text) : undefined) ?? plain(cast(item, type, namespaces), type);
  }
  return construct;
}

/**
 * The constructor functions, under their names in XML Schema. Each gives the plain form of its type: a `string`, a
 * `number`, a `boolean`, or a `Decimal`, `DateTime`, `Duration` or `QName`. `xs.QName` takes the namespaces too.
 * @example xs.decimal(line.child("amount"))?.times(0.19)
 */
export const xs = /* @__PURE__ */ (() => ({
  untypedAtomic: constructorOf("xs:untypedAtomic"),
  string: constructorOf("xs:string", (text) => text),
  normalizedString: constructorOf("xs:normalizedString"),
  token: constructorOf("xs:token"),
  language: constructorOf("xs:language"),
  NMTOKEN: constructorOf("xs:NMTOKEN"),
  Name: constructorOf("xs:Name"),
  NCName: constructorOf("xs:NCName"),
  ID: constructorOf("xs:ID"),
  IDREF: constructorOf("xs:IDREF"),
  ENTITY: constructorOf("xs:ENTITY"),
  anyURI: constructorOf("xs:anyURI"),
  boolean: constructorOf("xs:boolean"),
  double: constructorOf("xs:double", parseDouble),
  float: constructorOf("xs:float"),
  decimal: constructorOf("xs:decimal", Decimal.parse),
  integer: constructorOf("xs:integer"),
  nonPositiveInteger: constructorOf("xs:nonPositiveInteger"),
  negativeInteger: constructorOf("xs:negativeInteger"),
  long: constructorOf("xs:long"),
  int: constructorOf("xs:int"),
  short: constructorOf("xs:short"),
  byte: constructorOf("xs:byte"),
  nonNegativeInteger: constructorOf("xs:nonNegativeInteger"),
  positiveInteger: constructorOf("xs:positiveInteger"),
  unsignedLong: constructorOf("xs:unsignedLong"),
  unsignedInt: constructorOf("xs:unsignedInt"),
  unsignedShort: constructorOf("xs:unsignedShort"),
  unsignedByte: constructorOf("xs:unsignedByte"),
  duration: constructorOf("xs:duration"),
  yearMonthDuration: constructorOf("xs:yearMonthDuration"),
  dayTimeDuration: constructorOf("xs:dayTimeDuration"),
  dateTime: constructorOf("xs:dateTime"),
  date: constructorOf("xs:date"),
  time: constructorOf("xs:time"),
  gYearMonth: constructorOf("xs:gYearMonth"),
  gYear: constructorOf("xs:gYear"),
  gMonthDay: constructorOf("xs:gMonthDay"),
  gMonth: constructorOf("xs:gMonth"),
  gDay: constructorOf("xs:gDay"),
  hexBinary: constructorOf("xs:hexBinary"),
  base64Binary: constructorOf("xs:base64Binary"),
  QName: constructorOf("xs:QName"),
}))();

/**
 * `xs.integer` for digits that may be more than a `number` holds, such as those of an IBAN.
 * @example mod(bigInteger("370400440532013000131489"), 97) // 1
 */
export function bigInteger(item: Item): bigint;
export function bigInteger(items: Items): bigint | undefined;
export function bigInteger(items: Items): bigint | undefined {
  const whole = cast(items, "xs:integer");
  return whole === undefined ? undefined : BigInt(String(whole));
}
