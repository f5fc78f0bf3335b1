import { NodeSet } from "../../cursor/node-set.js";
import type { Value } from "../values.js";

/** EXSLT's `object-type()`: `"string"`, `"number"`, `"boolean"`, `"node-set"` or `"RTF"`. */
export function objectType(value: Value): string {
  return value instanceof NodeSet ? "node-set" : typeof value === "object" ? "RTF" : typeof value;
}
