import { isIndentation } from "../tree/names.js";
import type { Child, Element } from "../tree/nodes.js";
import { attr } from "../tree/read.js";
import { BLOCK, ENCLOSING, PREFORMATTED } from "./html.js";
import type { SerializeOptions } from "./options.js";

/** Deeper lines are indented no further, so that the output grows in step with the tree. */
const DEEPEST_INDENT = 60;

/** One level of indentation, or `""` for none. */
export function indentStep({ indent = false }: SerializeOptions): string {
  if (typeof indent === "string") return /^[ \t]+$/.test(indent) ? indent : "";
  return indent === true ? "  " : Number(indent) > 0 ? " ".repeat(Math.min(Number(indent), 100)) : "";
}

/** A new line for a node at `depth`. */
export function lineBreak(depth: number, step = "  "): string {
  return `\n${step.repeat(Math.min(depth, DEEPEST_INDENT))}`;
}

/** Whether whitespace can go between these nodes. Any text but earlier indentation makes them mixed content. */
export function isElementContent(children: readonly Child[], blocksOnly: boolean): boolean {
  let hasMarkup = false;
  // An index, because iterating over a frozen array is several times slower.
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (child?.kind === "text") {
      if (child.cdata || !isIndentation(child.value)) return false;
    } else if (child?.kind === "entityRef" || (blocksOnly && child?.kind === "element" && !BLOCK.test(child.name))) {
      return false;
    } else hasMarkup = true;
  }
  return hasMarkup;
}

/** Whether the children of `element` can each have a line. `isPage` says that a browser must show no difference. */
export function canIndent(element: Element, isPage: boolean): boolean {
  const { name, children } = element;
  return (
    isElementContent(children, isPage && !/^head$/i.test(name)) &&
    attr(element, "xml:space") !== "preserve" &&
    !(isPage && (PREFORMATTED.test(name) || ENCLOSING.test(name)))
  );
}
