// Each of these is a one-line composition in Tom. They are written as plans instead, which need no recursion.
import { limited, type RewriteOptions, refuseSecondStrategy } from "../../src/match/steps.js";
import {
  mightApply,
  nodesOf,
  onlyNames,
  reachOf,
  replacement,
  type Strategy,
  strategyOf,
  type Traversal,
  walking,
} from "../../src/match/strategy.js";
import { type Put, rewriteTopDown, traverse } from "../../src/match/traverse.js";
import type { Node } from "../../src/tree/nodes.js";
import { positional } from "./combinators.js";

/**
 * Tries `strategy` at every node, parents first, and goes on among the children of what it gave. Nodes where it does
 * not apply stay. A rule that wraps its node would meet that node again: use `bottomUp` for it.
 * @example topDown(rule(pattern(`<script/>`), () => []))(page)
 */
export function topDown(strategy: Strategy, options?: RewriteOptions): Traversal {
  return everywhere(strategy, rewriteTopDown(strategy, options));
}

/**
 * Tries `strategy` once at every node, children first. Nodes where it does not apply stay.
 * @example bottomUp(rule(pattern(`<table/>`), (_, table) => xml`<figure>${table}</figure>`))(page)
 */
export function bottomUp(strategy: Strategy): Traversal;
export function bottomUp(strategy: Strategy, extra?: unknown): Traversal {
  refuseSecondStrategy("bottomUp", extra);
  const elementsOnly = onlyNames(strategy) !== undefined;
  return everywhere(strategy, (top) =>
    traverse(top, { elementsOnly, leave: (node, put) => put(replacement(node, strategy(node)) ?? node, "keep") }),
  );
}

/** Rewrites the first node to which `strategy` applies, trying parents first. It fails if there is none. */
export function onceTopDown(strategy: Strategy): Traversal<undefined> {
  return once("onceTopDown", strategy, true);
}

/** Rewrites the first node to which `strategy` applies, trying children first. It fails if there is none. */
export function onceBottomUp(strategy: Strategy): Traversal<undefined> {
  return once("onceBottomUp", strategy, false);
}

/**
 * Rewrites until `strategy` applies nowhere, always children before their parent.
 * @example innermost(choice(plusZero, timesOne))(expression)
 */
export function innermost(strategy: Strategy, options?: RewriteOptions): Traversal {
  const start = limited("innermost", strategy, options);
  return everywhere(strategy, (top) => {
    const step = start(top);
    // A result is mostly made of subtrees that are finished already.
    const finished = new WeakSet<Node>();
    return traverse(top, {
      enter: (node, put) => put(node, finished.has(node) ? "keep" : "descend"),
      leave(node, put, before) {
        // New children may have joined into text that the strategy has not seen.
        if (node !== before) return put(node, "descend");
        const nodes = step(node);
        if (!nodes && node.kind === "element") finished.add(node);
        put(nodes ?? node, nodes ? "enter" : "keep");
      },
    });
  });
}

/**
 * Rewrites until `strategy` applies nowhere. Each round rewrites the outermost nodes to which it applies, so a part
 * that a rule throws away is never worked on.
 */
export function outermost(strategy: Strategy, options?: RewriteOptions): Traversal {
  const start = limited("outermost", strategy, options);
  const isCandidate = mightApply(strategy);
  return everywhere(strategy, (top) => {
    const step = start(top);
    const finished = new WeakSet<Node>();
    // How many open ancestors a change below could give the strategy a hold on. With none, the round need not end.
    let watchers = 0;
    return traverse(top, {
      revisits: true,
      enter(node, put) {
        if (finished.has(node)) return put(node, "keep");
        const nodes = step(node);
        if (nodes) return put(nodes, watchers > 0 ? "keep" : "enter");
        if (isCandidate(node)) watchers++;
        put(node, "descend");
      },
      leave(node, put, before) {
        if (isCandidate(node)) watchers--;
        if (node === before && node.kind === "element") finished.add(node);
        put(node, node === before || watchers > 0 ? "keep" : "enter");
      },
    });
  });
}

function everywhere(strategy: Strategy, run: Strategy): Traversal {
  const reach = reachOf(strategy);
  const nested = "a traversal inside another treats an element once for each element around it";
  // The cast: `traverse` gives a document for a document.
  return walking(
    strategyOf(
      typeof reach === "string" ? reach : reach.elsewhere === "descends" ? nested : { ...reach, elsewhere: "descends" },
      run,
    ),
  ) as Traversal;
}

function once(name: string, strategy: Strategy, parentsFirst: boolean): Traversal<undefined> {
  return positional(name, strategy, (top) => {
    let applied = false;
    const tryAt = (node: Node, put: Put, otherwise: "descend" | "keep") => {
      const result = applied ? undefined : strategy(node);
      applied ||= result !== undefined;
      put(result === undefined ? node : nodesOf(result), applied ? "keep" : otherwise);
    };
    const result = traverse(
      top,
      parentsFirst
        ? { enter: (node, put) => tryAt(node, put, "descend") }
        : {
            enter: (node, put) => put(node, applied ? "keep" : "descend"),
            leave: (node, put) => tryAt(node, put, "keep"),
          },
    );
    return applied ? result : undefined;
  });
}
