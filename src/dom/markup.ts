// The two ways to turn what `raw` made, and entity references, into DOM nodes.
import { parse } from "../parse/index.js";
import { XHTML_NAMESPACE } from "../serialize/html.js";
import { BuildError, messageOf, ParseError } from "../tree/errors.js";
import { root } from "../tree/read.js";
import { appendAll } from "./append.js";
import { type AnyDocument, type AnyNode, isHtmlDocument } from "./standard.js";

/** Works with any DOM: our parser reads what an HTML `<template>` does not. */
export function readWithParser(markup: string, parent: AnyNode, document: AnyDocument): AnyNode {
  const html = isHtmlDocument(document);
  const content = html && readAsHtml(markup, document);
  if (content) return content;
  const uri = (!html && parent.lookupNamespaceURI("")) || "";
  const wrapped = `<raw xmlns="${uri.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`)}">${markup}</raw>`;
  const fragment = document.createDocumentFragment();
  try {
    appendAll(root(parse(wrapped, { repair: html })).children, fragment, document, readWithParser);
  } catch (cause) {
    throw cause instanceof ParseError ? unreadable(markup, cause.reason, cause) : cause;
  }
  return fragment;
}

/** Needs a DOM with `innerHTML`, and spares a bundle our parser. */
export function readWithPlatform(markup: string, parent: AnyNode, document: AnyDocument): AnyNode {
  const html = isHtmlDocument(document);
  const content = html && readAsHtml(markup, document);
  if (content) return content;
  const holder = document.createElementNS(parent.lookupNamespaceURI(""), "raw");
  if (!("innerHTML" in holder))
    throw unreadable(markup, "this DOM has no innerHTML, so give parse(markup) in its place");
  fill(holder, markup);
  const fragment = document.createDocumentFragment();
  while (holder.firstChild) fragment.appendChild(holder.firstChild);
  return fragment;
}

function readAsHtml(markup: string, document: AnyDocument): AnyNode | undefined {
  const template = document.createElementNS(XHTML_NAMESPACE, "template");
  if (template.content) fill(template, markup);
  return template.content;
}

/** The browser refuses XML that is not well-formed, and under a Trusted Types policy, any string. */
function fill(element: AnyNode, markup: string): void {
  try {
    element.innerHTML = markup;
  } catch (cause) {
    throw unreadable(markup, messageOf(cause), cause);
  }
}

function unreadable(markup: string, why: string, cause?: unknown): BuildError {
  const shown = JSON.stringify(markup.slice(0, 60));
  return new BuildError("bad-content", `a DOM cannot hold ${shown}: ${why}`, undefined, { cause });
}
