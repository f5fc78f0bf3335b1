// Ported from expenses.xsl by tomx.
// A plain-text report of expenses, grouped by project, with a bar for each project's share.
import type { Content, Document, Host, SerializeOptions } from "tomx";
import {
  type Cursor,
  cursor,
  formatNumber,
  formatNumbers,
  type Key,
  key,
  loopGuard,
  mode,
  parameter,
  sorted,
  spaceStripper,
  sum,
  terminate,
  variable,
} from "tomx/xslt";

/** The sheet's global parameters. One that is left out has the default in its declaration. */
export interface Params {
  readonly currency?: string;
}

export const output: SerializeOptions = { method: "text", encoding: "UTF-8" };

/** xsl:param name="currency" */
export const currency = parameter("currency", "EUR");

/** xsl:variable name="total" */
export const total = variable("total", (root): number => sum(root.descendants("expense").attribute("amount")));

/** xsl:key name="by-project" */
export const byProject: Key = key({
  nodes: (root) => root.descendants("expense"),
  use: (expense) => expense.attribute("project"),
});

/** xsl:template match="expenses" */
export function expenses(node: Cursor): Content {
  // The first expense of each project stands for the project.
  return [
    sorted(
      node.children("expense").filter((expense) => expense === byProject(expense, expense.attribute("project")).first),
      { by: (expense) => expense.attribute("project").text },
    ).map((expense, position) => {
      const group = byProject(expense, expense.attribute("project"));
      return [
        position,
        ". ",
        expense.attribute("project").text,
        " ",
        bar(expense, { length: Math.round((20 * sum(group.attribute("amount"))) / total(expense)) }),
        "\n",
        applyTemplates(sorted(group, { by: (each) => each.attribute("amount").number, order: "descending" })),
      ];
    }),
    `Total: ${formatNumber(total(node), "#,##0.00")} ${currency(node)}\n`,
  ];
}

/** xsl:template match="expense" */
export function expense(node: Cursor, { position = 1 }: { position?: number } = {}): string {
  if (!(node.attribute("amount").number >= 0)) {
    terminate(`"${node.text}" has no amount`);
  }
  return (
    formatNumbers(position, "   a) ") +
    node.text +
    ": " +
    formatNumber(node.attribute("amount").number, "#,##0.00") +
    "\n"
  );
}

/**
 * XSLT has no loops, so this calls itself.
 *
 * xsl:template name="bar"
 */
export function bar(_node: Cursor, { length }: { length: number }): string {
  let result = "";
  for (const guard = loopGuard("bar"); ; guard()) {
    if (!(length > 0)) return result;
    result += "#";
    length = length - 1;
  }
}

/** xsl:apply-templates: the first rule that fits a node is used. */
export const applyTemplates = mode(() => [
  { match: "expense", template: expense },
  { match: "expenses", template: expenses },
]);

/** xsl:strip-space and xsl:preserve-space: the first rule that fits an element decides. */
export const stripSpace = spaceStripper([{ strip: "*" }]);

export default function transform(input: Document, params?: Params, host?: Host): Content {
  return applyTemplates(cursor(input, { params, host, prepare: stripSpace }));
}
