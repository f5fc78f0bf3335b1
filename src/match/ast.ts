import type { QualifiedName } from "../tree/nodes.js";
import type { Definition } from "./engine/definition.js";
import type { TextType } from "./values/types.js";

/** The mark stands among the `variables` of each part that holds it, since it multiplies solutions as they do. */
export const MARK = "^";

/** A stretch of a pattern's source, and every use of a variable in it, repeats included. */
export interface Span {
  readonly source: string;
  readonly at: number;
  readonly end: number;
  readonly variables: readonly string[];
}

/** A name to look for. Without a `namespace` it is found in any. */
export interface NameTest {
  /** As the pattern writes it. */
  readonly name?: string;
  readonly localName: string;
  readonly namespace: string | undefined;
}

/** What a string must be: `"v"`, `!"v"`, `$v`, `$v:type`, or with none of these, `_`. */
export interface Value extends Span {
  readonly literal?: string;
  readonly negated?: boolean;
  readonly type?: TextType | undefined;
}

/** `k=v`, or `$k=v` when the name is a `Value`. */
export interface AttributeTerm extends Span {
  readonly name: NameTest | Value;
  readonly value: Value;
  readonly optional: boolean;
}

/** The guards of variables, by name. */
export type Guards = Readonly<Record<string, unknown>>;

/** What all that can stand among children has. */
interface Sibling extends Span {
  /** Whether a `,` ties it to the item before. */
  readonly follows?: boolean;
  /** Set on the copy with which `read` looks for faults: types, and these guards, complain instead of failing. */
  readonly lenient?: Guards;
}

export interface ElementTerm extends Sibling {
  readonly kind: "element";
  /** The names that will do, or `_` or `$name`. */
  readonly name: NameTest[] | Value;
  readonly attributes: readonly AttributeTerm[];
  /** `$rest*` */
  readonly rest: Span | undefined;
  /** The bracket around the items: `""` for ordered content, `(` for exact, `{` for unordered. */
  readonly bracket: string;
  readonly items: readonly Item[];
  /** `$s:string`, or another type of text. */
  readonly text: Value | undefined;
}

/** `$line:line`, where the type is a pattern. That is asked for late, since it may be the one that is being read. */
export interface RecordTerm extends Sibling {
  readonly kind: "record";
  readonly isSelf: boolean;
  readonly target: () => Definition;
}

/** A pattern for one node. The variable of a `bind` or a `record` is the first of its `variables`. */
export type Term =
  | ElementTerm
  | RecordTerm
  | (Sibling & { readonly kind: "any" })
  | (Sibling & { readonly kind: "text" | "comment" | "instruction"; readonly value: Value; readonly target?: Value })
  | (Sibling & { readonly kind: "bind" | "deep" | "not"; readonly term: Term });

export type Repeat = Sibling & { readonly kind: "?" | "*" | "+"; readonly term: Term };
export type Run = Sibling & { readonly kind: "run" };

/** An item that takes children. */
export type Part = Term | Repeat | Run;

/** What can stand among an element's children. */
export type Item = Part | (Sibling & { readonly kind: "none"; readonly term: Term });

/** A whole pattern: a term, or a repetition of a `...` term. */
export type Whole = Term | Repeat;

export function isRepeat(item: Item): item is Repeat {
  return "?*+".includes(item.kind);
}

/** Whether `item` can take other than one child. */
export function isMany(item: Item): item is Repeat | Run {
  return item.kind === "run" || isRepeat(item);
}

/** Whether `part` holds a variable or the mark. One that does not is only a test. */
export function hasVariables(part: Span): boolean {
  return part.variables.length > 0;
}

/** Whether the mark is on `part` or inside it. */
export function holdsMark(part: Span): boolean {
  return part.variables.includes(MARK);
}

/** What `item` asks of a node: it without the `$x@` in front of it, or the pattern that is its type. */
export function unbound(item: Item): Item {
  return item.kind === "bind" ? unbound(item.term) : item.kind === "record" ? unbound(item.target().ast) : item;
}

/** The element names that `item` asks for, or `undefined` if it can match something else. */
export function namesOf(item: Item): NameTest[] | undefined {
  const head = unbound(isRepeat(item) ? item.term : item);
  return head.kind === "element" && Array.isArray(head.name) ? head.name : undefined;
}

export function hasName(node: QualifiedName, { localName, namespace = node.namespace }: NameTest): boolean {
  return node.localName === localName && node.namespace === namespace;
}

/** `parts` in groups that commas tie together. */
export function chainsOf<Each extends Item>(parts: readonly Each[]): Each[][] {
  const chains: Each[][] = [];
  for (const part of parts) if (!(part.follows && chains.at(-1)?.push(part))) chains.push([part]);
  return chains;
}

/** Whether a child might suit both parts, going by their names. */
export function compete(a: Part, b: Part): boolean {
  return namesOf(a)?.some((name) => namesOf(b)?.some((other) => other.localName === name.localName) ?? true) ?? true;
}

/** Whether any two of `parts` compete. */
export function anyCompete(parts: readonly Part[]): boolean {
  return parts.some((part, i) => parts.slice(i + 1).some((other) => compete(part, other)));
}
