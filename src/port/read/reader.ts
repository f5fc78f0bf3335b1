// Reads expressions and instructions with what is in scope where they stand.
import { nameKey } from "../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../tree/nodes.js";
import { PortError } from "../errors.js";
import type { Action, Body, Instruction, Options, Template, Variable } from "../model.js";
import { CONTEXT, declared, EMPTY_SEQUENCE, type Expr, literal, nodesOn } from "../xpath/ast.js";
import { parseSequenceType, parseXPath, type StaticContext } from "../xpath/parse.js";
import { parsePattern } from "../xpath/pattern.js";
import type { SequenceType } from "../xpath/sequence-type.js";
import { parseValueTemplate } from "../xpath/value-template.js";
import { withVariablesDeferred } from "./instruction/deferring.js";
import { type Captured, currentGroups } from "./instruction/groups.js";
import type { Ladder } from "./instruction/ladders.js";
import { asExpression, withVariablesFirst } from "./instruction/lowering.js";
import type { Outputs } from "./output.js";
import { camelCase, isNote, type Source, type SourceChild } from "./source.js";

const ANYTHING: SequenceType = { item: { kind: "item" }, occurrence: "*" };

/** What the whole sheet declares. */
export interface Globals {
  readonly variable: (name: QualifiedName, source: Source) => Variable | undefined;
  readonly userFunction: (name: QualifiedName, arity: number) => Template | undefined;
  /** What `xsl:namespace-alias` puts in the place of each namespace. */
  readonly aliases: ReadonlyMap<string, NamespaceDeclaration>;
  /** The `nameKey` of all that can be called. */
  readonly callable: Readonly<Record<"template" | "attribute-set", ReadonlySet<string>>>;
  /** The `calleeKey` of those whose context item may be no node. */
  readonly takersOfItems: ReadonlySet<string>;
  readonly outputs: Outputs;
  /** The choices that have become templates, by what they say. */
  readonly ladders: Map<unknown, Ladder>;
  /** Adds a named template that the sheet does not have. */
  readonly addTemplate: (template: Template) => void;
  /** Reads one instruction. */
  readonly instruction: (source: Source, reader: Reader) => Action | Body;
}

/** What the elements around a place bring into scope. */
export interface Surroundings extends Captured {
  /** The template, attribute set or function that is being read. */
  readonly template?: Template | undefined;
  readonly local?: ((key: string) => Variable | undefined) | undefined;
  /** Every local variable in scope, the innermost last. */
  readonly locals?: (() => readonly Variable[]) | undefined;
  readonly focus?: StaticContext["focus"];
  /** What the node or value is called whose content this is, if that is not the whole result of a function. */
  readonly contentOf?: string | undefined;
}

export class Reader {
  constructor(
    readonly globals: Globals,
    readonly at: Surroundings = {},
  ) {}

  with(changes: Surroundings): Reader {
    return new Reader(this.globals, { ...this.at, ...changes });
  }

  seeing(variable: Variable): Reader {
    const [outer, own] = [this.at.local, nameKey(variable.name)];
    const locals = (): Variable[] => [...(this.at.locals?.() ?? []), variable];
    return this.with({ local: (key) => (key === own ? variable : outer?.(key)), locals });
  }

  /** This reader where the context item is each item of `select`. */
  over(select: Expr, { site }: Source): Reader {
    return this.with({ focus: site.isLaterXslt ? select : "node", contentOf: undefined });
  }

  body(parent: Source, children: readonly SourceChild[] = parent.children()): Body {
    const body: Instruction[] = [];
    let reader: Reader = this;
    for (const child of children) {
      if (typeof child === "string") {
        body.push({ kind: "text", value: reader.text(parent, child), raw: false, site: parent.site });
      } else if (isNote(child)) body.push(child);
      else if (child.xsl === "variable" || child.xsl === "param") {
        if (child.xsl === "param") misplacedParam(child);
        const variable = { ...reader.variable(child), isParam: false };
        // An expression has no room for the comments that its instructions had among them.
        if (variable.as && variable.value.kind !== "constructed") body.push(...child.children().filter(isNote));
        else body.push(...leadingVariables(variable));
        body.push(variable);
        reader = reader.seeing(variable);
      } else {
        const read = this.globals.instruction(child, reader);
        for (const each of "kind" in read ? [{ ...read, site: child.site }] : read) body.push(each);
      }
    }
    // In code nothing can follow a `return`, so closing comments move up.
    const last = body.findLastIndex((each) => each.kind !== "note");
    if (last !== -1) body.push(...body.splice(last, 1));
    return parent.site.isLaterXslt ? withVariablesDeferred(body) : body;
  }

  /** The body of something that is called `name`, and that the code will hold inside a larger expression. */
  content(source: Source, name: string): Body {
    return this.with({ contentOf: name }).body(source);
  }

