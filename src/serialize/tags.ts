import { isQName, localNameOf, prefixOf } from "../tree/names.js";
import type { Attribute } from "../tree/nodes.js";
import { type Escapes, fail } from "./escape.js";
import { BOOLEAN_ATTRIBUTE, ENCLOSING, holdsUri, htmlName, PREFORMATTED, RAW_TEXT, VOID } from "./html.js";
import type { Scope } from "./scope.js";

/** What is known of a name. Working it out once keeps checks and concatenation off the hot path. */
export interface Spelling {
  readonly name: string;
  readonly prefix: string;
  readonly lower: string;
  readonly startTag: string;
  /** The whole start tag, when it has no attributes. */
  readonly bareTag: string;
  readonly endTag: string;
  readonly assignment: string;
  readonly isAscii: boolean;
  readonly isVoid: boolean;
  readonly isRawText: boolean;
  readonly isPreformatted: boolean;
  readonly isEnclosing: boolean;
  readonly isBoolean: boolean;
  /** Whether it is ASCII, has no prefix, and the method has no rule of its own for it. */
  readonly isOrdinary: boolean;
  /** The last start tag that had an attribute of this name. */
  seenIn: number;
}

const forXml = new Map<string, Spelling>();
const forHtml = new Map<string, Spelling>();
let startTags = 0;

/** How `name` is written. It throws if that is not a name. */
export function spell(name: string, html: boolean): Spelling {
  return (html ? forHtml : forXml).get(name) ?? learn(name, html);
}

function learn(given: string, html: boolean): Spelling {
  // Nodes are plain objects, so one may have been made without a constructor's checks.
  if (!isQName(given)) fail("bad-name", `"${given}" is not an XML name`);
  // A copy, since a name that is a slice would keep the whole of its source in memory.
  const key = [...given].join("");
  const name = html ? htmlName(key) : key;
  const isSpecial = [VOID, RAW_TEXT, PREFORMATTED].some((kind) => html && kind.test(name));
  const spelling = {
    name,
    prefix: prefixOf(key),
    lower: name.toLowerCase(),
    startTag: `<${name}`,
    bareTag: `<${name}>`,
    endTag: `</${name}>`,
    assignment: ` ${name}="`,
    isAscii: /^[!-~]+$/.test(name),
    isVoid: VOID.test(name),
    isRawText: RAW_TEXT.test(name),
    isPreformatted: PREFORMATTED.test(name),
    isEnclosing: ENCLOSING.test(name),
    isBoolean: BOOLEAN_ATTRIBUTE.test(name),
    isOrdinary: !isSpecial && /^(?!head$)[a-z][\w.-]*$/i.test(name),
    seenIn: 0,
  };
  const known = html ? forHtml : forXml;
  // A stream may hold any number of names.
  if (known.size > 10_000) known.clear();
  known.set(key, spelling);
  return spelling;
}

/** What the attributes of one output depend on. */
export interface AttributeContext {
  readonly scope: Scope;
  readonly escapes: Escapes;
  readonly html: boolean;
  /** Whether an entity that the tree refers to may be declared somewhere. */
  readonly hasEntities: boolean;
}

/**
 * The attributes of the start tag that the scope has just entered. `isHtml` says whether HTML's rules hold for them,
 * and `uriOwner` is the element's name if its URIs are to be percent-encoded.
 */
export function attributesText(
  attributes: readonly Attribute[],
  { scope, escapes, html, hasEntities }: AttributeContext,
  isHtml: boolean,
  uriOwner: string | undefined,
): string {
  const tag = ++startTags;
  let written = "";
  // An index, because iterating over a frozen array is several times slower.
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    if (!attribute) continue;
    const { name, namespace, value, unread } = attribute;
    let spelling = spell(name, html);
    if (namespace !== "") {
      const prefix = scope.prefixFor(spelling.prefix, namespace);
      if (prefix !== spelling.prefix) spelling = spell(`${prefix}:${localNameOf(name)}`, html);
    } else if (spelling.prefix !== "" || name === "xmlns") fail("bad-name", `${name} cannot be in no namespace`);
    if (!spelling.isAscii) escapes.verbatim(spelling.name);
    if (spelling.seenIn === tag) fail("bad-name", `the attribute ${name} is there twice`);
    spelling.seenIn = tag;
    if (isHtml && spelling.isBoolean && value.toLowerCase() === spelling.lower) {
      written += ` ${name}`;
      continue;
    }
    const isUri = uriOwner !== undefined && holdsUri(uriOwner, spelling.lower);
    let text = isUri ? escapes.uri(value) : isHtml ? escapes.htmlAttribute(value) : escapes.attribute(value);
    if (unread && hasEntities) {
      const names = new Set(unread);
      text = text.replace(/&amp;([^&;]+);/g, (escaped, entity) => (names.has(entity) ? `&${entity};` : escaped));
    }
    // Only a character map can leave a quote in it.
    written += text !== value && text.includes('"') ? ` ${spelling.name}='${text}'` : `${spelling.assignment}${text}"`;
  }
  return written;
}
