// The functions of XPath 1.0 and XSLT 1.0, for computed expressions.

import type { NodeSet } from "../../../cursor/node-set.js";
import { nameKey } from "../../../tree/names.js";
import { loadDocument } from "../../documents.js";
import { elementsById, generateId, hasLanguage, unparsedEntityUri } from "../../lookup.js";
import { normalizeSpace, stringLength, substring, substringAfter, substringBefore, translate } from "../../strings.js";
import { toBoolean, type Value } from "../../values.js";
import { badExpression, type Evaluator, entryOf, type Focus } from "./evaluator.js";

/** The arguments of one call. One that is left out is the context node. */
export class Call {
  constructor(
    readonly args: readonly Value[],
    readonly focus: Focus,
    readonly evaluator: Evaluator,
  ) {}

  any(index: number): Value {
    return this.args[index] ?? this.focus.node;
  }

  string(index: number): string {
    return this.evaluator.numbers.toText(this.any(index));
  }

  number(index: number): number {
    return this.evaluator.numbers.toNumber(this.any(index));
  }

  boolean(index: number): boolean {
    return toBoolean(this.any(index));
  }

  nodes(index: number): NodeSet {
    return this.evaluator.nodes(this.any(index), this.focus);
  }

  /** The entry of `table` that an argument names. */
  declared<T>(index: number, table: Readonly<Record<string, T>> | undefined, kind: string): T {
    const found = entryOf(table, nameKey(this.evaluator.resolve(this.string(index))));
    if (found === undefined) throw badExpression(`there is no ${kind} named ${this.string(index)}`);
    return found;
  }
}

/** How many arguments a function takes, and what it does with them. */
export type Implementation = readonly [least: number, most: number, work: (call: Call) => Value];

/** The functions in no namespace, by their names. */
export const CORE: Readonly<Record<string, Implementation>> = {
  last: [0, 0, ({ focus }) => focus.last],
  position: [0, 0, ({ focus }) => focus.position],
  count: [1, 1, (call) => call.nodes(0).count],
  id: [1, 1, (call) => elementsById(call.focus.node, call.any(0))],
  "local-name": [0, 1, (call) => call.nodes(0).localName],
  "namespace-uri": [0, 1, (call) => call.nodes(0).namespace],
  name: [0, 1, (call) => call.nodes(0).name],
  string: [0, 1, (call) => call.string(0)],
  concat: [2, Infinity, (call) => call.args.map((_, i) => call.string(i)).join("")],
  "starts-with": [2, 2, (call) => call.string(0).startsWith(call.string(1))],
  contains: [2, 2, (call) => call.string(0).includes(call.string(1))],
  "substring-before": [2, 2, (call) => substringBefore(call.string(0), call.string(1))],
  "substring-after": [2, 2, (call) => substringAfter(call.string(0), call.string(1))],
  substring: [
    2,
    3,
    (call) => substring(call.string(0), call.number(1), call.args.length > 2 ? call.number(2) : undefined),
  ],
  "string-length": [0, 1, (call) => stringLength(call.string(0))],
  "normalize-space": [0, 1, (call) => normalizeSpace(call.string(0))],
  translate: [3, 3, (call) => translate(call.string(0), call.string(1), call.string(2))],
  boolean: [1, 1, (call) => call.boolean(0)],
  not: [1, 1, (call) => !call.boolean(0)],
  true: [0, 0, () => true],
  false: [0, 0, () => false],
  lang: [1, 1, (call) => hasLanguage(call.focus.node, call.string(0))],
  number: [0, 1, (call) => call.number(0)],
  sum: [1, 1, (call) => call.evaluator.numbers.sum(call.nodes(0))],
  floor: [1, 1, (call) => Math.floor(call.number(0))],
  ceiling: [1, 1, (call) => Math.ceil(call.number(0))],
  round: [1, 1, (call) => Math.round(call.number(0))],

  document: [
    1,
    2,
    (call) =>
      loadDocument(call.focus.node, call.any(0), call.args.length > 1 ? call.nodes(1) : call.evaluator.context.base),
  ],
  key: [2, 2, (call) => call.declared(0, call.evaluator.context.keys, "key")(call.focus.node, call.any(1))],
  "format-number": [2, 3, formatNumber],
  current: [0, 0, ({ evaluator }) => evaluator.context.current],
  "unparsed-entity-uri": [1, 1, (call) => unparsedEntityUri(call.focus.node, call.string(0))],
  "generate-id": [0, 1, (call) => generateId(call.nodes(0))],
  "system-property": [1, 1, systemProperty],
};

function formatNumber(call: Call): string {
  const { numbers, context } = call.evaluator;
  const format =
    call.args.length > 2 ? call.declared(2, context.decimalFormats, "decimal format") : context.decimalFormats?.[""];
  return numbers.formatNumber(call.number(0), call.string(1), format);
}

function systemProperty(call: Call): string {
  const { namespace, localName } = call.evaluator.resolve(call.string(0));
  if (namespace !== "http://www.w3.org/1999/XSL/Transform") return "";
  const vendor = call.evaluator.context.like
    ? { vendor: "libxslt", "vendor-url": "http://xmlsoft.org/XSLT/" }
    : undefined;
  const properties: Record<string, string> = { version: "1.0", vendor: "tomx", ...vendor };
  return entryOf(properties, localName) ?? "";
}
