// Which template each node goes to. In each list, the first rule that fits is used.
import { mode } from "tomx/xslt";
import { anyAttributeOrAnyNodeInCopy, itemWithKind, root } from "../report.js";
import { item } from "./base.js";

/** xsl:apply-templates: the first rule that fits a node is used. */
export const applyTemplates = mode<{ mode?: string }>(() => [
  { match: "item", when: (node) => node.attribute("kind").exists, template: itemWithKind },
  { match: "#document", template: root },
  { match: "item", template: item },
]);

/** xsl:apply-templates mode="copy": the first rule that fits a node is used. */
export const applyCopy = mode(() => [
  { matchAttribute: "*", template: anyAttributeOrAnyNodeInCopy },
  { match: "#node", template: anyAttributeOrAnyNodeInCopy },
]);

/** xsl:apply-imports in report.xsl: only the rules that it imports. */
export const applyImportedTemplates = mode<{ mode?: string }>(
  () => [{ match: "item", template: item }],
  applyTemplates,
);
