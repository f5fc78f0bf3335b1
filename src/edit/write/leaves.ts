// What is new and has no children: comments, instructions, references, raw markup, the doctype and the declaration.
import { findCharset } from "../../parse/charset.js";
import { serialize } from "../../serialize/index.js";
import { doctypeText } from "../../serialize/prolog.js";
import { isNcName } from "../../tree/names.js";
import type { Element, XmlDeclaration } from "../../tree/nodes.js";
import type { Item } from "../align/content.js";
import type { Tools } from "./tools.js";

export function leafText(leaf: Exclude<Item, Element>, tools: Tools): string {
  const { escapes } = tools;
  switch (leaf.kind) {
    case "text":
      tools.doubt ??= "form";
      return tools.withLineEnds(escapes.markup(leaf.value));
    case "entityRef":
      tools.doubt ??= "form";
      if (!isNcName(leaf.name)) tools.fail("bad-name", `"${leaf.name}" is not an entity name`);
      return escapes.verbatim(`&${leaf.name};`);
    case "doctype":
      tools.doubt = "meaning";
      return tools.withLineEnds(escapes.verbatim(doctypeText(leaf, false)));
    default:
      return tools.withLineEnds(escapes.verbatim(serialize(leaf, { method: "xml" })));
  }
}

/** `head`, which ends in the `old` declaration if there is one, changed to say what `wanted` does. */
export function revisedHead(
  head: string,
  old: XmlDeclaration | undefined,
  wanted: XmlDeclaration,
  tools: Tools,
): string {
  const { version, encoding, standalone } = wanted;
  const actual = tools.encoding;
  if (encoding !== undefined && encoding !== old?.encoding && findCharset(encoding)?.name !== actual.name) {
    tools.fail("bad-content", `an edit keeps the encoding, which is not ${encoding}: use serialize to change it`);
  }
  if (!/^1\.\d+$/.test(version)) tools.fail("bad-content", `XML has no version ${version}`);
  const quote = tools.habits.quote("");
  let text = old ? head : `${head}<?xml version=${quote}${version}${quote}?>`;
  const set = (field: string, value: string, before: RegExp): void => {
    const at = text.lastIndexOf("<?xml");
    const declaration = text.slice(at);
    const present = new RegExp(`(${field}\\s*=\\s*["'])[^"']*`);
    const revised = present.test(declaration)
      ? declaration.replace(present, (_, start) => start + value)
      : declaration.replace(before, (rest) => ` ${field}=${quote}${value}${quote}${rest}`);
    text = text.slice(0, at) + revised;
  };
  set("version", version, /$/);
  if (encoding !== undefined && old?.encoding === undefined) set("encoding", encoding, /\s+standalone|\s*\?>/);
  if (standalone !== undefined) set("standalone", standalone ? "yes" : "no", /\s*\?>/);
  if (text !== head) tools.doubt = "meaning";
  return text;
}
