// The current template rule, and what xsl:mode can put in the place of the built-in rules.
import type { Cursor } from "../../cursor/cursor.js";
import type { Content } from "../../tree/nodes.js";
import { copy } from "../build.js";
import type { AppliedRule, Focus, Sequence } from "../calls/mode.js";
import { withoutFocus } from "../calls/templates.js";
import { dynamicError } from "../xpath2/errors.js";
import { describeItems } from "../xpath2/items.js";

/** What a template can do through the rule that led to it. */
export interface CurrentRule {
  /** `xsl:apply-templates mode="#current"` */
  readonly apply: (nodes: Sequence, params?: object) => Content;
  /** `xsl:next-match` */
  readonly next: (params?: object) => Content;
  /** `xsl:apply-imports` */
  readonly imports: (params?: object) => Content;
}

/** A mode, whatever its parameters. */
type AnyMode = (nodes: Sequence, params?: never) => Content;

/**
 * `template` for a list of rules, if it takes a `rule` among its parameters. `imports` is the mode of the rules that
 * its module imports.
 * @example { match: "note", template: withRule(note) }
 */
export function withRule<Params>(
  template: (node: Cursor, params: Params & { rule: CurrentRule }) => Content,
  imports?: AnyMode,
): (node: Cursor, params: Params & Focus, applied?: AppliedRule) => Content {
  return (node, params, applied) => {
    const { position, last } = params;
    const rule: CurrentRule = {
      apply: applied?.apply ?? noRule,
      next: (given) => (applied?.next ?? noRule)(node, given, position, last),
      // The cast: what parameters a template needs is between it and those who call the mode.
      imports: (given) => (imports ?? noRule)(node, { position, last, ...given } as never),
    };
    return template(node, { ...params, rule });
  };
}

/** What stands for the current rule in a template that none led to. `apply` is the current mode. */
export function outsideRules(apply: AnyMode): CurrentRule {
  // The cast: as above.
  return { apply: apply as CurrentRule["apply"], next: noRule, imports: noRule };
}

function noRule(..._ignored: unknown[]): never {
  throw dynamicError("XTDE0560", "xsl:next-match and xsl:apply-imports need a template rule to be in force");
}

/** `on-no-match="shallow-copy"`: `identity`, but it passes the parameters down. */
export function shallowCopy(node: Cursor, params: Focus, rule?: AppliedRule): Content {
  return copy(node, () => shallowSkip(node, params, rule));
}

/** `on-no-match="shallow-skip"`: gives the attributes and children to the same mode, along with the parameters. */
export function shallowSkip(node: Cursor, params: Focus, rule?: AppliedRule): Content {
  return [node.attributes(), node.children()].map((nodes) => rule?.apply(nodes, withoutFocus(params)));
}

/** `on-no-match="fail"`. */
export function noMatch(node: Cursor): never {
  throw dynamicError("XTDE0555", `no template rule matches ${describeItems([node])}`);
}
