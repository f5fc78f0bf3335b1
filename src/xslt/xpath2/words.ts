// The names that generated code may import from here. Nothing that runs imports this.
import type * as runtime from "./index.js";

/** The functions, objects and classes. */
// biome-ignore format: a word list
export const XPATH2_VALUES = [
  "analyzeString", "atMostOne", "atomize", "baseUri", "bigInteger", "calculate", "cast", "castable", "codepointEqual",
  "codepointsToString", "coerce", "collated", "collection", "combineDateTime", "compareItems", "compareText",
  "compareValues", "containsToken", "currentDate", "currentDateTime", "currentTime", "DateTime", "Decimal", "deepEqual",
  "distinctValues", "doc", "docAvailable", "documentUri", "doubles", "doubleToText", "dynamic", "elementsWithId",
  "encodeForUri", "escapeHtmlUri", "exactlyOne", "floatToText", "formatDate", "formatDecimal", "formatInteger",
  "formatNumbering", "hasChildren", "holdsAt", "idiv", "implicitTimezone", "indexOf", "innermost", "inScopePrefixes",
  "insertBefore", "instanceOf", "integers", "iriToUri", "isBefore", "isInLanguage", "isTrue", "joinItems", "listOf",
  "mod", "namespaceUriForPrefix", "negate", "nilled", "nodeName", "nodePath", "nodesOf", "normalizeUnicode", "numberOf",
  "oneOrMore", "onlyItem", "outermost", "parseXml", "QName", "raiseError", "range", "referencesTo", "regex", "removeAt",
  "replace", "resolveQName", "resolveUri", "reversed", "safeInteger", "sequence", "serializeItems", "sortByValue",
  "sortItems", "stepResult", "stringJoin", "stringOf", "stringToCodepoints", "subsequence", "tokenize", "traced",
  "treatAs", "typed", "unparsedEntityPublicId", "unparsedText", "unparsedTextAvailable", "unparsedTextLines", "xs",
  "zeroOrOne",
] as const satisfies readonly (keyof typeof runtime)[];

/** The types that generated code may import. */
export const XPATH2_TYPES = ["Atomic", "Duration", "Item", "Items"] as const;
