import { isSpaceCode } from "../../tree/names.js";
import type { Attribute, Element, Node } from "../../tree/nodes.js";

/** Only a subtree of so many nodes has its print kept. A table of all would cost more than working the small ones out again. */
const WORTH_KEEPING = 64;

/** A hash of 52 bits, in two lanes. With 32, the children of one large element would collide by the dozen. */
class Hash {
  #low: number;
  #high = 0;

  constructor(seed: number) {
    this.#low = seed;
  }

  /** Whitespace is passed over, so that text may be cut anywhere and indentation does not count. */
  text(text: string): this {
    let low = this.#low;
    let high = this.#high;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (isSpaceCode(code)) continue;
      low = stir(low ^ code, 0x9e3779b1);
      high = stir(high + code, 0x85ebca6b);
    }
    this.#low = low;
    this.#high = high;
    return this;
  }

  print(print: number): this {
    this.#low = stir(~this.#low ^ print, 0x9e3779b1);
    this.#high = stir(this.#high + ((print / 2 ** 32) | 0), 0x85ebca6b);
    return this;
  }

  get value(): number {
    return (this.#high >>> 12) * 2 ** 32 + (this.#low >>> 0);
  }
}

function stir(hash: number, factor: number): number {
  const product = Math.imul(hash, factor);
  return product ^ (product >>> 15);
}

export function printOfText(text: string): number {
  return new Hash(1).text(text).value;
}

export function printOfAttribute({ name, value }: Attribute): number {
  return new Hash(2).text(name).print(0).text(value).value;
}

export function printOfTag(element: Element): number {
  return hashOfTag(element).value;
}

/** Blind to the order of attributes. */
function hashOfTag({ name, attributes }: Element): Hash {
  let sum = 0;
  for (let i = 0; i < attributes.length; i++) {
    sum += printOfAttribute(attributes[i] as Attribute); // The index is in range.
    if (sum >= 2 ** 52) sum -= 2 ** 52;
  }
  return new Hash(3).text(name).print(sum);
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
        return new Hash(4).text(node.value).value;
      case "instruction":
        return new Hash(5).text(node.target).text(node.value).value;
      case "entityRef":
        return new Hash(6).text(node.name).value;
      case "text":
        return printOfText(node.value);
      default:
        return 7;
    }
  }

  /** With a stack of its own, since a tree may be deeper than the call stack. */
  #fold(top: Element): number {
    let seen = 0;
    const enter = (element: Element) => ({ element, next: 0, hash: hashOfTag(element), seenBefore: seen });
    const waiting: ReturnType<typeof enter>[] = [];
    for (let frame = enter(top); ; seen++) {
      const { element, hash } = frame;
      const child = frame.next < element.children.length ? element.children[frame.next++] : undefined;
      if (child?.kind === "element") {
        waiting.push(frame);
        frame = enter(child);
      } else if (child?.kind === "text") hash.text(child.value);
      else if (child) hash.print(this.of(child));
      else {
        const print = hash.value;
        if (seen - frame.seenBefore >= WORTH_KEEPING) this.#known.set(element, print);
        const outer = waiting.pop();
        if (!outer) return print;
        outer.hash.print(print);
        frame = outer;
      }
    }
  }
}
