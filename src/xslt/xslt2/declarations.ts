// The parameters, keys and results of XSLT 2.0.
import type { Cursor } from "../../cursor/cursor.js";
import { type NodeSet, unionOf } from "../../cursor/node-set.js";
import { notParsed } from "../../cursor/run.js";
import type { SerializeOptions } from "../../serialize/options.js";
import { isNode } from "../../tree/content.js";
import type { Content, Document, Element } from "../../tree/nodes.js";
import { tree } from "../build.js";
import { callsOf } from "../calls/call-stack.js";
import { type Global, variable } from "../globals.js";
import { key } from "../lookup.js";
import { hand } from "../results.js";
import { dynamicError, quoted } from "../xpath2/errors.js";
import { atomize, type Item, type Items } from "../xpath2/items.js";
import { keyOf } from "../xpath2/operators/comparison.js";
import { coerce, type SequenceType, type ValueOf } from "../xpath2/types/sequence-types.js";
import { type Atomic, Typed } from "../xpath2/values/atomic.js";

/** A value for a global parameter of XSLT 2.0. A string is untyped text, which is cast to the type that is declared. */
export type Given = Atomic | Document | Element | readonly (Atomic | Document | Element)[];

/**
 * A global `xsl:param` of XSLT 2.0: the entry `name` of the run's `params`, or else `initial`. A given value is converted
 * to the type `as`, or by that function.
 * @example const limit = typedParameter("limit", () => 10, "xs:integer");
 */
export function typedParameter<As extends SequenceType>(
  name: string,
  initial: (root: Cursor) => ValueOf<As>,
  as: As,
): Global<ValueOf<As>>;
export function typedParameter<T>(name: string, initial: (root: Cursor) => T, as: (given: Items) => T): Global<T>;
export function typedParameter(
  name: string,
  initial: (root: Cursor) => unknown,
  as: SequenceType | ((given: Items) => unknown),
): Global<unknown> {
  return variable(name, (root) => {
    const { run } = root.tree;
    const { params = {} } = run.options;
    const given: Given | null | undefined = Object.hasOwn(params, name) ? Reflect.get(params, name) : undefined;
    if (given === undefined || given === null) return initial(root);
    const items = [given].flat().map((each): Item => {
      if (typeof each === "string") return new Typed("xs:untypedAtomic", each);
      if (isNode(each)) return run.openSource(each);
      if (each instanceof Date || each?.constructor === Object)
        throw notParsed(`the parameter ${name}, if it is not a value of XPath,`, each);
      return each;
    });
    return typeof as === "function" ? as(items) : coerce(items, as, "XTTE0590");
  });
}

/** The default of a parameter that must be given. It throws. */
export function missing(name: string, code = "XTDE0700"): never {
  throw dynamicError(code, `the parameter ${name} needs a value`);
}

/** An `xsl:key` of XSLT 2.0: the nodes of the tree of `node` that have any of `values`. */
export type TypedKey = (node: Cursor, values: Items) => NodeSet;

/** One `xsl:key` element. */
export interface TypedKeyDefinition {
  readonly nodes: (root: Cursor) => NodeSet;
  readonly use: (node: Cursor) => Items;
  readonly collation?: string;
}

/** `key`, for values that are compared as their types have it: `1` is `1.0`, and is not `"1"`. */
export function typedKey(...definitions: readonly TypedKeyDefinition[]): TypedKey {
  const collation = definitions[0]?.collation;
  const idsOf = (values: Items): string[] =>
    atomize(values).flatMap((value) => {
      const id = keyOf(value, collation);
      return Number.isNaN(id) ? [] : `${typeof id} ${id}`;
    });
  const lookUp = key(...definitions.map(({ nodes, use }) => ({ nodes, use: (node: Cursor) => idsOf(use(node)) })));
  return (node, values) => unionOf(idsOf(values).map((id) => lookUp(node, id)));
}

function resultsOf({ tree: { run } }: Cursor): Map<string, Content> {
  return run.remember(resultsOf, () => new Map());
}

/**
 * `xsl:result-document`: gives what `content` makes to the host's `write`. With the `href` `""` it is the main result:
 * see `mainResult`.
 */
export function resultDocument(node: Cursor, href: string, output: SerializeOptions, content: () => Content): void {
  const made = content();
  callsOf(node.tree.run).call("xsl:result-document", () => {
    const [results, location] = [resultsOf(node), href.trim()];
    if (results.has(location)) throw dynamicError("XTDE1490", `two results are written to ${quoted(location)}`);
    results.set(location, location === "" ? made : undefined);
    if (location !== "") hand(node, location, made, output);
  });
}

/** What a transformation gives: `content`, or what `resultDocument` took for the main result. */
export function mainResult(start: Cursor, content: Content): Content {
  return tree([resultsOf(start).get(""), content]).children;
}
