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
  return (
    children.some((child) => child.kind !== "text") &&
    children.every((child) =>
      child.kind === "text"
        ? !child.cdata && isIndentation(child.value)
        : child.kind === "element"
          ? !blocksOnly || BLOCK.test(child.name)
          : child.kind !== "entityRef",
    )
  );
}

export function canIndent(element: Element, html: boolean): boolean {
  const { name, children } = element;
  if (attr(element, "xml:space") === "preserve") return false;
  if (!html) return isElementContent(children, false);
  if (PREFORMATTED.test(name) || ENCLOSING.test(name)) return false;
  return isElementContent(children, name.toLowerCase() !== "head");
}
