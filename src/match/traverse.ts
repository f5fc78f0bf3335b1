// The one loop under every traversal. It keeps its own stacks, so the depth of a tree is no limit.
import { withChildren } from "../tree/build.js";
import type { Content, Document, Element, Node } from "../tree/nodes.js";
import { joined, unjoined } from "./children.js";
import { ambient, currentSite, resultSites, Site, settingOf, widthOf } from "./site.js";
import { limited, type RewriteOptions } from "./steps.js";
import { contentOf, onlyNames, type Strategy } from "./strategy.js";

/** What happens to a node next: the plan is asked, its children are, or it goes into the result. */
export type Move = "enter" | "descend" | "keep";

/** Puts nodes in the place of the current one. */
export type Put = (nodes: Node | readonly Node[], move: Move) => void;

/** What a traversal does at a node before its children, and after them. Each must call `put` once. */
export interface Plan {
  /** Says that the plan leaves all but elements alone, so that text, the greater part of a tree, is passed over quickly. */
  readonly elementsOnly?: boolean;
  /** Says that the plan may be asked about an element again once its parent is rebuilt, when only a map can place it. */
  readonly revisits?: boolean;
  readonly enter?: (node: Node, put: Put) => void;
  /** `node` has its new children; `before` is what it was when the traversal went down into it. */
  readonly leave?: (node: Node, put: Put, before: Node) => void;
}

/** A parent whose children are being gone through. */
interface Open {
  readonly site: Site;
  readonly parent: Document | Element;
  /** The children as the plan sees them. */
  readonly seen: readonly Node[];
  /** The index of the next child in `seen`, and in the parent's own list. */
  next: number;
  index: number;
  /** How long `done` and `waiting` were when it was opened. */
  readonly start: number;
  readonly base: number;
  readonly outer: Open | undefined;
}

/**
 * The plan sees neither a document nor its doctype, nor the attributes that a rule hands to the parent. Like a pattern,
 * it sees adjacent text and CDATA as one node.
 */
export function traverse(top: Node, plan: Plan): Content {
  const outer = ambient.site;
  const from = currentSite(top);
  const originals = plan.revisits ? new WeakMap<Node, Node>() : undefined;
  try {
    return follow(plan, new Site(top, { ...settingOf(from), originals }, from));
  } finally {
    ambient.site = outer;
  }
}

function follow({ elementsOnly, enter, leave }: Plan, top: Site): Content {
  const { setting } = top;
  const { originals } = setting;
  /** What was put in the place of a node, last first, and the move for each. */
  const waiting: Site[] = [];
  const moves: Move[] = [];
  const done: Node[] = [];
  let open: Open | undefined;
  let current = top;
  let anyJoined = false;

  const isUnseen = ({ kind }: Node): boolean =>
    elementsOnly ? kind !== "element" && kind !== "document" : kind === "doctype" || kind === "attribute";
  const wait = (site: Site, move: Move): void => {
    waiting.push(site);
    moves.push(isUnseen(site.node) ? "keep" : move);
  };
  const put: Put = (nodes, move) => {
    if (move === "keep" && "kind" in nodes) done.push(nodes);
    else if (nodes === current.node) wait(current, move);
    else for (const site of resultSites(current, "kind" in nodes ? [nodes] : nodes).reverse()) wait(site, move);
  };
  const finish = (site: Site, result: Node): void => {
    if (!leave || result.kind === "document") return void done.push(result);
    current = ambient.site = result === site.node ? site : new Site(result, setting, site, "same");
    leave(result, put, site.node);
  };
  const take = (site: Site, move: Move | undefined): void => {
    const { node } = site;
    if (move === "keep") done.push(node);
    else if (move === "enter" && enter) {
      current = ambient.site = site;
      enter(node, put);
    } else if ("children" in node && !(elementsOnly && holdsOnlyText(node))) {
      const seen = elementsOnly ? node.children : joined(node.children);
      anyJoined ||= seen !== node.children;
      open = { site, parent: node, seen, next: 0, index: 0, start: done.length, base: waiting.length, outer: open };
    } else finish(site, node);
  };

  wait(top, top.node.kind === "document" ? "descend" : "enter");
  for (;;) {
    const site = waiting.length > (open?.base ?? 0) && waiting.pop();
    if (site) take(site, moves.pop());
    else if (!open) return contentOf(done);
    else if (open.next < open.seen.length) {
      const { parent, index } = open;
      // The cast: the index is in range.
      const child = open.seen[open.next++] as Node;
      open.index += open.seen === parent.children ? 1 : widthOf(child, parent.children[index]);
      if (isUnseen(child)) done.push(child);
      else take(new Site(child, setting, open.site, "child", parent.children, index), "enter");
    } else {
      const { site, parent, start } = open;
      open = open.outer;
      if (anyJoined) for (const each of unjoined(done.splice(start))) done.push(each);
      const result = close(parent, done, start);
      if (result !== parent) originals?.set(result, originals.get(parent) ?? parent);
      finish(site, result);
    }
  }
}

function holdsOnlyText({ children }: Document | Element): boolean {
  return children.length === 0 || (children.length === 1 && children[0]?.kind === "text");
}

/** `parent` around the nodes of `done` from `start` on, which it takes away. */
function close(parent: Document | Element, done: Node[], start: number): Node {
  const { children } = parent;
  let same = done.length - start === children.length;
  for (let i = 0; same && i < children.length; i++) same = children[i] === done[start + i];
  if (!same) return withChildren(parent, done.splice(start));
  for (let i = children.length; i--; ) done.pop();
  return parent;
}

/** Tries `strategy` at each node, and then among the children of what it gave. */
export function rewriteTopDown(strategy: Strategy, options?: RewriteOptions): Strategy {
  const start = limited("topDown", strategy, options);
  const elementsOnly = onlyNames(strategy) !== undefined;
  return (top) => {
    const step = start(top);
    return traverse(top, {
      elementsOnly,
      enter(node, put) {
        const nodes = step(node);
        put(nodes ?? node, "descend");
      },
    });
  };
}
