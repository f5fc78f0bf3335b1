// Reads the content of templates.
import { isSpace, nameKey } from "../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../tree/nodes.js";
import { resolveName } from "../../xslt/build.js";
import { words } from "../../xslt/strings.js";
import { PortError } from "../errors.js";
import type {
  Action,
  Argument,
  Body,
  Branch,
  ComputedName,
  Instruction,
  InstructionOf,
  Options,
  Sort,
  Variable,
} from "../model.js";
import { CONTEXT, constantText, type Expr, literal, nodesOn } from "../xpath/ast.js";
import { parseXPath, type StaticContext } from "../xpath/parse.js";
import { parsePattern } from "../xpath/pattern.js";
import { parseValueTemplate } from "../xpath/value-template.js";
import { camelCase, isXsl, Source, type SourceChild } from "./source.js";
import { ELEMENTS, LATER_ELEMENTS, XSLT } from "./vocabulary.js";

/** Reads instructions with certain variables in scope. */
export class InstructionReader {
  constructor(
    private readonly globals: ReadonlyMap<string, Variable>,
    /** What `xsl:namespace-alias` puts in the place of each namespace. */
    private readonly aliases: ReadonlyMap<string, NamespaceDeclaration>,
    /** The `nameKey` of all that can be called. */
    private readonly callable: Readonly<Record<InstructionOf<"call">["of"], ReadonlySet<string>>>,
    private readonly locals: readonly Variable[] = [],
  ) {}

  template(source: Source): { params: Variable[]; body: Body } {
    const [declarations, rest] = splitLeading(source.children(), "param");
    const params: Variable[] = [];
    let reader: InstructionReader = this;
    for (const declaration of declarations) {
      const param = reader.variable(declaration);
      if (params.some(({ name }) => nameKey(name) === nameKey(param.name))) {
        declaration.fail(`the parameter ${param.name.name} is declared twice`);
      }
      params.push(param);
      reader = reader.seeing(param);
    }
    return { params, body: reader.body(source, rest) };
  }

  body(parent: Source, children: readonly SourceChild[] = parent.children()): Body {
    const body: Instruction[] = [];
    let reader: InstructionReader = this;
    for (const child of children) {
      if (typeof child === "string") body.push({ kind: "text", value: literal(child), raw: false, site: parent.site });
      else if (!(child instanceof Source)) body.push(child);
      else if (child.xsl === "variable") {
        const variable = reader.variable(child);
        body.push(variable);
        reader = reader.seeing(variable);
      } else {
        const read = reader.instruction(child);
        for (const each of "kind" in read ? [{ ...read, site: child.site }] : read) body.push(each);
      }
    }
    // In code nothing can follow a `return`, so closing comments move up.
    const last = body.findLastIndex((each) => each.kind !== "note");
    return last === -1 ? body : [...body.slice(0, last), ...body.slice(last + 1), ...body.slice(last, last + 1)];
  }

  /** The value of an `xsl:variable`, `xsl:param` or `xsl:with-param` (§11.2). */
  value(source: Source): Expr {
    const hasContent = source.children().some((child) => typeof child === "string" || child instanceof Source);
    if (source.optional("select") === undefined) {
      return hasContent ? { kind: "content", body: this.body(source) } : literal("");
    }
    if (hasContent) source.warn("ignored", `${source.element.name} has a select attribute, so its content is ignored`);
    return this.expression(source, "select");
  }

  expression(source: Source, attribute: string): Expr {
    return this.parse(source, source.required(attribute), parseXPath);
  }

  pattern(source: Source, attribute: string): Expr {
    const pattern = this.parse(source, source.required(attribute), parsePattern);
    if (pattern.kind !== "unported") return pattern;
    const { code, reason } = pattern.problem;
    if (code !== "not-xslt-1") throw new PortError(code, reason, source.place);
    source.file.warnings.refuse(reason, source.place);
    return nodesOn("child", CONTEXT);
  }

