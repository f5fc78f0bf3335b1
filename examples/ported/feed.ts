// Ported from feed.xsl by tomx.
// Shows an RSS feed as a page of stories. All styling is left to CSS, through the class names.
import { type Content, type Document, type Host, type SerializeOptions, xml } from "tomx";
import {
  type Cursor,
  cursor,
  mode,
  namespace,
  normalizeSpace,
  parameter,
  substring,
  substringAfter,
  xslt1Output,
} from "tomx/xslt";

const dc = namespace("dc", "http://purl.org/dc/elements/1.1/");

/** The sheet's global parameters. One that is left out has the default in its declaration. */
export interface Params {
  readonly limit?: number;
}

export const output: SerializeOptions = /* @__PURE__ */ xslt1Output({ method: "html", encoding: "UTF-8" });

/**
 * The most stories to show.
 *
 * xsl:param name="limit"
 */
export const limit = parameter("limit", 20);

/** xsl:template match="/" */
export function root(node: Cursor): Content {
  return xml`<html lang=${node.children("rss").children("channel").child("language").text}>
    <head><title>${node.children("rss").children("channel").child("title").text}</title></head>
    <body>${applyTemplates(node.children("rss").children("channel"))}</body>
  </html>`;
}

/** xsl:template match="channel" */
export function channel(node: Cursor): Content {
  return xml`<main class="feed">
    <header class="feed-header">
      <h1 class="feed-title">${linkedTitle(node)}</h1>
      <p class="feed-description">${node.child("description").text}</p>
    </header>
    ${applyTemplates(node.children("item").filter((item, position) => position <= limit(item)))}
    ${!node.child("item").exists && xml`<p class="feed-empty">This feed has no stories yet.</p>`}
  </main>`;
}

/** xsl:template match="item" */
export function item(node: Cursor): Content {
  return xml`<article class="story">
    <h2 class="story-title">${linkedTitle(node)}</h2>
    <p class="story-byline">${applyTemplates(node.children("pubDate").union(node.children(dc("creator"))))}</p>
    <p class="story-summary">${normalizeSpace(node.child("description").text)}</p>
    ${
      node.child("category").exists &&
      xml`<ul class="story-tags">
        ${node.children("category").map((category) => xml`<li class="tag">${category.text}</li>`)}
      </ul>`
    }
  </article>`;
}

/**
 * "Tue, 03 Mar 2026 08:00:00 GMT" is shown as "03 Mar 2026".
 *
 * xsl:template match="pubDate"
 */
export function pubDate(node: Cursor): Content {
  return xml`<span class="story-date">${substring(substringAfter(node.text, ", "), 1, 11)}</span>`;
}

/** xsl:template match="dc:creator" */
export function creator(node: Cursor): Content {
  return xml`<span class="story-author">${node.text}</span>`;
}

/**
 * A feed is someone else's text, so only a web address becomes a link.
 *
 * xsl:template name="linked-title"
 */
export function linkedTitle(node: Cursor): Content {
  const url = normalizeSpace(node.child("link").text);
  return url.startsWith("https://") || url.startsWith("http://")
    ? xml`<a href=${url}>${node.child("title").text}</a>`
    : node.child("title").text;
}

/** xsl:apply-templates: the first rule that fits a node is used. */
export const applyTemplates = mode(() => [
  { match: "#document", template: root },
  { match: dc("creator"), template: creator },
  { match: "pubDate", template: pubDate },
  { match: "item", template: item },
  { match: "channel", template: channel },
]);

export default function transform(input: Document, params?: Params, host?: Host): Content {
  return applyTemplates(cursor(input, { params, host }));
}
