import type { Content, Document } from "./nodes.js";
import type { SerializeOptions } from "./output.js";

/** What the caller lends a transform. A transform touches nothing outside itself but through these. */
export interface Host {
  /** Reads another document, for XSLT's `document()`. `base` is the file that `href` is relative to, if that is known. */
  readonly load?: (href: string, base: string | undefined) => Document;
  /** Reads a file as text, for `unparsed-text()`. `encoding` is the one that the sheet names, if it names one. */
  readonly loadText?: (href: string, base: string | undefined, encoding?: string | undefined) => string;
  /**
   * Takes a further result, from `exsl:document` or `xsl:result-document`. `href` is relative to the main result, and
   * `output` says how to write `content`.
   */
  readonly write?: (href: string, content: Content, output: SerializeOptions) => void;
  /** The time that a sheet is told. Default: the clock, when the run first asks. */
  readonly now?: Date;
  /** How deep templates may nest. Default 50,000. */
  readonly maxDepth?: number;
  /** Takes what `xsl:message` says. */
  readonly onMessage?: (message: string) => void;
}

/** The default export of a transform module. */
export type Transform<Params = Readonly<Record<string, string>>> = (
  input: Document,
  params: Params,
  host?: Host,
) => Content;
