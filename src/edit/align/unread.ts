// As a string, a reference to an entity that was not read is "&name;". A transform that puts such a string back means the
// reference, so it must not be escaped into other text.
import { SerializeError } from "../../tree/errors.js";
import { makeEntityRef, makeText, remake } from "../../tree/make.js";
import type { Child, Document, Element } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";

const REFERENCE = /&([^\s&;]+);/g;

export class UnreadEntities {
  #names: Set<string> | undefined;

  constructor(private readonly document: Document) {}

  /** The names of those that `value` spells. */
  #in(value: string): string[] {
    if (!value.includes("&") || !this.document.children.some(({ kind }) => kind === "doctype")) return [];
    this.#names ??= new Set(
      descendants(this.document).flatMap((node) => {
        if (node.kind === "element") return node.attributes.flatMap(({ unread }) => unread ?? []);
        return node.kind === "entityRef" ? node.name : [];
      }),
    );
    return Array.from(value.matchAll(REFERENCE), ([, name = ""]) => name).filter((name) => this.#names?.has(name));
  }

  /** The names that stand for references in an attribute's `value`, given how its old value was `written`. */
  inAttribute(value: string, written: string): string[] {
    return this.#in(value).filter((name) => {
      const wasText = written.includes(`&amp;${name};`);
      return wasText && written.includes(`&${name};`) ? unclear(name) : !wasText;
    });
  }

  /**
   * `element` with references where its text spells them, unless the text of `old` spelt the same. If that had the
   * reference too, and `element` has it no longer, nothing tells them apart.
   */
  restore(element: Element, old: Element | undefined): Element {
    const speltIn = (parent: Element | undefined): string[] =>
      parent?.children.flatMap((child) => (child.kind === "text" && !child.raw ? this.#in(child.value) : [])) ?? [];
    if (!element.children.some((child) => child.kind === "text" && child.value.includes("&"))) return element;
    const names = new Set(speltIn(element));
    const refersTo = (parent: Element | undefined, name: string): boolean =>
      parent?.children.some((child) => child.kind === "entityRef" && child.name === name) === true;
    for (const name of new Set(speltIn(old))) {
      if (names.delete(name) && refersTo(old, name) && !refersTo(element, name)) unclear(name);
    }
    if (names.size === 0) return element;
    const split = (child: Child): Child | Child[] =>
      child.kind !== "text" || child.raw
        ? child
        : child.value.split(REFERENCE).flatMap((part, i): Child | [] => {
            if (i % 2 === 1) return names.has(part) ? makeEntityRef(part) : makeText(`&${part};`, child.cdata);
            return part === "" ? [] : makeText(part, child.cdata);
          });
    return remake(element, element.children.flatMap(split));
  }
}

function unclear(name: string): never {
  const problem = `"&${name};" was here both as text and as a reference that was not read`;
  throw new SerializeError("bad-content", `${problem}: read the DTD, or keep its node`);
}
