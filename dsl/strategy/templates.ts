import { applyTemplates, type Selection, sitesOf } from "../../src/cursor/templates.js";
import { currentSite, type Site, settingOf, siteIn, visit } from "../../src/match/site.js";
import { firstOf, type Strategy, walking, withReach } from "../../src/match/strategy.js";
import { document } from "../../src/tree/build.js";
import { type ContentList, isNode } from "../../src/tree/content.js";
import { TransformError } from "../../src/tree/errors.js";
import type { Content, Document, Node } from "../../src/tree/nodes.js";
import type { Host } from "../../src/tree/transform.js";

const SUSPECT_DEPTH = 50;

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
  const first = firstOf(rules);
  const active: Site[] = [];
  const dispatch = (site: Site, output: ContentList): boolean => {
    if (active.length >= SUSPECT_DEPTH) refuseCycle(site.node, active);
    active.push(site);
    try {
      const result = visit(site, first);
      output.add(result);
      return result !== undefined;
    } finally {
      active.pop();
    }
  };
  const run = (sites: readonly Site[]): Node[] => applyTemplates(sites, dispatch);
  const apply = (input: Selection, second?: object, host?: Host): Document | Node[] => {
    const given = typeof second === "object" ? second : undefined;
    const isDocument = isNode(input) && input.kind === "document";
    // A handler that calls these templates by name goes on from its own node, as if it had called `apply`.
    const from = siteIn(given) ?? currentSite(input) ?? (isDocument ? undefined : active.at(-1));
    const nodes = run(sitesOf(input, from, { ...settingOf(from, given, host), templates: run }));
    return isDocument ? document(nodes) : nodes;
  };
  const why = "templates drops the tags that no rule names (pass the rules themselves, which keeps them)";
  // The cast: it gives a document just when it is given one.
  return walking(withReach(why, apply)) as Templates;
}

/** A handler that applies the templates to its own node would otherwise overflow the stack, and name no cause. */
function refuseCycle(node: Node, active: readonly Site[]): void {
  if (active.at(-1)?.node !== node || active.slice(-SUSPECT_DEPTH).some((each) => each.node !== node)) return;
  const which = node.kind === "element" ? `<${node.name}>` : `a node of kind "${node.kind}"`;
  const reason = `the rule for ${which} keeps applying the templates to its own node: give it the children`;
  throw new TransformError("limit", reason, undefined, { node });
}
