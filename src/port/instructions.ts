// The part of the model that stands inside templates.
import type { NamespaceDeclaration, QualifiedName } from "../tree/nodes.js";
import type { ModeName, Note, Output, Problem, Site, Variable } from "./model.js";
import type { Expr } from "./xpath/ast.js";

export type Body = readonly Instruction[];

export type Instruction = Note | Variable | (Action & { readonly site: Site });

export type Action =
  Construction | Control | Invocation | Effect | { readonly kind: "unported"; readonly problem: Problem };

export type InstructionOf<Kind extends Instruction["kind"]> = Extract<Instruction, { readonly kind: Kind }>;

/** What adds nodes or other items to the result. */
type Construction =
  | { readonly kind: "text"; readonly value: Expr; readonly raw: boolean }
  /** One text of all the items that `body` gives (XSLT 2.0 §5.7.2). */
  | { readonly kind: "text-of"; readonly body: Body; readonly separator: Expr; readonly raw: boolean }
  | {
      readonly kind: "element";
      readonly name: QualifiedName | ComputedName;
      readonly namespaces: readonly NamespaceDeclaration[];
      readonly attributeSets: Body;
      readonly attributes: readonly { readonly name: QualifiedName; readonly value: Expr }[];
      readonly body: Body;
    }
  | { readonly kind: "attribute"; readonly name: QualifiedName | ComputedName; readonly body: Body }
  | { readonly kind: "comment"; readonly body: Body }
  | { readonly kind: "document"; readonly body: Body }
  | { readonly kind: "processing-instruction"; readonly target: Expr; readonly body: Body }
  | { readonly kind: "namespace"; readonly target: Expr; readonly body: Body }
  | {
      readonly kind: "copy";
      /** The context item. */
      readonly original: Expr;
      readonly copiesNamespaces: boolean;
      readonly attributeSets: Body;
      readonly body: Body;
    }
  | { readonly kind: "copy-of"; readonly select: Expr; readonly copiesNamespaces: boolean }
  /** `xsl:sequence` and `xsl:perform-sort`. */
  | { readonly kind: "sequence"; readonly select: Expr; readonly sorts: readonly Sort[] }
  | {
      readonly kind: "number";
      readonly value: Expr | undefined;
      /** The node to number. */
      readonly select: Expr;
      readonly level: string;
      readonly count: Expr | undefined;
      readonly from: Expr | undefined;
      readonly format: Expr | undefined;
      readonly options: Options;
    };

type Control =
  | { readonly kind: "choose"; readonly branches: readonly Branch[]; readonly otherwise: Body }
  | { readonly kind: "for-each"; readonly select: Expr; readonly sorts: readonly Sort[]; readonly body: Body }
  | {
      readonly kind: "for-each-group";
      readonly select: Expr;
      readonly method: "by" | "adjacent" | "starting-with" | "ending-with";
      /** An expression for the first two methods, and a pattern for the others. */
      readonly by: Expr;
      readonly collation: Expr | undefined;
      /** What `current-group()` and `current-grouping-key()` stand for. */
      readonly group: Variable;
      readonly key: Variable | undefined;
      readonly sorts: readonly Sort[];
      readonly body: Body;
    }
  | {
      readonly kind: "analyze-string";
      readonly select: Expr;
      readonly regex: Expr;
      readonly flags: Expr;
      /** What `regex-group()` stands for: all the groups, and each that the sheet asks for by its number. */
      readonly groups: Variable;
      readonly numbered: ReadonlyMap<number, Variable>;
      readonly matching: Body;
      readonly nonMatching: Body;
    }
  /** Ends a function, which gives `select`. */
  | { readonly kind: "result"; readonly select: Expr };

type Invocation =
  | {
      readonly kind: "apply-templates";
      readonly select: Expr;
      readonly sorts: readonly Sort[];
      /** `"current"` only where the template does not tell which that is. */
      readonly mode: ModeName | "current";
      readonly args: readonly Argument[];
    }
  | { readonly kind: "apply-imports"; readonly args: readonly Argument[] }
  /** `xsl:next-match`, or an `xsl:apply-imports` of XSLT 2.0 whose template does not tell the current rule. */
  | { readonly kind: "next-rule"; readonly among: "next" | "imports"; readonly args: readonly Argument[] }
  | {
      readonly kind: "call";
      readonly of: "template" | "attribute-set";
      readonly name: QualifiedName;
      readonly args: readonly Argument[];
      /** The context item. */
      readonly focus: Expr;
    };

/** What reaches the host, and adds nothing to the result. */
type Effect =
  | { readonly kind: "message"; readonly terminate: Expr; readonly body: Body }
  | {
      readonly kind: "result-document";
      readonly href: Expr;
      /** The settings that are known already: one set, or those that `format` chooses among by name. */
      readonly output: Output;
      readonly format: { readonly name: Expr; readonly choices: ReadonlyMap<string, Output> } | undefined;
      /** The settings that are computed. */
      readonly options: Options;
      readonly body: Body;
    };

/** The name of an `xsl:element` or `xsl:attribute` that is known only at run time. */
export interface ComputedName {
  readonly computed: Expr;
  readonly namespace: Expr | undefined;
}

export interface Branch {
  readonly test: Expr;
  readonly body: Body;
}

/** Attribute value templates, by their names in camel case. */
export type Options = ReadonlyMap<string, Expr>;

export interface Sort {
  readonly select: Expr;
  readonly options: Options;
}

/** An `xsl:with-param`. */
export interface Argument {
  readonly name: QualifiedName;
  readonly value: Expr;
  readonly isTunnel?: boolean;
}
