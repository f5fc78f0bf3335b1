import { isQName } from "../tree/names.js";
import type { Doctype, XmlDeclaration } from "../tree/nodes.js";
import { fail } from "./escape.js";
import type { SerializeOptions } from "./options.js";

/** The XML declaration, or `""` if none is wanted. */
export function declarationText(options: SerializeOptions, own: XmlDeclaration | undefined): string {
  const { encoding, version = own?.version, standalone = own?.standalone } = options;
  if (options.omitXmlDeclaration ?? (version ?? encoding ?? standalone) === undefined) return "";
  // XSLT 1.0 §16.1: a version that is not supported gives way to one that is.
  const number = version && /^1\.\d+$/.test(version) ? version : "1.0";
  const alone = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
  return `<?xml version="${number}" encoding="${encoding ?? "UTF-8"}"${alone}?>`;
}

export type DoctypeFields = Pick<Doctype, "name" | "publicId" | "systemId" | "internalSubset">;

export function doctypeText(doctype: DoctypeFields, html: boolean): string {
  const { name, publicId, internalSubset } = doctype;
  // Many a page has only a public identifier, which XML does not allow.
  const { systemId = !html && publicId !== undefined && name === "html" ? "" : undefined } = doctype;
  const check = (isGood: boolean, what: string): void => {
    if (!isGood) fail("bad-doctype", `a doctype cannot have ${what}`);
  };
  check(isQName(name), `the name "${name}"`);
  let text = `<!DOCTYPE ${name}`;
  if (publicId !== undefined) {
    check(/^[-\w \n'()+,./:=?;!*#@$%]*$/.test(publicId), `the public identifier ${publicId}`);
    check(html || systemId !== undefined, "a public identifier without a system identifier");
    text += ` PUBLIC "${publicId}"`;
  } else if (systemId !== undefined) text += " SYSTEM";
  if (systemId !== undefined) {
    const quote = systemId.includes('"') ? "'" : '"';
    check(!systemId.includes(quote) && !(html && systemId.includes(">")), `the system identifier ${systemId}`);
    text += ` ${quote}${systemId}${quote}`;
  }
  // HTML has no internal subset: it would show as text on the page.
  return internalSubset === undefined || html ? `${text}>` : `${text} [${internalSubset}]>`;
}
