// The XPointer Framework, with its element() and xmlns() schemes, and xpointer() where that is plain XPath.
import { isNcName, trimSpace } from "../tree/names.js";
import type { Child, Document, Element } from "../tree/nodes.js";
import { attr, walk } from "../tree/read.js";

/** A node, and the elements around it from the root down. */
export interface Found {
  readonly node: Child;
  readonly ancestors: readonly Element[];
}

/** The nodes that an XPath expression selects, with these prefixes bound. */
export type XPathSelect = (document: Document, expression: string, prefixes: Record<string, string>) => Found[];

/** What the first part of `pointer` that finds anything finds. A part in an unknown scheme is passed over. */
export function pointedAt(document: Document, pointer: string, select: XPathSelect | undefined): Found[] | undefined {
  const prefixes: Record<string, string> = {};
  for (const [scheme, data] of isNcName(pointer) ? [["element", pointer] as const] : partsOf(pointer)) {
    let found: Found[] = [];
    if (scheme === "element") found = byChildSequence(document, data);
    else if (scheme === "xpointer" || scheme === "xpath1") found = select?.(document, data, prefixes) ?? [];
    else if (scheme === "xmlns") {
      const [, prefix = "", uri = ""] = /^(.*?)\s*=\s*(.*)$/s.exec(data) ?? [];
      prefixes[prefix] = uri;
    }
    if (found.length > 0) return found;
  }
  return undefined;
}

/** Each `scheme(data)`. Inside one, parentheses balance unless `^` escapes them. */
function* partsOf(pointer: string): Generator<readonly [scheme: string, data: string]> {
  let [scheme, data, depth] = ["", "", 0];
  for (const [token, escaped] of pointer.matchAll(/\^([()^])|./gs)) {
    if (token === ")" && --depth === 0) {
      yield [trimSpace(scheme), data];
      [scheme, data] = ["", ""];
    } else if (depth > 0) data += escaped ?? token;
    else if (token !== "(") scheme += token;
    if (token === "(") depth++;
  }
}

/** `id/2/1`, or `/1/3` from the top: each number counts child elements. */
function byChildSequence(document: Document, sequence: string): Found[] {
  const [id = "", ...steps] = sequence.split("/");
  const path: Element[] | undefined = id === "" ? [] : pathToId(document, id);
  if (!path) return [];
  for (const step of steps) {
    const children: Document["children"] = (path.at(-1) ?? document).children;
    const next = children.filter((child): child is Element => child.kind === "element")[Number(step) - 1];
    if (!next) return [];
    path.push(next);
  }
  const node = path.pop();
  return node ? [{ node, ancestors: path }] : [];
}

/** The elements from the root to the first whose `xml:id`, or attribute that the DTD declares an ID, is `id`. */
function pathToId(document: Document, id: string): Element[] | undefined {
  const doctype = document.children.find((child) => child.kind === "doctype");
  const idNames = new Map(
    doctype?.attributeDeclarations.filter(({ type }) => type === "ID").map(({ element, name }) => [element, name]),
  );
  const open: Element[] = [];
  let path: Element[] | undefined;
  walk(document, (node, depth) => {
    if (path || node.kind !== "element") return;
    open[depth - 1] = node;
    if (attr(node, "xml:id") === id || attr(node, idNames.get(node.name) ?? "xml:id") === id) {
      path = open.slice(0, depth);
    }
  });
  return path;
}
