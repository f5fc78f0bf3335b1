// Follows xsl:import and xsl:include (XSLT §2.6).
import type { Element } from "../../tree/nodes.js";
import { attr, descendants, root } from "../../tree/read.js";
import { PortError } from "../errors.js";
import type { Module, Note, Precedence } from "../model.js";
import { absolute, fileName, locationOf, wayTo } from "../paths.js";
import type { SheetFile, SheetFiles } from "./files.js";
import { noteOf } from "./notes.js";
import { isXsl, Source, type SourceChild } from "./source.js";
import type { Statics } from "./statics.js";
import { XSLT } from "./vocabulary.js";

export interface TopLevel {
  readonly item: Source | Note;
  readonly module: Module;
  /** The highest first: a module may be imported more than once. */
  readonly precedences: [Precedence, ...Precedence[]];
}

export interface Loaded {
  readonly modules: readonly [Module, ...Module[]];
  /** The root element of each module. */
  readonly roots: readonly [Source, ...Source[]];
  /** Only a sheet that is read as XSLT 2.0 has these. */
  readonly statics: Statics | undefined;
  /** In order of rising precedence, and then as written. A simplified sheet is there as its literal result element. */
  readonly topLevel: readonly TopLevel[];
}

/** Whether any module of a sheet says that it is XSLT 2.0 or later. */
export function saysLater(entry: string, files: SheetFiles): boolean {
  const seen = new Set<SheetFile>();
  const needsLater = (location: string, fragment: string | undefined): boolean => {
    try {
      const file = files.get(location, undefined);
      const sheet = sheetIn(file, fragment, undefined);
      if (namesLater(sheet)) return true;
      if (seen.size === seen.add(file).size) return false;
      return sheet.children.some((child) => {
        const href = child.kind === "element" && child.namespace === XSLT ? attr(child, "href") : undefined;
        return href !== undefined && needsLater(...targetOf(href, file.path));
      });
    } catch {
      // Loading meets the same fault, and knows where it stands.
      return false;
    }
  };
  return needsLater(...splitEntry(entry));
}

/** XSLT 1.0 has `xsl:version` too, for a part with fallbacks, so that counts only on the root. */
function namesLater(sheet: Element): boolean {
  const says = (element: Element): boolean => {
    const isOwn = element.namespace === XSLT && element.localName !== "output";
    return (
      (isOwn && Number(attr(element, "version")) >= 2) ||
      element.children.some((child) => child.kind === "element" && says(child))
    );
  };
  return Number(attr(sheet, { name: "version", namespace: XSLT })) >= 2 || says(sheet);
}

export function loadModules(entry: string, files: SheetFiles, settings: Settings): Loaded {
  return new Loader(files, settings).loadAll(entry);
}

type Settings = Pick<Source["file"], "warnings" | "likeXsltproc" | "statics">;

type Item = Omit<TopLevel, "precedences">;

class Loader {
  /** Each module is read once, however often it is imported. */
  private readonly opened = new Map<string, { readonly sheet: Source; readonly children: SourceChild[] }>();
  private readonly topLevel = new Map<Item["item"], TopLevel>();
  private levels = 0;

  constructor(
    private readonly files: SheetFiles,
    private readonly settings: Settings,
  ) {}

  loadAll(entry: string): Loaded {
    this.load(splitEntry(entry), undefined, []);
    // The casts: `load` has opened the entry, or thrown.
    const roots = [...this.opened.values()].map(({ sheet }) => sheet) as [Source, ...Source[]];
    const modules = roots.map(({ site }) => site.module) as [Module, ...Module[]];
    return { modules, roots, statics: this.settings.statics, topLevel: [...this.topLevel.values()] };
  }

  private load(target: Target, from: Source | undefined, within: readonly string[]): void {
    const lowestImported = this.levels;
    const items = this.gather(target, from, within);
    const precedence = { level: this.levels++, lowestImported };
    for (const { item, module } of items) {
      const earlier = this.topLevel.get(item)?.precedences ?? [];
      this.topLevel.delete(item);
      this.topLevel.set(item, { item, module, precedences: [precedence, ...earlier] });
    }
  }

  /** The items of a module and of those that it includes. What they import is loaded on the way. */
  private gather([location, fragment]: Target, from: Source | undefined, within: readonly string[]): Item[] {
    const file = this.files.get(location, from?.place);
    const id = `${absolute(file.path)}#${fragment}`;
    if (within.includes(id)) from?.fail(`${fileName(file.path)} imports or includes itself`, "XTSE0180");
    const known = this.opened.get(id);
    const { sheet, children } = known ?? { sheet: this.open(file, fragment, from), children: [] };
    this.opened.set(id, { sheet, children });
    const items: Item[] = [];
    for (const item of known?.children ?? (!sheet.isUsed ? [] : sheet.isSheet ? sheet.eachChild() : [sheet])) {
      if (!known) children.push(item);
      if (typeof item === "string") {
        if (item.trim() !== "") sheet.fail("text cannot stand between templates", "XTSE0120");
      } else if (isXsl(item, "include")) items.push(...this.gather(referencedBy(item), item, [...within, id]));
      else if (isXsl(item, "import")) this.load(referencedBy(item), item, [...within, id]);
      else {
        if (!known && item instanceof Source) this.settings.statics?.declare(item);
        items.push({ item, module: sheet.site.module });
      }
    }
    return items;
  }

  private open(file: SheetFile, fragment: string | undefined, from: Source | undefined): Source {
    const { path, document, placeOf } = file;
    const [main] = this.opened.values();
    // What follows the root is what an editor has left there.
    const before = document.children.slice(0, document.children.indexOf(root(document)));
    const module: Module = {
      path,
      label: wayTo(main?.sheet.site.module.path ?? path, path),
      root: sheetIn(file, fragment, from),
      preamble: before.flatMap((child) => (child.kind === "comment" ? noteOf(child.value) : [])),
      namespaces: [],
      items: [],
    };
    const sheet = new Source(module.root, { ...this.settings, module, placeOf });
    if (sheet.isSheet || (sheet.xsl === undefined && sheet.setting("version") !== undefined)) return sheet;
    if (sheet.xsl === "package") sheet.refuse(sheet.element.name);
    return sheet.fail(`this is not an XSLT sheet: its root must be stylesheet or transform in the namespace ${XSLT}`);
  }
}

function sheetIn({ document, path }: SheetFile, fragment: string | undefined, from: Source | undefined): Element {
  if (fragment === undefined) return root(document);
  const found = descendants(document).find(
    (each) => each.kind === "element" && (attr(each, "id") ?? attr(each, "xml:id")) === fragment,
  );
  if (found?.kind !== "element") throw new PortError("bad-sheet", `${path} has no id ${fragment}`, from?.place);
  return found;
}

/** A file, and the id of the sheet in it if that is embedded. */
type Target = [location: string, fragment: string | undefined];

function targetOf(href: string, base: string): Target {
  const [reference = "", fragment] = href.trim().split("#");
  return [locationOf(reference, base), fragment];
}

function referencedBy(reference: Source): Target {
  const href = reference.required("href");
  try {
    return targetOf(href, reference.site.baseUri);
  } catch {
    return reference.fail(`${JSON.stringify(href)} is not the address of a local file`, "XTSE0165");
  }
}

/** A path may hold a `#` of its own, so only one that follows the file's extension, and has none itself, starts an id. */
function splitEntry(entry: string): Target {
  const [, path = entry, fragment] = /^(.*\.\w+)#([^#./\\]+)$/s.exec(entry) ?? [];
  return [path, fragment];
}