  attributeSets(source: Source, names = source.optional("use-attribute-sets")): Body {
    return words(names ?? "").map((name) => ({
      ...this.call("attribute-set", source.qualify(name), [], source),
      site: source.site,
    }));
  }

  /** libxslt misses a name only as it runs, so a working sheet may call what it lacks from code that never does. */
  private call(
    of: InstructionOf<"call">["of"],
    name: QualifiedName,
    args: readonly Argument[],
    { site }: Source,
  ): Action {
    if (this.callable[of].has(nameKey(name))) return { kind: "call", of, name, args };
    return {
      kind: "unported",
      problem: { code: "bad-sheet", reason: `there is no xsl:${of} named ${name.name}`, site },
    };
  }

  private seeing(variable: Variable): InstructionReader {
    return new InstructionReader(this.globals, this.aliases, this.callable, [...this.locals, variable]);
  }

  private variable(source: Source): Variable {
    const { site, xsl } = source;
    const name = source.requiredName();
    return { kind: "variable", site, name, isParam: xsl === "param", isGlobal: false, value: this.value(source) };
  }

  private parse(source: Source, text: string, parser: (text: string, context: StaticContext) => Expr): Expr {
    const { site } = source;
    const variable = (name: QualifiedName): Variable | undefined =>
      this.locals.findLast((each) => nameKey(each.name) === nameKey(name)) ?? this.globals.get(nameKey(name));
    try {
      return parser(text, { site, variable });
    } catch (error) {
      // In forwards-compatible mode a bad expression is an error only if it is reached (§2.5).
      if (source.version === 1 || !(error instanceof PortError)) throw error;
      const problem = site.isLaterXslt
        ? { code: "not-xslt-1", reason: `this is not XPath 1.0 (${error.reason})`, site }
        : { code: error.code, reason: error.reason, site };
      return { kind: "unported", problem };
    }
  }

  private valueTemplate(source: Source, text: string): Expr {
    return parseValueTemplate(text, source.site, (inner) => this.parse(source, inner, parseXPath));
  }

  private options(source: Source, attributes: readonly string[]): Options {
    return new Map(
      attributes.flatMap((attribute) => {
        const text = source.optional(attribute);
        return text === undefined ? [] : [[camelCase(attribute), this.valueTemplate(source, text)] as const];
      }),
    );
  }

  private instruction(source: Source): Action | Body {
    const has = (attribute: string): boolean => source.optional(attribute) !== undefined;
    switch (source.xsl) {
      case undefined:
        return source.extensions.includes(source.element.namespace)
          ? this.unknown(source)
          : this.literalElement(source);
      case "text": {
        const children = source.children();
        if (children.some((child) => child instanceof Source)) source.fail("xsl:text can hold only text");
        const text = children.filter((child) => typeof child === "string").join("");
        return text === "" ? [] : { kind: "text", value: literal(text), raw: isRaw(source) };
      }
      case "value-of":
        return { kind: "text", value: this.expression(source, "select"), raw: isRaw(source) };
      case "element":
        return {
          kind: "element",
          name: this.nodeName(source),
          namespaces: [],
          attributeSets: this.attributeSets(source),
          attributes: [],
          body: this.body(source),
        };
      case "attribute":
        return { kind: "attribute", name: this.nodeName(source), body: this.body(source) };
      case "comment":
        return { kind: "comment", body: this.body(source) };
      case "processing-instruction": {
        const target = this.valueTemplate(source, source.required("name"));
        return { kind: "processing-instruction", target, body: this.body(source) };
      }
      case "copy":
        return { kind: "copy", attributeSets: this.attributeSets(source), body: this.body(source) };
      case "copy-of":
        return { kind: "copy-of", select: this.expression(source, "select") };
      case "if":
        return {
          kind: "choose",
          branches: [{ test: this.expression(source, "test"), body: this.body(source) }],
          otherwise: [],
        };
      case "choose":
        return this.choose(source);
      case "for-each": {
        const [sorts, rest] = splitLeading(source.children(), "sort");
        const select = this.expression(source, "select");
        return { kind: "for-each", select, sorts: sorts.map((sort) => this.sort(sort)), body: this.body(source, rest) };
      }
      case "apply-templates": {
        const children = only(source, ["sort", "with-param"]);
        return this.afterNotes(source, {
          kind: "apply-templates",
          select: has("select") ? this.expression(source, "select") : nodesOn("child", CONTEXT),
          sorts: children.filter((child) => child.xsl === "sort").map((sort) => this.sort(sort)),
          mode: source.optionalName("mode"),
          args: this.args(children.filter((child) => child.xsl === "with-param")),
        });
      }
      case "apply-imports":
        only(source, []);
        return { kind: "apply-imports" };
      case "call-template": {
        const args = this.args(only(source, ["with-param"]));
        return this.afterNotes(source, this.call("template", source.requiredName(), args, source));
      }
      case "number":
        return {
          kind: "number",
          value: has("value") ? this.expression(source, "value") : undefined,
          level: source.choice("level", ["single", "multiple", "any"]) ?? "single",
          count: has("count") ? this.pattern(source, "count") : undefined,
          from: has("from") ? this.pattern(source, "from") : undefined,
          format: this.options(source, ["format"]).get("format"),
          options: this.options(source, ["grouping-separator", "grouping-size", "letter-value"]),
        };
      case "message":
        return { kind: "message", terminate: source.flag("terminate") === true, body: this.body(source) };
      case "fallback":
        return [];
      default:
        if (ELEMENTS.has(source.xsl)) source.fail(`${source.element.name} cannot stand here`);
        return this.unknown(source);
    }
  }

