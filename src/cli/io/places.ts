// Where the command looks for the files that a sheet or a document names.
import { catalogOf, systemCatalogFiles } from "../../node/catalog.js";
import { readEntries } from "../../node/catalog-entries.js";
import { asOneLine, systemCode } from "../../node/file-error.js";
import type { Search } from "../../node/local.js";
import { messageOf } from "../../tree/errors.js";
import { warn } from "./report.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** A `Search` as plain data, which can be part of a key in the cache. */
export interface Places extends Pick<Search, "outside" | "searchPath"> {
  readonly catalogs: readonly string[];
}

/** The catalogs of the environment, and nothing else. */
export function systemPlaces(): Places {
  return { catalogs: systemCatalogFiles() };
}

/** `onTry` is told of the catalogs' own files too. */
export function searchOf({ catalogs, ...rest }: Places, onTry?: (path: string) => void): Search {
  const catalog = catalogOf(catalogs, (url) => {
    if (url.startsWith("file:///")) onTry?.(fileURLToPath(url));
    return readEntries(url, (error) => {
      const why = url.startsWith("file:") ? messageOf(error).split("\n")[0] : "nothing is fetched";
      if (systemCode(error) !== "ENOENT") warn(`the catalog ${url} is left out: ${why}`);
    });
  });
  return { ...rest, catalog, onTry };
}

/** Warns of each folder given to `--allow` that is not there. */
export function checkAllowed(folders: readonly string[]): void {
  for (const folder of folders)
    if (!existsSync(`${folder}/.`)) warn(`--allow ${asOneLine(folder)}: there is no such folder`);
}
