// Where nodes and events stood. Nodes are plain data, so their places are kept beside them.
import type { Place } from "../tree/errors.js";
import { makeText } from "../tree/make.js";
import type { Scanner } from "./scanner.js";
import type { Locator, Sink } from "./sink.js";

/** The newest first. V8 has some two million hashes for objects, and a weak map that nears so many keys crawls. */
const maps: WeakMap<object, Locator>[] = [];
const KEYS_PER_MAP = 1_000_000;
let placedSoFar = 0;

/**
 * The file, line and column at which an element, another child or an event starts, if it was read with
 * `{ places: true }`. A changed copy has no place, and what came from an internal entity has that of the reference.
 * @example placeOf(root(parse("\n<a/>", { places: true })))?.line // 2
 */
export function placeOf(node: { readonly kind: string }): Place | undefined {
  return locatorOf(node)?.();
}

/** The place of `node`, in the form that a sink takes. */
export function locatorOf(node: object): Locator | undefined {
  return maps.find((map) => map.has(node))?.get(node);
}

/** Gives `node` back, having noted its place if there is one. */
export function placed<T extends object>(node: T, at: Locator | undefined): T {
  if (!at) return node;
  if (placedSoFar++ % KEYS_PER_MAP === 0) maps.unshift(new WeakMap());
  maps[0]?.set(node, at);
  return node;
}

/** `sink`, told the place of all that `s` reads. */
export function placing(sink: Sink, s: Scanner): Sink {
  // A text is handed on only at the next markup, when its start may have left the scanner's window.
  let textStart: Locator | undefined;
  const markup = (): Locator => {
    const start = s.locate(s.start);
    textStart = s.locate(s.pos);
    return start;
  };
  return {
    startDocument: (declaration) => sink.startDocument(declaration),
    startElement: (name, attributes, namespaces) => sink.startElement(name, attributes, namespaces, markup()),
    endElement: () => sink.endElement(markup()),
    // Equal texts are one node otherwise.
    leaf: (node) =>
      sink.leaf(
        node.kind === "text" && !node.cdata ? placed(makeText(node.value, false), textStart) : placed(node, markup()),
      ),
    endDocument: () => sink.endDocument(),
    entityEdge: (pending) => sink.entityEdge?.(pending),
  };
}
