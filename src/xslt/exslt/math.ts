import type { NodeSet } from "../../cursor/node-set.js";
import { substring } from "../strings.js";

const CONSTANTS: Readonly<Record<string, string>> = {
  PI: "3.14159265358979323846",
  E: "2.71828182845904523536",
  SQRRT2: "1.41421356237309504880",
  LN2: "0.69314718055994530942",
  LN10: "2.30258509299404568402",
  LOG2E: "1.44269504088896340736",
  SQRT1_2: "0.70710678118654752440",
};

/** EXSLT's math module, where `Math` has no equal. */
export const math = {
  /** The least number, or `NaN` if there is no node or one is not a number. */
  min: (nodes: NodeSet): number => extreme(nodes, Math.min),
  /** The greatest number, or `NaN` if there is no node or one is not a number. */
  max: (nodes: NodeSet): number => extreme(nodes, Math.max),
  /** The nodes whose number is `min`. */
  lowest: (nodes: NodeSet): NodeSet => extremeNodes(nodes, Math.min),
  /** The nodes whose number is `max`. */
  highest: (nodes: NodeSet): NodeSet => extremeNodes(nodes, Math.max),
  /** `PI`, `E`, `SQRRT2`, `LN2`, `LN10`, `LOG2E` or `SQRT1_2`, cut to `precision` characters. */
  constant: (name: string, precision: number): number =>
    Number.parseFloat(Object.hasOwn(CONSTANTS, name) ? substring(CONSTANTS[name] ?? "", 1, precision) : ""),
};

type Choose = (a: number, b: number) => number;
type Read = (node: NodeSet) => number;

/** `read` gives a node's number. */
export function extreme(nodes: NodeSet, choose: Choose, read: Read = ({ number }) => number): number {
  return nodes.toArray().reduce((best, node) => choose(best, read(node)), read(nodes));
}

/** The nodes whose number is the `extreme`. */
export function extremeNodes(nodes: NodeSet, choose: Choose, read: Read = ({ number }) => number): NodeSet {
  const best = extreme(nodes, choose, read);
  return nodes.filter((node) => read(node) === best);
}
