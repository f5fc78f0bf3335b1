// Lets a rule that was made from a pattern stand among the templates of a mode.
import type { Cursor } from "../cursor/cursor.js";
import { siteOfCursor } from "../cursor/locate.js";
import { NodeList, type NodeSet } from "../cursor/node-set.js";
import { type Setting, visit } from "../match/site.js";
import type { Strategy } from "../match/strategy.js";
import type { Content } from "../tree/nodes.js";

/**
 * What `rule` makes of `node`, or `undefined` if it does not apply. Its `params` are the transformation's and `passed`,
 * and its `apply` is `mode`.
 */
export function applyRule(
  rule: Strategy,
  node: Cursor,
  passed: object | undefined,
  mode: (nodes: NodeSet, params: never) => Content,
): Content {
  // Given a document, a rule would rewrite its root element, ahead of the templates for that.
  if (node.node.kind === "document") return undefined;
  const { params, host } = node.tree.run.options;
  const setting: Setting = {
    params: { ...params, ...passed },
    host,
    // The transformation's own parameters stay out, or they would fill a template's parameters of the same names.
    // The casts: `cursorAt` gives cursors, and what parameters a template needs is between it and the rule.
    templates: (sites, more, cursorAt) =>
      mode(new NodeList(sites.map(cursorAt) as Cursor[]), { ...passed, ...more } as never),
  };
  return visit(siteOfCursor(node, setting), rule);
}
