// Ported from base.xsl by tomx.
import { type Cursor, substringBefore } from "tomx/xslt";

/** base.xsl: match="item" */
export function item(node: Cursor): string {
  return substringBefore(`${node.text} `, " ");
}
