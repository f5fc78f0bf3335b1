// Where XPath 1.0's ways meet the values of 2.0: in a part with `version="1.0"`, and in calls of EXSLT.

import { Cursor } from "../../../cursor/cursor.js";
import type { Value } from "../../values.js";
import { atomize, type Items, isTrue, listOf, nodesOf, numberOf, stringOf } from "../items.js";
import { type Atomic, double, numericValue } from "../values/atomic.js";
import { compareItems } from "./comparison.js";

type Operator = Parameters<typeof compareItems>[1];

/** A general comparison in XPath 1.0 compatibility mode (XPath 2.0 §3.5.2). */
export function compareCompatibly(left: Items, operator: Operator, right: Items): boolean {
  const isBoolean = (items: Items): boolean => listOf(items).length === 1 && typeof listOf(items)[0] === "boolean";
  if (isBoolean(left) || isBoolean(right)) return compareItems(isTrue(left), operator, isTrue(right));
  const isOrder = operator !== "=" && operator !== "!=";
  const holds = (a: Atomic, b: Atomic): boolean => {
    if (isOrder || numericValue(a) !== undefined || numericValue(b) !== undefined) {
      return compareItems(double(numberOf(a)), operator, double(numberOf(b)));
    }
    const isText = typeof a === "string" || typeof b === "string";
    return isText ? compareItems(stringOf(a), operator, stringOf(b)) : compareItems(a, operator, b);
  };
  const rights = atomize(right);
  return atomize(left).some((a) => rights.some((b) => holds(a, b)));
}

/** A sequence as a value of XPath 1.0: its nodes, or else its first item as a boolean, a number or a string. */
export function toValue(items: Items): Value {
  const [first] = listOf(items);
  if (first === undefined || first instanceof Cursor) return nodesOf(items);
  return typeof first === "boolean" ? first : numericValue(first) === undefined ? stringOf(first) : numberOf(first);
}
