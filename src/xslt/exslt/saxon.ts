import type { Cursor } from "../../cursor/cursor.js";
import type { NodeSet } from "../../cursor/node-set.js";
import { placeOf } from "../../parse/places.js";

/** The functions of Saxon 6 that libexslt has too, besides those that evaluate XPath, for which there is `dyn`. */
export const saxon = {
  /** An expression for `saxon:eval()`. It is kept as its text, since `dyn.evaluate` remembers what it has parsed. */
  expression: (text: string): string => text,
  /** The file of the document of `node`, or `""`. */
  systemId: (node: Cursor): string => node.tree.document.file ?? "",
  /** The line of the first node's element, if its document was parsed with `places`, or else -1. */
  lineNumber(nodes: NodeSet): number {
    const element = nodes.first.ancestorOrSelf("*").head?.node;
    return (element?.kind === "element" ? placeOf(element)?.line : undefined) ?? -1;
  },
};
