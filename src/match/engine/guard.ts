import { isNode } from "../../tree/content.js";
import { equals } from "../../tree/equals.js";
import type { Node } from "../../tree/nodes.js";
import { joined } from "../children.js";

/** Whether a variable holds a node. A record may have a `kind` too, but is not frozen; nor is a cloned tree. */
export function isTreeNode(value: unknown): value is Node {
  return isNode(value) && (Object.isFrozen(value) || "localName" in value || "cdata" in value);
}

/** Whether two values of a variable are equal. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (isTreeNode(a) && isTreeNode(b)) return equals(a, b);
  // What a type made: a date, a URL or a decimal says what it is in JSON, and a record by its fields.
  if (typeof a.toJSON === "function") return a.toJSON === b.toJSON && JSON.stringify(a) === JSON.stringify(b);
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return a.constructor === Object && Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));
  }
  const [xs, ys] = isTreeNode(a[0]) ? [joined(a), joined(b)] : [a, b];
  // A list of attributes is a set.
  const inAnyOrder = xs[0]?.kind === "attribute";
  return (
    xs.length === ys.length &&
    xs.every((x, i) => sameValue(x, ys[i]) || (inAnyOrder && ys.some((y) => sameValue(x, y))))
  );
}

/** Whether `value` passes a guard: a predicate or a ts-pattern pattern. */
export function passes(guard: unknown, value: unknown): boolean {
  return typeof guard === "function" ? Boolean(guard(value)) : fits(guard, value);
}

// ts-pattern's matchers carry their own code, under a registered symbol. Only the plain data around them is compared
// here, which spares every bundle the 2.5 kB of its run time.
function fits(shape: unknown, value: unknown): boolean {
  if (!isObject(shape)) return Object.is(shape, value);
  const matcher = shape[Symbol.for("@ts-pattern/matcher")];
  if (typeof matcher === "function") return matcher().match(value).matched;
  if (!isObject(value)) return false;
  if (!Array.isArray(shape)) return Object.keys(shape).every((key) => fits(shape[key], value[key]));
  if (!Array.isArray(value)) return false;
  const items = [...value];
  const spread = shape.findIndex((each) => each?.[Symbol.for("@ts-pattern/isVariadic")]);
  if (spread >= 0) items.splice(spread, 0, items.splice(spread, items.length - shape.length + 1));
  return items.length === shape.length && shape.every((each, i) => fits(each, items[i]));
}

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}
