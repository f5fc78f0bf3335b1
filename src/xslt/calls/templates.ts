// Templates that many sheets have, ready to stand in the rules of a mode.
import type { Cursor } from "../../cursor/cursor.js";
import type { Content } from "../../tree/nodes.js";
import { copy, copyOf } from "../build.js";
import type { AppliedRule, Focus } from "./mode.js";

/**
 * The template that gives nothing.
 * @example { match: ["settings", "filter"], template: drop }
 */
export function drop(): Content {
  return undefined;
}

/**
 * The identity template: it copies the node, and gives its attributes and children to the same mode. Called outside
 * a mode, it copies them as they are.
 * @example { match: "#node", matchAttribute: "*", template: identity }
 */
export function identity(node: Cursor, _params?: object, rule?: AppliedRule): Content {
  return copy(node, () => (rule?.apply ?? copyOf)(node.attributes().union(node.children())));
}

/**
 * The built-in rule for an element, as libxslt and XSLT 2.0 have it: it gives the children to the same mode, along
 * with the parameters.
 * @example { match: ["*", "#document"], template: passDown }
 */
export function passDown(node: Cursor, params: Focus, rule?: AppliedRule): Content {
  return rule?.apply(node.children(), withoutFocus(params));
}

export function withoutFocus({ position: _position, last: _last, ...others }: Focus): object {
  return others;
}
