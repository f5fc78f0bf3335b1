/** The cases of the XSLT suite that fail, each with its reason. docs/xslt-conformance.md lists them too. */
export const KNOWN_FAILURES: Record<string, string> = {
  output86: "its expected text is garbled: Latin-1 bytes that start with 0xFF were read as UTF-16",
  ver07: 'it says version="2.0", and expects a processor that lacks 2.0: it passes with --like xsltproc',
};

/** The same for the suite of XSLT 2.0 and 3.0. */
export const KNOWN_LATER_FAILURES: Record<string, string> = byId({
  'A sheet of version="1.0" is ported as XSLT 1.0, but uses what came later': [
    "backwards-002",
    "backwards-004",
    "backwards-005",
    "backwards-012",
    "backwards-026",
    "backwards-032",
  ],
  "Whitespace is kept in an element that the DTD allows only elements in": ["id-003", "id-036", "number-4501"],
  "The main result cannot compute its method or doctype: output is a constant": [
    "result-document-0301",
    "result-document-0601",
  ],
  "The base URI of a node from an external entity is that of its document": ["resolve-uri-021"],
  "A copy from xsl:copy has the sheet's base URI, not the original's": ["base-uri-024"],
  "A URI whose scheme is one letter is taken for a Windows path": ["base-uri-013"],
  "document('') has no document URI": ["accessor-036"],
  "Unescaped text stays unescaped in a temporary tree": ["bug-1202"],
  "A sequence is worked out whole, so an error in an item that is not needed is raised": ["function-1011"],
  "A float is grouped with a decimal only if they are the very same number": ["for-each-group-068"],
  "Untyped text cannot be compared with a QName, as it can in XPath 3.0": ["choose-0106"],
  "The expected result has spaces that Saxon's indenting put inside a text": ["bug-2401"],
  "⌈ and ⌉ were symbols in older Unicode, and now are punctuation, which \\w leaves out": ["regex-syntax-xslt20-0984"],
  "Out of scope: xsl:try, accumulators and json-to-xml()": [
    "mode-1425",
    "mode-1511",
    "mode-1512",
    "mode-1514",
    "static-029",
    "static-030",
  ],
});

function byId(idsByReason: Record<string, string[]>): Record<string, string> {
  return Object.fromEntries(Object.entries(idsByReason).flatMap(([reason, ids]) => ids.map((id) => [id, reason])));
}
