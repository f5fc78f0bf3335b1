import { nodesIn } from "../match/strategy.js";
import { parse } from "../parse/index.js";
import { flatten } from "../tree/content.js";
import { ParseError } from "../tree/errors.js";
import type { Content, Node } from "../tree/nodes.js";
import { root } from "../tree/read.js";

/** What a test compares: a node or other content, or XML source as a string or bytes. */
export type Xml = Content | Uint8Array;

/** Unlike `instanceof`, this holds for a `Buffer` under Jest, which comes from another realm. */
export function isBytes(subject: Xml): subject is Uint8Array {
  return ArrayBuffer.isView(subject);
}

/** The nodes at the top of `subject`. A document stands for its children, so it can equal its root element. */
export function nodesOf(subject: Xml): readonly Node[] {
  if (isBytes(subject)) return parse(subject).children;
  if (typeof subject === "string") return parseNodes(subject);
  return nodesIn(flatten(subject));
}

/** Reads a document, or else any run of nodes. */
function parseNodes(source: string): readonly Node[] {
  try {
    return parse(source).children;
  } catch (asDocument) {
    if (!(asDocument instanceof ParseError) || /^\s*<\?xml\s|<!DOCTYPE/.test(source)) throw asDocument;
    try {
      return root(parse(`<fragment>${source}</fragment>`)).children;
    } catch (asFragment) {
      // The first error has the true columns, and is the better one unless it only objects to there being no one root.
      throw asDocument.code === "after-root" || !/^\s*</.test(source) ? asFragment : asDocument;
    }
  }
}
