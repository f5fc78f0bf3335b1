// An edit in two steps, for callers that run the transform themselves.
import { type ParseOptions, parse } from "../parse/index.js";
import { messageOf, SerializeError, TomxError } from "../tree/errors.js";
import type { Content, Document, Element } from "../tree/nodes.js";
import { equalsUnindented } from "./align/content.js";
import { documentOf } from "./result.js";
import { decodeSource } from "./source/bytes.js";
import { Source } from "./source/source.js";
import { isWhole, joined, type Span } from "./write/output.js";
import { revise } from "./write/reviser.js";
import { Tools } from "./write/tools.js";

export interface DraftOptions extends ParseOptions {
  /** With `"exact"`, a namespace declaration that the result lacks is removed. By default it stays. */
  readonly namespaces?: "keep" | "exact" | undefined;
}

/** A source that has been read, and waits for what a transform makes of its document. */
export interface Draft {
  readonly document: Document;
  /** The source, decoded, with its byte-order mark and line ends as they are. */
  readonly text: string;
  /** The source, changed as little as it takes to say what `result` says. */
  revise(result: Content): Revision;
  /** Where each element stands in `text`, but for those that come from entities. */
  spans(): Map<Element, Span>;
}

export interface Revision {
  readonly changed: boolean;
  readonly text: string;
  /** Bytes if the source was bytes. It is the source itself if nothing changed. */
  readonly output: string | Uint8Array;
}

export function openDraft(input: string | Uint8Array, options: DraftOptions = {}): Draft {
  const { namespaces = "keep" } = options;
  if (namespaces !== "keep" && namespaces !== "exact") {
    throw new TomxError("bad-option", 'the namespaces option must be "keep" or "exact"');
  }
  const { text, bytes } = decodeSource(input, options);
  const source = new Source(text, options);
  const { document } = source;
  const unchanged = { changed: false, text, output: input };
  return {
    document,
    text,
    spans: () => source.spans(),
    revise(result) {
      if (result === undefined || result === document) return unchanged;
      const wanted = documentOf(result, document, options.multipleRoots === true);
      const declared = document.declaration?.encoding;
      const tools = new Tools(source, wanted, bytes ? bytes.label(declared) : declared, namespaces === "exact");
      const pieces = revise(wanted, tools);
      if (isWhole(pieces, text)) return unchanged;
      const revised = joined(pieces, text);
      // Each of several documents may have a DTD of its own.
      const doubt = tools.doubt ?? (options.multipleRoots && text.includes("<!DOCTYPE") ? "meaning" : undefined);
      if (doubt) check(revised, doubt === "meaning" ? wanted : undefined, options);
      return { changed: true, text: revised, output: bytes ? bytes.encode(pieces, revised) : revised };
    },
  };
}

/** Reads `text` back, for the few results that could break what is around them: raw markup, or another DTD. */
function check(text: string, wanted: Document | undefined, options: ParseOptions): void {
  let read: Document;
  try {
    read = parse(text, { ...options, onWarning: undefined });
  } catch (cause) {
    const reason = `the edited document would not be well-formed: ${messageOf(cause)}`;
    throw new SerializeError("bad-content", reason, undefined, { cause });
  }
  if (wanted && !equalsUnindented(read, wanted)) {
    throw new SerializeError("bad-doctype", "the doctype's entities or defaults would change what the result says");
  }
}
