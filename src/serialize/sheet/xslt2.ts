// "XSLT 2.0 and XQuery 1.0 Serialization", with the html-version of 3.0. Errors carry the specification's codes.
import { SerializeError } from "../../tree/errors.js";
import { codePointName, indexOfForbidden, isSpace } from "../../tree/names.js";
import type { Child } from "../../tree/nodes.js";
import { type Escape, type Escapes, fail } from "../escape.js";
import type { Dialect, Opening } from "../format.js";
import { XHTML_NAMESPACE } from "../html.js";
import type { SerializeOptions } from "../options.js";
import { HTML5, lenient, warnerFor } from "./lenient.js";

/** The attributes of XSLT 2.0's `xsl:output`, in camel case. */
export interface Xslt2Output extends SerializeOptions {
  /** What to write, unescaped, in place of a character of a text or an attribute: all the sheet's maps in one. */
  readonly characterMap?: Readonly<Record<string, string>> | undefined;
  /** `"NFC"`, `"NFD"`, `"NFKC"`, `"NFKD"` or, by default, `"none"`. */
  readonly normalizationForm?: string | undefined;
  /** From 5 on, a page gets `<!DOCTYPE html>`. Default: under the html method, `version`. */
  readonly htmlVersion?: number | undefined;
  /** Needs XML 1.1. It changes no output, because in a tree every element inherits its parent's prefixes. */
  readonly undeclarePrefixes?: boolean | undefined;
}

/**
 * The options for an XSLT 2.0 sheet's `xsl:output`. Writing with them throws a `SerializeError` whose `code` is the
 * specification's, and warns of what the specification allows and HTML cannot hold.
 * @example export const output = xslt2Output({ method: "xhtml", characterMap: { "\u00A0": "&nbsp;" } });
 */
export function xslt2Output(settings: Xslt2Output): SerializeOptions {
  const { characterMap, normalizationForm, htmlVersion, undeclarePrefixes, ...options } = settings;
  const own = { characterMap, normalizationForm, htmlVersion, undeclarePrefixes };
  return { ...options, dialect: (opening: Opening) => xslt2(opening, { ...opening.options, ...own }) };
}

function xslt2(opening: Opening, settings: Xslt2Output): Dialect {
  const { first, nodes } = opening;
  const base = lenient(opening, warnerFor(opening));
  const isXhtmlPage = first?.localName === "html" && first.namespace === XHTML_NAMESPACE;
  const method = settings.method ?? (isXhtmlPage ? "xhtml" : base.method);
  const htmlVersion = settings.htmlVersion ?? (method === "html" ? Number(settings.version) : Number.NaN);
  if (method === "xml" || method === "xhtml") checkXml(settings, nodes);
  const isHtml5 =
    htmlVersion >= 5 &&
    first?.localName.toLowerCase() === "html" &&
    settings.doctypeSystem === undefined &&
    (method === "xhtml" || (method === "html" && settings.doctypePublic === undefined));
  return {
    ...base,
    method,
    doctype: isHtml5 ? HTML5 : undefined,
    escapes(own) {
      const coded = withCodes(base.escapes(own), method === "html" && htmlVersion < 5);
      const attribute = method === "html" ? coded.htmlAttribute : coded.attribute;
      // As fn:escape-html-uri, which leaves all of printable ASCII alone. No character map applies.
      const uri: Escape = (value) => attribute(value.normalize().replace(/[^ -~\p{Cs}]+/gu, encodeURI));
      return { ...expanding(coded, settings), uri };
    },
    children(parent, children) {
      const isReplaced = /^head$/i.test(parent.localName) && settings.includeContentType !== false;
      return isReplaced ? children.filter((child) => !isContentType(child)) : base.children(parent, children);
    },
    tolerate(fault, reason) {
      if (fault === "instruction") fail("SERE0015", reason);
      base.tolerate(fault, reason);
    },
  };
}

