import type { Cursor } from "../../../cursor/cursor.js";
import { EMPTY, NodeSet, unionOf } from "../../../cursor/node-set.js";
import { element } from "../../../tree/build.js";
import { TomxError, TransformError } from "../../../tree/errors.js";
import { nameKey } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { parse } from "../../../xpath/parse.js";
import type { Syntax } from "../../../xpath/syntax.js";
import { message } from "../../calls/control.js";
import { nodeSet } from "../../documents.js";
import { toText, type Value } from "../../values.js";
import { objectType } from "../common.js";
import { dates } from "../dates/functions.js";
import { hashes } from "../hashes.js";
import { math } from "../math.js";
import { saxon } from "../saxon.js";
import { sets } from "../sets.js";
import { type ExtensionSignature, extensionSignatures } from "../signatures.js";
import { newNodes, strings } from "../strings.js";
import { Call, CORE, type Implementation } from "./core.js";
import { badExpression, type EvaluationContext, Evaluator, entryOf, type Focus } from "./evaluator.js";

const COMMON = "http://exslt.org/common";
const MAX_NESTING = 50;

/**
 * EXSLT's dynamic module, which evaluates XPath 1.0 as a sheet runs. An expression that is malformed, or names what
 * `context` lacks, gives no nodes and a message. An expression can read whatever the host lets `document()` read.
 * @example dyn.evaluate(node, "count(item[price > $least])", { variables: { least: 10 } })
 */
export const dyn = {
  /** The value of `expression` at `node`. */
  evaluate(node: Cursor, expression: string, context: EvaluationContext = {}): Value {
    const { position = 1, last = 1 } = context;
    return evaluateAt({ node, position, last }, expression, { current: node, ...context });
  },
  /** The union of what `expression` gives at each of `nodes`. Any other value is put in an element that names its type. */
  map(node: Cursor, nodes: NodeSet, expression: string, context: EvaluationContext = {}): NodeSet {
    const values = nodes.map((each, position, last) =>
      evaluateAt({ node: each, position, last }, expression, { current: node, ...context }),
    );
    const wrapped = values.map((value) => {
      if (typeof value === "object") return undefined;
      const text = value === false ? "" : (context.like?.toText(value) ?? toText(value));
      return element({ name: `exsl:${typeof value}`, namespace: COMMON }, [], text);
    });
    return unionOf([...values.filter((value) => value instanceof NodeSet), newNodes(node, wrapped)]);
  },
};

let nesting = 0;

function evaluateAt(focus: Focus, expression: string, context: Evaluator["context"]): Value {
  if (expression === "") return EMPTY;
  try {
    if (++nesting > MAX_NESTING)
      throw new TransformError("runaway-recursion", `dyn:evaluate calls itself ${MAX_NESTING} deep`);
    return new Evaluator(context, callFunction).value(syntaxOf(expression, focus.node), focus);
  } catch (error) {
    if (!(error instanceof TomxError && error.code === "bad-expression")) throw error;
    const reason = `the expression ${JSON.stringify(expression)} cannot be evaluated: ${error.reason}`;
    // With nobody to tell, the mistake must not pass for an empty result.
    if (!focus.node.tree.run.options.host?.onMessage) throw badExpression(reason);
    message(focus.node, reason);
    return EMPTY;
  } finally {
    nesting--;
  }
}

function syntaxOf(expression: string, { tree }: Cursor): Syntax {
  const parsed = tree.run.remember(syntaxOf, () => new Map<string, Syntax>());
  const fail = (reason: string, offset: number): never => {
    throw badExpression(`${reason}, at character ${offset + 1}`);
  };
  const syntax = parsed.get(expression) ?? parse(expression, { level: 1, fail });
  parsed.set(expression, syntax);
  return syntax;
}

function callFunction(name: QualifiedName, args: readonly Value[], focus: Focus, evaluator: Evaluator): Value {
  const found = implementationOf(name, evaluator.context);
  if (!found) throw badExpression(`there is no function ${name.name}()`);
  const [least, most, work] = found;
  if (args.length < least || args.length > most)
    throw badExpression(`${name.name}() does not take ${args.length} arguments`);
  return work(new Call(args, focus, evaluator));
}

let signatures: ReturnType<typeof extensionSignatures> | undefined;

function implementationOf(name: QualifiedName, context: EvaluationContext): Implementation | undefined {
  const key = nameKey(name);
  const own = entryOf(context.functions, key);
  if (own) return [0, Infinity, ({ focus, args }) => own(focus.node, ...args)];
  if (key === "function-available") {
    return [1, 1, (call) => implementationOf(call.evaluator.resolve(call.string(0)), context) !== undefined];
  }
  if (key === `{${COMMON}}node-set`) return [1, 1, (call) => nodeSet(call.focus.node, call.any(0))];
  if (key === `{${COMMON}}object-type`) return [1, 1, (call) => objectType(call.any(0))];
  signatures ??= extensionSignatures();
  const signature = signatures.get(name.namespace)?.get(name.localName);
  return signature
    ? [signature.required, signature.params.length, (call) => callExtension(signature, call)]
    : entryOf(CORE, key);
}

/** Makes the call that the porter would have written. */
function callExtension({ module, member, params, rest, needs, hasTwin }: ExtensionSignature, call: Call): Value {
  const { focus, evaluator } = call;
  const args: unknown[] = params.slice(0, call.args.length).map((use, i) => call[use](i));
  if (args.length === 0 && rest) {
    args.push(
      rest === "context" ? focus.node : rest === "now" ? dates.now(focus.node) : dates.seconds(dates.now(focus.node)),
    );
  }
  if (needs) args.unshift(focus.node);
  if (needs === "scope") args.push({ ...evaluator.context, position: focus.position, last: focus.last });
  const holder =
    (hasTwin && evaluator.context.like) || { dates, dyn, hashes, math, Math, saxon, sets, strings }[module];
  return Reflect.get(holder, member)(...args);
}
