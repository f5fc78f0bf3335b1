// An RSS feed whose descriptions hold HTML, as one page. Only what an allow-list names is copied from that HTML.
//   tomx run examples/feed-html/digest.ts examples/feed-html/feed.xml
import { attr, type Child, type Content, type Document, doctype, type Element, pattern, xml } from "tomx";
import { parseHtmlFragment } from "tomx/html";

const channel = pattern(`<rss><channel>{ <title>$title:string</title> $items@<item/>* }</channel></rss>`);
const item = pattern(`<item>{
  <title>$title:string</title>?
  <link>$link:string</link>?
  <description>$description:string</description>?
}</item>`);

/** Elements that are kept, without their attributes. */
const PLAIN = new Set("b blockquote br code em i li ol p pre strong ul".split(" "));
/** Elements whose content is not prose. Any other element gives way to its content. */
const HIDDEN = new Set("iframe noembed noframes script style template title".split(" "));

/** `href` as an absolute web address, or `undefined`: `javascript:` and `data:` could be code. */
export function webAddress(href: string | undefined, base?: string): string | undefined {
  if (href === undefined || !URL.canParse(href, base)) return undefined;
  const url = new URL(href, base);
  return /^https?:$/.test(url.protocol) ? url.href : undefined;
}

/** Builds new nodes from what is allowed, so that whatever nobody thought of is left out. */
export function allowed(node: Child, base?: string): Content {
  if (node.kind === "text") return node.value;
  // SVG and MathML are in namespaces, and have links and scripts of their own.
  if (node.kind !== "element" || node.namespace !== "" || HIDDEN.has(node.name)) return [];
  if (node.name === "img") {
    const src = webAddress(attr(node, "src"), base);
    return src && xml`<img src=${src} alt=${attr(node, "alt")}/>`;
  }
  const content = node.children.map((child) => allowed(child, base));
  if (node.name === "a") return xml`<a href=${webAddress(attr(node, "href"), base)} rel="nofollow">${content}</a>`;
  return PLAIN.has(node.name) ? xml`<${node.name}>${content}</>` : content;
}

export function article(node: Element): Element {
  const { title, link, description = "" } = item.expect(node);
  const address = webAddress(link);
  return xml`<article>
    <h2><a href=${address}>${title}</a></h2>
    ${parseHtmlFragment(description).map((child) => allowed(child, address))}
  </article>`;
}

export default function digest(feed: Document): Content {
  const { title, items } = channel.expect(feed);
  const page = xml`<html>
    <head><title>${title}</title></head>
    <body>
      <h1>${title}</h1>
      ${items.map(article)}
    </body>
  </html>`;
  return [doctype("html"), page];
}
