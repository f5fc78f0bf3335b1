// Follows xsl:import and xsl:include (XSLT §2.6).
import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { systemCode } from "../../node/file-error.js";
import { localResolver } from "../../node/index.js";
import { parseLocated } from "../../parse/located.js";
import type { Resolver } from "../../parse/options.js";
import { messageOf } from "../../tree/errors.js";
import { attr, descendants, root } from "../../tree/read.js";
import { PortError, type Warnings } from "../errors.js";
import type { Module, Note, Precedence } from "../model.js";
import { isXsl, noteOf, Source, type SourceFile } from "./source.js";
import { XSLT } from "./vocabulary.js";

/** Every stage recurses over a sheet's elements. */
const MAX_DEPTH = 200;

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

export function loadModules(entry: string, allow: readonly string[], warnings: Warnings): Loaded {
  const modules: Module[] = [];
  const topLevel: TopLevel[] = [];
  const sources = new Set<string>();
  /** DTDs may lie beside any file of the sheet that has been met. */
  const folders = new Set<string>();
  let levels = 0;

  function open(path: string, fragment: string | undefined, from: Source | undefined): Source {
    folders.add(dirname(path));
    const local = localResolver([...folders, ...allow]);
    const resolveDtd: Resolver = (id) => {
      const found = local(id);
      if (found?.file) sources.add(resolve(found.file));
      return found;
    };
    const bytes = readSheet(path, from);
    sources.add(resolve(path));
    const { document, placeOf } = parseLocated(bytes, { file: path, resolve: resolveDtd, maxDepth: MAX_DEPTH });
    const element =
      fragment === undefined
        ? root(document)
        : descendants(document).find((each) => each.kind === "element" && attr(each, "id") === fragment);
    if (element?.kind !== "element") throw new PortError("bad-sheet", `${path} has no id ${fragment}`, from?.place);
    const label = relative(dirname(entry), path).replaceAll(sep, "/");
    const preamble = document.children.flatMap((child) => (child.kind === "comment" ? noteOf(child.value) : []));
    const file: SourceFile = { module: { path, label, root: element, preamble, items: [] }, placeOf, warnings };
    modules.push(file.module);
    return new Source(element, file);
  }

  /** The items of a module and of those that it includes. What they import is loaded on the way. */
  function gather(path: string, from: Source | undefined, within: readonly string[]): Omit<TopLevel, "precedence">[] {
    if (within.includes(resolve(path))) from?.fail(`${basename(path)} imports or includes itself`);
    const sheet = open(path, from?.required("href").split("#")[1], from);
    const { module } = sheet.site;
    checkRoot(sheet);
    const chain = [...within, resolve(path)];
    return (sheet.isSheet ? sheet.children() : [sheet]).flatMap((item) => {
      if (typeof item === "string") return item.trim() === "" ? [] : sheet.fail("text cannot stand between templates");
      if (isXsl(item, "include")) return gather(pathOf(item), item, chain);
      if (!isXsl(item, "import")) return { item, module };
      load(pathOf(item), item, chain);
      return [];
    });
  }

  function load(path: string, from: Source | undefined, within: readonly string[]): void {
    const lowestImported = levels;
    const items = gather(path, from, within);
    const precedence = { level: levels++, lowestImported };
    for (const item of items) topLevel.push({ ...item, precedence });
  }

  load(entry, undefined, []);
  // The cast: `load` has opened the entry, or thrown.
  return { modules: modules as [Module, ...Module[]], topLevel, sources: [...sources] };
}

function readSheet(path: string, from: Source | undefined): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    const why = systemCode(cause) === "ENOENT" ? "there is no such file" : messageOf(cause);
    throw new PortError("unreadable", `cannot read the sheet ${path}: ${why}`, from?.place, { cause });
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

/** The file that an `xsl:import` or `xsl:include` names. */
function pathOf(reference: Source): string {
  const [href = ""] = reference.required("href").trim().split("#");
  try {
    if (/^file:\//i.test(href)) return fileURLToPath(href);
    if (!/^(?!file:)[a-z][a-z\d+.-]+:/i.test(href)) {
      const path = href.replace(/^file:/i, "").replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
      return isAbsolute(path) ? path : join(dirname(reference.site.module.path), path);
    }
  } catch {
    reference.fail(`${JSON.stringify(href)} is not the address of a local file`);
  }
  const reason = `${href} is not a local file, and nothing is fetched: download it, and point href at the copy`;
  throw new PortError("unreadable", reason, reference.place);
}
