// Follows xsl:import and xsl:include (XSLT §2.6).
import { type Located, parseLocated } from "../../parse/located.js";
import type { ParseOptions } from "../../parse/options.js";
import { messageOf, ParseError, TomxError } from "../../tree/errors.js";
import { attr, descendants, root } from "../../tree/read.js";
import { PortError, type Warnings } from "../errors.js";
import type { Module, Note, Precedence } from "../model.js";
import type { SheetLoader } from "../options.js";
import { absolute, fileName, isUrl, locationOf, wayTo } from "../paths.js";
import { isXsl, noteOf, Source, type SourceFile } from "./source.js";
import { XSLT } from "./vocabulary.js";

/** Every stage recurses over a sheet's elements. */
const MAX_DEPTH = 200;

const NOT_FETCHED = "it is not a local file, and nothing is fetched: download it, and point href at the copy";

export interface TopLevel {
  readonly item: Source | Note;
  readonly module: Module;
  readonly precedence: Precedence;
}

export interface Loaded {
  readonly modules: readonly [Module, ...Module[]];
  /** In order of rising precedence, and then as written. A simplified sheet is there as its literal result element. */
  readonly topLevel: readonly TopLevel[];
  /** The absolute path of every file that was read. */
  readonly sources: readonly string[];
}

interface Found {
  readonly content: string | Uint8Array;
  readonly file: string;
}

export function loadModules(entry: string, loader: SheetLoader, warnings: Warnings): Loaded {
  const modules: Module[] = [];
  const topLevel: TopLevel[] = [];
  const sources = new Set<string>();
  let levels = 0;

  const read = (...[location, about]: Parameters<SheetLoader>): Found | undefined => {
    const given = loader(location, about);
    if (given === undefined) return undefined;
    const { content, file = location } = typeof given === "object" && "content" in given ? given : { content: given };
    sources.add(absolute(file));
    return { content, file };
  };

  function find(location: string, from: Source | undefined): Found {
    const unreadable = (why: string, cause?: unknown): PortError =>
      new PortError("unreadable", `cannot read the sheet ${location}: ${why}`, from?.place, { cause });
    let found: Found | undefined;
    try {
      found = read(location, { kind: "sheet" });
    } catch (cause) {
      throw unreadable(cause instanceof TomxError ? cause.reason : messageOf(cause), cause);
    }
    if (found) return found;
    throw unreadable(isUrl(location) ? NOT_FETCHED : "there is no such file");
  }

  function open({ content, file: path }: Found, fragment: string | undefined, from: Source | undefined): Source {
    const { document, placeOf } = parseSheet(content, {
      file: path,
      repair: true,
      onWarning: ({ code, message, place }) => warnings.addMessage(code, message, place),
      resolve: ({ systemId, publicId, base }) => read(locationOf(systemId, base ?? path), { kind: "dtd", publicId }),
    });
    const element =
      fragment === undefined
        ? root(document)
        : descendants(document).find((each) => each.kind === "element" && attr(each, "id") === fragment);
    if (element?.kind !== "element") throw new PortError("bad-sheet", `${path} has no id ${fragment}`, from?.place);
    const label = wayTo(modules[0]?.path ?? path, path);
    const preamble = document.children.flatMap((child) => (child.kind === "comment" ? noteOf(child.value) : []));
    const file: SourceFile = { module: { path, label, root: element, preamble, items: [] }, placeOf, warnings };
    modules.push(file.module);
    return new Source(element, file);
  }

  /** The items of a module and of those that it includes. What they import is loaded on the way. */
  function gather(from: Source | undefined, within: readonly string[]): Omit<TopLevel, "precedence">[] {
    const [location, fragment] = from ? targetOf(from) : splitEntry(entry);
    const found = find(location, from);
    const id = `${absolute(found.file)}#${fragment}`;
    if (within.includes(id)) from?.fail(`${fileName(found.file)} imports or includes itself`);
    const sheet = open(found, fragment, from);
    const { module } = sheet.site;
    checkRoot(sheet);
    const chain = [...within, id];
    return (sheet.isSheet ? sheet.children() : [sheet]).flatMap((item) => {
      if (typeof item === "string") return item.trim() === "" ? [] : sheet.fail("text cannot stand between templates");
      if (isXsl(item, "include")) return gather(item, chain);
      if (!isXsl(item, "import")) return { item, module };
      load(item, chain);
      return [];
    });
  }

  function load(from: Source | undefined, within: readonly string[]): void {
    const lowestImported = levels;
    const items = gather(from, within);
    const precedence = { level: levels++, lowestImported };
    for (const item of items) topLevel.push({ ...item, precedence });
  }

  load(undefined, []);
  // The cast: `load` has opened the entry, or thrown.
  return { modules: modules as [Module, ...Module[]], topLevel, sources: [...sources] };
}

function parseSheet(content: string | Uint8Array, options: ParseOptions): Located {
  try {
    return parseLocated(content, { ...options, maxDepth: MAX_DEPTH });
  } catch (error) {
    // The limit is the porter's own, so no option of the caller's would lift it.
    if (!(error instanceof ParseError) || error.option !== "maxDepth") throw error;
    throw new ParseError(error.code, `the elements of a sheet may nest only ${MAX_DEPTH} deep`, error.place);
  }
}

function checkRoot(sheet: Source): void {
  if (!sheet.isSheet && sheet.setting("version") === undefined) {
    if (sheet.xsl === "package") sheet.refuseLater(sheet.element.name);
    sheet.fail(`this is not an XSLT sheet: its root must be stylesheet or transform in the namespace ${XSLT}`);
  }
  if (sheet.site.isLaterXslt) {
    const version = sheet.setting("version");
    sheet.warn("version", `this sheet says that it is XSLT ${version}, but is ported as XSLT 1.0: check the results`);
  }
}

/** The file that an `xsl:import` or `xsl:include` names, and the id of the sheet in it if that is embedded. */
function targetOf(reference: Source): [string, string | undefined] {
  const [href = "", fragment] = reference.required("href").trim().split("#");
  try {
    return [locationOf(href, reference.site.module.path), fragment];
  } catch {
    return reference.fail(`${JSON.stringify(href)} is not the address of a local file`);
  }
}

/** A path may hold a `#` of its own, so only one that follows the file's extension, and has none itself, starts an id. */
function splitEntry(entry: string): [string, string | undefined] {
  const [, path = entry, fragment] = /^(.*\.\w+)#([^#./\\]+)$/s.exec(entry) ?? [];
  return [path, fragment];
}
