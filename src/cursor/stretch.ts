import type * as axes from "./axes.js";
import type { Cursor } from "./cursor.js";
import { EMPTY, NodeList, NodeSet, setOf, type Where } from "./node-set.js";
import type { NodeTest } from "./node-test.js";
import { countBefore } from "./order.js";

type Side = "before" | "from";

/** Fewer nodes than this are simply listed. */
const SHORT = 16;

/** The nodes of `whole` that come before `bound`, or those from it on. No `bound` stands for the end. */
export function stretchOf(whole: NodeSet, side: Side, bound: Cursor | undefined): NodeSet {
  const nodes = whole.toArray();
  const split = bound ? countBefore(nodes, bound) : nodes.length;
  const [from, to] = side === "before" ? [0, split] : [split, nodes.length];
  if (to - from === nodes.length) return whole;
  if (to - from < SHORT || !(whole instanceof NodeList)) return setOf(nodes.slice(from, to));
  return new Stretch(whole, from, to);
}

/**
 * The start or the end of a set that is remembered, such as the later siblings. A step down from it is a stretch of that
 * step from the whole set, so `following-sibling::i/@id` takes a binary search and lists nothing.
 */
class Stretch extends NodeSet {
  constructor(
    private readonly whole: NodeList,
    private readonly from: number,
    private readonly to: number,
  ) {
    super();
  }

  toArray(): readonly Cursor[] {
    return this.whole.toArray().slice(this.from, this.to);
  }

  get count(): number {
    return this.to - this.from;
  }

  get head(): Cursor | undefined {
    return this.whole.toArray()[this.from];
  }

  override at(position: number): NodeSet {
    return position >= 1 && position <= this.count ? this.whole.at(this.from + position) : EMPTY;
  }

  override hasText(text: string): boolean {
    return this.whole.hasTextBetween(text, this.from, this.to);
  }

  nearest(axis: axes.Axis, test: NodeTest, where: Where | undefined): NodeSet {
    if (where || !this.staysApart(axis)) return setOf(this.toArray()).nearest(axis, test, where);
    return this.partOf(this.whole.nearest(axis, test, undefined));
  }

  all(axis: axes.Axis, test: NodeTest, reverse?: boolean, limit?: number): NodeSet {
    if (!this.staysApart(axis)) return setOf(this.toArray()).all(axis, test, reverse, limit);
    return this.partOf(this.whole.all(axis, test));
  }

  /** Whether what `axis` finds from each node lies between that node and the next. */
  private staysApart(axis: axes.Axis): boolean {
    return this.whole.keepsOrder(axis);
  }

  private partOf(found: NodeSet): NodeSet {
    const nodes = this.whole.toArray();
    return this.from === 0 ? stretchOf(found, "before", nodes[this.to]) : stretchOf(found, "from", nodes[this.from]);
  }
}
