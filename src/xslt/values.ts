// XPath's conversions (§4.2 to §4.4) and comparisons (§3.4).

import { EMPTY, NodeSet } from "../cursor/node-set.js";
import { numberToText, parseNumber } from "../cursor/numbers.js";
import { TransformError } from "../tree/errors.js";
import type { Document } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";

/** Any value of XPath. A `Document` is a result tree fragment: see `tree`. */
export type Value = string | number | boolean | NodeSet | Document;

/** XPath's `string()`. A number is never written with an exponent. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "object") return value instanceof NodeSet ? value.text : textOf(value);
  return typeof value === "number" ? numberToText(value) : String(value);
}

/** XPath's `number()`. Text that is not a plain decimal, `""` included, gives `NaN`. */
export function toNumber(value: Value): number {
  if (typeof value === "number") return value;
  return typeof value === "boolean" ? Number(value) : parseNumber(toText(value));
}

/** XPath's `boolean()`. A result tree fragment is true even when it is empty. */
export function toBoolean(value: Value): boolean {
  return value instanceof NodeSet ? value.exists : Boolean(value);
}

/** `value`, which must be a node-set, or the `""` of a parameter that was not given. Anything else throws. */
export function toNodes(value: Value): NodeSet {
  if (value instanceof NodeSet) return value;
  if (value === "") return EMPTY;
  const found =
    typeof value === "object"
      ? "a result tree fragment: pass it through exsl:node-set() first"
      : `the ${typeof value} ${JSON.stringify(value)}`;
  throw new TransformError("not-a-node-set", `expected a node-set, but got ${found}`);
}

/** A predicate whose type is known only at run time: a number is a position, and anything else is a condition. */
export function predicateHolds(value: Value, position: number): boolean {
  return typeof value === "number" ? value === position : toBoolean(value);
}

/** XPath's `sum()`. */
export function sum(nodes: NodeSet): number {
  return nodes.toArray().reduce((total, node) => total + node.number, 0);
}

/** The text of each node of a node-set, or that of any other value. */
export function textsOf(value: Value): string[] {
  return value instanceof NodeSet ? value.map((node) => node.text) : [toText(value)];
}

type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";
type Atom = string | number | boolean;

/**
 * Compares as XPath does: a node-set passes if any of its nodes does, so `"!="` is not the opposite of `"="`.
 * @example compare(item.children("category"), "=", "news")
 */
export function compare(left: Value, operator: Operator, right: Value): boolean {
  if (typeof left === "boolean" || typeof right === "boolean") {
    const atom = (value: Value): Atom => (typeof value === "object" ? toBoolean(value) : value);
    return compareAtoms(atom(left), operator, atom(right));
  }
  if (operator === "=" && right instanceof NodeSet) {
    if (typeof left === "string") return right.hasText(left);
    // The larger set is the one that is worth an index, if it is asked again.
    if (left instanceof NodeSet)
      return left.count > right.count ? compare(right, "=", left) : left.some(({ text }) => right.hasText(text));
  }
  if (left instanceof NodeSet && left.count !== 1) {
    if (operator === "=" && typeof right === "string") return left.hasText(right);
    if (right instanceof NodeSet && right.count > 1) return compareSets(left, operator, right);
    return left.some((node) => compare(node, operator, right));
  }
  const atom = typeof left === "object" ? toText(left) : left;
  if (right instanceof NodeSet && right.count !== 1)
    return right.some(({ text }) => compareAtoms(atom, operator, text));
  return compareAtoms(atom, operator, typeof right === "object" ? toText(right) : right);
}

/** In linear time, where trying every pair would be quadratic. */
function compareSets(left: NodeSet, operator: Operator, right: NodeSet): boolean {
  if (operator === "!=") {
    const texts = new Set(textsOf(right));
    return left.some(({ text }) => texts.size > 1 || !texts.has(text));
  }
  const numbers = right.map((node) => node.number).filter((number) => !Number.isNaN(number));
  const easiest = operator.startsWith("<") ? Math.max : Math.min;
  const bound = numbers.reduce((a, b) => easiest(a, b), numbers[0] ?? Number.NaN);
  return compare(left, operator, bound);
}

function compareAtoms(left: Atom, operator: Operator, right: Atom): boolean {
  switch (operator) {
    case "=":
      if (typeof left === typeof right) return left === right;
      if (typeof left === "boolean" || typeof right === "boolean") return Boolean(left) === Boolean(right);
      return toNumber(left) === toNumber(right);
    case "!=":
      return !compareAtoms(left, "=", right);
    case "<":
      return toNumber(left) < toNumber(right);
    case "<=":
      return toNumber(left) <= toNumber(right);
    case ">":
      return toNumber(left) > toNumber(right);
    case ">=":
      return toNumber(left) >= toNumber(right);
  }
}
