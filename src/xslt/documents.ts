// The trees of a run other than its input.

import type { Cursor } from "../cursor/cursor.js";
import { EMPTY, NodeSet } from "../cursor/node-set.js";
import { notParsed, type Run } from "../cursor/run.js";
import { isError, TomxError, TransformError } from "../tree/errors.js";
import { makeText } from "../tree/make.js";
import type { Document } from "../tree/nodes.js";
import { tree } from "./build.js";
import { callsOf } from "./calls/call-stack.js";
import { elementsById } from "./lookup.js";
import { toText, type Value } from "./values.js";

/**
 * XSLT's `document()`, through the host's `load`. If `base` is a node-set, references are relative to the document
 * of its first node. Otherwise a node's text is relative to that node's own document, and a string to the URL `base`.
 * Each document is loaded once. One that does not exist gives no nodes and a message, if the host takes messages.
 * @example loadDocument(node, node.attribute("href"))
 */
export function loadDocument(node: Cursor, references: Value, base?: string | NodeSet): NodeSet {
  const { run } = node.tree;
  const from = base instanceof NodeSet ? base.head?.tree.document.file : base;
  if (!(references instanceof NodeSet)) {
    const href = toText(references);
    return href === "" && base instanceof NodeSet ? (base.head?.root ?? EMPTY) : load(run, href, from);
  }
  return references.flatMap((each) => loadDocument(node, each.text, base instanceof NodeSet ? base : each));
}

function load(run: Run, reference: string, base: string | undefined): NodeSet {
  try {
    return documentAt(run, reference, base);
  } catch (error) {
    // Sheets probe for optional files, which XSLT §12.1 allows. Any other failure must not pass for an empty file.
    const { host } = run.options;
    if (!host?.onMessage || !isNotFound(error)) throw error;
    const reported = run.remember(load, () => new Set<Error>());
    const why = error instanceof TomxError ? error.reason : error.message;
    if (reported.size < reported.add(error).size) host.onMessage(`document("${reference}") gives no nodes: ${why}`);
    return EMPTY;
  }
}

/** The root of the document that `reference` names, or the element with its `#id`. It throws what the host throws. */
export function documentAt(run: Run, reference: string, base: string | undefined): NodeSet {
  const [href = "", id] = reference.split("#");
  const loaded = run.remember(documentAt, () => byItsNames(run.input));
  // Sheets ask for the same document again and again, so the reference is looked up before it is resolved.
  const asked = `${href}\n${base}`;
  let root = loaded.get(asked);
  if (!root) {
    const location = resolveReference(href, base);
    root = loaded.get(location);
    if (!root) {
      const found = read(run, href, base);
      // Two references can turn out to be one file, which must give the same nodes.
      const file = isError(found) ? location : (found.file ?? location);
      root = loaded.get(file) ?? (isError(found) ? found : run.openSource(found));
      loaded.set(file, root).set(location, root);
    }
    loaded.set(asked, root);
  }
  if (!(root instanceof NodeSet)) throw root;
  return id ? elementsById(root, id) : root;
}

/** The input under its `file` as it was written, and under the absolute path that a loader would give it. */
function byItsNames(input: Cursor): Map<string | undefined, Cursor | Error> {
  const { file } = input.tree.document;
  const absolute = file && globalThis.process?.getBuiltinModule?.("path").resolve(file);
  return new Map([file, absolute ?? file].map((name) => [name, input]));
}

/** The document, or the error that says that there is none. */
function read(run: Run, href: string, base: string | undefined): Document | Error {
  const { host } = run.options;
  if (!host?.load) {
    throw new TransformError("no-loader", `the sheet reads "${href}" with document(): pass a host that has \`load\``);
  }
  try {
    const document = host.load(href, base);
    if (document?.kind === "document") return document;
    throw notParsed(`what \`load\` gives for "${href}"`, document);
  } catch (error) {
    if (isNotFound(error)) return error;
    throw error;
  }
}

function isNotFound(error: unknown): error is Error {
  return [error, isError(error) && error.cause].some(
    (each) => isError(each) && "code" in each && (each.code === "ENOENT" || each.code === "not-found"),
  );
}

/**
 * The URL of a sheet, from the way to it and the port's `import.meta.url`, which some bundles lack. Bundlers would take
 * `new URL("…", import.meta.url)` for an import of the sheet.
 * @example const sheetUrl = locate("../sheets/feed.xsl", import.meta.url);
 */
export function locate(path: string, moduleUrl: string | undefined): string {
  return resolveReference(path, moduleUrl);
}

/** `reference` as seen from `base`, which is a URL or a path. */
export function resolveReference(reference: string, base: string | undefined): string {
  if (base === undefined || /^[a-z][a-z\d+.-]+:/i.test(reference)) return reference;
  if (/^[a-z][a-z\d+.-]+:\//i.test(base)) return new URL(reference, base).href;
  if (reference === "" || reference.startsWith("/")) return reference || base;
  const segments: string[] = [];
  for (const segment of (base.replace(/[^/\\]*$/, "") + reference).split("/")) {
    if (segment === ".." && segments.at(-1) && segments.at(-1) !== "..") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

/**
 * A document that ported code carries with it, such as the tables that a sheet read from itself with `document("")`.
 * @example const months = embedded(() => parse("<months>…</months>"));
 * months(node).descendants("month")
 */
export function embedded(make: () => Document): (node: Cursor) => Cursor {
  let document: Document | undefined;
  return ({ tree: { run } }) =>
    run.remember(make, () => {
      document ??= make();
      return run.openSource(document);
    });
}

/** EXSLT's `node-set()`: the root of a result tree fragment, a node-set as it is, or any other value as a text node. */
export function nodeSet(node: Cursor, value: Value): NodeSet {
  if (value instanceof NodeSet) return value;
  const { run } = node.tree;
  // Recorded as a call, so that a template that is started again meets the same nodes.
  return callsOf(run).call("exsl:node-set", () =>
    typeof value === "object"
      ? run.remember(value, () => run.open(value))
      : run.open(tree(makeText(toText(value), false))).children(),
  );
}
