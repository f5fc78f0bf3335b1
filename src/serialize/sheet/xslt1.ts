import { SerializeError } from "../../tree/errors.js";
import { codePointName, indexOfForbidden } from "../../tree/names.js";
import type { Escape } from "../escape.js";
import type { Dialect, Opening } from "../format.js";
import type { SerializeOptions } from "../options.js";
import { HTML5, isBlank, isRaw, lenient, type Warn, warnerFor } from "./lenient.js";

/** The void elements of HTML 4, whose content libxml2 leaves out. That of the newer ones follows their tag. */
const OLD_VOID = /^(area|base|basefont|br|col|frame|hr|img|input|isindex|link|meta|param)$/i;

/**
 * The options for an XSLT 1.0 sheet's `xsl:output`. What `serialize` would refuse and xsltproc writes, such as content
 * in a `<link>`, is written with one warning for each cause. HTML of `version` 5 gets its doctype.
 * @example export const output = xslt1Output({ method: "html", indent: true });
 */
export function xslt1Output(settings: SerializeOptions): SerializeOptions {
  return { ...settings, dialect: xslt1 };
}

/** The dialect of `xslt1Output`. */
export function xslt1(opening: Opening): Dialect {
  const { version = "", doctypePublic, doctypeSystem } = opening.options;
  const warn = warnerFor(opening);
  const base = lenient(opening, warn);
  const isHtml5 = base.method === "html" && Number(version) === 5 && (doctypePublic ?? doctypeSystem) === undefined;
  return {
    ...base,
    doctype: isHtml5 ? HTML5 : undefined,
    escapes(own) {
      const escapes = base.escapes(own);
      const forced = (write: Escape): Escape => withReferences(write, warn);
      return {
        ...escapes,
        text: base.method === "html" ? forced(escapes.text) : escapes.text,
        htmlAttribute: forced(escapes.htmlAttribute),
        verbatim: forced(escapes.verbatim),
        script: forced(escapes.script),
        plain: forced(escapes.plain),
      };
    },
    children(parent, children) {
      const { localName } = parent;
      if (!OLD_VOID.test(localName)) return base.children(parent, children);
      if (children.some((child) => !isBlank(child) && !isRaw(child))) {
        warn(localName, `HTML allows <${localName}> no content, so it is left out`);
      }
      return children.filter(isRaw);
    },
  };
}

/** Writes a reference for a character that the encoding lacks, even where no reader will resolve it. */
function withReferences(write: Escape, warn: Warn): Escape {
  const each: Escape = (char) => {
    try {
      return write(char);
    } catch (thrown) {
      if (indexOfForbidden(char) === 0) throw thrown;
      const code = char.codePointAt(0) ?? 0;
      warn(
        "(character)",
        `${codePointName(code)} is written as &#${code};, which will not read back here: write UTF-8`,
      );
      return `&#${code};`;
    }
  };
  return (value) => {
    try {
      return write(value);
    } catch (thrown) {
      if (!(thrown instanceof SerializeError)) throw thrown;
      return value.replace(/[\0-~]+|[^\0-~]/gu, (part) => (part < "\x7F" ? write(part) : each(part)));
    }
  };
}
