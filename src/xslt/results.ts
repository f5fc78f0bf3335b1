// Results other than the main one.
import type { Cursor } from "../cursor/cursor.js";
import type { SerializeOptions } from "../serialize/options.js";
import { TransformError } from "../tree/errors.js";
import type { Content, QualifiedName } from "../tree/nodes.js";
import { resolveName, tree } from "./build.js";
import { apart, callsOf } from "./calls/call-stack.js";
import { resolveReference } from "./documents.js";
import { words } from "./strings.js";

/**
 * `exsl:document`: gives what `content` makes to the host's `write`. Inside the content of another such document,
 * `href` is relative to that one's.
 * @example writeDocument(node, "index.txt", { method: "text" }, () => node.text)
 */
export function writeDocument(node: Cursor, href: string, output: SerializeOptions, content: () => Content): void {
  const { run } = node.tree;
  const open = run.remember(writeDocument, (): string[] => []);
  callsOf(run).call("exsl:document", () => {
    const location = resolveReference(href, open.at(-1));
    open.push(location);
    try {
      // On a stack of its own, the content cannot be started again without this call around it.
      hand(node, location, apart(run, content), output);
    } finally {
      open.pop();
    }
  });
}

/** Gives a further result to the host. */
export function hand(node: Cursor, href: string, content: Content, output: SerializeOptions): void {
  const { host } = node.tree.run.options;
  if (!host?.write) throw new TransformError("no-writer", `the sheet writes "${href}": pass a host that has \`write\``);
  host.write(href, tree(content).children, output);
}

/**
 * Output settings whose values the sheet computes, from their text: `"yes"` and `"no"` become booleans, and an empty
 * one is left out. `namespaces` are for the names in `cdataSectionElements`.
 * @example writeDocument(node, href, computedOutput({ method, indent }), content)
 */
export function computedOutput(
  settings: Readonly<Record<string, string>>,
  namespaces: Readonly<Record<string, string>> = {},
): Pick<SerializeOptions, "encoding"> {
  const names = (text: string): QualifiedName[] => words(text).flatMap((name) => resolveName(name, namespaces) ?? []);
  const settingOf = (name: string, text: string): unknown => {
    if (name === "cdataSectionElements") return names(text);
    if (name === "method") return /^(x?html|text)$/.test(text) ? text : "xml";
    if (name === "htmlVersion") return Number(text);
    if (/^(version|encoding|doctype|mediaType|normalizationForm)/.test(name)) return text;
    return text === "omit" ? undefined : /^(yes|true|1)$/.test(text);
  };
  const given = Object.entries(settings).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(given.map(([name, text]) => [name, settingOf(name, text.trim())]));
}
