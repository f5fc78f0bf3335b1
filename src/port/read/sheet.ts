// Reads the top-level elements of a sheet into the model.

import { parseNumber } from "../../cursor/numbers.js";
import { nameKey } from "../../tree/names.js";
import type { NamespaceDeclaration } from "../../tree/nodes.js";
import { words } from "../../xslt/strings.js";
import type { DecimalFormat, Key, Precedence, Sheet, SpaceRule, Template, Variable } from "../model.js";
import { literal } from "../xpath/ast.js";
import { testPriority } from "../xpath/pattern.js";
import { InstructionReader, only } from "./instructions.js";
import type { Loaded } from "./modules.js";
import { readOutput } from "./output.js";
import { camelCase, Source } from "./source.js";
import { ELEMENTS, LATER_ELEMENTS } from "./vocabulary.js";

/** The elements that `readSheet` takes all at once. */
const SETTINGS = ["output", "namespace-alias", "strip-space", "preserve-space"];

/** Top-level elements that define extension functions, whose bodies are left behind. */
const FUNCTION_DEFINITIONS = [
  "{urn:schemas-microsoft-com:xslt}script",
  "{http://exslt.org/functions}function",
  "{http://exslt.org/functions}script",
  "{http://xml.apache.org/xalan}component",
  "{http://xml.apache.org/xslt}component",
];

export function readSheet({ modules, topLevel }: Loaded): Sheet {
  const named = (...names: string[]): { source: Source; precedence: Precedence }[] =>
    topLevel.flatMap(({ item, precedence }) =>
      item instanceof Source && names.includes(item.xsl ?? "") ? { source: item, precedence } : [],
    );

  const globals = new Map<string, Variable>();
  for (const { source } of named("variable", "param")) {
    const { site, xsl } = source;
    const name = source.requiredName();
    globals.set(nameKey(name), {
      kind: "variable",
      site,
      name,
      isParam: xsl === "param",
      isGlobal: true,
      value: literal(""),
    });
  }
  const aliases = new Map(named("namespace-alias").map(({ source }) => aliasOf(source)));
  const namesOf = (kind: string): Set<string> =>
    new Set(
      named(kind)
        .flatMap(({ source }) => source.optionalName("name") ?? [])
        .map(nameKey),
    );
  const callable = { template: namesOf("template"), "attribute-set": namesOf("attribute-set") };
  const declarations = new Declarations(globals, new InstructionReader(globals, aliases, callable));
  for (const { item, module, precedence } of topLevel) {
    const declared = item instanceof Source ? declarations.read(item, precedence) : item;
    if (declared) module.items.push(declared);
  }

  const spaceRules = named("strip-space", "preserve-space")
    .flatMap(({ source, precedence }) => spaceRulesOf(source).map((rule) => ({ ...rule, level: precedence.level })))
    .sort((a, b) => a.level - b.level || testPriority(a.test) - testPriority(b.test))
    .reverse();
  const { templates, namedTemplates, attributeSets, keys, decimalFormats } = declarations;
  const output = readOutput(named("output").map(({ source }) => source));
  return {
    modules,
    isLaterXslt: false,
    likeXsltproc: false,
    functions: [],
    templates,
    namedTemplates,
    attributeSets,
    globals,
    keys,
    decimalFormats,
    spaceRules,
    output,
  };
}

/** Takes declarations in order of rising precedence, so that a later one wins. */
class Declarations {
  readonly templates: Template[] = [];
  readonly namedTemplates = new Map<string, Template>();
  readonly attributeSets = new Map<string, Template>();
  readonly keys = new Map<string, Key>();
  readonly decimalFormats = new Map<string, DecimalFormat>();

  constructor(
    private readonly globals: ReadonlyMap<string, Variable>,
    private readonly reader: InstructionReader,
  ) {}

