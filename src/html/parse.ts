import { type DefaultTreeAdapterTypes as Html, type ParserOptions, parse, parseFragment } from "parse5";
import { describeValue } from "../tree/content.js";
import { TomxError } from "../tree/errors.js";
import { makeDocument } from "../tree/make.js";
import type { Child, Document } from "../tree/nodes.js";
import { convert } from "./convert.js";
import { decode, decodeFirst, metaEncoding } from "./decode.js";
import type { HtmlOptions } from "./options.js";
import { Source } from "./source.js";

/**
 * Reads a page as a browser does, so that no markup is refused. HTML's elements are in no namespace, and plain patterns
 * match them. Give it bytes when you have them, and it finds their encoding. It runs no script and removes none.
 * @example pattern(`<title>$title:string</title>`).first(parseHtml(bytes))
 */
export function parseHtml(input: string | Uint8Array, options: HtmlOptions = {}): Document {
  return makeDocument(read(input, options, parse).finishDocument(), undefined, options.file);
}

/**
 * Reads a piece of HTML, such as a feed's description, as the content of a `<template>`: any element may come first,
 * even a `<td>`. Otherwise it is like `parseHtml`.
 * @example xml`<div>${parseHtmlFragment("<p>One<p>Two")}</div>`
 */
export function parseHtmlFragment(input: string | Uint8Array, options: HtmlOptions = {}): readonly Child[] {
  return Object.freeze(read(input, options, parseFragment).finish());
}

type Parser = (text: string, options: ParserOptions<Html.DefaultTreeAdapterMap>) => Html.ParentNode;

function read(input: string | Uint8Array, options: HtmlOptions, parser: Parser): ReturnType<typeof convert> {
  const sourceCodeLocationInfo = options.places === true || options.onWarning !== undefined;
  // Without scripting, the content of a <noscript> is elements, as it is for DOMParser.
  const parsed = (text: string): Html.ParentNode => parser(text, { scriptingEnabled: false, sourceCodeLocationInfo });
  if (typeof input === "string") {
    const text = input.replace(/^\uFEFF/, "");
    return convert(parsed(text), new Source(text, options));
  }
  if (!ArrayBuffer.isView(input)) {
    throw new TomxError("bad-argument", `HTML must be a string or a Uint8Array, not ${describeValue(input)}`);
  }
  let decoded = decodeFirst(input, options.encoding);
  let tree = parsed(decoded.text);
  // The standard's "changing the encoding while parsing", which finds a <meta> however late it comes.
  const named = decoded.isTentative ? firstNamedEncoding(tree) : undefined;
  if (named && named !== decoded.encoding) {
    const { text } = decoded;
    decoded = decode(input, named, false);
    if (decoded.text !== text) tree = parsed(decoded.text);
  }
  const source = new Source(decoded.text, options);
  if (decoded.isDamaged) {
    const problem = `the bytes here are not ${decoded.encoding.toUpperCase()}, so they are read as U+FFFD`;
    source.warn(
      "encoding",
      `${problem}: name the real encoding with the encoding option`,
      decoded.text.indexOf("\uFFFD"),
    );
  }
  return convert(tree, source);
}

function firstNamedEncoding(top: Html.ParentNode): string | undefined {
  const waiting: Html.Node[] = [top];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const named = "attrs" in node && node.tagName === "meta" && metaEncoding(node.attrs);
    if (named) return named;
    if ("childNodes" in node) for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
  return undefined;
}
