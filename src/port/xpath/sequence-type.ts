// What `as`, `instance of` and their like say of a value.
import type { QualifiedName } from "../../tree/nodes.js";
import { NODE_KINDS, type NodeKind, type Occurrence } from "../../xpath/syntax.js";

/** A sequence type with its names resolved. */
export interface SequenceType {
  readonly item: ItemType;
  readonly occurrence: Occurrence;
}

/** The type of each item. An atomic one is named with the prefix `xs`, whatever the sheet wrote. */
export type ItemType =
  { readonly kind: "item" | "empty-sequence" } | { readonly kind: "atomic"; readonly name: string } | NodeType;

/** A kind test. */
export interface NodeType {
  readonly kind: NodeKind;
  readonly name?: QualifiedName | undefined;
  /** The element of a document. */
  readonly element?: NodeType | undefined;
  /** Whether it asks for a schema type, which no node has. */
  readonly isTyped?: boolean;
}

/** Whether `item` is a kind test. */
export function isNodeType(item: ItemType): item is NodeType {
  return item.kind !== "item" && item.kind !== "empty-sequence" && item.kind !== "atomic";
}

/** `type` as the run time takes it, which is without the names in a kind test. */
export function spelling({ item, occurrence }: SequenceType): string {
  return (item.kind === "atomic" ? item.name : `${item.kind}()`) + occurrence;
}

/** The type that `spelling` writes as `text`. */
export function fromSpelling(text: string): SequenceType {
  const occurrence = (["?", "*", "+"] as const).find((each) => text.endsWith(each)) ?? "";
  const name = text.slice(0, text.length - occurrence.length);
  const kind = (["item", "empty-sequence", ...NODE_KINDS] as const).find((each) => name === `${each}()`);
  return { item: kind ? { kind } : { kind: "atomic", name }, occurrence };
}
