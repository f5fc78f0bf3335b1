// Reads a catalog file, in XML (OASIS XML Catalogs 1.1) or in the older form for SGML (OASIS TR 9401).
import { parse } from "../parse/index.js";
import type { Element } from "../tree/nodes.js";
import { attr, root } from "../tree/read.js";

const { readFileSync } = process.getBuiltinModule("node:fs");

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** For each kind of entry, the attributes that hold its key and its target. */
const ATTRIBUTES = {
  public: ["publicId", "uri"],
  delegatePublic: ["publicIdStartString", "catalog"],
  system: ["systemId", "uri"],
  rewriteSystem: ["systemIdStartString", "rewritePrefix"],
  systemSuffix: ["systemIdSuffix", "uri"],
  delegateSystem: ["systemIdStartString", "catalog"],
  uri: ["name", "uri"],
  rewriteURI: ["uriStartString", "rewritePrefix"],
  uriSuffix: ["uriSuffix", "uri"],
  delegateURI: ["uriStartString", "catalog"],
  nextCatalog: ["catalog", "catalog"],
} as const;

/** The name of an entry's element. */
export type EntryKind = keyof typeof ATTRIBUTES;

/** One line of a catalog. */
export interface Entry {
  readonly kind: EntryKind;
  /** The name, or the part of one, that it answers for. */
  readonly key: string;
  /** An absolute URL. */
  readonly target: string;
  /** Whether it is for a public identifier, and stands under `prefer="system"`. */
  readonly yieldsToSystem: boolean;
}

/** The entries of the catalog file at `url`. One that cannot be read or parsed has none (§8), and `onFault` is told why. */
export function readEntries(url: string, onFault?: (error: unknown) => void): Entry[] {
  try {
    const bytes = readFileSync(new URL(url));
    const text = bytes.toString();
    return /^\s*[a-z-]/i.test(text)
      ? sgmlEntries(text, url)
      : xmlEntries(root(parse(bytes, { file: url })), url, false);
  } catch (error) {
    onFault?.(error);
    return [];
  }
}

function xmlEntries(element: Element, outerBase: string, outerPrefersSystem: boolean): Entry[] {
  const { namespace, localName, children } = element;
  if (namespace !== CATALOG_NAMESPACE) return [];
  const base = new URL(attr(element, "xml:base") ?? "", outerBase).href;
  const prefer = attr(element, "prefer");
  const prefersSystem = prefer === undefined ? outerPrefersSystem : prefer === "system";
  if (!isEntryKind(localName)) {
    return children.flatMap((child) => (child.kind === "element" ? xmlEntries(child, base, prefersSystem) : []));
  }
  const [key, target] = ATTRIBUTES[localName].map((name) => attr(element, name));
  return entryOf(localName, key, target, base, prefersSystem);
}

const SGML_KINDS = new Map<string, EntryKind>([
  ["PUBLIC", "public"],
  ["SYSTEM", "system"],
  ["DELEGATE", "delegatePublic"],
]);

function sgmlEntries(text: string, url: string): Entry[] {
  const words = (text.match(/--.*?--|"[^"]*"|'[^']*'|[^\s"']+/gs) ?? []).filter((word) => !word.startsWith("--"));
  const take = (): string | undefined => words.shift()?.replace(/^["']|["']$/g, "");
  const entries: Entry[] = [];
  let base = url;
  // The other keywords are about SGML alone, and they and their arguments are passed over.
  while (words.length > 0) {
    const keyword = words.shift()?.toUpperCase() ?? "";
    const kind = SGML_KINDS.get(keyword);
    if (kind) entries.push(...entryOf(kind, take(), take(), base, false));
    else if (keyword === "CATALOG") entries.push(...entryOf("nextCatalog", "", take(), base, false));
    else if (keyword === "BASE") base = new URL(take() ?? "", base).href;
  }
  return entries;
}

function entryOf(
  kind: EntryKind,
  key: string | undefined,
  target: string | undefined,
  base: string,
  prefersSystem: boolean,
): Entry[] {
  if (key === undefined || target === undefined || !URL.canParse(target, base)) return [];
  const isPublic = kind === "public" || kind === "delegatePublic";
  return [
    {
      kind,
      key: isPublic ? normalizePublicId(key) : normalizeUri(key),
      target: new URL(target, base).href,
      yieldsToSystem: isPublic && prefersSystem,
    },
  ];
}

function isEntryKind(name: string): name is EntryKind {
  return Object.hasOwn(ATTRIBUTES, name);
}

/** The form in which public identifiers are compared (§6.2). */
export function normalizePublicId(id: string): string {
  return id.replace(/[ \t\r\n]+/g, " ").trim();
}

/** The form in which system identifiers and URIs are compared (§6.3). */
export function normalizeUri(uri: string): string {
  return uri.replace(/[^!-~]+|["<>\\^`{|}]/g, (run) =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}
