import type { Child, Document, Node } from "../tree/nodes.js";

declare const matched: unique symbol;

/**
 * Marks a node that passed `test`. Without it, TypeScript would take a node that fails for no element at all. Its
 * property is optional, so that a plain element can stand wherever a matched one can.
 */
export interface Matched {
  readonly [matched]?: true;
}

/** What a variable of a pattern can hold. */
export type BoundValue = string | number | Node | undefined | readonly BoundValue[];

/** The bindings of a pattern whose source is not known to the compiler. */
export type LooseBindings = { readonly [variable: string]: BoundValue };

/** A cursor, or a set of them, as far as a pattern cares. */
export interface Cursors {
  readonly head: unknown;
  toArray(): readonly { readonly node: Node }[];
}

/** What a pattern can be matched against. A set of cursors has the solutions of each of its nodes in turn. */
export type Target = Node | Cursors;

/**
 * A compiled pattern. `Bindings` is the type of one solution, and `Subject` the kind of node that it can match. It is
 * anchored at the node or cursor that it is given, or at the root element of a `Document`. No method needs `this`.
 *
 * `given` fixes variables in advance, so that data is never pasted into a pattern: `byId.first(doc, { id })`.
 */
export interface Pattern<Bindings = LooseBindings, Subject extends Child = Child> {
  /** The text that it was compiled from. */
  readonly source: string;
  /** As a callback: `nodes.flatMap(item.all)`. */
  all(node: Target, index: number, list: unknown): Bindings[];
  /** The bindings of every solution, in document order, leftmost choice first. */
  all(node: Target, given?: Partial<Bindings>): Bindings[];
  /** The same as `all`, but each solution is looked for only when it is asked for. */
  each(node: Target, given?: Partial<Bindings>): IterableIterator<Bindings>;
  /** As a callback: `nodes.map(item.first)`. */
  first(node: Target, index: number, list: unknown): Bindings | undefined;
  /** The first solution, or `undefined`. */
  first(node: Target, given?: Partial<Bindings>): Bindings | undefined;
  /** As a callback: `nodes.map(item.expect)`. */
  expect(node: Target, index: number, list: unknown): Bindings;
  /** The first solution. If there is none, it throws a `PatternError` (code `"no-match"`) that explains why. */
  expect(node: Target, given?: Partial<Bindings>): Bindings;
  /** As a callback: `nodes.map(item.read)`. */
  read(node: Target, index: number, list: unknown): Bindings;
  /**
   * `expect` for data. Where `?`, `*` or `+` would pass over a child for a bad value or a missing part, it throws a
   * `PatternError` (code `"no-match"`) whose `issues` hold every fault, with its path.
   * @example pattern(`<order><price>$prices:number</price>*</order>`).read(order) // throws for "4,00"
   */
  read(node: Target, given?: Partial<Bindings>): Bindings;
  /** Whether the document's root element matches; or the cursor's node, or any in the set. */
  test(node: Document | Cursors): boolean;
  /**
   * Whether there is a solution. Anything that is not a node has none.
   * @example list.children.filter(item.test)
   * @example match(node).with(P.when(item.test), row)
   */
  test(node: unknown): node is Subject & Matched;
  /** Why there is no solution: the closest miss, and its place in the tree and in the pattern. */
  explain(node: Target, given?: Partial<Bindings>): string;
}
