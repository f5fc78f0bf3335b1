// The two ways to turn what `raw` made, and entity references, into DOM nodes.
import { parse } from "../parse/index.js";
import { XHTML_NAMESPACE } from "../serialize/html.js";
import { BuildError, messageOf, ParseError } from "../tree/errors.js";
import { root } from "../tree/read.js";
import { appendAll } from "./append.js";
import { type AnyDocument, type AnyNode, containerOf, isHtmlDocument } from "./standard.js";

/** Works with any DOM: our parser reads XML, and HTML where there is no `innerHTML`. */
export function readWithParser(markup: string, parent: AnyNode, document: AnyDocument): AnyNode {
  const html = isHtmlDocument(document);
  const content = html && readWithInnerHtml(markup, parent, document);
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
  const content = readWithInnerHtml(markup, parent, document);
  if (content) return content;
  throw unreadable(markup, "this DOM has no innerHTML, so give parse(markup) in its place");
}

function readWithInnerHtml(markup: string, parent: AnyNode, document: AnyDocument): AnyNode | undefined {
  const holder = standInFor(parent, document);
  if (!("innerHTML" in holder)) return undefined;
  try {
    holder.innerHTML = markup;
  } catch (cause) {
    // The browser refuses XML that is not well-formed, and under a Trusted Types policy, any string.
    throw unreadable(markup, messageOf(cause), cause);
  }
  const unbound = isHtmlDocument(document) ? undefined : unboundName(holder);
  if (unbound) throw unreadable(markup, `the prefix of ${unbound} is not declared in it`);
  const content = containerOf(holder);
  const fragment = document.createDocumentFragment();
  while (content.firstChild) fragment.appendChild(content.firstChild);
  return fragment;
}

/** An empty element in which markup means what it would in `parent`. A `<template>` takes any HTML, even table rows. */
function standInFor(parent: AnyNode, document: AnyDocument): AnyNode {
  if (!isHtmlDocument(document)) return document.createElementNS(parent.lookupNamespaceURI(""), "raw");
  const namespace = parent.namespaceURI ?? XHTML_NAMESPACE;
  const isPlain = namespace === XHTML_NAMESPACE && !/^(textarea|title)$/i.test(parent.nodeName);
  return document.createElementNS(namespace, isPlain ? "template" : (parent.localName ?? ""));
}

/** Chromium lets an undeclared prefix pass in `innerHTML`, as part of a name in no namespace. */
function unboundName(holder: AnyNode): string | undefined {
  return Array.from(holder.getElementsByTagName("*"))
    .flatMap((element) => [element, ...Array.from(element.attributes)])
    .find(({ nodeName, namespaceURI }) => !namespaceURI && nodeName.includes(":"))?.nodeName;
}

function unreadable(markup: string, why: string, cause?: unknown): BuildError {
  const shown = JSON.stringify(markup.slice(0, 60));
  return new BuildError("bad-content", `a DOM cannot hold ${shown}: ${why}`, undefined, { cause });
}
