import { isSpaceCode } from "../../tree/names.js";
import type { Attribute, Element, Node } from "../../tree/nodes.js";

/** Small enough for the engine to hold without boxing. */
const BITS = 0x3fffffff;

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Whitespace is passed over, so that text may be cut anywhere and indentation does not count. */
function mixText(hash: number, text: string): number {
  let mixed = hash;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (!isSpaceCode(code)) mixed = mix(mixed, code);
  }
  return mixed;
}

export function printOfText(text: string): number {
  return mixText(1, text) & BITS;
}

export function printOfAttribute({ name, value }: Attribute): number {
  return mixText(mix(mixText(2, name), 0), value) & BITS;
}

/** Blind to the order of attributes. */
export function printOfTag({ name, attributes }: Element): number {
  let sum = 0;
  for (let i = 0; i < attributes.length; i++) sum = (sum + printOfAttribute(attributes[i] as Attribute)) | 0; // In range.
  return mix(mixText(3, name), sum) & BITS;
}

/**
 * Numbers that are equal for subtrees that say the same, and seldom for others. They only suggest which nodes to
 * compare, so a collision costs some layout and never the content.
 */
export class Fingerprints {
  readonly #known = new Map<Node, number>();

  of(node: Node): number {
    switch (node.kind) {
      case "element":
        return this.#known.get(node) ?? this.#fold(node);
      case "comment":
        return mixText(4, node.value) & BITS;
      case "instruction":
        return mixText(mixText(5, node.target), node.value) & BITS;
      case "entityRef":
        return mixText(6, node.name) & BITS;
      case "text":
        return printOfText(node.value);
      default:
        return 7;
    }
  }

  /** With a stack of its own, since a tree may be deeper than the call stack. */
  #fold(top: Element): number {
    const waiting: { element: Element; next: number; hash: number }[] = [];
    let [element, next, hash] = [top, 0, printOfTag(top)];
    for (;;) {
      const child = next < element.children.length ? element.children[next++] : undefined;
      if (child?.kind === "element") {
        waiting.push({ element, next, hash });
        element = child;
        next = 0;
        hash = printOfTag(child);
      } else if (child) hash = child.kind === "text" ? mixText(hash, child.value) : mix(hash, this.of(child));
      else {
        const print = mix(hash, 0) & BITS;
        this.#known.set(element, print);
        const outer = waiting.pop();
        if (!outer) return print;
        ({ element, next } = outer);
        hash = mix(outer.hash, print);
      }
    }
  }
}
