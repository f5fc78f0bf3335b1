// The functions that read through the host: doc() (F&O §15.5.4) and unparsed-text() (XSLT 2.0 §16.2).

import type { Cursor } from "../../../cursor/cursor.js";
import { messageOf, TomxError, TransformError } from "../../../tree/errors.js";
import { codePointName, indexOfForbidden } from "../../../tree/names.js";
import { documentAt } from "../../documents.js";
import { dynamicError, quoted } from "../errors.js";

/**
 * XPath's `doc()`, through the host's `load`. Each document is loaded once, and one that cannot be read throws.
 * @example doc(node, sheetUrl, "codes.xml").descendants("code")
 */
export function doc(node: Cursor, base: string | undefined, href: string): Cursor;
export function doc(node: Cursor, base: string | undefined, href: string | undefined): Cursor | undefined;
export function doc(node: Cursor, base: string | undefined, href: string | undefined): Cursor | undefined {
  if (href === undefined) return undefined;
  const found = fromHost("FODC0002", () => documentAt(node.tree.run, href, base).head);
  if (!found) throw dynamicError("FODC0002", `there is no document ${quoted(href)}`);
  return found;
}

/** XPath's `doc-available()`: whether `doc` would succeed. */
export function docAvailable(node: Cursor, base: string | undefined, href: string | undefined): boolean {
  return succeeds(() => doc(node, base, href));
}

/** XPath's `collection()`. No URI names a collection, so it always throws. */
export function collection(uri?: string): readonly Cursor[] {
  throw dynamicError("FODC0002", uri ? `there is no collection ${quoted(uri)}` : "there is no default collection");
}

/** XSLT's `unparsed-text()`, through the host's `loadText`. Each file is read once. */
export function unparsedText(node: Cursor, base: string | undefined, href: string, encoding?: string): string;
export function unparsedText(
  node: Cursor,
  base: string | undefined,
  href?: string,
  encoding?: string,
): string | undefined;
export function unparsedText(
  node: Cursor,
  base: string | undefined,
  href?: string,
  encoding?: string,
): string | undefined {
  if (href === undefined) return undefined;
  const { run } = node.tree;
  const texts = run.remember(unparsedText, () => new Map<string, string>());
  const asked = `${href}\n${base}\n${encoding}`;
  const text = texts.get(asked) ?? readText(node, href, base, encoding);
  texts.set(asked, text);
  return text;
}

/** XSLT's `unparsed-text-available()`: whether `unparsedText` would succeed. */
export function unparsedTextAvailable(
  node: Cursor,
  base: string | undefined,
  href?: string,
  encoding?: string,
): boolean {
  return succeeds(() => unparsedText(node, base, href, encoding));
}

/** XPath 3.0's `unparsed-text-lines()`. A line end after the last line starts no new one. */
export function unparsedTextLines(node: Cursor, base: string | undefined, href?: string, encoding?: string): string[] {
  const lines = (unparsedText(node, base, href, encoding) ?? "").split(/\r\n?|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

function readText(node: Cursor, href: string, base: string | undefined, encoding: string | undefined): string {
  const { host } = node.tree.run.options;
  if (!host?.loadText) {
    throw new TransformError("no-loader", `the sheet reads ${quoted(href)} as text: pass a host that has \`loadText\``);
  }
  if (href.includes("#")) throw dynamicError("XTDE1170", `the URI of a text may have no fragment: ${quoted(href)}`);
  const text = fromHost("XTDE1170", () => host.loadText?.(href, base, encoding) ?? "");
  const at = indexOfForbidden(text);
  if (at === -1) return text;
  throw dynamicError("XTDE1190", `${quoted(href)} holds ${codePointName(text.charCodeAt(at))}, which XML forbids`);
}

/** What the host refuses gets the specification's code, and keeps its place and the option that would allow it. */
function fromHost<T>(code: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof TomxError))
      throw new TransformError(code, `${messageOf(cause)} (${code})`, undefined, { cause });
    if (cause.code === "no-loader") throw cause;
    throw new TransformError(code, `${cause.reason} (${code})`, cause.place, { cause, option: cause.option });
  }
}

/** A host that can read nothing is the caller's mistake, and must not pass for a missing file. */
function succeeds(read: () => unknown): boolean {
  try {
    return read() !== undefined;
  } catch (error) {
    if (error instanceof TomxError && error.code === "no-loader") throw error;
    return false;
  }
}
