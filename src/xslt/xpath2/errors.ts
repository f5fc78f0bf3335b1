import { TransformError } from "../../tree/errors.js";

/** A dynamic error of XPath or XSLT 2.0. Its `code` is the specification's, such as `"XPTY0004"`. */
export function dynamicError(code: string, reason: string): TransformError {
  return new TransformError(code, `${reason} (${code})`);
}

/** `text` in quotes for a message, cut short if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
