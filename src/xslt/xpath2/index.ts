export { formatDate } from "./format/date.js";
export { formatDecimal } from "./format/decimal.js";
export { formatInteger } from "./format/integer.js";
export { formatNumbering, type LaterNumberingOptions } from "./format/numbering.js";
export { combineDateTime, currentDate, currentDateTime, currentTime, implicitTimezone } from "./functions/dates.js";
export {
  collection,
  doc,
  docAvailable,
  unparsedText,
  unparsedTextAvailable,
  unparsedTextLines,
} from "./functions/documents.js";
export {
  baseUri,
  documentUri,
  elementsWithId,
  inScopePrefixes,
  isInLanguage,
  namespaceUriForPrefix,
  nilled,
  nodeName,
  referencesTo,
  resolveQName,
  unparsedEntityPublicId,
} from "./functions/nodes.js";
export { doubles, dynamic, integers } from "./functions/numbers.js";
export {
  deepEqual,
  distinctValues,
  exactlyOne,
  indexOf,
  insertBefore,
  oneOrMore,
  raiseError,
  removeAt,
  reversed,
  subsequence,
  traced,
  zeroOrOne,
} from "./functions/sequences.js";
export { type ItemSortKey, sortByValue, sortItems } from "./functions/sort.js";
export {
  codepointEqual,
  codepointsToString,
  collated,
  containsToken,
  normalizeUnicode,
  stringJoin,
  stringToCodepoints,
} from "./functions/strings.js";
export { hasChildren, innermost, nodePath, outermost, parseXml, serializeItems } from "./functions/trees.js";
export { encodeForUri, escapeHtmlUri, iriToUri, resolveUri } from "./functions/uris.js";
export {
  atMostOne,
  atomize,
  holdsAt,
  type Item,
  type Items,
  isBefore,
  isTrue,
  joinItems,
  listOf,
  nodesOf,
  numberOf,
  onlyItem,
  range,
  sequence,
  stepResult,
  stringOf,
} from "./items.js";
export { calculate, idiv, mod, negate, safeInteger } from "./operators/arithmetic.js";
export { compareText } from "./operators/collation.js";
export { compareItems, compareValues } from "./operators/comparison.js";
export { analyzeString, replace, type Substring, tokenize } from "./regex/matching.js";
export { regex } from "./regex/translate.js";
export { cast, castable } from "./types/cast.js";
export { bigInteger, xs } from "./types/constructors.js";
export { coerce, instanceOf, treatAs } from "./types/sequence-types.js";
export { type Atomic, type Typed, typed } from "./values/atomic.js";
export { DateTime } from "./values/date-time.js";
export { Decimal } from "./values/decimal.js";
export { doubleToText, floatToText } from "./values/doubles.js";
export type { Duration } from "./values/duration.js";
export { QName } from "./values/qname.js";
