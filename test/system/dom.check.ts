// The DOM bridge and HTML input in Chromium. CHROMIUM names the browser if it is not on the PATH.
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { browserBundle } from "../browser-bundle.js";
import { repository } from "../scratch.js";

const library = `import * as a from "tomx"; import * as b from "tomx/dom"; import * as c from "tomx/html";
  window.tomx = { ...a, ...b, ...c };`;
const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();

beforeAll(() => page.evaluate(browserBundle(library, repository, { format: "iife" }).code));
afterAll(() => browser.close());

const MEMBERS =
  `attributes firstChild nextSibling parentNode nodeType nodeName localName prefix namespaceURI ownerDocument
  content getAttribute lookupNamespaceURI appendChild contentType createElementNS createDocumentFragment`.split(/\s+/);

test.each(MEMBERS)("a control or an image named %s hides nothing", async (name) => {
  const source = `<form action="/a" a:b="c:d"><input name="${name}"><b x:y="z"></b></form><img name="${name}">`;
  const [read, rebuilt] = await page.evaluate((source) => {
    const { fromDom, parseHtml, serialize, toDom } = window.tomx;
    const { body } = document;
    body.innerHTML = source;
    const written = serialize(fromDom(document));
    const tree = parseHtml(source.replace(/ \w:\w="[^"]*"/g, ""));
    body.replaceChildren(toDom(tree.children[0].children[1].children, document));
    return [written, body.innerHTML];
  }, source);
  expect(read).toContain(`<body>${source}</body>`);
  expect(rebuilt).toBe(source.replace(/ \w:\w="[^"]*"/g, ""));
});

test("HTML input gives the tree that DOMParser does, and finds encodings", async () => {
  const results = await page.evaluate(() => {
    const { equals, fromDom, parseHtml, textOf } = window.tomx;
    const source = "<!doctype html><p @click=a><b><table><td><svg viewbox=0><a xlink:href=b></table><noscript><i></b>";
    const bytes = Uint8Array.from("<meta charset=cp1251>\xEF", (char) => char.charCodeAt(0));
    return [
      equals(parseHtml(source), fromDom(new DOMParser().parseFromString(source, "text/html"))),
      textOf(parseHtml(bytes)),
    ];
  });
  expect(results).toEqual([true, "п"]);
});
