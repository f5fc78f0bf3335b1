import { applyTemplates, type Dispatch, type Selection, sitesOf } from "../../src/cursor/templates.js";
import { currentSite, type Site, settingOf, siteIn } from "../../src/match/site.js";
import { firstOf, type Strategy, walking, withReach } from "../../src/match/strategy.js";
import { document } from "../../src/tree/build.js";
import { isNode } from "../../src/tree/content.js";
import type { Content, Document, Node } from "../../src/tree/nodes.js";
import type { Host } from "../../src/tree/transform.js";

/** Applies templates to a node, or to each of a list of nodes or cursors. Like a `Rule`, it takes a context or parameters. */
export interface Templates {
  (input: Document): Document;
  (input: Document, contextOrParams: object | undefined, host?: Host): Document;
  (input: Selection, contextOrParams?: object, host?: Host): Node[];
  (input: Content): Node[];
}

/**
 * XSLT-style dispatch: a node becomes what the first rule that applies makes of it. Where none does, an element
 * becomes what its children become, text is copied, and comments and instructions are dropped. A handler goes on
 * below its node by calling its context's `apply`, as `xsl:apply-templates` would.
 * @example
 * export default templates(
 *   rule(pattern(`<para/>`), (_, __, { apply }) => xml`<p>${apply()}</p>`),
 *   rule(pattern(`<remark/>`), () => []),
 * );
 */
export function templates(...rules: readonly Strategy[]): Templates {
  const dispatch: Dispatch = { first: firstOf(rules), active: [] };
  const run = (sites: readonly Site[]): Node[] => applyTemplates(sites, dispatch);
  const apply = (input: Selection, second?: object, host?: Host): Document | Node[] => {
    const given = typeof second === "object" ? second : undefined;
    const isDocument = isNode(input) && input.kind === "document";
    // A handler that calls these templates by name goes on from its own node, as if it had called `apply`.
    const from = siteIn(given) ?? currentSite(input) ?? (isDocument ? undefined : dispatch.active.at(-1));
    const nodes = applyTemplates(sitesOf(input, from, { ...settingOf(from, given, host), templates: run }), dispatch);
    return isDocument ? document(nodes) : nodes;
  };
  const why = "templates drops the tags that no rule names (pass the rules themselves, which keeps them)";
  // The cast: it gives a document just when it is given one.
  return walking(withReach(why, apply)) as Templates;
}
