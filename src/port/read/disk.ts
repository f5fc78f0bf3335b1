// The files of a sheet, from the disk. This is the only part of the porter that needs Node, and is loaded on demand.
import { systemCode } from "../../node/file-error.js";
import { localResolver } from "../../node/local.js";
import { PortError } from "../errors.js";
import type { SheetLoader } from "../options.js";
import { folderOf, isUrl } from "../paths.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** Reads any local sheet, and the DTDs that lie under `allow` or beside a sheet that it has read. */
export function diskLoader(allow: readonly string[]): SheetLoader {
  const folders = new Set<string>();
  return (location, { kind, publicId }) => {
    if (isUrl(location)) return undefined;
    if (kind === "dtd") {
      return localResolver([...folders, ...allow])({
        systemId: pathToFileURL(location).href,
        publicId,
        base: undefined,
      });
    }
    folders.add(folderOf(location));
    try {
      return readFileSync(location);
    } catch (error) {
      if (systemCode(error) === "ENOENT") return undefined;
      throw error;
    }
  };
}

/** Throws unless the file that a port's test is to use can be read. */
export function checkReadable(path: string): void {
  try {
    readFileSync(path);
  } catch (cause) {
    throw new PortError("unreadable", `cannot read ${path}, which the test is to use`, undefined, { cause });
  }
}
