// The elements of XSLT with their attributes, and the extension elements that are ported.
import type { Site } from "../model.js";

export const XSLT = "http://www.w3.org/1999/XSL/Transform";
export const EXSLT_FUNCTIONS = "http://exslt.org/functions";

type Table = ReadonlyMap<string, readonly string[]>;

/** `base`, with more elements and with more attributes for those that it has. */
function table(entries: Record<string, string>, base: Table = new Map()): Table {
  const added = Object.entries(entries).map(
    ([name, attributes]) => [name, [...(base.get(name) ?? []), ...attributes.split(" ")]] as const,
  );
  return new Map([...base, ...added]);
}

export const INSTRUCTIONS = table({
  "apply-imports": "",
  "apply-templates": "select mode",
  attribute: "name namespace",
  "call-template": "name",
  choose: "",
  comment: "",
  copy: "use-attribute-sets",
  "copy-of": "select",
  element: "name namespace use-attribute-sets",
  fallback: "",
  "for-each": "select",
  if: "test",
  message: "terminate",
  number: "level count from value format lang letter-value grouping-separator grouping-size",
  "processing-instruction": "name",
  text: "disable-output-escaping",
  "value-of": "select disable-output-escaping",
  variable: "name select",
});

const SHEET = "version id extension-element-prefixes exclude-result-prefixes";

export const OUTPUT =
  "method encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type";

export const LATER_OUTPUT =
  "byte-order-mark escape-uri-attributes html-version include-content-type normalization-form undeclare-prefixes " +
  "use-character-maps";

export const ELEMENTS = table(
  {
    "attribute-set": "name use-attribute-sets",
    "decimal-format":
      "name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit " +
      "pattern-separator",
    import: "href",
    include: "href",
    key: "name match use",
    "namespace-alias": "stylesheet-prefix result-prefix",
    otherwise: "",
    output: `version ${OUTPUT}`,
    param: "name select",
    "preserve-space": "elements",
    sort: "select lang data-type order case-order",
    "strip-space": "elements",
    stylesheet: SHEET,
    template: "match name priority mode",
    transform: SHEET,
    when: "test",
    "with-param": "name select",
  },
  INSTRUCTIONS,
);

const NEW_INSTRUCTIONS = {
  "analyze-string": "select regex flags",
  document: "validation type",
  "for-each-group": "select group-by group-adjacent group-starting-with group-ending-with collation",
  namespace: "name select",
  "next-match": "",
  "perform-sort": "select",
  "result-document": `format href validation type output-version ${OUTPUT} ${LATER_OUTPUT}`,
  sequence: "select",
};

/** XSLT 2.0, with the part of 3.0 that is ported. */
export const LATER_ELEMENTS = table(
  {
    ...NEW_INSTRUCTIONS,
    attribute: "select separator type validation",
    "character-map": "name use-character-maps",
    comment: "select",
    copy: "select copy-namespaces inherit-namespaces type validation",
    "copy-of": "copy-namespaces type validation",
    element: "inherit-namespaces type validation",
    function: "name as override override-extension-function visibility cache new-each-time",
    key: "collation",
    "matching-substring": "",
    message: "select error-code",
    mode: "name on-no-match on-multiple-match warning-on-no-match warning-on-multiple-match visibility typed streamable",
    "non-matching-substring": "",
    number: "select ordinal",
    output: `name ${LATER_OUTPUT}`,
    "output-character": "character string",
    param: "as required tunnel static",
    "processing-instruction": "select",
    sort: "collation stable",
    stylesheet: "default-validation input-type-annotations",
    template: "as visibility",
    transform: "default-validation input-type-annotations",
    "value-of": "separator",
    variable: "as static visibility",
    "with-param": "as tunnel",
  },
  ELEMENTS,
);

/** What any element of a later sheet may say. */
export const STANDARD_ATTRIBUTES = (
  "version exclude-result-prefixes extension-element-prefixes xpath-default-namespace default-collation use-when " +
  "default-mode default-validation expand-text"
).split(" ");

/** The elements that are not ported. To ignore one would change what a sheet means. */
export const UNPORTED_ELEMENTS = new Set(
  (
    "accumulator assert break evaluate fork import-schema iterate map map-entry merge next-iteration on-empty " +
    "on-non-empty package source-document try use-package where-populated"
  ).split(" "),
);

/** The same for attributes. */
export const UNPORTED_ATTRIBUTES = new Set([
  "composite",
  "start-at",
  "item-separator",
  "parameter-document",
  "use-accumulators",
]);

/** `exsl:document` and its twins in Saxon 6, XT and Xalan, by their namespaces. */
const WRITERS = new Map([
  ["http://exslt.org/common", "document"],
  ["http://icl.com/saxon", "output"],
  ["http://www.jclark.com/xt", "document"],
  ["http://xml.apache.org/xalan/redirect", "write"],
  ["org.apache.xalan.xslt.extensions.Redirect", "write"],
  ["org.apache.xalan.lib.Redirect", "write"],
]);

/** Whether the element of this name writes a further result. XSLT 1.1 had one too, which libxslt keeps. */
export function isWriter(namespace: string, localName: string, { isLaterXslt }: Site): boolean {
  return localName === (namespace === XSLT && !isLaterXslt ? "document" : WRITERS.get(namespace));
}

/** The local names in `namespace` for which `element-available()` is true. */
export function instructionsOf(namespace: string, { isLaterXslt }: Site): string[] {
  if (namespace === XSLT) return [...INSTRUCTIONS.keys(), ...(isLaterXslt ? Object.keys(NEW_INSTRUCTIONS) : [])];
  // A later sheet asks after these to learn which processor it has, and has xsl:result-document anyway.
  const name = isLaterXslt ? undefined : namespace === EXSLT_FUNCTIONS ? "result" : WRITERS.get(namespace);
  return name === undefined ? [] : [name];
}

/** The prefixes that the name of an `xsl:element` or `xsl:attribute` may use. Only the first has a default. */
export function prefixesFor(isElement: boolean, namespaces: ReadonlyMap<string, string>): Record<string, string> {
  return Object.fromEntries([...namespaces].filter(([prefix]) => prefix !== "xml" && (isElement || prefix !== "")));
}
