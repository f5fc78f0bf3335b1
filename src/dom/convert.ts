import { requireOnNode } from "../parse/platform.js";
import { flatten, isNode } from "../tree/content.js";
import { BuildError } from "../tree/errors.js";
import { isSpace } from "../tree/names.js";
import type { Content, Doctype } from "../tree/nodes.js";
import { appendAll, type MarkupReader } from "./append.js";
import { type AnyDocument, type AnyNode, type DomDocument, type Implementation, members } from "./standard.js";

/** `toDom`, with `read` for what `raw` made. */
export function convert(content: Content, owner: DomDocument | undefined, read: MarkupReader): unknown {
  if (owner && !owner.createDocumentFragment) {
    throw new BuildError("no-dom", "the second argument of toDom must be a DOM document, such as window.document");
  }
  const list = flatten(content);
  const stray = list.attributes?.[0];
  if (stray) throw new BuildError("bad-content", `the attribute ${stray.name} has no element to stand on`);
  const kind = isNode(content) && content.kind;
  // The casts: xmldom's module has this shape, and a document that has the two methods has the rest.
  const library = owner ? undefined : (requireOnNode("@xmldom/xmldom") as Library | undefined);
  const document = owner ? members(owner as AnyDocument) : newDocument(library);

  if (kind === "document" && !owner) {
    const nodes = list.finishDocument();
    const roots = nodes.filter((node) => node.kind === "element").length;
    if (roots > 1 || nodes.some((node) => node.kind === "text" && !isSpace(node.value))) {
      throw new BuildError("bad-content", "a DOM document takes one root element and no text: convert its children");
    }
    for (const node of nodes) {
      if (node.kind === "doctype") document.appendChild(doctypeFor(node, document, library !== undefined));
      else if (node.kind !== "text") appendAll([node], document, document, read);
    }
    return document;
  }
  const fragment = document.createDocumentFragment();
  appendAll(list.finish(), fragment, document, read);
  return kind === "element" && fragment.firstChild ? fragment.removeChild(fragment.firstChild) : fragment;
}

interface Library {
  readonly DOMImplementation: new () => Implementation;
}

function newDocument(library: Library | undefined): AnyDocument {
  // The cast: a browser's document is a W3C document, and there may be none.
  const platform = (globalThis as { document?: unknown }).document as AnyDocument | undefined;
  const implementation = library ? new library.DOMImplementation() : platform && members(platform).implementation;
  if (!implementation) throw new BuildError("no-dom", "there is no DOM here: give toDom a document to build with");
  return implementation.createDocument(null, "");
}

function doctypeFor(node: Doctype, document: AnyDocument, isXmldom: boolean): AnyNode {
  // xmldom wants the quotes to be part of an identifier.
  const identifier = (value: string | undefined): string =>
    value === undefined || !isXmldom ? (value ?? "") : value.includes('"') ? `'${value}'` : `"${value}"`;
  const { name, publicId, systemId, internalSubset } = node;
  return document.implementation.createDocumentType(name, identifier(publicId), identifier(systemId), internalSubset);
}
