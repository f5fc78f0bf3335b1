// Templates, functions, globals, keys and the like: what a sheet declares under a name or for a pattern.
import { parseNumber } from "../../cursor/numbers.js";
import { nameKey } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import { words } from "../../xslt/strings.js";
import { calleeKey } from "../analyze/item-focus.js";
import { PortError } from "../errors.js";
import type { Body, DecimalFormat, Key, Module, Template, Variable } from "../model.js";
import type { PortOptions } from "../options.js";
import { CONTEXT, declared, type Expr } from "../xpath/ast.js";
import { only, splitLeading } from "./children.js";
import { attributeSets, modeNamed } from "./instruction/calls.js";
import { CONTEXT_ITEM } from "./instruction/groups.js";
import { asExpression, withResults } from "./instruction/lowering.js";
import { readInstruction } from "./instructions.js";
import { declarationOf, type Globals, Reader, typeOf } from "./reader.js";
import { camelCase, type Source } from "./source.js";
import { reportStray } from "./strays.js";
import { ELEMENTS, EXSLT_FUNCTIONS } from "./vocabulary.js";

type Precedences = Template["precedences"];

/** Takes declarations in order of rising precedence, so that a later one wins. */
export class Declarations {
  readonly templates: Template[] = [];
  readonly namedTemplates = new Map<string, Template>();
  readonly attributeSets = new Map<string, Template>();
  readonly functions = new Map<string, Template>();
  readonly globals = new Map<string, Variable>();
  readonly keys = new Map<string, Key>();
  readonly decimalFormats = new Map<string, DecimalFormat>();
  private readonly reader: Reader;
  /** The templates that were taken out of the declaration that is being read. */
  private readonly parts: Template[] = [];

  /** Whatever can be used before its declaration exists from the start, with no value or body yet. */
  constructor(
    elements: readonly { readonly source: Source; readonly precedences: Precedences }[],
    settings: Pick<Globals, "aliases" | "outputs" | "takersOfItems">,
    private readonly main: Module,
    private readonly options: PortOptions,
  ) {
    const callable = { template: new Set<string>(), "attribute-set": new Set<string>() };
    for (const { source, precedences } of elements) {
      const { xsl } = source;
      if (xsl === "variable" || xsl === "param") {
        const variable = source.file.statics?.declaredBy(source) ?? declarationOf(source, true);
        this.globals.set(nameKey(variable.name), variable);
      } else if ((xsl === "template" || xsl === "attribute-set") && source.has("name")) {
        callable[xsl].add(nameKey(source.requiredName()));
      } else if (isFunction(source)) {
        const params = splitLeading(source, "param")[0].map((param) => declarationOf(param, false));
        const name = source.requiredName();
        const header = { ...blank("function", source, precedences), name, params, as: typeOf(source) };
        this.functions.set(functionKey(source, params.length), header);
      }
    }
    this.reader = new Reader({
      ...settings,
      callable,
      ladders: new Map(),
      instruction: readInstruction,
      variable: (name, source) => this.globals.get(nameKey(name)) ?? this.undeclaredParam(name, source),
      userFunction: (name, arity) => this.functionNamed(name, arity),
      addTemplate: (template) => this.parts.push(template),
    });
  }

  /** Adds what `source` declares to its module, unless it only adds to an earlier declaration or gives way to a later. */
  read(source: Source, precedences: Precedences): void {
    const declaration = this.declaredBy(source, precedences);
    const parts = this.parts.splice(0);
    source.site.module.items.push(...(declaration ? [declaration] : []), ...parts);
    for (const part of parts) this.addTemplate(part);
  }

  private declaredBy(source: Source, precedences: Precedences): Module["items"][number] | undefined {
    const { element, xsl, site } = source;
    if (element === site.module.root) return this.simplifiedSheet(source, precedences);
    if (xsl === "template") return this.template(source, precedences);
    if (xsl === "variable" || xsl === "param") return this.global(source);
    if (xsl === "attribute-set") return this.attributeSet(source, precedences);
    if (xsl === "key") return this.key(source);
    if (xsl === "decimal-format") return this.decimalFormat(source);
    if (isFunction(source)) return this.function(source);
    reportStray(source);
    return undefined;
  }

  private simplifiedSheet(source: Source, precedences: Precedences): Template {
    const template: Template = {
      ...blank("template", source, precedences),
      match: { pattern: { kind: "root" }, source: "/" },
    };
    template.body = this.reader.with({ template }).body(source, [source]);
    return this.addTemplate(template);
  }

