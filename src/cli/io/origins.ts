// Finds where the node that an error is about stood. The text is read again only then, so a good run pays nothing.
import type { ParseOptions } from "../../parse/index.js";
import { findPlace } from "../../parse/located.js";
import { placeOf } from "../../parse/places.js";
import type { Place } from "../../tree/errors.js";
import type { Document, Element, Node } from "../../tree/nodes.js";
import { walk } from "../../tree/read.js";
import { causesOf } from "./report.js";

type Finder = (node: Node) => Place | undefined | Promise<Place | undefined>;

/** The documents of one job, each with a way to read its text again. */
export class Origins {
  #finders: Finder[] = [];

  add(document: Document, options: ParseOptions, read: () => string | Uint8Array | undefined): void {
    this.addFinder((node) => {
      const element = elementOf(node, document);
      const text = element && read();
      return element && text !== undefined ? findPlace(element, document, text, options) : undefined;
    });
  }

  /** For nodes that are in no document. */
  addFinder(finder: Finder): void {
    this.#finders.push(finder);
  }

  clear(): void {
    this.#finders = [];
  }

  /** The place of the node that `error`, or what caused it, is about. */
  async placeOf(error: unknown): Promise<Place | undefined> {
    const node = causesOf(error).findLast((each) => each.node)?.node;
    if (!node) return undefined;
    try {
      let place = node.kind === "element" ? placeOf(node) : undefined;
      for (const finder of this.#finders) place ??= await finder(node);
      return place;
    } catch {
      // The file has changed or gone, and the error is still worth its report.
      return undefined;
    }
  }
}

/** `node` if it is an element of `document`, or else the one that holds it. The document stands for its root. */
function elementOf(node: Node, document: Document): Element | undefined {
  let found: Element | undefined;
  const isNode = (each: Node): boolean => each === node && each.kind !== "element";
  walk(document, (each) => {
    if (found || each.kind !== "element") return;
    if (each === node || node === document || each.attributes.some(isNode) || each.children.some(isNode)) found = each;
  });
  return found;
}
