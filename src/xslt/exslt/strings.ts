import type { Cursor } from "../../cursor/cursor.js";
import { NodeList, NodeSet } from "../../cursor/node-set.js";
import { element } from "../../tree/build.js";
import type { Content } from "../../tree/nodes.js";
import { copyOf, tree } from "../build.js";
import { stringLength, substring } from "../strings.js";
import { textsOf, toText, type Value } from "../values.js";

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
  /**
   * The nodes of `text` with each of `search`, longest first, replaced by the one of `replacements` at the same
   * position. The `text` of the result is that of them all.
   */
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
    const nodes = newNodes(node, pieces);
    return nodes.count > 1 ? new Pieces(nodes.toArray()) : nodes;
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

/** `content` as the children of a new tree in the run of `node`. */
export function newNodes(node: Cursor, content: Content): NodeSet {
  return node.tree.run.open(tree(content)).children();
}

/** libxslt's `str:replace` gives one text node, so sheets take the text of the result for the whole of it. */
class Pieces extends NodeList {
  override get text(): string {
    return textsOf(this).join("");
  }
}