  variable(source: Source): Variable {
    return { ...declarationOf(source, false), value: this.value(source) };
  }

  /** The value of an `xsl:variable`, `xsl:param` or `xsl:with-param` (§11.2). */
  value(source: Source): Expr {
    const as = typeOf(source);
    const value = this.unconverted(source, as);
    return as && source.xsl === "with-param" ? declared(value, as, "XTTE0570") : value;
  }

  expression(source: Source, attribute: string): Expr {
    return this.parse(source, source.required(attribute), parseXPath);
  }

  optionalExpression(source: Source, attribute: string): Expr | undefined {
    return source.has(attribute) ? this.expression(source, attribute) : undefined;
  }

  contextItem(source: Source): Expr {
    return (this.at.focus ?? "node") === "node" ? CONTEXT : this.parse(source, ".");
  }

  pattern(source: Source, attribute: string): Expr {
    const reader = this.with({ focus: "node", group: undefined, captures: undefined });
    const pattern = reader.parse(source, source.required(attribute), parsePattern);
    if (pattern.kind !== "unported") return pattern;
    const { code, reason } = pattern.problem;
    if (code !== "not-xslt-1") throw new PortError(code, reason, source.place);
    source.file.warnings.refuse(reason, source.place);
    return nodesOn("child", CONTEXT);
  }

  /** Text that stands in `parent`. */
  text(parent: Source, text: string): Expr {
    return parent.expandsText ? this.valueTemplate(parent, text) : literal(text);
  }

  valueTemplate(source: Source, text: string): Expr {
    return parseValueTemplate(text, source.site, (inner) => this.parse(source, inner, parseXPath));
  }

  /** An attribute that is a value template. */
  option(source: Source, attribute: string): Expr | undefined {
    const text = source.optional(attribute);
    return text === undefined ? undefined : this.valueTemplate(source, text);
  }

  options(source: Source, attributes: readonly string[]): Options {
    return new Map(
      attributes.flatMap((attribute) => {
        const value = this.option(source, attribute);
        return value ? [[camelCase(attribute), value] as const] : [];
      }),
    );
  }

  parse(source: Source, text: string, parser: (text: string, context: StaticContext) => Expr = parseXPath): Expr {
    const { site } = source;
    try {
      return parser(text, {
        site,
        focus: this.at.focus ?? "node",
        variable: (name) => this.at.local?.(nameKey(name)) ?? this.globals.variable(name, source),
        locals: () => this.at.locals?.() ?? [],
        userFunction: this.globals.userFunction,
        ...(site.isLaterXslt && { special: (name, args) => currentGroups(name, args, site, this.at) }),
      });
    } catch (error) {
      if (!source.isForwardsCompatible || !(error instanceof PortError)) throw error;
      return { kind: "unported", problem: { code: error.code, reason: error.reason, site } };
    }
  }

  private unconverted(source: Source, as: SequenceType | undefined): Expr {
    if (source.has("select")) {
      if (source.hasContent) source.ignore(`the content of ${source.element.name} clashes with its select`, "XTSE0620");
      return this.expression(source, "select");
    }
    if (!source.hasContent) return as ? EMPTY_SEQUENCE : literal("");
    // A variable's own content can be written as statements.
    const contentOf = source.xsl === "variable" ? undefined : source.requiredName().localName;
    const body = this.with({ contentOf }).body(source);
    return as ? asExpression(body, as) : { kind: "content", body };
  }
}

/** What `as` says. */
export function typeOf(source: Source): SequenceType | undefined {
  const written = source.site.isLaterXslt ? source.optional("as") : undefined;
  return written === undefined ? undefined : parseSequenceType(written, source);
}

/** A variable or parameter whose value is not read yet. */
export function declarationOf(source: Source, isGlobal: boolean): Variable {
  const { site, xsl } = source;
  const says = (name: string): boolean => site.isLaterXslt && source.flag(name) === true;
  return {
    kind: "variable",
    site,
    name: source.requiredName(),
    isParam: xsl === "param",
    isGlobal,
    as: typeOf(source) ?? (isGlobal && says("required") ? ANYTHING : undefined),
    isTunnel: says("tunnel"),
    isMandatory: says("required"),
    value: literal(""),
  };
}

/** Takes the variables out of the content of `variable`, so that what is left needs no statements of its own. */
function leadingVariables(variable: Variable): Body {
  const { value } = variable;
  if (value.kind !== "constructed") return [];
  const body = withVariablesFirst(value.body);
  const count = body.findIndex(({ kind }) => kind !== "variable" && kind !== "note");
  if (count < 1) return [];
  variable.value = { ...value, body: body.slice(count) };
  return body.slice(0, count);
}

function misplacedParam(source: Source): void {
  const reason = "xsl:param must come before everything else in its template";
  if (source.site.isLaterXslt) source.fail(reason, "XTSE0010");
  source.warn("ignored", `${reason}, so this one is taken as a variable`);
}
