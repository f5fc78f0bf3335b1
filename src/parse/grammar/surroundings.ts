// What servers put around a document: a warning or a comment before it, and a script or an advertisement after it.

/** How far from the start a late XML declaration is looked for. */
export const PREAMBLE_REACH = 32_768;
/** So much of the first tag after the root shows whether it is an addition. */
export const LONGEST_TELLTALE = 24;

const COMMENTS = /^(\s|<!--.*?-->)*/s;
/** Plain text that is not JSON, or one of PHP's warnings. */
const WARNING = /^([^<{]|<(br\b|font\b|b>[A-Z]))/;
/** The elements that get added to web pages, and those that these hold. */
const ADDED = "html|head|body|script|noscript|style|link|meta|iframe|img|div|span|center|font|table|pre|p|[bh]r|h\\d";
const HELD = "[abiu]|em|strong|small|ins|[ou]l|li|t[rdh]|tbody|title|form|input|button";
/** Text, up to its end or to the start of an addition. */
const ADDITION = /* @__PURE__ */ new RegExp(
  `^[^<]*($|<(/|a href|b>\\w{1,12}</b>:|(!doctype html|${ADDED})[\\s/>]))`,
  "i",
);
const OTHER_TAG = /* @__PURE__ */ new RegExp(`<(?!(${ADDED}|${HELD})[\\s/>])[^\\0-@][^\\s<>]*[\\s>]`, "i");
/** Inside these "<" starts no tag. They may not have ended yet. */
const UNPARSED = /<(script|style)\b.*?(<\/\1|$)|<!--.*?(-->|$)/gis;

/**
 * Where the XML declaration is in `head`, the start of an input, if only comments or a warning come before it, which in
 * a well-formed document they never do. -1 if there is none, and `undefined` if it takes more of the input to tell.
 */
export function findDeclaration(head: string): number | undefined {
  let at = COMMENTS.exec(head)?.[0].length ?? 0;
  if (WARNING.test(head.slice(at))) {
    const length = head.slice(at).search(/<[?!]/);
    if (length === -1) return undefined;
    at += length;
  }
  const next = head.slice(at, at + 6);
  // After a quote it is inside a string, in some other format.
  if (/^<\?xml\s/.test(next)) return head[at - 1] === '"' ? -1 : at;
  return /^(<!--|<b>$|[^>]{0,5}$)/.test(next) ? undefined : -1;
}

/** Whether `rest`, which follows the element `root`, is foreign to the document, so that skipping it loses no data. */
export function isAddition(rest: string, root: string): boolean {
  const own = new RegExp(`<(/?${root.replaceAll(".", "\\.")}|\\?xml)[\\s/>]`);
  return ADDITION.test(rest) && !own.test(rest) && !OTHER_TAG.test(rest.replace(UNPARSED, " "));
}

/** Whether the element `root` and the `rest` after it look like the start of a warning. */
export function startsWarning(root: string, rest: string): boolean {
  return root === "b" ? rest[0] === ":" : /^(br|font)$/.test(root) && !rest.startsWith(`<${root}`);
}

/** The start of `text`, for a message. */
export function quoted(text: string): string {
  const line = text.trim().replace(/[\s\p{C}]+/gu, " ");
  return `"${line.length > 60 ? `${line.slice(0, 60)}…` : line}"`;
}
