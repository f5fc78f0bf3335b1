// The counting half of xsl:number (XSLT §7.7).
import type { Cursor } from "../../cursor/cursor.js";
import type { NodeTest } from "../../cursor/node-test.js";
import { rank } from "../../cursor/order.js";
import type { Node } from "../../tree/nodes.js";
import { apart } from "../calls/call-stack.js";

/** Some nodes: those that have a name or a kind, that a pattern matches, or that a function takes. */
type Which = NodeTest | { test(node: Node): boolean } | ((node: Cursor) => boolean);

/** The attributes of an `xsl:number` that say what to count. */
export interface CounterOptions {
  /** `"single"`, the default, counts siblings; `"multiple"` does so for each ancestor; `"any"` counts all earlier nodes. */
  readonly level?: "single" | "multiple" | "any";
  /** The nodes to count: by default, those of the same kind and name as the one that is numbered. */
  readonly count?: Which;
  /** Where counting starts afresh. */
  readonly from?: Which;
  /** Whether the node that passes `from` may itself be counted, as in XSLT 2.0. For `"any"` it always may. */
  readonly inclusive?: boolean;
}

/**
 * Makes a function that gives a node's numbers, for `formatNumbers`. It remembers what it has counted, so numbering
 * every node takes linear time.
 * @example const sectionNumber = counter({ level: "multiple", count: "section" });
 */
export function counter(options: CounterOptions = {}): (node: Cursor) => number[] {
  const { level = "single", inclusive } = options;
  const [count, from] = [options.count, options.from].map((which) => (which === undefined ? undefined : testOf(which)));
  const known = new WeakMap<Cursor, number>();

  /** How many nodes are counted on the way back from `start`. */
  function countBack(start: Cursor, counts: (node: Cursor) => boolean, step: (node: Cursor) => Cursor | undefined) {
    const fresh: Cursor[] = [];
    let total = 0;
    for (let at: Cursor | undefined = start; at && total === 0; at = step(at)) {
      if (!counts(at)) continue;
      total = known.get(at) ?? 0;
      if (total === 0) fresh.push(at);
    }
    for (const node of fresh.reverse()) known.set(node, ++total);
    return total;
  }

  function numbersOf(node: Cursor): number[] {
    const counts = count ?? ((other: Cursor) => isLike(other, node));
    if (level === "any") {
      const all = node.root.descendants().toArray();
      return [countBack(node, counts, (at) => (from?.(at) ? undefined : previous(at, all)))];
    }
    const numbers: number[] = [];
    for (let at: Cursor | undefined = node; at; at = at.above) {
      if (!inclusive && at !== node && from?.(at)) break;
      if (counts(at)) numbers.push(countBack(at, counts, ({ above, index }) => above?.seek("#node", index - 1, -1)));
      if ((level === "single" && numbers.length > 0) || (inclusive && from?.(at))) break;
    }
    return numbers.reverse();
  }

  return (node) => apart(node.tree.run, () => numbersOf(node));
}

function testOf(which: Which): (node: Cursor) => boolean {
  if (typeof which === "function") return which;
  if (typeof which === "string" || !("test" in which)) return (node) => node.is(which);
  // Given a document, a pattern would look at its root element.
  return ({ node }) => node.kind !== "document" && which.test(node);
}

/** The node just before `node` in document order, attributes aside. `all` is every node below the root. */
function previous(node: Cursor, all: readonly Cursor[]): Cursor | undefined {
  const place = node.index < 0 ? 0 : rank(node);
  return place > 1 ? all[place - 2] : node.above;
}

function isLike(a: Cursor, b: Cursor): boolean {
  return a.node.kind === b.node.kind && a.localName === b.localName && a.namespace === b.namespace;
}
