// Reads the top-level elements of a sheet into the model.
import type { NamespaceDeclaration } from "../../tree/nodes.js";
import { words } from "../../xslt/strings.js";
import { modeKey } from "../analyze/modes.js";
import { PortError, Warnings } from "../errors.js";
import type { BuiltInRule, Sheet, SpaceRule, Template } from "../model.js";
import type { PortOptions } from "../options.js";
import { testPriority } from "../xpath/pattern.js";
import { Declarations } from "./declarations.js";
import type { SheetFiles } from "./files.js";
import { copiedNamespaces } from "./instruction/nodes.js";
import { type Loaded, loadModules, saysLater } from "./modules.js";
import { documentationIn } from "./notes.js";
import { Outputs } from "./output.js";
import { Source } from "./source.js";
import { Statics } from "./statics.js";

const BUILT_IN_RULES = ["text-only-copy", "shallow-copy", "deep-copy", "shallow-skip", "deep-skip", "fail"] as const;

type ReadOptions = PortOptions & { readonly takersOfItems?: ReadonlySet<string> };

/**
 * Reads a sheet by the rules of the version that it names. One that names 1.0 and makes sense only as 2.0, as Saxon's
 * users have them, is read as 2.0 reads it: with 1.0's behaviour wherever the two differ.
 */
export function readSheet(path: string, files: SheetFiles, options: ReadOptions, warnings: Warnings): Sheet {
  const likeXsltproc = options.like === "xsltproc";
  const read = (isLater: boolean, into: Warnings): Sheet => {
    const statics = isLater ? new Statics(options.staticParams ?? {}) : undefined;
    return sheetOf(loadModules(path, files, { warnings: into, likeXsltproc, statics }), options);
  };
  const isLater = !likeXsltproc && saysLater(path, files);
  if (isLater || likeXsltproc) return read(isLater, warnings);
  const own = new Warnings();
  try {
    const sheet = read(false, own);
    warnings.take(own);
    return sheet;
  } catch (error) {
    if (!(error instanceof PortError) || !error.place || !succeeds(() => read(true, new Warnings()))) throw error;
    warnings.add("version", `this is not XSLT 1.0 (${error.reason}), so the sheet is ported as XSLT 2.0`, error.place);
    return read(true, warnings);
  }
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof PortError) return false;
    throw error;
  }
}

function sheetOf({ modules, roots, topLevel, statics }: Loaded, options: ReadOptions): Sheet {
  const elements = topLevel.flatMap(({ item, precedences }) =>
    item instanceof Source ? { source: item, precedences } : [],
  );
  const named = (...names: string[]) => elements.filter(({ source }) => names.includes(source.xsl ?? ""));
  const sourcesOf = (name: string): Source[] => named(name).map(({ source }) => source);

  const aliases = new Map(sourcesOf("namespace-alias").map(aliasOf));
  for (const root of roots) root.site.module.namespaces = copiedNamespaces(root, aliases);
  const outputs = new Outputs(sourcesOf("output"), statics ? sourcesOf("character-map") : []);
  const declarations = new Declarations(
    elements,
    { aliases, outputs, takersOfItems: options.takersOfItems ?? new Set() },
    modules[0],
    options,
  );
  for (const { item, module, precedences } of topLevel) {
    module.items.push(...(item instanceof Source ? documentationIn(item.element) : [item]));
    if (item instanceof Source) declarations.read(item, precedences);
  }

  const spaceRules = named("strip-space", "preserve-space")
    .flatMap(({ source, precedences: [{ level }] }) => spaceRulesOf(source).map((rule) => ({ ...rule, level })))
    .sort((a, b) => a.level - b.level || spacePriority(a) - spacePriority(b))
    .reverse();
  const { templates, namedTemplates, attributeSets, functions, globals, keys, decimalFormats } = declarations;
  return {
    modules,
    isLaterXslt: statics !== undefined,
    likeXsltproc: options.like === "xsltproc",
    templates,
    namedTemplates,
    attributeSets,
    functions: [...functions.values()],
    globals,
    staticParameters: statics?.parameters ?? [],
    keys,
    decimalFormats,
    spaceRules,
    output: outputs.main,
    builtInRules: new Map(statics ? sourcesOf("mode").flatMap(builtInRuleOf) : []),
    initialTemplate: templateNamed(options.initialTemplate, namedTemplates, roots[0]),
    initialMode: roots[0].defaultMode,
  };
}

function templateNamed(
  written: string | undefined,
  templates: Sheet["namedTemplates"],
  root: Source,
): Template | undefined {
  if (written === undefined) return undefined;
  const [, uri, localName] = /^Q?\{(.*)\}(.+)$/s.exec(written) ?? [];
  const found = [...templates.values()].filter(({ name, partOf }) => {
    if (!name || partOf) return false;
    return localName === undefined ? name.name === written : name.localName === localName && name.namespace === uri;
  });
  if (found[0]) return found[0];
  const reason = `there is no template named ${written} to start at (XTDE0040)`;
  throw new PortError("bad-sheet", reason, root.place, { option: "initialTemplate" });
}

function builtInRuleOf(source: Source): [string, BuiltInRule][] {
  if (source.optional("on-multiple-match")?.trim() === "fail") {
    source.warn("ignored", "on-multiple-match is ignored: of two rules that fit equally well, the last is used");
  }
  const rule = source.choice("on-no-match", BUILT_IN_RULES);
  return rule ? [[modeKey(source.optionalName("name")), rule]] : [];
}

function aliasOf(source: Source): [string, NamespaceDeclaration] {
  const result = source.required("result-prefix");
  const alias = { prefix: result === "#default" ? "" : result, uri: source.namespaceOf(result) };
  return [source.namespaceOf(source.required("stylesheet-prefix")), alias];
}

function spaceRulesOf(source: Source): SpaceRule[] {
  const { namespaces, defaultNamespace, isLaterXslt } = source.site;
  return words(source.required("elements")).flatMap((written) => {
    const action = source.xsl === "strip-space" ? "strip" : "preserve";
    const [prefix = "", localName = ""] = written.includes(":") ? written.split(":") : ["", written];
    const isAnywhere = written === "*" || (prefix === "*" && isLaterXslt);
    if (prefix !== "" && !isAnywhere && !namespaces.has(prefix) && !written.startsWith("Q{")) {
      source.ignore(`the prefix of ${written} is not declared`, "XTSE0280");
      return [];
    }
    const name =
      isAnywhere || localName === "*"
        ? { name: written, localName, namespace: isAnywhere ? "" : source.namespaceOf(prefix) }
        : source.qualify(written, defaultNamespace);
    return { action, test: { kind: "name", name } };
  });
}

function spacePriority({ test }: SpaceRule): number {
  return test.name.name.startsWith("*:") ? -0.25 : testPriority(test);
}
