import type { Warning } from "../parse/options.js";

/** Options of `parseHtml` and `parseHtmlFragment`. */
export interface HtmlOptions {
  /** The name of the input, for messages and as the base of its relative references. */
  readonly file?: string | undefined;
  /** Decode bytes in this encoding, as the `charset` of an HTTP header does. A byte-order mark still wins. */
  readonly encoding?: string | undefined;
  /** Hears, once for each kind, of bytes that were not in the encoding and of text that had to be changed. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** Notes where each element stood, for `placeOf`. */
  readonly places?: boolean | undefined;
}
