// The names that ported instructions and declarations import from `tomx/xslt`.
import type * as runtime from "../../xslt/instructions.js";

type Names = readonly (keyof typeof runtime)[];

// biome-ignore format: a word list
export const INSTRUCTION_VALUES = [
  "computedOutput", "drop", "identity", "passDown", "writeDocument", "xslt1Output", "xsltprocOutput",
] as const satisfies Names;

// biome-ignore format: a word list
export const LATER_INSTRUCTION_VALUES = [
  "copyItem", "copyItems", "declareNamespaces", "groupsBy", "groupsEndingWith", "groupsOfAdjacent", "groupsStartingWith",
  "inOrder", "itemsOf", "mainResult", "missing", "namespaceNode", "newAttribute", "newElement", "newNode", "newNodes",
  "noMatch", "outsideRules", "resultDocument", "selected", "shallowCopy", "shallowSkip", "simpleContent", "temporaryTree",
  "textNode", "typedKey", "typedParameter", "withRule", "xslt2Output",
] as const satisfies Names;

export const INSTRUCTION_TYPES = ["CurrentRule", "Given", "SortKey", "TypedKey"] as const;
