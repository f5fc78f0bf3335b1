// What the html method knows of HTML. Names are tested once each, so expressions serve as well as sets.
import type { Attribute, Doctype, Tag } from "../tree/nodes.js";

export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** The namespaces of SVG and MathML, where an HTML parser honours `/>`. */
export const FOREIGN = /^http:\/\/www\.w3\.org\/(2000\/svg|1998\/Math\/MathML)$/;

export const VOID =
  /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|isindex|keygen|link|meta|param|source|track|wbr)$/i;

export const RAW_TEXT = /^(script|style)$/i;

/** An HTML parser drops a line feed right after these start tags. */
export const PREFORMATTED = /^(pre|textarea|listing)$/i;

/** Elements inside which an HTML parser looks only for their end tag, or reads a `<style>` as markup. */
export const ENCLOSING = /^(script|style|title|textarea|xmp|iframe|no(embed|frames|script)|svg|math|select)$/i;

/** Whitespace beside these is never rendered. */
export const BLOCK =
  /^(address|article|aside|blockquote|body|caption|col|colgroup|d[dlt]|details|div|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6r]|head|header|html|legend|li|main|nav|[ou]l|optgroup|option|p|pre|section|summary|table|t[dhr]|tbody|tfoot|thead)$/i;

export const BOOLEAN_ATTRIBUTE =
  /^(allowfullscreen|async|autofocus|autoplay|checked|compact|controls|declare|default|defer|disabled|hidden|inert|ismap|loop|multiple|muted|no(href|module|resize|shade|validate|wrap)|open|readonly|required|reversed|selected)$/i;

/** The names that hold a URI on some element. */
export const URI_ATTRIBUTE =
  /^(action|background|cite|classid|codebase|data|formaction|href|longdesc|poster|profile|src|usemap)$/i;

/** The elements on which each attribute is a URI. `usemap` is missing, since it is compared with a name as it stands. */
const URI_OWNERS = /* @__PURE__ */ new Map([
  ["href", /^(a|area|base|link)$/],
  ["src", /^(audio|embed|i?frame|img|input|script|source|track|video)$/],
  ["action", /^form$/],
  ["formaction", /^(button|input)$/],
  ["cite", /^(blockquote|del|ins|q)$/],
  ["data", /^object$/],
  ["classid", /^object$/],
  ["codebase", /^(applet|object)$/],
  ["longdesc", /^(i?frame|img)$/],
  ["background", /^(body|table|t[dhr])$/],
  ["poster", /^video$/],
  ["profile", /^head$/],
]);

/** Whether `attribute` is a URI on `element`. Both are in lower case. */
export function holdsUri(element: string, attribute: string): boolean {
  return URI_OWNERS.get(attribute)?.test(element) === true;
}

/**
 * Undoes what HTML input does to a name that XML cannot hold: `U000040click` is `@click` again. It gives no letter of
 * ASCII, and nothing that ends a name, so no name in a tree can turn into `onclick` or into markup.
 */
export function htmlName(name: string): string {
  return name.replace(/U00([\dA-F]{4})/g, (written, digits) => {
    const char = String.fromCharCode(Number.parseInt(digits, 16));
    return /[!#-&(-.\d:;?@[-`{-~\xA1-\uD7FF]/.test(char) ? char : written;
  });
}

/** Where a piece of text starts and ends. */
export type Span = readonly [start: number, end: number];

/** `enclosing` for the inside of an `ENCLOSING` element. The innermost name comes last. */
export function enclosingOf(outer: string, lowerName: string): string {
  return `${outer.replace(`|${lowerName}`, "")}|${lowerName}`;
}

const MARKUP = /<[a-z/!?]|&[#\w]/gi;

/**
 * The part of a comment or script that an HTML parser would not take as its text, if there is one.
 * `enclosing` names the `ENCLOSING` elements that are open, each after a `|`. What lies wholly in `raws` is let through.
 */
export function breakout(
  text: string,
  enclosing: string,
  isRawText: boolean,
  raws: readonly Span[] = [],
): string | undefined {
  // Inside these, a comment is still a comment.
  const open = isRawText ? enclosing : enclosing.replace(/\|(svg|math|select)/g, "");
  if (open === "" || !(text.includes("<") || text.includes("&"))) return undefined;
  const isRaw = new Uint8Array(raws.at(-1)?.[1] ?? 0);
  for (const [start, end] of raws) isRaw.fill(1, start, end);
  const find = (pattern: RegExp, from = 0): string | undefined => {
    for (const { 0: found, index } of text.matchAll(pattern)) {
      if (index >= from && found.split("").some((_, i) => !isRaw[index + i])) return found;
    }
    return undefined;
  };
  const endTags = new RegExp(`</(${open.slice(1)})`, "gi");
  const endTag = find(endTags);
  if (endTag || !isRawText) return endTag;
  // Once raw markup has ended the script, the unescaped text after it is read as HTML.
  const parsedFrom = /svg|math|select.*style/.test(enclosing) ? 0 : text.search(endTags);
  const markup = parsedFrom >= 0 && find(MARKUP, parsedFrom);
  if (markup) return markup;
  // HTML §4.12.1.3: after "<!--" and "<script", the end tag is not seen until a "-->".
  const opened = text.indexOf("<!--", text.lastIndexOf("-->") + 1);
  const hidesEnd = enclosing.endsWith("script") && opened >= 0 && /<script/i.test(text.slice(opened));
  return hidesEnd ? find(/<!--|<script/gi, opened) : undefined;
}

/**
 * The text of a script, style or comment, changed so that an HTML parser reads all of it as that. It uses the escapes
 * of JavaScript and CSS, which mean the same inside a string. `enclosing` is as for `breakout`.
 */
export function defuse(text: string, enclosing: string): string {
  const isStyle = enclosing.endsWith("style");
  const escaped = (char: string): string => `\\${isStyle ? "0000" : "u00"}${char.charCodeAt(0).toString(16)}`;
  const mended = text
    .replace(new RegExp(`</(?=${enclosing.slice(1)})`, "gi"), "<\\/")
    .replace(/<(?=script)/gi, (char) => (enclosing.endsWith("script") ? escaped(char) : char));
  const isRawText = /(script|style)$/.test(enclosing);
  return breakout(mended, enclosing, isRawText) ? mended.replace(/<(?=[a-z/!?])|&(?=[#\w])/gi, escaped) : mended;
}

/** Whether XML with this doctype is a page, which may well be served as text/html. */
export function isXhtmlDoctype({ name, publicId }: Pick<Doctype, "name" | "publicId">): boolean {
  return name === "html" || /\/\/DTD XHTML/.test(publicId ?? "");
}

/** The attributes of a `<meta>` that names an encoding, with the right one in it; `undefined` for any other. */
export function charsetAttributes(meta: Tag, label: string, contentType: string): Attribute[] | undefined {
  const isContentType = meta.attributes.some(({ name, value }) =>
    /^http-equiv=content-type$/i.test(`${name}=${value}`),
  );
  const holder = meta.attributes.find(({ name }) => name.toLowerCase() === (isContentType ? "content" : "charset"));
  if (!holder) return undefined;
  const isRight = holder.value.replace(/.*=/s, "").toLowerCase() === label.toLowerCase();
  return meta.attributes.map((each) =>
    each === holder && !isRight ? { ...each, value: isContentType ? contentType : label } : each,
  );
}