  /** `action`, after the comments that stand among its arguments. */
  private afterNotes(source: Source, action: Action): Body {
    const notes = source
      .children()
      .flatMap((child) => (typeof child === "string" || child instanceof Source ? [] : child));
    return [...notes, { ...action, site: source.site }];
  }

  /** An extension element, or an instruction of a later XSLT (§15). */
  private unknown(source: Source): Action | Body {
    const { name } = source.element;
    const fallbacks = source.children().filter((child) => isXsl(child, "fallback"));
    if (fallbacks.length > 0) {
      source.warn("fallback", `${name} cannot be ported, so its xsl:fallback is used`);
      return fallbacks.flatMap((fallback) => this.body(fallback));
    }
    const problem = (code: string, reason: string): Action => ({
      kind: "unported",
      problem: { code, reason, site: source.site },
    });
    if (source.xsl === undefined) return problem("extension-element", `the extension element ${name} is not ported`);
    if (LATER_ELEMENTS.has(source.xsl) && source.version !== 1.1) {
      return problem("not-xslt-1", `${name} belongs to XSLT 2.0 or later`);
    }
    if (source.version === 1) source.fail(`XSLT 1.0 has no element ${name}`);
    return problem("unknown-instruction", `${name} is not an instruction of XSLT 1.0`);
  }

  private literalElement(source: Source): Action {
    const { element, site, excluded, extensions } = source;
    const copied = [...site.namespaces].filter(([, uri]) => !excluded.includes(uri) && !extensions.includes(uri));
    const namespaces = copied
      .map(([prefix, uri]) => this.aliases.get(uri) ?? { prefix, uri })
      .filter(({ prefix, uri }) => prefix !== "xml" && uri !== "");
    return {
      kind: "element",
      name: this.aliased(element),
      namespaces: [...new Map(namespaces.map((each) => [each.prefix, each])).values()],
      attributeSets: this.attributeSets(source, source.setting("use-attribute-sets") ?? ""),
      attributes: element.attributes
        .filter(({ namespace }) => namespace !== XSLT)
        .map((each) => ({
          name: each.namespace === "" ? each : this.aliased(each),
          value: this.valueTemplate(source, each.value),
        })),
      body: this.body(source),
    };
  }

