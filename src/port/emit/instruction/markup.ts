// Elements as `xml` literals.
import { ENTITIES } from "../../../serialize/escape.js";
import { RAW_TEXT } from "../../../serialize/html.js";
import { isIndentation, prefixOf, XML_NAMESPACE } from "../../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../../tree/nodes.js";
import { atom, bracketed, type Code, constant, unindented } from "../code/code.js";
import {
  type Doc,
  group,
  hardline,
  ifBreak,
  indent,
  join,
  line,
  lineComment,
  literalline,
  oneLine,
  softline,
  UNSEEN,
} from "../code/layout.js";
import { fixedText, withFixedTextJoined } from "../expression/text.js";
import { capitalized } from "../names.js";
import type { Scope } from "../scope.js";
import { type ElementPart, longText, type Part } from "./parts.js";
import { tagFor } from "./tags.js";

/** A part of a literal, with the comments that go into its hole. */
type Piece = Exclude<Part, { readonly kind: "note" }> & { readonly notes?: readonly string[] };

type Bindings = ReadonlyMap<string, string>;

const SEPARATOR = /^[^\p{L}\p{N}\n]{1,4}$/u;

export function literalCode(element: ElementPart, scope: Scope): Code {
  const { name, bindings, written } = tagFor(element, scope);
  const outer = new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
    ...bindings.map(({ prefix, uri }) => [prefix, uri] as const),
  ]);
  return bracketed([`${name}\``, elementDoc({ ...element, namespaces: written }, outer, false, scope), "`"]);
}

/**
 * A literal has no place for a comment but in a hole. One that stands before a hole goes into it, and any other goes
 * above the statement, with the tag that it was about.
 */
function withoutNotes(parent: ElementPart, parts: readonly Part[], scope: Scope): Piece[] {
  const pieces: Piece[] = [];
  let notes: string[] = [];
  const lift = (about: string): void => {
    for (const text of notes) scope.add(lineComment(`${about}: ${text}`));
  };
  for (const part of parts) {
    if (part.kind === "note") {
      notes.push(part.text);
      continue;
    }
    const isHole = part.kind === "code" && fixedText(part) === undefined && parts === parent.children;
    if (!isHole) lift(part.kind === "element" ? `<${part.name.name}>` : `In <${parent.name.name}>`);
    pieces.push(isHole && notes.length > 0 ? { ...part, notes } : part);
    notes = [];
  }
  lift(`In <${parent.name.name}>`);
  return withFixedTextJoined<Piece>(pieces);
}

function elementDoc(element: ElementPart, outer: Bindings, inheritsPreserve: boolean, scope: Scope): Doc {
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
  const { name, localName, namespace } = element.name;
  bind(prefixOf(name), namespace);
  const attributes = element.attributes.map((each) => [
    attributeName(each.name),
    "=",
    attributeValue(withoutNotes(element, each.value, scope)),
  ]);
  const xmlns = [...declarations].map(([prefix, uri]) => `xmlns${prefix && ":"}${prefix}="${escapeMarkup(uri, true)}"`);
  const tag = [...xmlns, ...attributes].map((each, _, all) => [all.length > 1 ? line : " ", each]);
  const children = withoutNotes(element, element.children, scope);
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
  const open = group(["<", name, tag.length > 1 ? indent(tag) : tag, ">"]);
  const source = RAW_TEXT.test(localName) ? sourceCode(children, localName, scope) : undefined;
  if (source) return [open, hole(source), `</${name}>`];
  const inside = children.map((child, i) => {
    const text = isText(child) ? fixedText(child) : undefined;
    if (text !== undefined && RAW_TEXT.test(localName) && /[<>&]/.test(text)) return [gap(i), hole(longText([text]))];
    const doc = childDoc(child, bindings, preserves, scope);
    return [gap(i), separates && text !== undefined ? ifBreak(hole(constant(text)), doc) : doc];
  });
  const [first] = children;
  const hugs = first?.kind === "code" && first.code.hugs && !first.notes && oneLine(first.code.doc, 100) === undefined;
  if (children.length === 1 && hugs) return [open, hole(first.code), `</${name}>`];
  return group([open, indent(inside), gap(children.length), `</${name}>`]);
}

/**
 * A script or style as one string, in which it needs no references. A CDATA section would show in XML output. A long
 * one that never changes is a constant of the file.
 */
function sourceCode(parts: readonly Piece[], tag: string, scope: Scope): Code | undefined {
  const pieces = parts.flatMap((part) =>
    part.kind === "code" && part.type !== "content" && !part.notes ? (fixedText(part) ?? part.code) : [],
  );
  const text = pieces.filter((piece) => typeof piece === "string").join("");
  if (pieces.length < parts.length || !/[<>&]|\S.*\n.*\n|.{200}/s.test(text)) return undefined;
  if (pieces.length > 1) return longText(pieces);
  if (!text.includes("\n") && text.length < 100) return constant(text);
  const { template } = scope.at;
  const suffix = template ? `Of${capitalized(scope.project.nameOf(template).name)}` : "";
  const name = scope.project.constantName(`${tag} ${text}`, /^style$/i.test(tag) ? "css" : "script", suffix);
  return atom(scope.constant(name, () => longText(pieces)));
}

function childDoc(part: Piece, bindings: Bindings, preserves: boolean, scope: Scope): Doc {
  if (part.kind === "element") return elementDoc(part, bindings, preserves, scope);
  if (part.notes) {
    const lines = [...part.notes.map(lineComment), group(unindented(part.inMarkup ?? part.code))];
    return ["${", indent([hardline, join(hardline, lines)]), hardline, "}"];
  }
  const text = fixedText(part);
  if (text === undefined || isIndentation(text)) return hole(part.inMarkup ?? part.code);
  const lines = text.split("\n").map((each) => escapeMarkup(each, false));
  // An editor would trim a space at the end of a line.
  return join(
    literalline,
    lines.map((each, i) => (i < lines.length - 1 ? each.replace(/[ \t]$/, reference) : each)),
  );
}

function attributeValue(parts: readonly Piece[]): Doc {
  const [only] = parts;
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

function reference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** `text` as XML, and that as it must be written between backticks. */
function escapeMarkup(text: string, inAttribute: boolean): string {
  return text
    .replace(inAttribute ? /[&<"]/g : /[&<>]/g, (character) => ENTITIES[character] ?? character)
    .replace(UNSEEN, (character) => (character === "\t" && !inAttribute ? character : reference(character)))
    .replace(/[\\`]|\$(?=\{)/g, "\\$&");
}
