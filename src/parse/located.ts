// Places for the library's own tools.
import type { Place } from "../tree/errors.js";
import type { Document, Element, Node } from "../tree/nodes.js";
import { TreeBuilder } from "./builder.js";
import type { ParseOptions } from "./options.js";
import { Reader } from "./reader.js";
import type { Locator, Sink } from "./sink.js";

export interface Located {
  readonly document: Document;
  /** Where the start tag of one of the document's elements stands. */
  placeOf(element: Element): Place;
}

/** `parse`, for a compiler that must point back into its source. */
export function parseLocated(input: string | Uint8Array, options: ParseOptions = {}): Located {
  // Only elements get places, and in a plain map: `places` would cost a large sheet a third more.
  const places = new Map<Node | undefined, Locator | undefined>();
  const open: Locator[] = [];
  const builder = new (class extends TreeBuilder {
    override startElement(...tag: Parameters<TreeBuilder["startElement"]>): void {
      open.push(reader.scanner.locate(reader.scanner.start));
      super.startElement(...tag);
    }

    override endElement(): void {
      super.endElement();
      places.set(this.latest, open.pop());
    }
  })();
  const reader = new Reader(builder, options, false);
  reader.write(input);
  reader.end();
  return {
    document: builder.takeDocument(options.file),
    placeOf: (element) => places.get(element)?.() ?? { file: options.file, line: 1, column: 1, excerpt: "" },
  };
}

/**
 * The place of an element of a `document` that was parsed without places, found by reading its `input` again with the
 * same options. It builds no tree and repeats no warning.
 */
export function findPlace(
  node: Node,
  document: Document,
  input: string | Uint8Array,
  options: ParseOptions = {},
): Place | undefined {
  let before = elementsBefore(node, document);
  if (before === -1) return undefined;
  let found: Place | undefined;
  const ignore = (): void => {};
  const sink: Sink = {
    ignores: () => true,
    startElement() {
      if (before-- === 0) found = reader.scanner.place(reader.scanner.start);
    },
    startDocument: ignore,
    endElement: ignore,
    leaf: ignore,
    endDocument: ignore,
  };
  const reader = new Reader(sink, { ...options, places: false, onWarning: undefined }, false);
  reader.write(input);
  reader.end();
  return found;
}

/** How many elements start before `node`, or -1 if it is not one of the document's. */
function elementsBefore(node: Node, document: Document): number {
  const waiting = document.children.toReversed();
  let count = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind !== "element") continue;
    if (next === node) return count;
    count++;
    for (const child of next.children.toReversed()) waiting.push(child);
  }
  return -1;
}