  private template(source: Source, precedences: Precedences): Template {
    const name = source.optionalName("name");
    const match = source.optional("match");
    if (!name && match === undefined) source.fail("xsl:template needs a match or a name", "XTSE0500");
    const template: Template = {
      ...blank("template", source, precedences),
      name,
      match: match === undefined ? undefined : { pattern: this.reader.pattern(source, "match"), source: match },
      modes: modesOf(source),
      priority: priorityOf(source),
      as: typeOf(source),
      ...this.contextOf("template", name, source),
    };
    const [declarations, rest] = splitLeading(source, "param");
    let reader = this.readerIn(template);
    for (const declaration of declarations) {
      const param = reader.variable(declaration);
      if (template.params.some((each) => nameKey(each.name) === nameKey(param.name))) {
        declaration.ignore(`the parameter ${param.name.name} is declared again`, "XTSE0580");
        continue;
      }
      template.params.push(param);
      reader = reader.seeing(param);
    }
    template.body = converted(reader.body(source, rest), template);
    if (name && this.namedTemplates.get(nameKey(name))?.precedences[0] === precedences[0]) {
      source.warn("duplicate", `there is another template named ${name.name}; calls go to this one`);
    }
    return this.addTemplate(template);
  }

  /** The parameters that a template starts with. */
  private contextOf(
    kind: Template["kind"],
    name: QualifiedName | undefined,
    { site }: Source,
  ): Pick<Template, "params" | "contextItem"> {
    if (!name || !this.reader.globals.takersOfItems.has(calleeKey(kind, name))) return { params: [] };
    const contextItem: Variable = {
      kind: "variable",
      site,
      name: CONTEXT_ITEM,
      isParam: true,
      isGlobal: false,
      value: CONTEXT,
    };
    return { params: [contextItem], contextItem };
  }

  private readerIn(template: Template): Reader {
    const { contextItem: variable } = template;
    return this.reader.with({ template, focus: variable ? { kind: "variable", variable } : "node" });
  }

  private addTemplate(template: Template): Template {
    this.templates.push(template);
    if (template.name) this.namedTemplates.set(nameKey(template.name), template);
    return template;
  }

  private function(source: Source): Template | undefined {
    const [declarations, rest] = splitLeading(source, "param");
    const template = this.functions.get(functionKey(source, declarations.length));
    if (template?.site !== source.site) return undefined;
    const isExslt = source.xsl === undefined;
    let reader = this.reader.with({ template, focus: isExslt ? "node" : "absent" });
    for (const [i, param] of template.params.entries()) {
      if (isExslt && declarations[i]) param.value = reader.value(declarations[i]);
      reader = reader.seeing(param);
    }
    const body = reader.body(source, rest);
    template.body = isExslt ? body : withResults(body, template.as, source.site);
    return template;
  }

  /** An EXSLT function may be given fewer arguments than it has parameters. */
  private functionNamed(name: QualifiedName, arity: number): Template | undefined {
    const exslt = this.functions.get(nameKey(name));
    return (
      this.functions.get(`${nameKey(name)}#${arity}`) ?? (exslt && arity <= exslt.params.length ? exslt : undefined)
    );
  }

  private global(source: Source): Variable | undefined {
    const variable = this.globals.get(nameKey(source.requiredName()));
    // A static variable that gives way may still be part of the value of another.
    if (variable?.site !== source.site) return source.file.statics?.declaredBy(source);
    if (!variable.isStatic) variable.value = this.givenValue(variable, source) ?? this.reader.value(source);
    return variable;
  }

  private givenValue({ name, isParam }: Variable, source: Source): Expr | undefined {
    const { expressions = {} } = this.options;
    const given = isParam && Object.hasOwn(expressions, name.name) ? expressions[name.name] : undefined;
    try {
      return given === undefined ? undefined : this.reader.parse(source, given);
    } catch (cause) {
      if (!(cause instanceof PortError)) throw cause;
      const reason = `the expression for the parameter ${name.name} is faulty: ${cause.reason}`;
      throw new PortError(cause.code, reason, undefined, { cause, option: "expressions" });
    }
  }

  /** libxslt makes a global of any parameter that it is given, whether or not the sheet declares it. */
  private undeclaredParam(name: QualifiedName, source: Source): Variable | undefined {
    if (!source.file.likeXsltproc) return undefined;
    const { site } = source;
    const problem = { code: "bad-xpath", reason: `the variable $${name.name} is not declared`, site };
    const value: Expr = { kind: "unported", problem };
    const variable: Variable = {
      kind: "variable",
      site: { ...site, module: this.main },
      name,
      isParam: true,
      isGlobal: true,
      value,
    };
    this.globals.set(nameKey(name), variable);
    this.main.items.unshift(variable);
    variable.value = this.givenValue(variable, source) ?? value;
    return variable;
  }

