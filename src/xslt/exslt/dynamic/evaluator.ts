// Evaluates XPath 1.0 from its syntax tree, for the expressions that a sheet computes.

import type { Cursor } from "../../../cursor/cursor.js";
import { NodeSet, unionOf } from "../../../cursor/node-set.js";
import type { NodeTest } from "../../../cursor/node-test.js";
import { TransformError } from "../../../tree/errors.js";
import { nameKey } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import type { Axis, Name, Operator, StepSyntax, Syntax } from "../../../xpath/syntax.js";
import { resolveName } from "../../build.js";
import { nodeSet } from "../../documents.js";
import type { Key } from "../../lookup.js";
import type { DecimalFormat } from "../../numbering/format-number.js";
import { formatNumber } from "../../numbering/format-number.js";
import { compare, predicateHolds, sum, toBoolean, toNodes, toNumber, toText, type Value } from "../../values.js";

const SPECIFIED = { toText, toNumber, compare, sum, formatNumber };

/** What a computed expression can refer to. A name in a namespace is written `{uri}local`. */
export interface EvaluationContext {
  /** The URIs of the prefixes. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Each is a value, or a global variable, which is worked out only if it is used. */
  readonly variables?: Readonly<Record<string, Value | ((node: Cursor) => Value)>>;
  /** The local variables, which hide any of `variables` with the same name. */
  readonly locals?: Readonly<Record<string, Value>>;
  readonly keys?: Readonly<Record<string, Key>>;
  /** The default one is under `""`. */
  readonly decimalFormats?: Readonly<Record<string, DecimalFormat>>;
  /** The sheet's own functions. Each gets the context node and then the arguments. */
  readonly functions?: Readonly<Record<string, (node: Cursor, ...args: Value[]) => Value>>;
  /** What `position()` and `last()` give. Default 1. */
  readonly position?: number;
  readonly last?: number;
  /** What `current()` gives. Default: the context node. */
  readonly current?: Cursor;
  /** The URL that `document()` starts from. */
  readonly base?: string;
  /** `xsltproc`, to convert numbers as that does. */
  readonly like?: typeof SPECIFIED;
}

/** The context node, with its position and the size of its list. */
export interface Focus {
  readonly node: Cursor;
  readonly position: number;
  readonly last: number;
}

/** Gives the value of a call whose arguments have been evaluated. */
export type Library = (name: QualifiedName, args: readonly Value[], focus: Focus, evaluator: Evaluator) => Value;

const AXES: Readonly<Record<Axis, (from: NodeSet, test: NodeTest) => NodeSet>> = {
  ancestor: (from, test) => from.ancestors(test),
  "ancestor-or-self": (from, test) => from.ancestorsOrSelf(test),
  attribute: (from, test) => from.attributes(test),
  child: (from, test) => from.children(test),
  descendant: (from, test) => from.descendants(test),
  "descendant-or-self": (from, test) => from.descendantsOrSelf(test),
  following: (from, test) => from.followingNodes(test),
  "following-sibling": (from, test) => from.followingSiblings(test),
  namespace: (from, test) => from.namespaces(test),
  parent: (from, test) => from.parent(test),
  preceding: (from, test) => from.precedingNodes(test),
  "preceding-sibling": (from, test) => from.precedingSiblings(test),
  self: (from, test) => from.self(test),
};

/** The error for an expression that is malformed, or names what is not there. */
export function badExpression(reason: string): TransformError {
  return new TransformError("bad-expression", reason);
}

/** The entry `key` of `table`, and never one of `Object`'s own. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Evaluates expressions in one context. It leaves calls to `library`. */
export class Evaluator {
  readonly numbers: typeof SPECIFIED;

  constructor(
    readonly context: EvaluationContext & { readonly current: Cursor },
    private readonly library: Library,
  ) {
    this.numbers = context.like ?? SPECIFIED;
  }

  value(expr: Syntax, focus: Focus): Value {
    switch (expr.kind) {
      case "string":
        return expr.value;
      case "number":
        return Number(expr.text);
      case "context":
        return focus.node;
      case "root":
        return focus.node.root;
      case "variable":
        return this.variable(expr.name, focus.node);
      case "call":
        return this.library(
          this.resolve(expr.name.text),
          expr.args.map((arg) => this.value(arg, focus)),
          focus,
          this,
        );
      case "negation":
        return -this.numbers.toNumber(this.value(expr.operand, focus));
      case "binary":
        return this.binary(this.value(expr.left, focus), expr.operator, () => this.value(expr.right, focus));
      case "union":
        return unionOf(expr.operands.map((operand) => this.nodes(this.value(operand, focus), focus)));
      case "filter":
        return this.filtered(this.nodes(this.value(expr.from, focus), focus), expr.predicates, false);
      case "step":
        return this.step(this.nodes(this.value(expr.from, focus), focus), expr);
      default:
        throw badExpression("it is not XPath 1.0");
    }
  }

  /** As in ported code, a result tree fragment may stand for its root. */
  nodes(value: Value, { node }: Focus): NodeSet {
    return typeof value === "object" && !(value instanceof NodeSet) ? nodeSet(node, value) : toNodes(value);
  }

  resolve(written: string): QualifiedName {
    const isWildcard = written.endsWith("*");
    const namespaces = written.includes(":") ? (this.context.namespaces ?? {}) : "";
    const name = resolveName(isWildcard ? written.replace("*", "any") : written, namespaces);
    if (!name) throw badExpression(`${written} is not a name whose prefix is declared`);
    return isWildcard ? { ...name, name: written, localName: "*" } : name;
  }

  private variable({ text }: Name, node: Cursor): Value {
    const key = nameKey(this.resolve(text));
    const found = entryOf(this.context.locals, key) ?? entryOf(this.context.variables, key);
    if (found === undefined) throw badExpression(`there is no variable $${text}`);
    return typeof found === "function" ? found(node) : found;
  }

  private binary(left: Value, operator: Operator, right: () => Value): Value {
    const { toNumber, compare } = this.numbers;
    switch (operator) {
      case "or":
        return toBoolean(left) || toBoolean(right());
      case "and":
        return toBoolean(left) && toBoolean(right());
      case "+":
        return toNumber(left) + toNumber(right());
      case "-":
        return toNumber(left) - toNumber(right());
      case "*":
        return toNumber(left) * toNumber(right());
      case "div":
        return toNumber(left) / toNumber(right());
      case "mod":
        return toNumber(left) % toNumber(right());
      default:
        return compare(left, operator, right());
    }
  }

  private step(from: NodeSet, { axis, test, predicates }: StepSyntax): NodeSet {
    const nodeTest = test.kind === "name" ? this.nameTest(test.name.text) : `#${test.kind.replace("processing-", "")}`;
    const target = test.kind === "processing-instruction" ? test.name?.text : undefined;
    const along = (start: NodeSet): NodeSet => {
      const found = AXES[axis](start, nodeTest);
      return target === undefined ? found : found.filter(({ name }) => name === target);
    };
    if (predicates.length === 0) return along(from);
    return from.flatMap((node) => this.filtered(along(node), predicates, /^(?:ancestor|preceding)/.test(axis)));
  }

  private nameTest(written: string): NodeTest {
    return written.includes(":") ? this.resolve(written) : written;
  }

  private filtered(nodes: NodeSet, predicates: readonly Syntax[], isReverse: boolean): NodeSet {
    return predicates.reduce(
      (kept, predicate) =>
        kept[isReverse ? "filterFromEnd" : "filter"]((node, position, last) =>
          predicateHolds(this.value(predicate, { node, position, last }), position),
        ),
      nodes,
    );
  }
}
