import type { Cursor } from "../../cursor/cursor.js";
import type { NodeSet } from "../../cursor/node-set.js";
import { placeOf } from "../../parse/places.js";
import type { Document, Element } from "../../tree/nodes.js";
import { unstripped } from "../space.js";

/** The functions of Saxon 6 that libexslt has too, besides those that evaluate XPath, for which there is `dyn`. */
export const saxon = {
  /** An expression for `saxon:eval()`. It is kept as its text, since `dyn.evaluate` remembers what it has parsed. */
  expression: (text: string): string => text,
  /** The file of the document of `node`, or `""`. */
  systemId: (node: Cursor): string => node.tree.document.file ?? "",
  /** The line of the first node's element, if its document was parsed with `places`, or else -1. */
  lineNumber(nodes: NodeSet): number {
    const element = nodes.first.ancestorOrSelf("*").head;
    return (element && placeOf(asParsed(element) ?? element.node)?.line) ?? -1;
  },
};

/** The element as it was before `xsl:strip-space` copied it. That drops only text, so elements keep their order. */
function asParsed(element: Cursor): Document | Element | undefined {
  let found: Document | Element | undefined = unstripped.get(element.tree.document);
  for (const step of element.ancestorsOrSelf("*").toArray()) {
    const elements: Element[] = found?.children.flatMap((child) => (child.kind === "element" ? [child] : [])) ?? [];
    found = elements[step.countPrecedingSiblings("*")];
  }
  return found;
}