  /** What `source` declares, unless it only adds to an earlier declaration or gives way to a later one. */
  read(source: Source, precedence: Precedence): Template | Variable | Key | DecimalFormat | undefined {
    const { element, xsl } = source;
    if (element === source.site.module.root) return this.simplifiedSheet(source, precedence);
    if (xsl === "template") return this.template(source, precedence);
    if (xsl === "variable" || xsl === "param") return this.global(source);
    if (xsl === "attribute-set") return this.attributeSet(source, precedence);
    if (xsl === "key") return this.key(source);
    if (xsl === "decimal-format") return this.decimalFormat(source);
    if (xsl === undefined) {
      if (FUNCTION_DEFINITIONS.includes(nameKey(element))) {
        source.warn(
          "script",
          `${element.name} is not ported: write its functions in the stubs that the port has for them`,
        );
      }
    } else if (LATER_ELEMENTS.has(xsl)) source.refuseLater(element.name);
    else if (!SETTINGS.includes(xsl)) {
      if (source.version === 1 || ELEMENTS.has(xsl)) source.fail(`${element.name} cannot stand at the top of a sheet`);
      source.warn("ignored", `${element.name} is not XSLT 1.0, so it is ignored`);
    }
    return undefined;
  }

  private simplifiedSheet(source: Source, precedence: Precedence): Template {
    const template: Template = {
      ...blank("template", source, precedence),
      match: { pattern: { kind: "root" }, source: "/" },
      body: this.reader.body(source, [source]),
    };
    this.templates.push(template);
    return template;
  }

  private template(source: Source, precedence: Precedence): Template {
    const name = source.optionalName("name");
    const match = source.optional("match");
    if (!name && match === undefined) source.fail("xsl:template needs a match or a name");
    const written = source.optional("priority");
    const priority = written === undefined ? undefined : parseNumber(written.replace(/^\s*\+/, ""));
    if (Number.isNaN(priority)) source.fail(`the priority ${JSON.stringify(written)} is not a number`);
    const template: Template = {
      ...blank("template", source, precedence),
      name,
      match: match === undefined ? undefined : { pattern: this.reader.pattern(source, "match"), source: match },
      mode: source.optionalName("mode"),
      priority,
      ...this.reader.template(source),
    };
    this.templates.push(template);
    if (name) {
      if (this.namedTemplates.get(nameKey(name))?.precedence === precedence) {
        source.warn("duplicate", `there is another template named ${name.name}; calls go to this one`);
      }
      this.namedTemplates.set(nameKey(name), template);
    }
    return template;
  }

  private global(source: Source): Variable | undefined {
    const variable = this.globals.get(nameKey(source.requiredName()));
    if (variable?.site !== source.site) return undefined;
    variable.value = this.reader.value(source);
    return variable;
  }

  /** Sets of one name are merged (§7.1.4), and the merged set takes the place of the earlier one. */
  private attributeSet(source: Source, precedence: Precedence): Template {
    const name = source.requiredName();
    const earlier = this.attributeSets.get(nameKey(name));
    earlier?.site.module.items.splice(earlier.site.module.items.indexOf(earlier), 1);
    const own = this.reader.body(source, only(source, ["attribute"]));
    const body = [...(earlier?.body ?? []), ...this.reader.attributeSets(source), ...own];
    const set = { ...blank("attribute-set", source, precedence), name, body };
    this.attributeSets.set(nameKey(name), set);
    return set;
  }

  private key(source: Source): Key | undefined {
    const name = source.requiredName();
    const earlier = this.keys.get(nameKey(name));
    const key = earlier ?? { kind: "key", site: source.site, name, definitions: [] };
    key.definitions.push({ match: this.reader.pattern(source, "match"), use: this.reader.expression(source, "use") });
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

function blank(kind: Template["kind"], { site }: Source, precedence: Precedence): Template {
  return {
    kind,
    site,
    precedence,
    name: undefined,
    match: undefined,
    mode: undefined,
    priority: undefined,
    params: [],
    body: [],
  };
}

function aliasOf(source: Source): [string, NamespaceDeclaration] {
  const result = source.required("result-prefix");
  const alias = { prefix: result === "#default" ? "" : result, uri: source.namespaceOf(result) };
  return [source.namespaceOf(source.required("stylesheet-prefix")), alias];
}

function spaceRulesOf(source: Source): SpaceRule[] {
  return words(source.required("elements")).map((written) => {
    const namespace = written.endsWith(":*")
      ? source.namespaceOf(written.slice(0, -2))
      : written === "*"
        ? ""
        : undefined;
    const name = namespace === undefined ? source.qualify(written) : { name: written, localName: "*", namespace };
    return { action: source.xsl === "strip-space" ? "strip" : "preserve", test: { kind: "name", name } };
  });
}