  private aliased({ name, localName, namespace }: QualifiedName): QualifiedName {
    const alias = this.aliases.get(namespace);
    if (!alias) return { name, localName, namespace };
    return { name: alias.prefix === "" ? localName : `${alias.prefix}:${localName}`, localName, namespace: alias.uri };
  }

  private nodeName(source: Source): QualifiedName | ComputedName {
    const computed = this.valueTemplate(source, source.required("name"));
    const namespace = this.options(source, ["namespace"]).get("namespace");
    const text = constantText(computed);
    const uri = namespace ? constantText(namespace) : prefixesFor(source.xsl === "element", source.site.namespaces);
    if (text === undefined || uri === undefined) return { computed, namespace };
    const name = resolveName(text, uri);
    if (name && !(source.xsl === "attribute" && name.name === "xmlns")) return name;
    source.warn("bad-name", `${JSON.stringify(text)} is not a usable name, so ${source.element.name} makes no node`);
    return { computed, namespace };
  }

  private choose(source: Source): Action {
    const clauses = only(source, ["when", "otherwise"]);
    if (clauses[0]?.xsl !== "when" || clauses.slice(0, -1).some((clause) => clause.xsl === "otherwise")) {
      source.fail("xsl:choose needs one or more xsl:when, and then at most one xsl:otherwise");
    }
    const branches: Branch[] = [];
    let otherwise: Body = [];
    // A comment between clauses goes into the clause after it.
    let notes: Instruction[] = [];
    for (const child of source.children()) {
      if (typeof child === "string") continue;
      if (!(child instanceof Source)) notes.push(child);
      else {
        const body = [...notes, ...this.body(child)];
        if (child.xsl === "when") branches.push({ test: this.expression(child, "test"), body });
        else otherwise = body;
        notes = [];
      }
    }
    return { kind: "choose", branches, otherwise: [...notes, ...otherwise] };
  }

  private sort(source: Source): Sort {
    const select = source.optional("select") === undefined ? CONTEXT : this.expression(source, "select");
    return { select, options: this.options(source, ["data-type", "order", "lang", "case-order"]) };
  }

  private args(sources: readonly Source[]): Argument[] {
    const args = sources.map((source) => ({ name: source.requiredName(), value: this.value(source) }));
    return [...new Map(args.map((arg) => [nameKey(arg.name), arg])).values()];
  }
}

/** The prefixes that the name of an `xsl:element` or `xsl:attribute` may use. Only the first has a default. */
export function prefixesFor(isElement: boolean, namespaces: ReadonlyMap<string, string>): Record<string, string> {
  return Object.fromEntries([...namespaces].filter(([prefix]) => prefix !== "xml" && (isElement || prefix !== "")));
}

function isRaw(source: Source): boolean {
  return source.flag("disable-output-escaping") === true;
}

/** The `xsl:name` elements that `children` start with, and all the other children. */
function splitLeading(children: readonly SourceChild[], name: string): [Source[], SourceChild[]] {
  const end = children.findLastIndex((child) => isXsl(child, name)) + 1;
  const leading: Source[] = [];
  const rest: SourceChild[] = [];
  for (const child of children.slice(0, end)) {
    if (typeof child === "string" && isSpace(child)) continue;
    if (isXsl(child, name)) leading.push(child);
    else rest.push(child);
  }
  if (rest.some((child) => typeof child === "string" || child instanceof Source)) {
    leading.at(-1)?.fail(`xsl:${name} must come before everything else in its parent`);
  }
  return [leading, [...rest, ...children.slice(end)]];
}

/** The child elements of `source`, which must all be XSLT elements with one of `names`. */
export function only(source: Source, names: readonly string[]): Source[] {
  return source.children().flatMap((child) => {
    if (typeof child === "string" && !isSpace(child)) source.fail(`${source.element.name} cannot hold text`);
    if (!(child instanceof Source) || child.xsl === "fallback") return [];
    return names.includes(child.xsl ?? "")
      ? child
      : child.fail(`${child.element.name} cannot stand in ${source.element.name}`);
  });
}
