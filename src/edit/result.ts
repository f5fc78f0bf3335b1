// What a transform's result means for the whole document.
import { flatten, isNode } from "../tree/content.js";
import { equalsAtTop } from "../tree/equals.js";
import { SerializeError } from "../tree/errors.js";
import { makeDocument } from "../tree/make.js";
import { isSpace } from "../tree/names.js";
import type { Content, Document } from "../tree/nodes.js";

type Children = Document["children"];

/** The document that `result` asks for in place of `input`. It throws if XML has no such document. */
export function documentOf(result: Content, input: Document, multipleRoots: boolean): Document {
  const children =
    isNode(result) && result.kind === "element" && !multipleRoots
      ? input.children.map((child) => (child.kind === "element" ? result : child))
      : withDoctype(topLevel(result), input.children);

  const roots = children.filter(({ kind }) => kind === "element").length;
  if (roots !== 1 && !multipleRoots) refuse(`a document has one root element, but the result has ${roots || "none"}`);
  const declaration = isNode(result) && result.kind === "document" ? result.declaration : undefined;
  return makeDocument(children, declaration ?? input.declaration, input.file);
}

function topLevel(result: Content): Children {
  const list = flatten(result);
  const stray = list.attributes?.[0];
  if (stray) refuse(`the attribute ${stray.name} has no element to stand on`);
  const children = list.finishDocument().filter((child) => child.kind !== "text" || !isSpace(child.value));
  if (children.some((child) => child.kind === "entityRef" || (child.kind === "text" && !child.raw))) {
    refuse("the result has text outside its root element, so it is not a document");
  }
  const root = children.findIndex(({ kind }) => kind === "element");
  if (root !== -1 && children.findIndex(({ kind }) => kind === "doctype") > root) {
    refuse("the doctype must come before the root element");
  }
  return children;
}

/** `children`, with the old doctype after what it came after, unless they have one. */
function withDoctype(children: Children, old: Children): Children {
  const doctype = old.find(({ kind }) => kind === "doctype");
  if (!doctype || children.some(({ kind }) => kind === "doctype")) return children;
  const before = old.slice(0, old.indexOf(doctype));
  const root = children.findIndex(({ kind }) => kind === "element");
  const last = children.findLastIndex((child, i) => i < root && before.some((each) => equalsAtTop(each, child)));
  return children.toSpliced(last + 1, 0, doctype);
}

function refuse(reason: string): never {
  throw new SerializeError("bad-content", reason);
}
