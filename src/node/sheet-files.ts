// The files that a sheet is made of, for the porter.
import { xmlCatalog } from "./catalog.js";
import { systemCode } from "./file-error.js";
import { LocalFiles, type Search } from "./local.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { dirname, resolve } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/**
 * A `load` for `port`. It reads any local sheet, and the DTDs that lie under `allow` or beside a file that it has read.
 * What is not there, a URL for one, is looked up in the catalog.
 */
export function sheetFiles(
  allow: readonly string[],
  search: Search = { catalog: xmlCatalog() },
): (
  location: string,
  about: { readonly kind: "sheet" | "dtd"; readonly publicId?: string | undefined },
) => { readonly content: Uint8Array; readonly file: string } | undefined {
  const folders = new Set(allow);
  return (location, { kind, publicId }) => {
    const isUrl = /^[a-z][a-z\d+.-]+:/i.test(location);
    const files =
      kind === "dtd"
        ? new LocalFiles([...folders], search)
        : new LocalFiles(isUrl ? [] : [dirname(location)], { ...search, outside: "read" });
    const found = files.find(isUrl ? location : pathToFileURL(location).href, undefined, publicId);
    if (found === undefined) return undefined;
    // Messages name a file as its user did.
    const file = found === resolve(location) ? location : found;
    folders.add(dirname(file));
    try {
      return { content: readFileSync(file), file };
    } catch (error) {
      if (systemCode(error) === "ENOENT") return undefined;
      throw error;
    }
  };
}
