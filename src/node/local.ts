// Lets a document refer to other files, but only to local ones in the folders that the caller names.
import type { ParseOptions, Resolver } from "../parse/index.js";
import { LONGEST_STRING } from "../parse/reader.js";
import { TomxError } from "../tree/errors.js";
import type { Document } from "../tree/nodes.js";
import { readBytesSync } from "./bytes.js";
import type { Catalog } from "./catalog.js";
import { fileError, systemCode } from "./file-error.js";
import { isUnder, realPath } from "./links.js";
import { reparser } from "./reparse.js";

const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { dirname, resolve, sep } = process.getBuiltinModule("node:path");
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");

/** What `localResolver` and `localLoader` may use besides their folders. */
export interface LocalOptions {
  /** Finds what is not in the folders. A file that it maps is read wherever it lies, as are those beside it that it names. */
  readonly catalog?: Catalog | undefined;
}

/**
 * A `resolve` option that reads external DTDs and entities from local files under `folders`. One on the network, or one
 * that does not exist, is left unread; one in any other folder is an error.
 * @example await readXml("book/index.xml", { resolve: localResolver(["book"]) })
 */
export function localResolver(folders: readonly string[], options: LocalOptions = {}): Resolver {
  return new LocalFiles(folders, options).resolve;
}

/**
 * A `load` for a transform's host, which is what XSLT's `document()` calls. It reads only local files under `folders`.
 * A file is read on each call, but not parsed again if it is one of the last few and has not changed.
 * @example transform(input, {}, { load: localLoader(["data"]) })
 */
export function localLoader(
  folders: readonly string[],
  options: ParseOptions & LocalOptions = {},
): (href: string, base: string | undefined) => Document {
  const files = new LocalFiles(folders, options);
  const parse = reparser();
  return (href, base) => {
    const file = files.locate(href, base);
    return parse(readBytesSync(file, options.maxInputLength ?? LONGEST_STRING), { ...options, file });
  };
}

/** How `LocalFiles` searches. */
export interface Search extends LocalOptions {
  /** What to do about a file outside the folders. By default it is an error. */
  readonly outside?: "read" | "skip" | undefined;
  /** Folders to try last, with the final segment of the reference. */
  readonly searchPath?: readonly string[] | undefined;
  /** Told of each path that is tried, whether or not a file is there. */
  readonly onTry?: ((path: string) => void) | undefined;
}

/** The local files that references lead to. */
export class LocalFiles {
  /** For each file that the catalog led to, the folder in which it may name others, as a DTD does its modules. */
  readonly #homes = new Map<string | undefined, string>();

  constructor(
    private readonly folders: readonly string[],
    private readonly search: Search = {},
  ) {}

  readonly resolve: Resolver = ({ systemId, base, publicId }) => {
    const file = this.find(systemId, base, publicId);
    if (file === undefined) return undefined;
    try {
      return { content: readFileSync(file), file };
    } catch (error) {
      if (systemCode(error) === "ENOENT") return undefined;
      throw fileError("read", file, error);
    }
  };

  /** `find`, for a file that cannot be done without. */
  locate(href: string, base: string | undefined): string {
    const file = this.find(href, base);
    if (file === undefined) throw new TomxError("not-allowed", `${href} is not a local file, and nothing is fetched`);
    return file;
  }

  /**
   * The path that `href` means, which need not exist, or `undefined` if it is not that of a local file. As in libxml2, a
   * file that is there comes before the catalog.
   */
  find(href: string, base: string | undefined, publicId?: string): string | undefined {
    const { outside, searchPath = [] } = this.search;
    const from = base ?? `${resolve(this.folders[0] ?? ".")}${sep}`;
    const url = urlOf(href, from);
    const file = this.#pathOf(url);
    const isAllowed = file !== undefined && (outside === "read" || this.#admits(file, base));
    if (isAllowed && this.#exists(file)) return file;

    const name = href.slice(href.lastIndexOf("/") + 1);
    const elsewhere =
      this.#mapped(href, url, publicId) ??
      searchPath.map((folder) => resolve(folder, name)).find((path) => this.#exists(path));
    if (elsewhere !== undefined || file === undefined || outside === "skip") return elsewhere;
    if (isAllowed) return file;
    throw notAllowed(file, "read", this.folders);
  }

  #admits(file: string, base: string | undefined): boolean {
    const home = this.#homes.get(base);
    if (home === undefined || !isUnder(file, home)) return this.folders.some((folder) => isUnder(file, folder));
    this.#homes.set(file, home);
    return true;
  }

  /** Catalogs in use mix up their two kinds of entry, so both are tried for every reference. */
  #mapped(href: string, url: URL | undefined, publicId: string | undefined): string | undefined {
    const { catalog } = this.search;
    if (!catalog) return undefined;
    for (const name of new Set([url?.href ?? href, href])) {
      const target = catalog.resolveExternal(publicId, name) ?? catalog.resolveUri(name);
      if (target === undefined) continue;
      const file = this.#pathOf(
        urlOf(target.startsWith("file:") ? target : (catalog.resolveUri(target) ?? target), "."),
      );
      if (file === undefined || !this.#exists(file)) continue;
      this.#homes.set(file, dirname(file));
      return file;
    }
    return undefined;
  }

  /** On Windows a URL with a host is a share on the network, which is touched only if one of the folders is there too. */
  #pathOf(url: URL | undefined): string | undefined {
    if (url?.host && !this.folders.some((folder) => pathToFileURL(folder).host === url.host)) return undefined;
    try {
      return url && fileURLToPath(url);
    } catch {
      return undefined;
    }
  }

  #exists(path: string): boolean {
    this.search.onTry?.(path);
    return existsSync(path);
  }
}

/** What `href` means beside `base`, which is a path or a `file:` URL. */
export function urlOf(href: string, base: string): URL | undefined {
  try {
    if (/^[a-z]:[\\/]/i.test(href) && sep === "\\") return pathToFileURL(href);
    // A "%" that starts no escape can only be itself.
    return new URL(href.replace(/%(?![\da-f]{2})/gi, "%25"), base.startsWith("file:") ? base : pathToFileURL(base));
  } catch {
    return undefined;
  }
}

/** The error for a file outside `folders`. */
export function notAllowed(file: string, action: "read" | "written", folders: readonly string[]): TomxError {
  const real = realPath(file);
  const subject = real === file ? file : `${file} leads to ${real}, which`;
  const reason = `${subject} is outside the folders that may be ${action} (${folders.join(", ") || "none"})`;
  return new TomxError("not-allowed", reason, undefined, { option: "allow" });
}
