import type { QualifiedName } from "../tree/nodes.js";

export type { SerializeOptions } from "../tree/output.js";

/** The values of `method`. */
export const METHODS: readonly string[] = ["xml", "html", "xhtml", "text"];

/** XSLT 1.0 §16: the method when none is given, by the first element of the output. */
export function defaultMethod(first: QualifiedName | undefined): "xml" | "html" {
  return first?.namespace === "" && /^html$/i.test(first.name) ? "html" : "xml";
}
