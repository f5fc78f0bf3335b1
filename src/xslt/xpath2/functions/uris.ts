// Escaping URIs (F&O §7.4) and resolving them (§8.1).

import { dynamicError, quoted } from "../errors.js";

/** XPath's `encode-for-uri()`. Unlike `encodeURIComponent`, it also escapes `!'()*`. */
export function encodeForUri(text: string): string {
  return text.replace(/[^\w.~-]/gu, percentEncoded);
}

/** XPath's `iri-to-uri()`: it escapes what no URI may hold, and leaves `%` as it is. */
export function iriToUri(text: string): string {
  return text.replace(/[^!-~]|[<>"{}|\\^`]/gu, percentEncoded);
}

/** XPath's `escape-html-uri()`: it escapes all but printable ASCII. */
export function escapeHtmlUri(text: string): string {
  return text.replace(/[^ -~]/gu, percentEncoded);
}

function percentEncoded(character: string): string {
  const bytes = new TextEncoder().encode(character);
  return Array.from(bytes, (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** The parts of a reference (RFC 3986, appendix B), each with its punctuation. */
const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

/**
 * XPath's `resolve-uri()`, by RFC 3986. Unlike `new URL`, it escapes nothing and changes no letter's case.
 * @example resolveUri("../b.xml", "http://example.org/x/y/a.xml") // "http://example.org/x/b.xml"
 */
export function resolveUri(reference: string, base: string | undefined): string;
export function resolveUri(reference: string | undefined, base: string | undefined): string | undefined;
export function resolveUri(reference: string | undefined, base: string | undefined): string | undefined {
  if (reference === undefined) return undefined;
  const [, scheme, authority, path = "", query, fragment = ""] = PARTS.exec(reference) ?? [];
  if (scheme) return reference;
  if (base === undefined)
    throw dynamicError("FONS0005", `there is no base URI to resolve ${quoted(reference)} against`);
  const [, baseScheme = "", baseAuthority = "", basePath = "", baseQuery = ""] = PARTS.exec(base) ?? [];
  if (!authority && path === "") return baseScheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = basePath.slice(0, basePath.lastIndexOf("/") + 1) || (baseAuthority && "/");
  const merged = authority || path.startsWith("/") ? path : folder + path;
  return baseScheme + (authority ?? baseAuthority) + withoutDots(merged) + (query ?? "") + fragment;
}

/** RFC 3986 §5.2.4. A relative path, which a document's file may be, keeps the `..` that it starts with. */
function withoutDots(path: string): string {
  const kept: string[] = [];
  const isAbsolute = path.startsWith("/");
  const segments = path.split("/").slice(isAbsolute ? 1 : 0);
  segments.forEach((segment, i) => {
    const climbs = segment === ".." && (isAbsolute || (kept.length > 0 && kept.at(-1) !== ".."));
    if (climbs) kept.pop();
    if (!climbs && segment !== ".") kept.push(segment);
    else if (i === segments.length - 1) kept.push("");
  });
  return (isAbsolute ? "/" : "") + kept.join("/");
}

/** The URI of a document's `file`, which may be a path. A relative one starts from the working folder, if there is one. */
export function uriOfFile(file: string | undefined): string | undefined {
  if (file === undefined || /^[a-z][a-z\d+.-]+:/i.test(file)) return file;
  const uri = uriOfPath(file);
  const folder = uri.startsWith("file:") ? undefined : globalThis.process?.cwd?.();
  return folder ? resolveUri(uri, uriOfPath(folder).replace(/\/?$/, "/")) : uri;
}

function uriOfPath(written: string): string {
  const path = /^[a-z]:[\\/]/i.test(written) ? `/${written.replaceAll("\\", "/")}` : written;
  return (path.startsWith("/") ? "file://" : "") + iriToUri(path.replace(/[%#?]/g, percentEncoded));
}
