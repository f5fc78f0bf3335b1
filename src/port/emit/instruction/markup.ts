// Elements as `xml` literals.
import { ENTITIES } from "../../../serialize/escape.js";
import { RAW_TEXT } from "../../../serialize/html.js";
import { isIndentation, prefixOf, XML_NAMESPACE } from "../../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../../tree/nodes.js";
import { assignment, bracketed, type Code, constant, object, unindented } from "../code/code.js";
import {
  type Doc,
  group,
  ifBreak,
  inBackticks,
  indent,
  inlineComment,
  join,
  line,
  literalline,
  oneLine,
  property,
  softline,
  UNSEEN,
} from "../code/layout.js";
import { fixedText, withFixedTextJoined } from "../expression/text.js";
import type { Scope } from "../scope.js";
import { type ElementPart, joinTextParts, type Part } from "./parts.js";

type Bindings = ReadonlyMap<string, string>;

const SEPARATOR = /^[^\p{L}\p{N}\n]{1,4}$/u;

export function literalCode(element: ElementPart, scope: Scope): Code {
  // The namespaces of the result's outermost element are bound once for the file, not again in each literal.
  const { outermost, resultNamespaces } = scope.program;
  const ambient = outermost?.namespaces.filter(({ uri }) => resultNamespaces.has(uri)) ?? [];
  if (ambient.length === 0) scope.library("xml");
  else if (!scope.file.constants.has(scope.use("xml"))) {
    const prefixes = object(ambient.map(({ prefix, uri }) => property(prefix, constant(uri).doc)));
    scope.file.constants.set("xml", assignment("const { xml }", "=", scope.call("withNamespaces", prefixes)));
  }
  const bindings = new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
    ...ambient.map(({ prefix, uri }) => [prefix, uri] as const),
  ]);
  return bracketed(["xml`", elementDoc(element, bindings, false), "`"]);
}

function elementDoc(element: ElementPart, outer: Bindings, inheritsPreserve: boolean): Doc {
  const bindings = new Map(outer);
  const declarations = new Map<string, string>();
  /** The prefixes that the names of this tag depend on. */
  const fixed = new Set<string>();
  const declare = ({ prefix, uri }: NamespaceDeclaration): void => {
    bindings.set(prefix, uri);
    declarations.set(prefix, uri);
    fixed.add(prefix);
  };
  const bind = (prefix: string, uri: string): void => {
    if (bindings.get(prefix) !== uri) declare({ prefix, uri });
    fixed.add(prefix);
  };
  const attributeName = ({ name, localName, namespace }: QualifiedName): string => {
    if (namespace === "") return localName;
    let prefix = prefixOf(name) || ([...bindings].find(([each, uri]) => each !== "" && uri === namespace)?.[0] ?? "");
    for (let n = 1; prefix === "" || (fixed.has(prefix) && bindings.get(prefix) !== namespace); n++) prefix = `ns${n}`;
    bind(prefix, namespace);
    return `${prefix}:${localName}`;
  };

  element.namespaces.forEach(declare);
  const { name, namespace } = element.name;
  bind(prefixOf(name), namespace);
  const attributes = element.attributes.map((each) => [attributeName(each.name), "=", attributeValue(each.value)]);
  const xmlns = [...declarations].map(([prefix, uri]) => `xmlns${prefix && ":"}${prefix}="${escapeMarkup(uri, true)}"`);
  const tag = [...xmlns, ...attributes].map((each, _, all) => [all.length > 1 ? line : " ", each]);
  const children = withFixedTextJoined(element.children);
  if (children.length === 0) return group(["<", name, indent(tag), "/>"]);

  // A literal drops only whitespace that holds a line break, so a break may go wherever there is no text beside it.
  const preserves = inheritsPreserve || element.attributes.some((each) => each.name.name === "xml:space");
  const isText = (part: Part | undefined): boolean => {
    const text = fixedText(part);
    return text !== undefined && !isIndentation(text);
  };
  // Where the only text is punctuation between other parts, it goes into holes so that each part can have a line.
  const separates =
    !preserves && children.length > 1 && children.filter(isText).every((part) => SEPARATOR.test(fixedText(part) ?? ""));
  const gap = (i: number): Doc =>
    !separates && (preserves || isText(children[i - 1]) || isText(children[i])) ? "" : softline;
  const inside = children.map((child, i) => {
    const text = isText(child) ? fixedText(child) : undefined;
    if (text !== undefined && RAW_TEXT.test(name) && /[<>&]/.test(text)) return [gap(i), sourceHole(text)];
    const doc = childDoc(child, bindings, preserves);
    return [gap(i), separates && text !== undefined ? ifBreak(hole(constant(text)), doc) : doc];
  });
  const open = group(["<", name, tag.length > 1 ? indent(tag) : tag, ">"]);
  const [first] = children;
  if (children.length === 1 && first?.kind === "code" && first.code.hugs) return [open, hole(first.code), `</${name}>`];
  return group([open, indent(inside), gap(children.length), `</${name}>`]);
}

/** A script or style as a string, in which it needs no references. A CDATA section would show in XML output. */
function sourceHole(text: string): Doc {
  if (!text.includes("\n")) return ["${", constant(text).doc, "}"];
  const lines = text.split("\n").map((each) => each.split("\t").map(inBackticks).join("\t"));
  // An editor would trim a space at the end of a line.
  const kept = lines.map((each, i) =>
    i < lines.length - 1 ? each.replace(/ $/, "\\x20").replace(/\t$/, "\\t") : each,
  );
  return ["${`", join(literalline, kept), "`}"];
}

function childDoc(part: Part, bindings: Bindings, preserves: boolean): Doc {
  if (part.kind === "element") return elementDoc(part, bindings, preserves);
  if (part.kind === "note") return `\${${inlineComment(part.text)} ""}`;
  const text = fixedText(part);
  if (text === undefined || isIndentation(text)) return hole(part.code);
  const lines = text.split("\n").map((each) => escapeMarkup(each, false));
  // An editor would trim a space at the end of a line.
  return join(
    literalline,
    lines.map((each, i) => (i < lines.length - 1 ? each.replace(/ $/, "&#32;") : each)),
  );
}

function attributeValue(value: readonly Part[]): Doc {
  const parts = withFixedTextJoined(value);
  const [only] = parts;
  if (parts.some(({ kind }) => kind !== "code")) return hole(joinTextParts(parts));
  if (only?.kind === "code" && parts.length === 1 && fixedText(only) === undefined) return hole(only.code);
  const pieces = parts.map((part) => {
    const text = fixedText(part);
    return text !== undefined ? escapeMarkup(text, true) : part.kind === "code" ? hole(part.code) : "";
  });
  return ['"', pieces, '"'];
}

function hole(code: Code): Doc {
  const short = oneLine(code.doc, 60);
  if (short !== undefined) return `\${${short}}`;
  if (code.form === "member") return ["${", code.doc, "}"];
  return group(["${", indent([softline, unindented(code)]), softline, "}"]);
}

/** `text` as XML, and that as it must be written between backticks. */
function escapeMarkup(text: string, inAttribute: boolean): string {
  return text
    .replace(inAttribute ? /[&<"]/g : /[&<>]/g, (character) => ENTITIES[character] ?? character)
    .replace(UNSEEN, (character) => `&#${character.codePointAt(0)};`)
    .replace(/[\\`]|\$(?=\{)/g, "\\$&");
}
