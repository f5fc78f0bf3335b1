// HTML source as a list of tokens, each in one spelling, so that two writers of the same page give the same list.
import { htmlEntity } from "../parse/html-entities.js";
import { BLOCK, BOOLEAN_ATTRIBUTE, PREFORMATTED, RAW_TEXT, URI_ATTRIBUTE, VOID } from "../serialize/html.js";
import { isSpace, PREDEFINED_ENTITIES } from "../tree/names.js";

export interface Token {
  readonly kind: "start" | "end" | "text" | "verbatim" | "other";
  /** A tag's name, in lower case. */
  readonly name: string;
  readonly value: string;
  /** Where it starts in the source. */
  readonly offset: number;
}

const TOKEN = /<!--.*?(?:-->|$)|<[!?][^>]*>?|<(\/?)([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?|.[^<]*/isy;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** Besides the blocks, the elements beside which libxml2 starts a new line. */
const ALSO_INDENTED = /^(area|base|center|dir|isindex|link|menu|meta|noframes|noscript|param|style|title)$/;

export function htmlTokens(source: string): Token[] {
  return withoutLayout(scan(source));
}

function scan(source: string): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const { 0: whole, 1: slash, 2: written, 3: rest = "", index: offset } = match;
    const name = written?.toLowerCase() ?? "";
    const add = (kind: Token["kind"], value: string): void => {
      const last = tokens.at(-1);
      if (kind === "text" && last?.kind === "text") tokens[tokens.length - 1] = { ...last, value: last.value + value };
      else tokens.push({ kind, name, value, offset });
    };
    const end = (): void => {
      // libxml2 writes an end tag for the void elements that it does not know, and none for an empty <li>.
      if (!VOID.test(name) && !(name === "li" && tokens.at(-1)?.kind === "start" && tokens.at(-1)?.name === name))
        add("end", `</${name}>`);
    };
    if (/^<!doctype/i.test(whole)) add("other", doctypeOf(whole));
    else if (/^<[!?]/.test(whole)) add("other", whole);
    else if (name === "") add("text", unescaped(whole));
    else if (slash) end();
    else if (name !== "meta" || !/\scharset\s*=|http-equiv\s*=\s*["']?content-type/i.test(rest)) {
      add("start", `<${name}${attributesOf(rest, name)}>`);
      if (RAW_TEXT.test(name)) {
        const endTag = new RegExp(`</${name}|$`, "gi");
        endTag.lastIndex = pattern.lastIndex;
        const to = endTag.exec(source)?.index ?? source.length;
        add("verbatim", source.slice(pattern.lastIndex, to));
        pattern.lastIndex = to;
      } else if (/(^|["'\s])\/$/.test(rest)) end();
    }
  }
  return tokens;
}

function doctypeOf(source: string): string {
  return source
    .replace(/\s+/g, " ")
    .replaceAll("'", '"')
    .replace(/^<!doctype html/i, "<!DOCTYPE html")
    .replace(' SYSTEM "about:legacy-compat"', "");
}

function attributesOf(source: string, element: string): string {
  const attributes = [...source.matchAll(ATTRIBUTE)].flatMap(([, written = "", double, single, bare]) => {
    const name = written.toLowerCase();
    const value = unescaped(double ?? single ?? bare ?? "");
    if (/^xmlns(:|$)/.test(name)) return [];
    if (value === "" || (BOOLEAN_ATTRIBUTE.test(name) && value !== "until-found")) return ` ${name}`;
    const isUri = URI_ATTRIBUTE.test(name) || (element === "a" && name === "name");
    // Encoding both, where decoding both would take "%26" for "&".
    const spelt = isUri ? value.trimStart().replace(/[^\w@/:=?;#%&,+\p{Cs}]+/gu, encodeURIComponent) : value;
    return ` ${name}='${spelt.replaceAll("&", "&amp;").replaceAll("'", "&apos;")}'`;
  });
  return attributes.sort().join("");
}

function unescaped(text: string): string {
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (whole, digits?: string, name?: string) => {
    if (name) return PREDEFINED_ENTITIES.get(name) ?? htmlEntity(name) ?? whole;
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Takes out the whitespace that a browser does not show, and makes one space of each run that it does. */
function withoutLayout(tokens: readonly Token[]): Token[] {
  const before = neighbours(tokens);
  const after = neighbours(tokens.toReversed()).reverse();
  let preformatted = 0;
  let isInHead = false;
  return tokens.flatMap((token, i) => {
    const { kind, name } = token;
    if (PREFORMATTED.test(name)) preformatted = Math.max(preformatted + (kind === "start" ? 1 : -1), 0);
    if (name === "head" || name === "body") isInHead = name === "head" && kind === "start";
    if (kind !== "text") return token;
    let { value } = token;
    const sides = [before[i], after[i]];
    if (preformatted > 0) {
      // A browser drops the first line feed, and only some writers make up for that.
      if (before[i]?.kind === "start" && PREFORMATTED.test(before[i].name)) value = value.replace(/^\n+/, "");
    } else if (
      isSpace(value) &&
      (isInHead || (value.includes("\n") && sides.some((side) => ALSO_INDENTED.test(side?.name ?? ""))))
    ) {
      value = "";
    } else {
      const [startsLine, endsLine] = sides.map((side) => !side || BLOCK.test(side.name));
      value = value.replace(/[ \t\r\n]+/g, " ");
      if (startsLine) value = value.replace(/^ /, "");
      if (endsLine) value = value.replace(/ $/, "");
    }
    return value === "" ? [] : { ...token, value };
  });
}

/** For each token, the last tag or word before it. */
function neighbours(tokens: readonly Token[]): (Token | undefined)[] {
  let last: Token | undefined;
  return tokens.map((token) => {
    const found = last;
    if (token.kind !== "other" && !(token.kind === "text" && isSpace(token.value))) last = token;
    return found;
  });
}
