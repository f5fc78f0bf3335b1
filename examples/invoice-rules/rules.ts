// Ported from rules.xsl by tomx.
import { type Content, type Document, type Host, type SerializeOptions, xml } from "tomx";
import {
  type Cursor,
  coerce,
  cursor,
  Decimal,
  groupsBy,
  listOf,
  mode,
  tree,
  typedParameter,
  xs,
  xslt2Output,
} from "tomx/xslt";

/** The sheet's global parameters. One that is left out has the default in its declaration. */
export interface Params {
  readonly "longest-term"?: number | string;
}

export const output: SerializeOptions = /* @__PURE__ */ xslt2Output({
  method: "xml",
  omitXmlDeclaration: true,
  indent: true,
});

/**
 * The most days that a buyer may be given to pay.
 *
 * xsl:param name="longest-term"
 */
export const longestTerm = typedParameter("longest-term", (): number => 60, "xs:integer");

/**
 * The tax on an amount at a rate in percent, to the cent.
 *
 * xsl:function name="rule:tax"
 */
export function tax(net: Decimal, rate: Decimal): Decimal {
  return net.times(rate).round().div(100);
}

/** xsl:function name="rule:amount" */
export function amount(line: Cursor): Decimal {
  return coerce(
    xs.decimal(line.attribute("price"))?.times(xs.integer(line.attribute("quantity"))),
    "xs:decimal",
    "XTTE0780",
  );
}

/**
 * What some lines come to, before tax.
 *
 * xsl:function name="rule:net"
 */
export function net(lines: readonly Cursor[]): Decimal {
  return Decimal.sum(lines.map((line) => amount(line)));
}

/** xsl:template match="/invoice" */
export function invoice(node: Cursor): Content {
  const netValue = net(node.children("line").toArray());
  return xml`<report invoice=${node.attribute("id").text} net=${String(netValue)}>
    ${
      !/^\p{Nd}{4}-\p{Nd}+$/u.test(node.attribute("id").text) &&
      xml`<fault rule="id">The id must be a year, a hyphen and a number.</fault>`
    }
    ${
      (xs.decimal(node.children("total").attribute("net"))?.ne(netValue) ?? false) &&
      xml`<fault rule="net">The lines come to ${String(netValue)}.</fault>`
    }
    ${
      (xs.date(node.attribute("due"))?.since(xs.date(node.attribute("issued")))?.days ?? NaN) > longestTerm(node) &&
      xml`<fault rule="term">Payment is due too late.</fault>`
    }
    ${
      // Tax is worked out once for each rate, not for each line.
      groupsBy(node.children("line"), (line) => xs.decimal(line.attribute("rate"))).map((group) => {
        const taxValue = tax(net(group.items.toArray()), group.key);
        return (
          !group.first
            .parent()
            .children("tax")
            .filter((taxNode) => xs.decimal(taxNode.attribute("rate"))?.eq(group.key) ?? false)
            .map((taxNode) => xs.decimal(taxNode.attribute("amount")))
            .flatMap(listOf)
            .some((value) => value.eq(taxValue)) &&
          xml`<fault rule="tax" rate=${String(group.key)}>The tax is ${String(taxValue)}.</fault>`
        );
      })
    }
  </report>`;
}

/** xsl:apply-templates: the first rule that fits a node is used. */
export const applyTemplates = mode(() => [
  { match: "invoice", when: (node) => node.parent("#document").exists, template: invoice },
]);

export default function transform(input: Document, params?: Params, host?: Host): Content {
  return tree(applyTemplates(cursor(input, { params, host }))).children;
}
