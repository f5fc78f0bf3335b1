// Lets a document refer to other files, but only to local ones in the folders that the caller names.
import type { ParseOptions, Resolver } from "../parse/index.js";
import { TomxError } from "../tree/errors.js";
import type { Document } from "../tree/nodes.js";
import { fileError, systemCode } from "./file-error.js";
import { realPath } from "./links.js";
import { readXmlSync } from "./read.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { isAbsolute, relative, resolve, sep } = process.getBuiltinModule("node:path");
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");

/**
 * A `resolve` option that reads external DTDs and entities from local files under `folders`. One on the network, or one
 * that does not exist, is left unread; one in any other folder is an error.
 * @example await readXml("book/index.xml", { resolve: localResolver(["book"]) })
 */
export function localResolver(folders: readonly string[]): Resolver {
  return ({ systemId, base }) => {
    const file = locate(systemId, base, folders);
    if (file === undefined) return undefined;
    try {
      return { content: readFileSync(file), file };
    } catch (error) {
      if (systemCode(error) === "ENOENT") return undefined;
      throw fileError("read", file, error);
    }
  };
}

/**
 * A `load` for a transform's host, which is what XSLT's `document()` calls. It reads only local files under `folders`.
 * @example transform(input, {}, { load: localLoader(["data"]) })
 */
export function localLoader(
  folders: readonly string[],
  options: ParseOptions = {},
): (href: string, base: string | undefined) => Document {
  return (href, base) => {
    const file = locate(href, base, folders);
    if (file === undefined) throw new TomxError("not-allowed", `${href} is not a local file, and nothing is fetched`);
    return readXmlSync(file, { ...options, file });
  };
}

/** The path that `href` means, or `undefined` if it is not that of a local file. */
function locate(href: string, base: string | undefined, folders: readonly string[]): string | undefined {
  let file: string;
  try {
    const from = base?.startsWith("file:") ? base : pathToFileURL(base ?? `${resolve(folders[0] ?? ".")}${sep}`);
    // A "%" that starts no escape can only be itself.
    const url = new URL(href.replace(/%(?![\da-f]{2})/gi, "%25"), from);
    if (url.protocol !== "file:" || url.host !== "") return undefined;
    file = fileURLToPath(url);
  } catch {
    return undefined;
  }
  // Links are followed first, or one inside a folder could lead out of it.
  const real = realPath(file);
  if (folders.some((folder) => isUnder(real, realPath(folder)))) return file;
  throw new TomxError(
    "not-allowed",
    `${real === file ? file : `${file} leads to ${real}, which`} is outside the folders that may be read (${folders.join(", ") || "none"})`,
  );
}

function isUnder(file: string, folder: string): boolean {
  const way = relative(folder, file);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
