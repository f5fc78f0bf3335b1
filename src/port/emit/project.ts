// The files of a port, and the names that they declare and import.
import { nameKey } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import type { Mode } from "../analyze/modes.js";
import type { Program } from "../analyze/program.js";
import { stockTemplate } from "../analyze/stock.js";
import type { Warnings } from "../errors.js";
import type { Module, Site, Template } from "../model.js";
import { fileName, folderOf, withoutExtension } from "../paths.js";
import type { Bodies } from "./bodies.js";
import type { Doc } from "./code/layout.js";
import { type Declared, OutputFile } from "./file.js";
import { LIBRARY_VALUES, namesNeededBy } from "./library.js";
import { capitalized, freeName, INHERITED, identifier, implicitNames, subjectOf, templateNames } from "./names.js";

const SUFFIXES = { "attribute-set": "Attributes", function: "Function", key: "Key", "decimal-format": "Format" };

export class Project {
  readonly entry: OutputFile;
  readonly files: OutputFile[] = [];
  /** For each mode that stands for `xsl:apply-imports`, a template that uses it, and the mode that it is part of. */
  readonly importingTemplates = new Map<Declared, { readonly template: Template; readonly mode: Mode }>();
  /** The comments on the templates that become no function, which go beside their rules. */
  readonly ruleNotes = new Map<Template, string>();
  /** The sheet's functions that have been written. Their callers cannot be until then. */
  readonly functions = new Map<Template, { readonly doc: Doc; readonly takesNode: boolean }>();
  private readonly fileOfModule = new Map<Module, OutputFile>();
  private readonly sharedFiles = new Map<string, OutputFile>();
  private readonly declared = new Map<unknown, Declared>();
  private readonly constants = new Map<unknown, string>();
  /** Top-level names are unique across the files, so that no import needs renaming. */
  private readonly taken = new Set([...LIBRARY_VALUES, "bareXml", "node", "output", "transform"]);
  private readonly paramKeys = new Map<string, string>();
  private readonly takenKeys = new Set(INHERITED);

  constructor(
    readonly program: Program,
    readonly warnings: Warnings,
    readonly bodies: Bodies,
    outFile: string,
    /** Whether the code is for people to read. */
    readonly isFormatted: boolean,
  ) {
    const { sheet, modes } = program;
    for (const name of namesNeededBy(program)) this.taken.add(name);
    for (const name of implicitNames(sheet)) for (const names of [this.taken, this.takenKeys]) names.add(name);
    const [main, ...others] = sheet.modules;
    this.entry = new OutputFile(outFile, headingOf(main));
    this.files.push(this.entry);
    this.fileOfModule.set(main, this.entry);
    for (const module of others) {
      const hasNamesake = others.some(({ path }) => path !== module.path && stemOf(path) === stemOf(module.path));
      const folder = hasNamesake && module.label.includes("/") ? `${stemOf(folderOf(module.path))}-` : "";
      const isTaken = folder !== "" && others.some(({ path }) => stemOf(path) === folder + stemOf(module.path));
      const stem = isTaken ? `${stemOf(module.path)}-of-${folder.slice(0, -1)}` : folder + stemOf(module.path);
      this.fileOfModule.set(module, this.addFile(stem, headingOf(module)));
    }

    this.mode(modes.get(sheet.initialMode));
    this.nameDeclarations();
  }

  private nameDeclarations(): void {
    const items = this.program.sheet.modules
      .flatMap((module) => module.items.flatMap((item) => (item.kind === "note" ? [] : item)))
      .filter((item) => item.kind !== "template" || !stockTemplate(item, this.program));
    const wanted = distinctNames(items.flatMap((item) => (item.kind === "template" && !item.partOf ? item : [])));
    // What the author named has the first pick.
    const turnOf = (item: (typeof items)[number]): number => ("partOf" in item && item.partOf ? 2 : item.name ? 0 : 1);
    for (const item of items.toSorted((a, b) => turnOf(a) - turnOf(b))) {
      const file = this.fileOf(item.site.module);
      const { name, localName } = item.name ?? { name: "", localName: "decimal format" };
      const own = identifier(/\p{L}/u.test(localName) ? localName : name);
      if (item.kind === "variable") this.declare(item, file, own, item.isParam ? "Param" : "Variable");
      else if (item.kind !== "template") this.declare(item, file, own, SUFFIXES[item.kind]);
      else if (item.partOf) {
        const subject = item.body.flatMap((each) => (each.kind === "choose" ? subjectOf(each).slice(0, 1) : []));
        const name = subject.length > 0 ? identifier(own, "by", ...subject) : identifier(own, "content");
        this.declare(item, file, name, `In${capitalized(this.nameOf(item.partOf).name)}`);
      } else {
        const origin = file === this.entry ? "template" : `from ${stemOf(file.path)}`;
        this.declare(item, file, wanted.get(item) ?? own, capitalized(identifier(origin)));
      }
    }
  }

  /** The site of code that stands for the sheet as a whole. */
  get mainSite(): Site {
    const {
      modules: [module],
      isLaterXslt,
      likeXsltproc,
    } = this.program.sheet;
    return {
      module,
      place: { file: module.path, line: 1, column: 1, excerpt: "" },
      namespaces: new Map(),
      isLaterXslt,
      likeXsltproc,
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

  /** A named mode whose templates are all in one file goes with them. */
  mode(mode: Mode): Declared {
    const known = this.declared.get(mode);
    if (known) return known;
    const [module, other] = new Set(mode.name ? mode.templates.map(({ site }) => site.module) : []);
    const file = module && !other ? this.fileOf(module) : this.modesFile;
    return this.declare(mode, file, identifier("apply", mode.name?.localName ?? "templates"), "Mode");
  }

  /** The mode that `xsl:apply-imports` stands for in `template`. It is written by `writeModes`. */
  importsMode(template: Template, mode = this.program.modes.of(template)): Declared {
    const wanted = identifier("apply imported", mode.name?.localName ?? "templates");
    const declared = this.declare(
      `${this.mode(mode).name} below ${template.precedences[0].level}`,
      this.mode(mode).file,
      wanted,
    );
    this.importingTemplates.set(declared, { template, mode });
    return declared;
  }

  /** The type of the tunnel parameters. It is written by `writeModes`. */
  get tunnelType(): Declared {
    return { name: "Tunnel", file: this.modesFile, isType: true };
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

/** For each template, the first of its names that no template with another pattern has too. */
function distinctNames(templates: readonly Template[]): Map<Template, string | undefined> {
  const candidates = new Map(templates.map((template) => [template, templateNames(template)]));
  const owners = new Map<string, Set<string>>();
  for (const [{ match, priority }, names] of candidates) {
    for (const [i, name] of names.entries()) {
      owners.set(`${i} ${name}`, (owners.get(`${i} ${name}`) ?? new Set<string>()).add(`${match?.source} ${priority}`));
    }
  }
  return new Map(
    [...candidates].map(([template, names]) => [
      template,
      names.find((name, i) => owners.get(`${i} ${name}`)?.size === 1) ?? names[0],
    ]),
  );
}

function headingOf({ label, preamble }: Module): string {
  return [`Ported from ${label} by tomx.`, ...preamble.map(({ text }) => text)].join("\n");
}

/** A file name without its extension, and without anything that would give `stem.ts` a special meaning. */
function stemOf(path: string): string {
  return withoutExtension(fileName(path)).replace(/[^\p{L}\p{N}_-]+/gu, "-");
}
