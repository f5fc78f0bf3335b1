// What an expression says, with its names still as they were written.

/** The grammar to follow. That of XPath 2.0 also has `let`, `||`, `!`, `=>` and `Q{uri}name` from 3.1. */
export type Level = 1 | 2;

/** Reports a fault at an offset in the source. `isUnsupported` is for sound XPath 3.1 that has no support here. */
export type Fail = (reason: string, offset: number, isUnsupported?: boolean) => never;

/** `a`, `p:a` or `Q{uri}a`, and in a node test also `*`, `p:*` or `*:a`. */
export interface Name {
  readonly text: string;
  readonly offset: number;
}

/** An expression of XPath. A path is a chain of steps, last step outermost. */
export type Syntax =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "variable"; readonly name: Name }
  | { readonly kind: "call"; readonly name: Name; readonly args: readonly Syntax[] }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: "negation"; readonly operand: Syntax }
  | { readonly kind: "union"; readonly operands: readonly Syntax[] }
  | { readonly kind: "context" }
  | { readonly kind: "root" }
  | StepSyntax
  | { readonly kind: "filter"; readonly from: Syntax; readonly predicates: readonly Syntax[] }
  | LaterSyntax;

/** What only the grammar of XPath 2.0 gives. */
export type LaterSyntax =
  | { readonly kind: "operation"; readonly operator: LaterOperator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: "plus"; readonly operand: Syntax }
  | { readonly kind: "sequence"; readonly items: readonly Syntax[] }
  | { readonly kind: "if"; readonly test: Syntax; readonly ifTrue: Syntax; readonly ifFalse: Syntax }
  | {
      readonly kind: "binding";
      readonly binder: Binder;
      readonly name: Name;
      readonly value: Syntax;
      readonly body: Syntax;
    }
  | { readonly kind: "typed"; readonly operator: TypeOperator; readonly operand: Syntax; readonly type: TypeSyntax };

/** A step along an axis. */
export interface StepSyntax {
  readonly kind: "step";
  readonly from: Syntax;
  readonly axis: Axis;
  readonly test: { readonly kind: "name"; readonly name: Name } | KindTest;
  readonly predicates: readonly Syntax[];
}

/** The comparisons that hold if they hold for any pair of items. */
export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";
/** The binary operators of XPath 1.0. */
export type Operator = "or" | "and" | Comparison | "+" | "-" | "*" | "div" | "mod";
/** The comparisons of two single values. */
export type ValueComparison = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
/** The binary operators that came later. `/` is one where what follows it is no step along an axis. */
export type LaterOperator =
  ValueComparison | "is" | "<<" | ">>" | "||" | "to" | "idiv" | "intersect" | "except" | "!" | "/";
/** The words that bind a variable. */
export type Binder = "for" | "let" | "some" | "every";
/** The operators whose right side is a type. */
export type TypeOperator = "instance of" | "treat as" | "castable as" | "cast as";

/** The names of the axes. */
export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

/** One of `AXES`. */
export type Axis = (typeof AXES)[number];

/** The words that test a node's kind. XPath 1.0 has the first four. */
export const NODE_KINDS = [
  "node",
  "text",
  "comment",
  "processing-instruction",
  "element",
  "attribute",
  "document-node",
  "namespace-node",
] as const;

/** One of `NODE_KINDS`. */
export type NodeKind = (typeof NODE_KINDS)[number];

/** `text()`, `element(a, xs:untyped)` and the like. */
export interface KindTest {
  readonly kind: NodeKind;
  /** That of an element or attribute, or the target of a processing instruction. It is never `*`. */
  readonly name?: Name | undefined;
  /** The schema type of an element or attribute. */
  readonly annotation?: Name | undefined;
  /** The element of a document. */
  readonly element?: KindTest | undefined;
}

/** How many items a type allows: one, at most one, any number, or at least one. */
export type Occurrence = "" | "?" | "*" | "+";

/** A sequence type. */
export interface TypeSyntax {
  readonly item:
    | KindTest
    | { readonly kind: "item" | "empty-sequence" }
    | { readonly kind: "atomic"; readonly name: Name };
  readonly occurrence: Occurrence;
}
