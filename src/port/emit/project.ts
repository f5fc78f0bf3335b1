// The files of a port, and the names that they declare and import.
import { nameKey } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import type { Program } from "../analyze/program.js";
import type { Warnings } from "../errors.js";
import type { Module, Site, Template } from "../model.js";
import { fileName, folderOf, relativePath, withoutExtension } from "../paths.js";
import type { Bodies } from "./bodies.js";
import { type Doc, list, quote } from "./code/layout.js";
import { entryPointOf, type Import, isTypeOnly, LATER_VALUES, LIBRARY_VALUES } from "./library.js";
import { capitalized, freeName, IMPLICIT, INHERITED, identifier, templateName } from "./names.js";

/** Something that is declared at the top level of a file. */
export interface Declared {
  readonly name: string;
  readonly file: OutputFile;
}

export class OutputFile {
  /** Constants that the declarations use, by name. They come first. */
  readonly constants = new Map<string, Doc>();
  readonly declarations: Doc[] = [];
  private readonly imports = new Map<string, Set<string>>();

  constructor(
    readonly path: string,
    readonly heading: string,
  ) {}

  importLibrary(name: Import): void {
    this.addImport(entryPointOf(name), isTypeOnly(name) ? `type ${name}` : name);
  }

  importDeclared({ name, file }: Declared): void {
    if (file !== this) this.addImport(moduleSpecifier(this.path, file.path), name);
  }

  importLines(): Doc[] {
    const bare = (name: string): string => name.replace("type ", "").toLowerCase();
    const order = (from: string): string => (from.startsWith(".") ? `~${from}` : from);
    return [...this.imports]
      .sort(([a], [b]) => (order(a) < order(b) ? -1 : 1))
      .map(([from, imported]) => {
        const names = [...imported].sort((a, b) => (bare(a) < bare(b) ? -1 : 1));
        const typesOnly = names.every((name) => name.startsWith("type "));
        const shown = typesOnly ? names.map((name) => name.slice(5)) : names;
        return [typesOnly ? "import type " : "import ", list("{", shown, "}"), ` from ${quote(from)};`];
      });
  }

  private addImport(from: string, name: string): void {
    this.imports.set(from, (this.imports.get(from) ?? new Set<string>()).add(name));
  }
}

export { relativeUrl } from "../paths.js";

export function moduleSpecifier(from: string, to: string): string {
  return relativePath(from, to).replace(/\.([mc]?)ts$/, ".$1js");
}

export class Project {
  readonly entry: OutputFile;
  readonly files: OutputFile[] = [];
  /** For each mode that stands for `xsl:apply-imports`, a template that uses it. */
  readonly importingTemplates = new Map<Declared, Template>();
  private readonly fileOfModule = new Map<Module, OutputFile>();
  private readonly sharedFiles = new Map<string, OutputFile>();
  private readonly declared = new Map<unknown, Declared>();
  private readonly constants = new Map<unknown, string>();
  /** Top-level names are unique across the files, so that no import needs renaming. */
  private readonly taken = new Set([...LIBRARY_VALUES, ...IMPLICIT, "node", "output", "transform"]);
  private readonly paramKeys = new Map<string, string>();
  private readonly takenKeys = new Set([...INHERITED, ...IMPLICIT]);

  constructor(
    readonly program: Program,
    readonly warnings: Warnings,
    readonly bodies: Bodies,
    outFile: string,
  ) {
    const { sheet, modes } = program;
    for (const name of sheet.isLaterXslt ? LATER_VALUES : []) this.taken.add(name);
    const [main, ...others] = sheet.modules;
    this.entry = new OutputFile(outFile, headingOf(main));
    this.files.push(this.entry);
    this.fileOfModule.set(main, this.entry);
    for (const module of others) {
      const hasNamesake = others.some(({ path }) => path !== module.path && stemOf(path) === stemOf(module.path));
      const folder = hasNamesake && module.label.includes("/") ? `${stemOf(folderOf(module.path))}-` : "";
      this.fileOfModule.set(module, this.addFile(folder + stemOf(module.path), headingOf(module)));
    }

    // What the author named has the first pick.
    this.mode(modes.get(undefined));
    const items = sheet.modules.flatMap((module) => module.items.flatMap((item) => (item.kind === "note" ? [] : item)));
    for (const item of [...items.filter(({ name }) => name), ...items.filter(({ name }) => !name)]) {
      const file = this.fileOf(item.site.module);
      const own = identifier(item.name?.localName ?? "decimal format");
      const origin = file === this.entry ? "template" : `from ${stemOf(file.path)}`;
      if (item.kind === "template") this.declare(item, file, templateName(item), capitalized(identifier(origin)));
      else if (item.kind === "attribute-set") this.declare(item, file, own, "Attributes");
      else if (item.kind === "variable") this.declare(item, file, own, item.isParam ? "Param" : "Variable");
      else this.declare(item, file, own, item.kind === "key" ? "Key" : "Format");
    }
  }