function checkXml(settings: Xslt2Output, nodes: Opening["nodes"]): void {
  const { version = "1.0", standalone, doctypeSystem, omitXmlDeclaration, undeclarePrefixes } = settings;
  // XHTML 5 is often asked for by this attribute, and other processors let that pass.
  if (!/^1\.[01]$/.test(version) && settings.method === "xml") {
    fail("SESU0013", `cannot write XML of version ${version}: use 1.0 or 1.1`);
  }
  if (omitXmlDeclaration && (standalone !== undefined || (version === "1.1" && doctypeSystem !== undefined))) {
    fail("SEPM0009", "omit-xml-declaration cannot go with standalone, nor with a doctype of XML 1.1");
  }
  if (undeclarePrefixes && version !== "1.1") fail("SEPM0010", 'undeclare-prefixes needs version="1.1"');
  const isEntity =
    nodes.some((node) => node.kind === "text" && !node.raw && !isSpace(node.value)) ||
    nodes.filter((node) => node.kind === "element").length > 1;
  if (isEntity && (doctypeSystem ?? standalone) !== undefined) {
    fail("SEPM0004", "with doctype-system or standalone, the result must be one element, with no text beside it");
  }
}

function isContentType(node: Child): boolean {
  if (node.kind !== "element" || !/^meta$/i.test(node.localName)) return false;
  return node.attributes.some(({ name, value }) => /^http-equiv=\s*content-type\s*$/i.test(`${name}=${value}`));
}

/** Gives a refused character the specification's code. HTML before version 5 forbids the C1 controls too. */
function withCodes(escapes: Escapes, isHtml4: boolean): Escapes {
  const coded =
    (write: Escape): Escape =>
    (value) => {
      const control = isHtml4 && /[\x7F-\x9F]/.exec(value)?.[0];
      if (control) fail("SERE0014", `cannot write ${codePointName(control.charCodeAt(0))}: HTML 4 forbids it`);
      try {
        return write(value);
      } catch (thrown) {
        if (!(thrown instanceof SerializeError)) throw thrown;
        return fail(indexOfForbidden(value) >= 0 ? "SERE0006" : "SERE0008", thrown.reason, thrown.option);
      }
    };
  const { text, htmlAttribute, cdata, verbatim, script, plain } = escapes;
  return {
    ...escapes,
    isNeededInText: isHtml4 ? () => true : escapes.isNeededInText,
    text: coded(text),
    attribute: coded(escapes.attribute),
    htmlAttribute: coded(htmlAttribute),
    cdata: coded(cdata),
    verbatim: coded(verbatim),
    script: coded(script),
    plain: coded(plain),
  };
}

/** §4, "character expansion": mapped characters are written as they are, and the rest is normalized and escaped. */
function expanding(escapes: Escapes, { characterMap = {}, normalizationForm: form = "none" }: Xslt2Output): Escapes {
  if (!/^(none|NFK?[CD])$/.test(form)) fail("SESU0011", `cannot normalize to ${form}: use NFC, NFD, NFKC or NFKD`);
  const codes = Object.keys(characterMap).map((char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
  if (form === "none" && codes.length === 0) return escapes;

  const normalizing = (write: Escape): Escape => (form === "none" ? write : (value) => write(value.normalize(form)));
  const mapped = new RegExp(`([${codes.join("")}])`, "u");
  const mapping =
    (write: Escape, writeMapped = escapes.markup): Escape =>
    (value) =>
      value
        .split(mapped)
        .map((part, i) => (i % 2 === 0 ? normalizing(write)(part) : writeMapped(characterMap[part] ?? "")))
        .join("");
  // A value in which the map has put a quote is written between apostrophes, so it may hold none of its own.
  const quoting = (write: Escape): Escape => {
    const [inQuotes, inApostrophes] = [mapping(write), mapping((value) => write(value).replaceAll("'", "&#39;"))];
    return (value) => (inQuotes(value).includes('"') ? inApostrophes : inQuotes)(value);
  };
  return {
    ...escapes,
    isNeededInText: () => true,
    text: mapping(escapes.text),
    attribute: quoting(escapes.attribute),
    htmlAttribute: quoting(escapes.htmlAttribute),
    cdata: normalizing(escapes.cdata),
    markup: normalizing(escapes.markup),
    script: mapping(escapes.script),
    plain: mapping(escapes.plain, escapes.plain),
    clean: normalizing(escapes.clean),
  };
}
