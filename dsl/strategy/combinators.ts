// The basic set of Tom and Stratego.
import { isSignificant, unjoined } from "../../src/match/children.js";
import { childSites, resultSites, type Site, siteOf, visit } from "../../src/match/site.js";
import { limited, type RewriteOptions } from "../../src/match/steps.js";
import {
  contentOf,
  firstOf,
  jointReach,
  onlyNames,
  type Reach,
  type Rule,
  reachOf,
  replacement,
  type Strategy,
  strategyOf,
  type Traversal,
  walking,
  withReach,
} from "../../src/match/strategy.js";
import { withChildren } from "../../src/tree/build.js";
import type { Content, Node } from "../../src/tree/nodes.js";

/** Always applies, and changes nothing. */
export const identity: <N extends Node>(node: N) => N = /* @__PURE__ */ withReach(
  { names: [], elsewhere: "keeps" },
  <N extends Node>(node: N) => node,
);

/** Never applies. */
export const fail: (node: Node) => undefined = /* @__PURE__ */ withReach(
  { names: [], elsewhere: "fails" },
  () => undefined,
);

/**
 * The first of `strategies` that applies. Rules are indexed by element name, so a long list costs little.
 * @example topDown(choice(dropAdverts, renameBold))
 */
export function choice(...strategies: readonly Strategy[]): Rule {
  return combined(strategies, jointReach(strategies), firstOf(strategies));
}

/**
 * Each strategy on the result of the one before, and on each of its nodes if there are several. It fails if any does.
 * @example sequence(topDown(expandMacros), innermost(simplify))
 */
export function sequence(...strategies: readonly [Traversal, ...Traversal[]]): Traversal;
export function sequence(...strategies: readonly Strategy[]): Rule;
export function sequence(...strategies: readonly Strategy[]): Rule {
  const joint = jointReach(strategies);
  const [first = identity] = strategies;
  const reach = strategies.length === 0 || onlyNames(first) ? reachOf(first) : joint;
  return combined(strategies, reach, (node) => {
    let sites = [siteOf(node)];
    for (const strategy of strategies) {
      const results: Site[][] = [];
      for (const site of sites) {
        const result = visit(site, strategy);
        if (result === undefined) return undefined;
        results.push(resultSites(site, replacement(site.node, result) ?? [site.node]));
      }
      sites = results.flat();
    }
    return contentOf(sites.map((site) => site.node));
  });
}

/** `strategy` if it applies, and otherwise the node as it is. Tom calls it `Try`. */
export function attempt(strategy: Traversal<undefined>): Traversal;
export function attempt(strategy: Strategy): Rule;
export function attempt(strategy: Strategy): Rule {
  return combined([strategy], neverFailing(strategy), (node) => {
    const result = strategy(node);
    return result === undefined ? node : result;
  });
}

/**
 * `strategy` on its own result, until it no longer applies, or is a traversal that changes nothing. It never fails.
 * @example repeat(swapNeighbours, { maxSteps: 1_000_000 })
 */
export function repeat(strategy: Traversal<undefined>, options?: RewriteOptions): Traversal;
export function repeat(strategy: Strategy, options?: RewriteOptions): Rule;
export function repeat(strategy: Strategy, options?: RewriteOptions): Rule {
  const start = limited("repeat", strategy, options);
  return combined([strategy], neverFailing(strategy), (top) => {
    const step = start(top);
    const waiting = [siteOf(top)];
    const done: Node[] = [];
    for (let site = waiting.pop(); site; site = waiting.pop()) {
      const nodes = visit(site, step);
      if (!nodes) done.push(site.node);
      else for (const each of resultSites(site, nodes).reverse()) waiting.push(each);
    }
    return contentOf(done);
  });
}

/**
 * `strategy` on every child. It fails if that fails on any, whitespace, comments and instructions aside.
 * @example all(attempt(renameBold))
 */
export function all(strategy: Strategy): Traversal<undefined> {
  return positional("all", strategy, (node) => {
    if (!("children" in node)) return node;
    const children: Content[] = [];
    let same = true;
    for (const site of childSites(siteOf(node))) {
      const child = site.node;
      const result = child.kind === "doctype" ? child : visit(site, strategy);
      if (result === undefined && isSignificant(child)) return undefined;
      const nodes = replacement(child, result);
      same &&= !nodes;
      children.push(nodes ?? unjoined([child]));
    }
    return same ? node : withChildren(node, children);
  });
}

/** `strategy` on the first child to which it applies. It fails if there is none. */
export function one(strategy: Strategy): Traversal<undefined> {
  return positional("one", strategy, (node) => {
    if (!("children" in node)) return undefined;
    const sites = childSites(siteOf(node));
    for (const site of sites) {
      const result = site.node.kind === "doctype" ? undefined : visit(site, strategy);
      if (result === undefined) continue;
      const nodes = replacement(site.node, result);
      return nodes ? withChildren(node, unjoined(sites.flatMap((each) => (each === site ? nodes : each.node)))) : node;
    }
    return undefined;
  });
}

/** A traversal whose effect on an element depends on where that stands. */
export function positional(name: string, strategy: Strategy, run: Strategy): Traversal<undefined> {
  reachOf(strategy);
  // The cast: each of these gives a document for a document, unless it fails.
  return walking(
    strategyOf(`what ${name} does to an element depends on the rest of the document`, run),
  ) as Traversal<undefined>;
}

function combined(parts: readonly Strategy[], reach: Reach | string, run: Strategy): Rule {
  return walking(strategyOf(reach, run), parts);
}

function neverFailing(strategy: Strategy): Reach | string {
  const names = onlyNames(strategy);
  return names ? { names, elsewhere: "keeps" } : reachOf(strategy);
}
