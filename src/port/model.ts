// What a sheet says, with every name resolved: the output of read/, and the input of analyze/ and emit/.
import type { Place } from "../tree/errors.js";
import type { Element, NamespaceDeclaration, QualifiedName } from "../tree/nodes.js";
import type { Body } from "./instructions.js";
import type { Expr, NameTest } from "./xpath/ast.js";
import type { SequenceType } from "./xpath/sequence-type.js";

export type * from "./instructions.js";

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
  /** The names of the static parameters, which are among the globals as variables. */
  readonly staticParameters: readonly string[];
  readonly keys: ReadonlyMap<string, Key>;
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  /** The rule that wins comes first. */
  readonly spaceRules: readonly SpaceRule[];
  readonly output: Output;
  /** What `xsl:mode` says to do with a node that no rule fits, by `modeKey`. */
  readonly builtInRules: ReadonlyMap<string, BuiltInRule>;
  /** Where the transform starts, if not by applying templates to its input. */
  readonly initialTemplate: Template | undefined;
  readonly initialMode: ModeName;
}

/** One file of a sheet. */
export interface Module {
  readonly path: string;
  /** Its path from the folder of the first module: how generated code speaks of it. */
  readonly label: string;
  readonly root: Element;
  /** The comments before the root element. */
  readonly preamble: readonly Note[];
  /** The namespaces that its literal result elements copy, unless they say otherwise. */
  namespaces: readonly NamespaceDeclaration[];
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
  readonly likeXsltproc: boolean;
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
  readonly modes: readonly ModeName[] | "all";
  readonly priority: number | undefined;
  /** The highest first. There are several if its module is imported more than once. */
  readonly precedences: readonly [Precedence, ...Precedence[]];
  /** The template that it was taken out of, if the sheet does not have it as one of its own. */
  readonly partOf?: Template | undefined;
  /** The parameter that holds its context item, if that may be other than a node. */
  readonly contextItem?: Variable | undefined;
  readonly params: Variable[];
  readonly as?: SequenceType | undefined;
  /** Functions may call later ones, so they all exist before any body is read. */
  body: Body;
}

/** The unnamed mode is `undefined`. */
export type ModeName = QualifiedName | undefined;

export type BuiltInRule = "text-only-copy" | "shallow-copy" | "deep-copy" | "shallow-skip" | "deep-skip" | "fail";

/** The attributes of `xsl:output`, in camel case, as `serialize` takes them. */
export type Output = Readonly<Record<string, OutputValue | undefined>>;

export type OutputValue = string | number | boolean | readonly QualifiedName[] | ReadonlyMap<string, string>;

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
  /** Whether its value is fixed as the sheet is ported. */
  readonly isStatic?: boolean;
  /** Globals may refer to later ones, so they all exist before any value is read. */
  value: Expr;
}

export interface Key {
  readonly kind: "key";
  readonly site: Site;
  readonly name: QualifiedName;
  readonly definitions: { readonly match: Expr; readonly use: Expr }[];
  readonly collation: string | undefined;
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
  /** Its name is `*:local` for that local name in any namespace. */
  readonly test: NameTest;
}

/** A comment of the sheet's author. */
export interface Note {
  readonly kind: "note";
  readonly text: string;
}

/** Why something cannot be ported. It is reported only if the code around it can be reached. */
export interface Problem {
  readonly code: string;
  readonly reason: string;
  readonly site: Site;
}
