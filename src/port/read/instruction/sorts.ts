import type { Sort } from "../../model.js";
import { type Expr, literal } from "../../xpath/ast.js";
import type { Reader } from "../reader.js";
import type { Source } from "../source.js";
import { asExpression } from "./lowering.js";

/** Reads `xsl:sort` elements. The focus of `reader` is on what they sort. */
export function sortKeys(sources: readonly Source[], reader: Reader): Sort[] {
  return sources.map((source) => {
    const { isLaterXslt, collation } = source.site;
    const options = new Map(reader.options(source, ["data-type", "order", "lang", "case-order"]));
    // Without a language, libxslt goes by code points whatever the order of cases.
    if (source.site.likeXsltproc && !options.has("lang")) options.delete("caseOrder");
    if (!isLaterXslt) return { select: keyOf(source, reader), options };
    const given = reader.option(source, "collation") ?? (collation && !options.has("lang") && literal(collation));
    if (given) options.set("collation", given);
    return { select: keyOf(source, reader), options };
  });
}

function keyOf(source: Source, reader: Reader): Expr {
  const { isLaterXslt, version } = source.site;
  const select = reader.optionalExpression(source, "select");
  if (select && isLaterXslt && version < 2) return { kind: "filter", from: select, predicates: [literal(1)] };
  if (select || !isLaterXslt || !source.hasContent) return select ?? reader.contextItem(source);
  return asExpression(reader.body(source), { item: { kind: "atomic", name: "xs:anyAtomicType" }, occurrence: "*" });
}
