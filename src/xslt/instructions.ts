// What ported instructions and declarations import.
export { xslt1Output } from "../serialize/sheet/xslt1.js";
export { xslt2Output } from "../serialize/sheet/xslt2.js";
export { xsltprocOutput } from "../serialize/sheet/xsltproc.js";
export type { AppliedRule } from "./calls/mode.js";
export { drop, identity, passDown } from "./calls/templates.js";
export { computedOutput, writeDocument } from "./results.js";
export {
  inOrder,
  itemsOf,
  newNode,
  newNodes,
  selected,
  simpleContent,
  temporaryTree,
  textNode,
} from "./xslt2/content.js";
export {
  type Given,
  mainResult,
  missing,
  resultDocument,
  type TypedKey,
  type TypedKeyDefinition,
  typedKey,
  typedParameter,
} from "./xslt2/declarations.js";
export { declareNamespaces } from "./xslt2/fixup.js";
export { type Group, groupsBy, groupsEndingWith, groupsOfAdjacent, groupsStartingWith } from "./xslt2/groups.js";
export {
  type CopyOptions,
  copyItem,
  copyItems,
  namespaceNode,
  newAttribute,
  newElement,
} from "./xslt2/nodes.js";
export { type CurrentRule, noMatch, outsideRules, shallowCopy, shallowSkip, withRule } from "./xslt2/rules.js";
