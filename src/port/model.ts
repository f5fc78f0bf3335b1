// What a sheet says, with every name resolved: the output of read/, and the input of analyze/ and emit/.
import type { SerializeOptions } from "../serialize/options.js";
import type { Place } from "../tree/errors.js";
import type { Element, NamespaceDeclaration, QualifiedName } from "../tree/nodes.js";
import type { Expr, NameTest } from "./xpath/ast.js";
import type { SequenceType } from "./xpath/sequence-type.js";

/** A sheet with all that it imports and includes. The maps go by `nameKey`, and hold the declarations that win. */
export interface Sheet {
  /** The first is the one that was asked for. */
  readonly modules: readonly [Module, ...Module[]];
  /** Whether it is ported by the rules of XSLT 2.0. */
  readonly isLaterXslt: boolean;
  /** Whether to go libxslt's way where that changes content. */
  readonly likeXsltproc: boolean;
  /** In order of rising import precedence, and then as written. */
  readonly templates: readonly Template[];
  readonly namedTemplates: ReadonlyMap<string, Template>;
  readonly attributeSets: ReadonlyMap<string, Template>;
  /** `xsl:function` and `func:function`. */
  readonly functions: readonly Template[];
  readonly globals: ReadonlyMap<string, Variable>;
  readonly keys: ReadonlyMap<string, Key>;
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  /** The rule that wins comes first. */
  readonly spaceRules: readonly SpaceRule[];
  readonly output: SerializeOptions;
}

/** One file of a sheet. */
export interface Module {
  readonly path: string;
  /** Its path from the folder of the first module: how generated code speaks of it. */
  readonly label: string;
  readonly root: Element;
  /** The comments outside the root element. */
  readonly preamble: readonly Note[];
  readonly items: (Template | Variable | Key | DecimalFormat | Note)[];
}

/** Where something was written. */
export interface Site {
  readonly module: Module;
  readonly place: Place;
  /** The namespace URIs in scope, by prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** Whether the sheet is ported by the rules of XSLT 2.0. It is the same for all of a sheet's sites. */
  readonly isLaterXslt: boolean;
  /** The version that is in force. Below 2 in a later sheet, it asks for backwards-compatible behaviour. */
  readonly version: number;
  /** `xpath-default-namespace`. */
  readonly defaultNamespace: string;
  /** The URI of the default collation, unless that goes by code points. */
  readonly collation: string | undefined;
  /** The module's path or URL, or what `xml:base` makes of it. */
  readonly baseUri: string;
}

/** An `xsl:template`; or an `xsl:attribute-set` or a function, which are called much as a named template is. */
export interface Template {
  readonly kind: "template" | "attribute-set" | "function";
  readonly site: Site;
  readonly name: QualifiedName | undefined;
  readonly match: { readonly pattern: Expr; readonly source: string } | undefined;
  readonly mode: QualifiedName | undefined;
  readonly priority: number | undefined;
  readonly precedence: Precedence;
  readonly params: readonly Variable[];
  readonly as?: SequenceType | undefined;
  /** Functions may call later ones, so they all exist before any body is read. */
  body: Body;
}

/** A higher `level` wins. The levels from `lowestImported` up to just below it are those that this one imports. */
export interface Precedence {
  readonly level: number;
  readonly lowestImported: number;
}

/** An `xsl:variable` or `xsl:param`, local or global. */
export interface Variable {
  readonly kind: "variable";
  readonly site: Site;
  readonly name: QualifiedName;
  readonly isParam: boolean;
  readonly isGlobal: boolean;
  readonly as?: SequenceType | undefined;
  readonly isTunnel?: boolean;
  /** `required="yes"`. */
  readonly isMandatory?: boolean;
  /** Globals may refer to later ones, so they all exist before any value is read. */
  value: Expr;
}

export interface Key {
  readonly kind: "key";
  readonly site: Site;
  readonly name: QualifiedName;
  readonly definitions: { readonly match: Expr; readonly use: Expr }[];
}

export interface DecimalFormat {
  readonly kind: "decimal-format";
  readonly site: Site;
  readonly name: QualifiedName | undefined;
  /** The attributes, in camel case. */
  readonly symbols: Map<string, string>;
}

export interface SpaceRule {
  readonly action: "strip" | "preserve";
  readonly test: NameTest;
}

/** A comment of the sheet's author. */
export interface Note {
  readonly kind: "note";
  readonly text: string;
}

export type Body = readonly Instruction[];

export type Instruction = Note | Variable | (Action & { readonly site: Site });

export type Action =
  | { readonly kind: "text"; readonly value: Expr; readonly raw: boolean }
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
  | { readonly kind: "processing-instruction"; readonly target: Expr; readonly body: Body }
  | { readonly kind: "copy"; readonly attributeSets: Body; readonly body: Body }
  | { readonly kind: "copy-of"; readonly select: Expr }
  | { readonly kind: "choose"; readonly branches: readonly Branch[]; readonly otherwise: Body }
  | { readonly kind: "for-each"; readonly select: Expr; readonly sorts: readonly Sort[]; readonly body: Body }
  | {
      readonly kind: "apply-templates";
      readonly select: Expr;
      readonly sorts: readonly Sort[];
      readonly mode: QualifiedName | undefined;
      readonly args: readonly Argument[];
    }
  | { readonly kind: "apply-imports" }
  | {
      readonly kind: "call";
      readonly of: "template" | "attribute-set";
      readonly name: QualifiedName;
      readonly args: readonly Argument[];
    }
  | {
      readonly kind: "number";
      readonly value: Expr | undefined;
      readonly level: string;
      readonly count: Expr | undefined;
      readonly from: Expr | undefined;
      readonly format: Expr | undefined;
      readonly options: Options;
    }
  | { readonly kind: "message"; readonly terminate: boolean; readonly body: Body }
  | { readonly kind: "unported"; readonly problem: Problem };

export type InstructionOf<Kind extends Instruction["kind"]> = Extract<Instruction, { readonly kind: Kind }>;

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

/** Why something cannot be ported. It is reported only if the code around it can be reached. */
export interface Problem {
  readonly code: string;
  readonly reason: string;
  readonly site: Site;
}
