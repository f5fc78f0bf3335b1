// Ported from report.xsl by tomx.
// report.ts is this sheet as version 0.1.0 ported it. It is never written again: it shows that such code keeps running.
import { attribute, type Content, type Document, type Host, parse, type SerializeOptions, withNamespaces } from "tomx";
import {
  type Cursor,
  computedAttribute,
  computedComment,
  computedElement,
  copy,
  counter,
  cursor,
  type DecimalFormat,
  embedded,
  formatNumber,
  formatNumbers,
  type Key,
  key,
  loopGuard,
  math,
  message,
  type NodeSet,
  namespace,
  nodeSet,
  normalizeSpace,
  parameter,
  sets,
  sorted,
  spaceStripper,
  strings,
  sum,
  toText,
  translate,
  tree,
  variable,
} from "tomx/xslt";
import { applyCopy, applyImportedTemplates, applyTemplates } from "./report/modes.js";

const { xml } = withNamespaces({ r: "urn:report" });

const prefixes = {
  xsl: "http://www.w3.org/1999/XSL/Transform",
  exsl: "http://exslt.org/common",
  str: "http://exslt.org/strings",
  set: "http://exslt.org/sets",
  math: "http://exslt.org/math",
  t: "urn:table",
  r: "urn:report",
};

const sheetData = embedded(() =>
  parse(
    `<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common" xmlns:str="http://exslt.org/strings" xmlns:set="http://exslt.org/sets" xmlns:math="http://exslt.org/math" xmlns:t="urn:table" xmlns:r="urn:report" version="1.0" exclude-result-prefixes="exsl str set math t"><t:names><t:name id="a">Apples</t:name></t:names></xsl:stylesheet>`,
  ),
);

const t = namespace("t", "urn:table");

const itemNumber = counter();

/** The sheet's global parameters. One that is left out has the default in its declaration. */
export interface Params {
  readonly limit?: number;
  readonly loud?: boolean;
}

export const output: SerializeOptions = { method: "xml", omitXmlDeclaration: true, cdataSectionElements: ["code"] };

/** report.xsl: xsl:param name="limit" */
export const limit = parameter("limit", 2);

/** report.xsl: xsl:param name="loud" */
export const loud = parameter("loud", false);

/** report.xsl: xsl:variable name="items" */
export const items = variable("items", (root): NodeSet => root.descendants("item"));

/** report.xsl: xsl:key name="by-kind" */
export const byKind: Key = key({ nodes: (root) => root.descendants("item"), use: (item) => item.attribute("kind") });

/** report.xsl: xsl:decimal-format name="eu" */
export const eu: DecimalFormat = { decimalSeparator: ",", groupingSeparator: "." };

/** report.xsl: xsl:attribute-set name="marked" */
export function marked(_node: Cursor): Content {
  return attribute("mark", "yes");
}

/** report.xsl: match="/" */
export function root(node: Cursor): Content {
  message(node, "starting");
  const parts = tree([xml`<p>x</p>`, xml`<p>y</p>`]);
  return xml`<r:report xmlns:r="urn:report" total=${formatNumber(sum(items(node).attribute("price")), "#.##0,00", eu)}>
    ${marked(node)}
    ${applyTemplates(
      sorted(
        items(node).filter((item, position) => position <= limit(item)),
        { by: (item) => item.attribute("price").number, order: "descending" },
      ),
      { mode: "short" },
    )}
    ${nodeSet(node, parts)
      .children("p")
      .union(strings.tokenize(node, "u v"))
      .map((each) => each.text)
      .join("")}
    ${computedElement(
      node,
      `k${sets.distinct(items(node).attribute("kind")).count}`,
      prefixes,
      computedAttribute(node, node.child("*").name, prefixes, toText(math.max(items(node).attribute("price")))),
    )}
    ${stars(node, { n: 3 })}
    ${computedComment(
      sheetData(node)
        .children("*")
        .children(t("names"))
        .child(t("name"), (name) => name.attribute("id").text === "a").text,
    )}
    ${applyCopy(node.children("*").children("note"))}
    <code>${loud(node) ? "!" : ""}${translate(normalizeSpace(node.children("*").child("note").text), "a", "A")}</code>
  </r:report>`;
}

/** report.xsl: match="item[@kind]" */
export function itemWithKind(
  node: Cursor,
  { position = 1, last = 1, mode = "" }: { position?: number; last?: number; mode?: string } = {},
): Content {
  return xml`<line of=${byKind(node, node.attribute("kind")).count} at="${position}/${last}" mode=${mode}>
    ${formatNumbers(itemNumber(node), "i. ")}
    ${applyImportedTemplates(node)}
  </line>`;
}

/** report.xsl: match="@*|node()" mode="copy" */
export function anyAttributeOrAnyNodeInCopy(node: Cursor): Content {
  return copy(node, () => applyCopy(node.attributes().union(node.children())));
}

/** report.xsl: name="stars" */
export function stars(_node: Cursor, { n }: { n: number }): string {
  let result = "";
  for (const guard = loopGuard("stars"); ; guard()) {
    if (!(n > 0)) return result;
    result += "*";
    n = n - 1;
  }
}

/** xsl:strip-space and xsl:preserve-space: the first rule that fits an element decides. */
export const stripSpace = spaceStripper([{ strip: "*" }]);

export default function transform(input: Document, params?: Params, host?: Host): Content {
  return applyTemplates(cursor(input, { params, host, prepare: stripSpace }));
}
