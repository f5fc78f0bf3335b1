// What a sheet's author wrote for its readers.
import type { Element } from "../../tree/nodes.js";
import { attr, textOf } from "../../tree/read.js";
import { normalizeSpace } from "../../xslt/strings.js";
import type { Note } from "../model.js";

/** A comment without its margin. One with no words, such as a ruler, gives nothing. */
export function noteOf(comment: string): Note[] {
  if (!/[\p{L}\p{N}]/u.test(comment)) return [];
  const withoutRulers = comment.replace(/([*=#_~-])\1{7,}/g, "");
  const [first = "", ...rest] = withoutRulers.trim().split(/[ \t]*[\n\r\u2028\u2029]/);
  const margin = rest.reduce((least, line) => (line === "" ? least : Math.min(least, line.search(/\S|$/))), Infinity);
  return [{ kind: "note", text: [first, ...rest.map((line) => line.slice(margin))].join("\n") }];
}

/** The namespaces of the documentation elements of Oxygen and of XSLTdoc. */
const DOCUMENTATION = ["http://www.oxygenxml.com/ns/doc/xsl", "http://www.pnp-software.com/XSLTdoc"];

/** What a top-level element says, if it is there to document the next one. */
export function documentationIn({ localName, namespace, children }: Element): Note[] {
  if (localName !== "doc" || !DOCUMENTATION.includes(namespace)) return [];
  const paragraphs = children.flatMap((child) => {
    if (child.kind !== "element") return child.kind === "text" ? child.value : [];
    const name = child.localName === "param" ? attr(child, "name") : undefined;
    const parts = child.children.some((each) => each.kind === "element" && each.localName === "p")
      ? child.children
      : [child];
    if (name && normalizeSpace(textOf(child)) === "") return [];
    return name ? `$${name}: ${textOf(child)}` : parts.map(textOf);
  });
  const lines = paragraphs.flatMap((paragraph) => normalizeSpace(paragraph).match(/\S.{0,110}(?= |$)|\S+/g) ?? []);
  return noteOf(lines.join("\n"));
}
