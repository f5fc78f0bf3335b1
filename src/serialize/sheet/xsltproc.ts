import { makeRaw } from "../../tree/make.js";
import type { Dialect, Opening } from "../format.js";
import { VOID } from "../html.js";
import type { SerializeOptions } from "../options.js";
import type { DoctypeFields } from "../prolog.js";
import { HTML5 } from "./lenient.js";
import { xslt1 } from "./xslt1.js";

/**
 * `xslt1Output`, with the doctypes that libxslt gives: for HTML by its `version`, and for XML by `doctypePublic` alone.
 * As there, a void element in XHTML's namespace keeps its content and gets an end tag.
 * @example export const output = xsltprocOutput({ method: "html", version: "4.01" });
 */
export function xsltprocOutput(settings: SerializeOptions): SerializeOptions {
  return { ...settings, dialect: xsltproc };
}

function xsltproc(opening: Opening): Dialect {
  const { options, first } = opening;
  const { doctypePublic: publicId, doctypeSystem: systemId, version } = options;
  const base = xslt1(opening);
  let { doctype } = base;
  if (base.method !== "html") {
    if (first && publicId !== undefined) doctype = { ...HTML5, name: first.name, publicId, systemId: systemId ?? "" };
  } else if (publicId === undefined) {
    if (systemId === "about:legacy-compat") doctype = HTML5;
    else if (systemId === undefined && version !== undefined) {
      doctype = doctypeOf(version.toLowerCase()) ?? (options.method === "html" ? FALLBACK : undefined);
    }
  }
  return {
    ...base,
    doctype,
    // To libxml2 an element in a namespace is never void. A browser reads `</br>` as a second line break.
    children: (parent, children) =>
      parent.namespace !== "" && VOID.test(parent.localName)
        ? [...children, makeRaw(`</${parent.localName}>`)]
        : base.children(parent, children),
  };
}

/** What libxml2 gives a new HTML document, and so what a version that libxslt does not know gets. */
const FALLBACK = /* @__PURE__ */ w3c("4.0 Transitional", "REC-html40/loose");

function doctypeOf(version: string): DoctypeFields | undefined {
  if (version === "5") return HTML5;
  if (version === "3.2") return w3c("3.2");
  const [, number, variant] = /^(4\.01?)(strict|frame|trans|)$/.exec(version) ?? [];
  if (!number) return undefined;
  const folder = number === "4.0" ? "html4" : "1999/REC-html401-19991224";
  if (variant === "strict") return w3c("4.01", `${folder}/strict`);
  return variant === "frame" ? w3c("4.01 Frameset", `${folder}/frameset`) : w3c("4.01 Transitional", `${folder}/loose`);
}

function w3c(title: string, path?: string): DoctypeFields {
  return { ...HTML5, publicId: `-//W3C//DTD HTML ${title}//EN`, systemId: path && `http://www.w3.org/TR/${path}.dtd` };
}
