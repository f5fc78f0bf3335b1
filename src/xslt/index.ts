export type { Cursor } from "../cursor/cursor.js";
export type { EachNode, NodeSet } from "../cursor/node-set.js";
export { type NodeTest, namespace } from "../cursor/node-test.js";
export { cursor, type RunOptions } from "../cursor/run.js";
export {
  computedAttribute,
  computedComment,
  computedElement,
  computedInstruction,
  contentText,
  copy,
  copyOf,
  declareCopiedNamespaces,
  dropLateAttributes,
  tree,
} from "./build.js";
export { loopGuard, message, named, notPorted, recurse, terminate } from "./calls/control.js";
export { type Focus, type Mode, mode, type Rule, type Sequence } from "./calls/mode.js";
export { embedded, loadDocument, locate, nodeSet } from "./documents.js";
export * from "./exslt/index.js";
export { type Global, parameter, toFlag, toFlagOrText, toNumberOrText, variable } from "./globals.js";
export * from "./instructions.js";
export {
  elementsById,
  generateId,
  hasLanguage,
  type Key,
  type KeyDefinition,
  key,
  unparsedEntityUri,
} from "./lookup.js";
export { type CounterOptions, counter } from "./numbering/counter.js";
export { type DecimalFormat, formatNumber } from "./numbering/format-number.js";
export { formatNumbers, type NumberingOptions } from "./numbering/format-numbers.js";
export { perDocument } from "./per-document.js";
export { type SortKey, sorted } from "./sort.js";
export { type SpaceRule, spaceStripper } from "./space.js";
export { normalizeSpace, stringLength, substring, substringAfter, substringBefore, translate } from "./strings.js";
export { compare, predicateHolds, sum, toBoolean, toNodes, toNumber, toText, type Value } from "./values.js";
export { attempt, located, unlessFailing } from "./xpath2/catching.js";
export * from "./xpath2/index.js";
export { compareCompatibly, toValue } from "./xpath2/operators/compatibility.js";
export { maybe } from "./xpath2/operators/maybe.js";
export { except, intersect, isSame, within } from "./xpath2/operators/nodes.js";
