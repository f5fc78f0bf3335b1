// The plain form of a value, which ported code holds where the type is known.

import { dynamicError } from "../errors.js";
import { type Atomic, numericValue, Typed } from "../values/atomic.js";
import type { DateTime, DateTimeType } from "../values/date-time.js";
import { Decimal } from "../values/decimal.js";
import type { Duration, DurationType } from "../values/duration.js";
import type { QName } from "../values/qname.js";
import type { AtomicType, DerivedFrom } from "./hierarchy.js";

/** How ported code holds a value of an atomic type. */
export type Plain<Type extends AtomicType> = Type extends "xs:anyAtomicType"
  ? Atomic
  : Type extends "xs:double" | "xs:float" | DerivedFrom<"xs:integer">
    ? number
    : Type extends "xs:decimal"
      ? Decimal
      : Type extends "xs:boolean"
        ? boolean
        : Type extends DateTimeType
          ? DateTime
          : Type extends DurationType
            ? Duration
            : Type extends "xs:QName" | "xs:NOTATION"
              ? QName
              : string;

/** The plain form of `value`, which must be an instance of `type`. */
export function plain<Type extends AtomicType>(value: Atomic, type: Type): Plain<Type>;
export function plain(value: Atomic, type: AtomicType): Atomic {
  if (type === "xs:anyAtomicType") return value;
  if (type === "xs:decimal") return Decimal.of(numericValue(value) ?? 0);
  const unboxed = value instanceof Typed ? value.value : value;
  if (typeof unboxed !== "bigint") return unboxed;
  throw dynamicError("FOCA0003", `the integer ${unboxed} is too large for a number to hold exactly: use xs:decimal`);
}
