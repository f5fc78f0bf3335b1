import { type ContentList, describeValue, flatten, isNode } from "../tree/content.js";
import { TransformError } from "../tree/errors.js";
import type { Content, Document, Node } from "../tree/nodes.js";
import type { Host } from "../tree/transform.js";
import { hasName, type NameTest } from "./ast.js";
import { siteOf, visit } from "./site.js";

/**
 * A function from a node to what replaces it, or to `undefined` for "does not apply". `[]` deletes the node. Any
 * function of this shape will do; `rule` makes one from a pattern.
 */
export type Strategy = (node: Node) => Content;

/** A strategy that can also be given a handler's context, or as a transform is, parameters and a host. */
export interface Rule {
  (node: Node, contextOrParams: object | undefined, host?: Host): Content;
  (node: Node): Content;
}

/**
 * A strategy that works through a tree. It keeps a document a document, and returns what it did not change as it is.
 * Like a `Rule`, it takes a context or parameters.
 */
export interface Traversal<Failure = never> {
  (node: Document, contextOrParams: object | undefined, host?: Host): Document | Failure;
  (node: Node, contextOrParams: object | undefined, host?: Host): Content;
  (node: Document): Document | Failure;
  (node: Node): Content;
}

/** The elements that a strategy can change. */
export interface Reach {
  readonly names: readonly NameTest[];
  /**
   * What it does at any other node: it `"fails"`; it `"keeps"` the node or fails; or it `"descends"`, to treat the
   * named elements below just as if it had been given them.
   */
  readonly elsewhere: "fails" | "keeps" | "descends";
}

/** A registered symbol, so that a rule made by one copy of the library works in another. */
const REACH = /* @__PURE__ */ Symbol.for("tomx.reach");

/** Notes on a strategy its reach, or why that is not known. */
export function withReach<S extends Strategy>(reach: Reach | string, strategy: S): S {
  return Object.defineProperty(strategy, REACH, { value: reach });
}

/** `run` as a strategy with this reach. A second argument that is no object, such as `map`'s index, is passed over. */
export function strategyOf(reach: Reach | string, run: Strategy): Rule {
  return withReach(reach, (node: Node, given?: object, host?: Host) =>
    typeof given === "object" ? visit(siteOf(node, given, host), run) : run(node),
  );
}

/** Whether `value` was made by `rule` or a combinator. */
export function isStrategy(value: unknown): boolean {
  return REACH in Object(value);
}

const WALKS = /* @__PURE__ */ Symbol.for("tomx.walks");

/** Notes that a strategy goes down a tree by itself; or if it is made of `parts`, that it does if any of them does. */
export function walking<S extends Strategy>(strategy: S, parts?: readonly Strategy[]): S {
  return Object.defineProperty(strategy, WALKS, { value: parts?.some((part) => Object(part)[WALKS]) ?? true });
}

/** Whether `value` is a rule, or is made of rules with no traversal among them, and so needs one to get through a tree. */
export function isNodeRule(value: unknown): boolean {
  return isStrategy(value) && !Object(value)[WALKS];
}

/** The reach of a strategy, or why it is not known. It throws if `strategy` is not one. */
export function reachOf(strategy: Strategy): Reach | string {
  if (typeof strategy !== "function") {
    const hint =
      "expect" in Object(strategy) ? "a pattern: wrap it in rule(pattern, handler)" : describeValue(strategy);
    throw new TransformError("bad-argument", `expected a rule or another strategy, but got ${hint}`);
  }
  return (
    Object(strategy)[REACH] ??
    `${strategy.name ? `the function ${strategy.name}` : "a bare function"} does not say which elements it applies to (make it a rule)`
  );
}

/** The reach of strategies that are each given the same node, or what the one before made of it. */
export function jointReach(strategies: readonly Strategy[]): Reach | string {
  const reaches: Reach[] = [];
  for (const reach of strategies.map(reachOf)) {
    if (typeof reach === "string") return reach;
    reaches.push(reach);
  }
  const kinds = new Set(reaches.map((reach) => reach.elsewhere));
  if (kinds.has("descends") && kinds.size > 1) {
    return "a traversal is mixed with plain rules, which would then depend on the elements around (use one kind)";
  }
  const elsewhere = kinds.has("keeps") ? "keeps" : (reaches[0]?.elsewhere ?? "fails");
  return { names: reaches.flatMap((reach) => reach.names), elsewhere };
}

/** The names outside which a strategy is sure to fail, if there are such. */
export function onlyNames(strategy: Strategy): readonly NameTest[] | undefined {
  const reach = reachOf(strategy);
  return typeof reach !== "string" && reach.elsewhere === "fails" ? reach.names : undefined;
}

/** Whether a strategy might apply to a node, going by its name alone. */
export function mightApply(strategy: Strategy): (node: Node) => boolean {
  const names = onlyNames(strategy);
  return (node) => !names || (node.kind === "element" && names.some((name) => hasName(node, name)));
}

/** The first of `strategies` that applies. An index by name spares a node the rules for other elements. */
export function firstOf(strategies: readonly Strategy[]): Strategy {
  const general: Strategy[] = [];
  const byName = new Map<string, Strategy[]>();
  for (const strategy of strategies) {
    const names = onlyNames(strategy);
    if (!names) for (const list of [general, ...byName.values()]) list.push(strategy);
    for (const localName of new Set(names?.map((name) => name.localName))) {
      byName.set(localName, [...(byName.get(localName) ?? general), strategy]);
    }
  }
  return (node) => {
    // A rule looks through a document to its root element.
    const candidates =
      node.kind === "element"
        ? (byName.get(node.localName) ?? general)
        : node.kind === "document"
          ? strategies
          : general;
    for (const strategy of candidates) {
      const result = strategy(node);
      if (result !== undefined) return result;
    }
    return undefined;
  };
}

/** `content` as a list of nodes. An iterator is used up here, once. */
export function nodesOf(content: Content): Node[] {
  if (isNode(content) && content.kind !== "document") return [content];
  return nodesIn(flatten(content));
}

/** All that was added to a list, the attributes first. */
export function nodesIn(list: ContentList): Node[] {
  return list.attributes ? [...list.attributes, ...list.finishDocument()] : list.finishDocument();
}

/** The result of a strategy: a lone node stands for itself. */
export function contentOf(nodes: readonly Node[]): Content {
  return nodes.length === 1 ? nodes[0] : nodes;
}

/** What replaces `node`, given a strategy's `result`; `undefined` if it did not apply or gave the node back. */
export function replacement(node: Node, result: Content): Node[] | undefined {
  if (result === undefined || result === node) return undefined;
  // A document that replaces a document stays whole, for the strategy that comes next.
  const nodes = node.kind === "document" && isNode(result) ? [result] : nodesOf(result);
  return nodes.length === 1 && nodes[0] === node ? undefined : nodes;
}
