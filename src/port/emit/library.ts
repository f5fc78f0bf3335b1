// The names that generated code may import.

import type { EXSLT_VALUES } from "../../xslt/exslt/signatures.js";
import type * as runtime from "../../xslt/index.js";
import { XPATH2_TYPES, XPATH2_VALUES } from "../../xslt/xpath2/words.js";
import type { Program } from "../analyze/program.js";
import { signatureOf } from "../xpath/functions.js";
import { INSTRUCTION_TYPES, INSTRUCTION_VALUES, LATER_INSTRUCTION_VALUES } from "./instruction-words.js";

const CORE_VALUES = ["attribute", "comment", "instruction", "parse", "raw", "withNamespaces", "xml"] as const;
const CORE_TYPES = ["Content", "Document", "Host", "SerializeOptions"] as const;

// Listed, because asking the module for its keys would keep all of it in every bundle that shares a chunk with it.
// biome-ignore format: a word list
const RUNTIME_VALUES = [
  "compare", "computedAttribute", "computedComment", "computedElement", "computedInstruction", "contentText", "copy",
  "copyOf", "counter", "cursor", "declareCopiedNamespaces", "dropLateAttributes", "elementsById", "embedded",
  "formatNumber", "formatNumbers", "generateId", "hasLanguage", "key", "loadDocument", "locate", "loopGuard", "math",
  "message", "mode", "named", "namespace", "nodeSet", "normalizeSpace", "notPorted", "objectType", "parameter",
  "perDocument",  "predicateHolds", "recurse", "sets", "sorted", "spaceStripper", "stringLength", "strings", "substring",
  "substringAfter", "substringBefore", "sum", "terminate", "toBoolean", "toFlag", "toFlagOrText", "toNodes", "toNumber",
  "toNumberOrText", "toText", "translate", "tree", "unparsedEntityUri", "variable",
] as const satisfies readonly (keyof typeof runtime)[];

const OPERATOR_VALUES = [
  "attempt",
  "compareCompatibly",
  "except",
  "intersect",
  "isSame",
  "located",
  "maybe",
  "toValue",
  "unlessFailing",
  "within",
] as const satisfies readonly (keyof typeof runtime)[];

const RUNTIME_TYPES = ["Cursor", "DecimalFormat", "EvaluationContext", "Key", "NodeSet", "Value"] as const;

/** The names that nothing of any port's own may take. */
export const LIBRARY_VALUES = [...CORE_VALUES, ...RUNTIME_VALUES, ...INSTRUCTION_VALUES];

/** Those that only a port of XSLT 2.0 has to leave free. */
const LATER_VALUES = [...XPATH2_VALUES, ...OPERATOR_VALUES, ...LATER_INSTRUCTION_VALUES];

const TYPES = [...CORE_TYPES, ...RUNTIME_TYPES, ...XPATH2_TYPES, ...INSTRUCTION_TYPES];

const TYPE_NAMES = new Set<string>(TYPES);
const CORE_NAMES = new Set<string>([...CORE_VALUES, ...CORE_TYPES]);

/** A name that `tomx` or `tomx/xslt` exports. */
export type Import = (typeof LIBRARY_VALUES | typeof LATER_VALUES | typeof EXSLT_VALUES | typeof TYPES)[number];

/** The names besides `LIBRARY_VALUES` that the port of `program` has to leave free. */
export function namesNeededBy({ sheet, types }: Program): string[] {
  const modules = [...new Set(types.functionCalls.map(({ name }) => name))].flatMap(
    (name) => signatureOf(name).extension?.module ?? [],
  );
  return [...(sheet.isLaterXslt ? LATER_VALUES : []), ...(sheet.likeXsltproc ? ["xsltproc"] : []), ...modules];
}

export function isTypeOnly(name: Import): boolean {
  return TYPE_NAMES.has(name);
}

export function entryPointOf(name: Import): string {
  return CORE_NAMES.has(name) ? "tomx" : "tomx/xslt";
}
