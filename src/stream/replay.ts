import { locatorOf } from "../parse/places.js";
import type { Sink } from "../parse/sink.js";
import { document } from "../tree/build.js";
import { isNode } from "../tree/content.js";
import type { Content, Document } from "../tree/nodes.js";

/** A function that tells `sink` one more step of `content` at each call, and gives false when there was none left. */
export function replaySteps(content: Content, sink: Sink): () => boolean {
  const whole = isNode(content) && content.kind === "document" ? content : undefined;
  const open: { readonly children: Document["children"]; next: number }[] = [
    { children: (whole ?? document(content)).children, next: 0 },
  ];
  if (whole) sink.startDocument(whole.declaration);
  return () => {
    const parent = open.at(-1);
    if (!parent) return false;
    const child = parent.children[parent.next++];
    if (child?.kind === "element") {
      sink.startElement(child, child.attributes, child.namespaces, locatorOf(child));
      open.push({ children: child.children, next: 0 });
    } else if (child) sink.leaf(child);
    else {
      open.pop();
      if (open.length > 0) sink.endElement();
      else if (whole) sink.endDocument();
    }
    return true;
  };
}

export function replay(content: Content, sink: Sink): void {
  for (const step = replaySteps(content, sink); step(); );
}
