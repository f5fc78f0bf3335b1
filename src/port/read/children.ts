// The children that an XSLT element may have in set places.
import { isSpace } from "../../tree/names.js";
import type { Note } from "../model.js";
import { isNote, isXsl, Source, type SourceChild } from "./source.js";

/** The `xsl:name` elements that the children of `parent` start with, and all the other children. */
export function splitLeading(parent: Source, name: string): [Source[], SourceChild[]] {
  const children = parent.children();
  const isBlank = (child: SourceChild): boolean => typeof child === "string" && isSpace(child);
  const other = children.findIndex((child) => !isXsl(child, name) && !isNote(child) && !isBlank(child));
  const start = other === -1 ? children : children.slice(0, other);
  const end = start.findLastIndex((child) => isXsl(child, name)) + 1;
  const leading = children.slice(0, end);
  return [leading.filter((child) => child instanceof Source), [...leading.filter(isNote), ...children.slice(end)]];
}

/** The child elements of `source`, which must all be XSLT elements with one of `names`. */
export function only(source: Source, names: readonly string[]): Source[] {
  const { name } = source.element;
  return source.children().flatMap((child) => {
    if (typeof child === "string" && !isSpace(child)) source.ignore(`text cannot stand in ${name}`, "XTSE0010");
    if (!(child instanceof Source) || child.xsl === "fallback") return [];
    if (names.includes(child.xsl ?? "")) return child;
    child.ignore(`${child.element.name} cannot stand in ${name}`, "XTSE0010");
    return [];
  });
}

/** The comments among the children of `source`. */
export function notesIn(source: Source): Note[] {
  return source.children().filter(isNote);
}