  /** The site of code that stands for the sheet as a whole. */
  get mainSite(): Site {
    const {
      modules: [module],
      isLaterXslt,
    } = this.program.sheet;
    return {
      module,
      place: { file: module.path, line: 1, column: 1, excerpt: "" },
      namespaces: new Map(),
      isLaterXslt,
      version: isLaterXslt ? 2 : 1,
      defaultNamespace: "",
      collation: undefined,
      baseUri: module.path,
    };
  }

  fileOf(module: Module): OutputFile {
    return this.fileOfModule.get(module) ?? this.entry;
  }

  /** Where something goes that belongs to no one module: in a file of its own, unless the port is a single file. */
  sharedFile(stem: string, heading: string): OutputFile {
    if (this.program.sheet.modules.length === 1) return this.entry;
    const file = this.sharedFiles.get(stem) ?? this.addFile(stem, heading);
    this.sharedFiles.set(stem, file);
    return file;
  }

  /** The top-level name of `owner`, which is chosen when it is first asked for. */
  declare(owner: unknown, file: OutputFile, wanted: string, suffix = ""): Declared {
    const declared = this.declared.get(owner) ?? { name: this.take(wanted, suffix), file };
    this.declared.set(owner, declared);
    return declared;
  }

  /** The name of a template, attribute set, global, key or decimal format of the sheet. */
  nameOf(item: Module["items"][number]): Declared {
    return this.declare(item, this.entry, "unnamed");
  }

  get modesFile(): OutputFile {
    return this.sharedFile(
      "modes",
      "Which template each node goes to. In each list, the first rule that fits is used.",
    );
  }

  mode(mode: { readonly name: QualifiedName | undefined }): Declared {
    return this.declare(mode, this.modesFile, identifier("apply", mode.name?.localName ?? "templates"), "Mode");
  }

  /** The mode that `xsl:apply-imports` stands for in `template`. It is written by `writeModes`. */
  importsMode(template: Template): Declared {
    const mode = this.program.modes.get(template.mode);
    const wanted = identifier("apply imported", mode.name?.localName ?? "templates");
    const declared = this.declare(`${this.mode(mode).name} below ${template.precedence.level}`, this.modesFile, wanted);
    this.importingTemplates.set(declared, template);
    return declared;
  }

  /** The name of a constant that each file which uses it declares for itself. */
  constantName(owner: unknown, wanted: string, suffix = ""): string {
    const name = this.constants.get(owner) ?? this.take(wanted, suffix);
    this.constants.set(owner, name);
    return name;
  }

  /** The property under which a template parameter is passed. It is the same for all templates, as in XSLT. */
  paramKey(name: QualifiedName): string {
    // A property may be a reserved word, where an identifier may not.
    const wanted = identifier(name.localName);
    const isTaken = (each: string): boolean => this.takenKeys.has(each);
    const key = this.paramKeys.get(nameKey(name)) ?? (isTaken(wanted) ? freeName(wanted, "Param", isTaken) : wanted);
    this.paramKeys.set(nameKey(name), key);
    this.takenKeys.add(key);
    return key;
  }

  private take(wanted: string, suffix: string): string {
    const name = freeName(wanted, suffix, (each) => this.taken.has(each));
    this.taken.add(name);
    return name;
  }

  /** The other files go in a folder named after the entry, so that two ports can stand side by side. */
  private addFile(stem: string, heading: string): OutputFile {
    const { path } = this.entry;
    const folder = withoutExtension(path) === path ? `${path}-modules` : withoutExtension(path);
    const pathOf = (n: number): string => `${folder}/${stem}${n > 1 ? `-${n}` : ""}.ts`;
    let n = 1;
    while (this.files.some((file) => file.path.toLowerCase() === pathOf(n).toLowerCase())) n++;
    const file = new OutputFile(pathOf(n), heading);
    this.files.push(file);
    return file;
  }
}

function headingOf({ label, preamble }: Module): string {
  return [`Ported from ${label} by tomx.`, ...preamble.map(({ text }) => text)].join("\n");
}

/** A file name without its extension, and without anything that would give `stem.ts` a special meaning. */
function stemOf(path: string): string {
  return withoutExtension(fileName(path)).replace(/[^\p{L}\p{N}_-]+/gu, "-");
}
