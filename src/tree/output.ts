import type { Name } from "./names.js";

/** How to write a tree: the attributes of `xsl:output`, in camel case. */
export interface SerializeOptions {
  /** Default: `"html"` if the first element is `<html>` in no namespace and no text comes before it, else `"xml"`. */
  readonly method?: "xml" | "html" | "text" | undefined;
  /** The version in the XML declaration. Default: the document's, or `"1.0"`. */
  readonly version?: string | undefined;
  /** Default `"UTF-8"`. What the encoding lacks is written as character references. */
  readonly encoding?: string | undefined;
  /**
   * `true` never writes an XML declaration and `false` always does. By default there is one if the document had one,
   * or if `version`, `encoding` or `standalone` is given.
   */
  readonly omitXmlDeclaration?: boolean | undefined;
  /** What the XML declaration says of `standalone`. Default: what the document's said. */
  readonly standalone?: boolean | undefined;
  /** The public identifier of the doctype. The xml method uses it only together with `doctypeSystem`. */
  readonly doctypePublic?: string | undefined;
  /** Writes a doctype with this system identifier. */
  readonly doctypeSystem?: string | undefined;
  /** The elements whose text the xml method writes as CDATA sections. */
  readonly cdataSectionElements?: readonly Name[] | undefined;
  /** Puts each child on a line of its own, except in mixed content and under `xml:space="preserve"`. Default `false`. */
  readonly indent?: boolean | undefined;
  /** The type in the content-type `<meta>` of the html method. Default `"text/html"`. */
  readonly mediaType?: string | undefined;
}
