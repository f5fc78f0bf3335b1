// Resolution by OASIS XML Catalogs 1.1, whose sections the comments cite.
import { type Entry, type EntryKind, normalizePublicId, normalizeUri, readEntries } from "./catalog-entries.js";

const { pathToFileURL } = process.getBuiltinModule("node:url");

/** Maps the public names of DTDs, sheets and other resources to the URLs of their local copies. */
export interface Catalog {
  /** The URL for the identifiers of a DTD or an entity, or `undefined` if no entry has them. */
  resolveExternal(publicId: string | undefined, systemId: string | undefined): string | undefined;
  /** The URL for any other reference, or `undefined` if no entry has it. */
  resolveUri(uri: string): string | undefined;
}

/** The entries that can answer for one kind of name, in the order that they are tried (§7.1.2, §7.2.2). */
type Steps = readonly [exact: EntryKind, rewrite: EntryKind | "", suffix: EntryKind | "", delegate: EntryKind];

const SYSTEM: Steps = ["system", "rewriteSystem", "systemSuffix", "delegateSystem"];
const PUBLIC: Steps = ["public", "", "", "delegatePublic"];
const URI: Steps = ["uri", "rewriteURI", "uriSuffix", "delegateURI"];

interface Question {
  readonly name: string;
  readonly steps: Steps;
}

/** Delegation found nothing, which ends the search. */
const NO_MATCH = "";

/** The catalog files that `XML_CATALOG_FILES` lists, or if that is not set the system's. */
export function systemCatalogFiles(): string[] {
  return (process.env.XML_CATALOG_FILES ?? "/etc/xml/catalog").split(/\s+/).filter(Boolean);
}

/**
 * The catalog made of `files`, which are paths or `file:` URLs: by default those that `XML_CATALOG_FILES` lists, or else
 * `/etc/xml/catalog`. A file is read when it is first needed, and one that is missing or malformed counts as empty.
 * @example await readXml("book.xml", { resolve: localResolver(["."], { catalog: xmlCatalog() }) })
 */
export function xmlCatalog(files: readonly string[] = systemCatalogFiles()): Catalog {
  return catalogOf(files, readEntries);
}

/** `xmlCatalog`, for a caller that watches what is read. */
export function catalogOf(files: readonly string[], read: (url: string) => readonly Entry[]): Catalog {
  const roots = files.map((file) => (/^[a-z][a-z\d+.-]+:/i.test(file) ? file : pathToFileURL(file).href));
  const known = new Map<string, readonly Entry[]>();

  /** `within` holds the catalogs that led here, since they may name each other in a circle. */
  function search(
    urls: readonly string[],
    questions: readonly Question[],
    within: readonly string[],
  ): string | undefined {
    for (const url of urls) {
      if (within.includes(url)) continue;
      const entries = known.get(url) ?? read(url);
      known.set(url, entries);
      // Under prefer="system", a public identifier counts only when it stands alone.
      const eligible = questions.length > 1 ? entries.filter((entry) => !entry.yieldsToSystem) : entries;
      for (const question of questions) {
        const found = answer(eligible, question);
        if (typeof found === "string") return found;
        if (found.length > 0) return search(found, [question], [...within, url]) ?? NO_MATCH;
      }
      const next = entries.flatMap(({ kind, target }) => (kind === "nextCatalog" ? target : []));
      const found = search(next, questions, [...within, url]);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  const catalog: Catalog = {
    resolveExternal(publicId, systemId) {
      const wrapped = unwrap(systemId);
      const name = unwrap(publicId) ?? publicId ?? wrapped;
      const questions: Question[] = [];
      if (systemId !== undefined && wrapped === undefined)
        questions.push({ name: normalizeUri(systemId), steps: SYSTEM });
      if (name !== undefined) questions.push({ name: normalizePublicId(name), steps: PUBLIC });
      return search(roots, questions, []) || undefined;
    },
    resolveUri(uri) {
      if (unwrap(uri) !== undefined) return catalog.resolveExternal(uri, undefined);
      return search(roots, [{ name: normalizeUri(uri), steps: URI }], []) || undefined;
    },
  };
  return catalog;
}

/** What one catalog file says: a URL, or else the catalogs that it delegates to, if any. */
function answer(entries: readonly Entry[], { name, steps }: Question): string | string[] {
  const [exact, rewrite, suffix, delegate] = steps;
  const longestFirst = (kind: string, fits: (key: string) => boolean): Entry[] =>
    entries.filter((entry) => entry.kind === kind && fits(entry.key)).sort((a, b) => b.key.length - a.key.length);
  const starts = (key: string): boolean => name.startsWith(key);

  const [same] = longestFirst(exact, (key) => key === name);
  if (same) return same.target;
  const [prefix] = longestFirst(rewrite, starts);
  if (prefix) {
    const url = new URL(prefix.target + name.slice(prefix.key.length)).href;
    // What a catalog maps is trusted, so ".." must not lead out of the prefix.
    return url.startsWith(prefix.target) ? url : NO_MATCH;
  }
  const [ending] = longestFirst(suffix, (key) => name.endsWith(key));
  return ending?.target ?? longestFirst(delegate, starts).map(({ target }) => target);
}

const UNWRAPPED: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** The public identifier that a `urn:publicid:` stands for (§6.4). */
function unwrap(urn: string | undefined): string | undefined {
  return /^urn:publicid:(.*)/is
    .exec(urn ?? "")?.[1]
    ?.replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (found) => UNWRAPPED[found] ?? decodeURIComponent(found));
}
