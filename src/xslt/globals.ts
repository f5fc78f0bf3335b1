import type { Cursor } from "../cursor/cursor.js";
import { NodeSet } from "../cursor/node-set.js";
import { notParsed } from "../cursor/run.js";
import { TransformError } from "../tree/errors.js";
import { apart } from "./calls/call-stack.js";
import { toNumber, toText, type Value } from "./values.js";

/** A global variable or parameter. Give it any cursor, and it gives its value in that cursor's transformation. */
export type Global<T> = (node: Cursor) => T;

const PENDING = /* @__PURE__ */ Symbol();

/**
 * A global `xsl:variable`. It is worked out from the root of the input, once in a transformation, when first used.
 * @example const items = variable("items", (root) => root.descendants("item"));
 * items(node).count
 */
export function variable<T>(name: string, compute: (root: Cursor) => T): Global<T> {
  return ({ tree: { run } }) => {
    const known = run.values.get(compute);
    if (known === PENDING) throw new TransformError("circular-variable", `the value of $${name} depends on itself`);
    // The cast: nothing else is stored under `compute`.
    if (known !== undefined) return known as T;
    run.values.set(compute, PENDING);
    let value: T | undefined;
    try {
      value = apart(run, () => compute(run.input));
      return value;
    } finally {
      run.values.set(compute, value);
    }
  };
}

/**
 * A global `xsl:param`: the entry `name` of the `params` given to `cursor`, or else `initial`. A given value is
 * converted to the type of `initial`, since a command line has only strings: for a boolean, `""`, `"0"` and `"false"`
 * are false. Where `initial` is a function, `convert` does that job, and without it a value is taken as it is.
 * A given `Document` becomes a node-set of its root.
 * @example const limit = parameter("limit", 10);
 */
export function parameter(name: string, initial: string): Global<string>;
export function parameter(name: string, initial: number): Global<number>;
export function parameter(name: string, initial: boolean): Global<boolean>;
export function parameter<T extends Value>(
  name: string,
  initial: (root: Cursor) => T,
  convert?: (given: Value) => T,
): Global<T>;
export function parameter(
  name: string,
  initial: string | number | boolean | ((root: Cursor) => Value),
  convert?: (given: Value) => Value,
): Global<Value> {
  return variable(name, (root) => {
    const { params } = root.tree.run.options;
    let given: Value | undefined =
      (params && Object.hasOwn(params, name) ? Reflect.get(params, name) : null) ?? undefined;
    if (typeof given === "object" && !(given instanceof NodeSet)) {
      if (given.kind !== "document") throw notParsed(`the parameter ${name}, if it is not text or a number,`, given);
      given = root.tree.run.openSource(given);
    }
    if (typeof initial === "function") return given === undefined ? initial(root) : (convert?.(given) ?? given);
    if (given === undefined) return initial;
    if (typeof initial === "boolean") return toFlag(given);
    return typeof initial === "number" ? toNumber(given) : toText(given);
  });
}

/** A given value for a parameter whose default is a boolean: `""`, `"0"` and `"false"` are false, and all else is true. */
export function toFlag(given: Value): boolean {
  return !["", "0", "false"].includes(toText(given));
}

/** `toFlag` where the sheet also uses the parameter as text: what is not `""`, 0, 1, true or false stays text. */
export function toFlagOrText(given: Value): boolean | string {
  const text = toText(given);
  return /^(|0|1|true|false)$/.test(text) ? toFlag(text) : text;
}

/** A given value for a parameter whose default is a number: that number, or its text if a number would not keep it. */
export function toNumberOrText(given: Value): number | string {
  if (typeof given === "number") return given;
  const text = toText(given);
  return text !== "NaN" && toText(toNumber(text)) === text ? toNumber(text) : text;
}
