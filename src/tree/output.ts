import type { Name } from "./names.js";

/** How to write a tree: the attributes of `xsl:output`, in camel case. */
export interface SerializeOptions {
  /** Default: `"html"` if the first element is `<html>` in no namespace and no text comes before it, else `"xml"`. */
  readonly method?: "xml" | "html" | "xhtml" | "text" | undefined;
  /** The version in the XML declaration. Default: the document's, or `"1.0"`. */
  readonly version?: string | undefined;
  /** Default `"UTF-8"`. What the encoding lacks is written as character references. */
  readonly encoding?: string | undefined;
  /** Whether bytes in UTF-8 or UTF-16 start with a byte-order mark. Default: only for `"UTF-16"`. */
  readonly byteOrderMark?: boolean | undefined;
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
  /**
   * Puts each child on a line of its own, except in mixed content and under `xml:space="preserve"`. One level is two
   * spaces for `true`, or this many spaces, or this string of spaces or tabs. Default `false`.
   */
  readonly indent?: boolean | number | string | undefined;
  /** Writes an empty element as `<b></b>`, not `<b/>`. A page's void elements stay as they are. */
  readonly endTags?: boolean | undefined;
  /** Lets a `Document` have any number of root elements, as one read with the same option may. Each gets a line. */
  readonly multipleRoots?: boolean | undefined;
  /** What to do with a character that XML forbids, such as ESC: throw (the default), leave it out, or write U+FFFD. */
  readonly forbiddenCharacters?: "refuse" | "drop" | "replace" | undefined;
  /** The type in the content-type `<meta>` of the html and xhtml methods. Default `"text/html"`. */
  readonly mediaType?: string | undefined;
  /** `false` neither adds that `<meta>` nor corrects one. */
  readonly includeContentType?: boolean | undefined;
  /** `false` leaves the URIs of a page as they are, where by default they are percent-encoded. */
  readonly escapeUriAttributes?: boolean | undefined;
  /** Takes the warnings that a ported sheet's `output` gives in place of some errors. Default `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** XSLT's own rules. Only `xslt1Output` and its kin set this. */
  readonly dialect?: unknown;
}