  /** Sets of one name are merged (§7.1.4), and the merged set takes the place of the earlier one. */
  private attributeSet(source: Source, precedences: Precedences): Template {
    const name = source.requiredName();
    const earlier = this.attributeSets.get(nameKey(name));
    earlier?.site.module.items.splice(earlier.site.module.items.indexOf(earlier), 1);
    const set = {
      ...blank("attribute-set", source, precedences),
      name,
      ...(earlier
        ? { params: earlier.params, contextItem: earlier.contextItem }
        : this.contextOf("attribute-set", name, source)),
    };
    const reader = this.readerIn(set);
    set.body = [
      ...(earlier?.body ?? []),
      ...attributeSets(source, reader),
      ...reader.body(source, only(source, ["attribute"])),
    ];
    this.attributeSets.set(nameKey(name), set);
    return set;
  }

  private key(source: Source): Key | undefined {
    const { site } = source;
    const name = source.requiredName();
    const earlier = this.keys.get(nameKey(name));
    const collation = site.isLaterXslt ? (source.optional("collation")?.trim() ?? site.collation) : undefined;
    const key = earlier ?? { kind: "key", site, name, definitions: [], collation };
    const use =
      site.isLaterXslt && source.hasContent
        ? asExpression(this.reader.body(source), {
            item: { kind: "atomic", name: "xs:anyAtomicType" },
            occurrence: "*",
          })
        : this.reader.expression(source, "use");
    key.definitions.push({ match: this.reader.pattern(source, "match"), use });
    this.keys.set(nameKey(name), key);
    return earlier ? undefined : key;
  }

  private decimalFormat(source: Source): DecimalFormat | undefined {
    const name = source.optionalName("name");
    const id = name ? nameKey(name) : "";
    const earlier = this.decimalFormats.get(id);
    const format = earlier ?? { kind: "decimal-format", site: source.site, name, symbols: new Map<string, string>() };
    for (const attribute of ELEMENTS.get("decimal-format") ?? []) {
      const value = source.optional(attribute);
      if (attribute !== "name" && value !== undefined) format.symbols.set(camelCase(attribute), value);
    }
    this.decimalFormats.set(id, format);
    return earlier ? undefined : format;
  }
}

function blank(kind: Template["kind"], { site }: Source, precedences: Precedences): Template {
  const unnamed = { name: undefined, match: undefined, modes: [undefined], priority: undefined };
  return { kind, site, precedences, ...unnamed, params: [], body: [] };
}

function isFunction({ xsl, site, element }: Source): boolean {
  return element.localName === "function" && (xsl ? site.isLaterXslt : element.namespace === EXSLT_FUNCTIONS);
}

function functionKey(source: Source, arity: number): string {
  return nameKey(source.requiredName()) + (source.xsl ? `#${arity}` : "");
}

function modesOf(source: Source): Template["modes"] {
  const written = source.optional("mode");
  if (written === undefined) return [source.defaultMode];
  const names = words(written);
  if (source.site.isLaterXslt) return names.includes("#all") ? "all" : names.map((name) => modeNamed(name, source));
  if (names.length === 1 && !written.includes("#")) return [source.qualify(written)];
  source.warn("ignored", `${JSON.stringify(written)} is not the name of a mode in XSLT 1.0, so the rule is never used`);
  return [];
}

function priorityOf(source: Source): number | undefined {
  const written = source.optional("priority");
  const priority = written === undefined ? undefined : parseNumber(written.replace(/^\s*\+/, ""));
  if (!Number.isNaN(priority)) return priority;
  source.ignore(`the priority ${JSON.stringify(written)} is not a number`, "XTSE0530");
  return undefined;
}

/** `body`, converted to the type that its template declares. Only an atomic type changes any item. */
function converted(body: Body, { as, site }: Template): Body {
  if (as?.item.kind !== "atomic") return body;
  const convert = (part: Body): Body =>
    part.map((each) => {
      if (each.kind === "result")
        return { kind: "sequence", select: declared(each.select, as, "XTTE0505"), sorts: [], site };
      if (each.kind !== "choose") return each;
      const branches = each.branches.map(({ test, body }) => ({ test, body: convert(body) }));
      return { ...each, branches, otherwise: convert(each.otherwise) };
    });
  return convert(withResults(body, as, site));
}
