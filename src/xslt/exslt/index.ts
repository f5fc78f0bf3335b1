// The common, sets, strings and math modules of EXSLT. Ported code calls `Math` for the rest of the last.

import type { Cursor } from "../../cursor/cursor.js";
import { EMPTY, NodeSet, setOf } from "../../cursor/node-set.js";
import { countBefore } from "../../cursor/order.js";
import { element } from "../../tree/build.js";
import type { Content } from "../../tree/nodes.js";
import { copyOf, tree } from "../build.js";
import { stringLength, substring } from "../strings.js";
import { textsOf, toText, type Value } from "../values.js";

/** EXSLT's `object-type()`: `"string"`, `"number"`, `"boolean"`, `"node-set"` or `"RTF"`. */
export function objectType(value: Value): string {
  return value instanceof NodeSet ? "node-set" : typeof value === "object" ? "RTF" : typeof value;
}

/** EXSLT's sets module. */
export const sets = {
  /** The nodes of `nodes` that are not in `others`. */
  difference: (nodes: NodeSet, others: NodeSet): NodeSet => nodes.filter((node) => !others.has(node)),
  /** The nodes that are in both sets. */
  intersection: (nodes: NodeSet, others: NodeSet): NodeSet => nodes.filter((node) => others.has(node)),
  /** Whether any node is in both sets. */
  hasSameNode: (nodes: NodeSet, others: NodeSet): boolean => nodes.some((node) => others.has(node)),
  /** The first node with each text. */
  distinct(nodes: NodeSet): NodeSet {
    const seen = new Set<string>();
    return nodes.filter(({ text }) => seen.size < seen.add(text).size);
  },
  /** The nodes before the first of `marks`: none if that is not among them, and all if `marks` is empty. */
  leading: (nodes: NodeSet, marks: NodeSet): NodeSet => cut(nodes, marks, (list, at) => list.slice(0, at)),
  /** The nodes after the first of `marks`: none if that is not among them, and all if `marks` is empty. */
  trailing: (nodes: NodeSet, marks: NodeSet): NodeSet => cut(nodes, marks, (list, at) => list.slice(at + 1)),
};

function cut(nodes: NodeSet, { head }: NodeSet, take: (list: readonly Cursor[], at: number) => Cursor[]): NodeSet {
  if (!head) return nodes;
  return nodes.has(head) ? setOf(take(nodes.toArray(), countBefore(nodes.toArray(), head))) : EMPTY;
}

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
  lowest: (nodes: NodeSet): NodeSet => withNumber(nodes, extreme(nodes, Math.min)),
  /** The nodes whose number is `max`. */
  highest: (nodes: NodeSet): NodeSet => withNumber(nodes, extreme(nodes, Math.max)),
  /** `PI`, `E`, `SQRRT2`, `LN2`, `LN10`, `LOG2E` or `SQRT1_2`, cut to `precision` characters. */
  constant: (name: string, precision: number): number =>
    Number.parseFloat(Object.hasOwn(CONSTANTS, name) ? substring(CONSTANTS[name] ?? "", 1, precision) : ""),
};

function extreme(nodes: NodeSet, pick: (a: number, b: number) => number): number {
  return nodes.toArray().reduce((best, node) => pick(best, node.number), nodes.number);
}

function withNumber(nodes: NodeSet, number: number): NodeSet {
  return nodes.filter((node) => node.number === number);
}

/** EXSLT's strings module. A function that makes nodes takes a cursor first, which says in which transformation. */
export const strings = {
  /** A `token` element for each part of `text` between any of the characters of `delimiters`. */
  tokenize(node: Cursor, text: string, delimiters = " \t\r\n"): NodeSet {
    const [first = "", ...others] = delimiters;
    return strings.split(
      node,
      others.reduce((all, other) => all.split(other).join(first), text),
      first,
    );
  },
  /** A `token` element for each part of `text` between occurrences of `separator`. */
  split(node: Cursor, text: string, separator = " "): NodeSet {
    const parts = separator === "" ? [...text] : text.split(separator);
    return newNodes(
      node,
      parts.map((part) => part !== "" && element("token", [], part)),
    );
  },
  /** `text` with each of `search`, longest first, replaced by the one of `replacements` at the same position. */
  replace(node: Cursor, text: string, search: Value, replacements: Value): NodeSet {
    const copies =
      replacements instanceof NodeSet
        ? replacements.map((each) => (each.node.kind === "attribute" ? each.text : copyOf(each)))
        : [toText(replacements)];
    const pairs = textsOf(search).map((from, i) => ({ from, to: copies[i] }));
    let pieces: (string | Content[])[] = [text];
    for (const { from, to } of pairs.sort((a, b) => b.from.length - a.from.length)) {
      // What has been replaced is held in an array, out of the reach of later searches.
      pieces = pieces.flatMap((piece) => {
        if (typeof piece !== "string") return [piece];
        return (from === "" ? [...piece] : piece.split(from)).flatMap((part, i) => (i === 0 ? [part] : [[to], part]));
      });
    }
    // One node holds all the pieces, because sheets written for libxslt take its text for the whole result.
    const nodes = newNodes(node, pieces);
    return nodes.count > 1 ? nodes.parent() : nodes;
  },
  /** The text of all the nodes, joined. */
  concat: (nodes: NodeSet): string => textsOf(nodes).join(""),
  /** `length` characters of `pattern`, repeated. */
  padding(length: number, pattern = " "): string {
    if (!(length >= 1) || pattern === "") return "";
    return substring(pattern.repeat(Math.ceil(length / stringLength(pattern))), 1, Math.floor(length));
  },
  /** `text` laid over `padding`, at its `"left"`, `"right"` or `"center"`, and cut to its length. */
  align(text: string, padding: string, alignment = "left"): string {
    const spare = stringLength(padding) - stringLength(text);
    if (spare <= 0) return substring(text, 1, stringLength(padding));
    const before = alignment === "right" ? spare : alignment === "center" ? Math.floor(spare / 2) : 0;
    return substring(padding, 1, before) + text + substring(padding, before + stringLength(text) + 1);
  },
  /** `text` percent-encoded as UTF-8, or `""` for any other encoding. */
  encodeUri(text: string, escapeReserved: boolean, encoding = "UTF-8"): string {
    if (encoding.toUpperCase() !== "UTF-8") return "";
    const unsafe = escapeReserved ? /[^%]+|%(?![\da-f]{2})/gi : /[^%;/?:@&=+$,[\]]+|%(?![\da-f]{2})/gi;
    return text.replace(unsafe, encodeURIComponent);
  },
  /** `text` with its UTF-8 percent-escapes decoded, or `""` for any other encoding. */
  decodeUri(text: string, encoding = "UTF-8"): string {
    if (encoding.toUpperCase() !== "UTF-8") return "";
    return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
      new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => Number.parseInt(hex, 16))),
    );
  },
};

function newNodes(node: Cursor, content: Content): NodeSet {
  return node.tree.run.open(tree(content)).children();
}
