// The feed viewer in Chromium, built from the package as it is published, and the sizes of the bundles.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { browserBundle } from "../browser-bundle.js";
import { repository } from "../scratch.js";
import { browserAndServer, picture } from "./chromium.js";

const VIEWER = join(repository, "examples", "browser");
// With no tsconfig, `tomx` is the package's own exports, and so dist.
const bundled = (source) => browserBundle(source, VIEWER, { tsconfigRaw: "{}" });
const scripts = { "/no-policy.html": { code: "<!doctype html>" } };
const site = browserAndServer((url) => scripts[url]?.code ?? readFileSync(join(repository, "examples", url)));

beforeAll(() => {
  execFileSync(process.execPath, [join(repository, "build.mjs")]);
  scripts["/browser/dist/viewer.js"] = bundled(readFileSync(join(VIEWER, "viewer.ts"), "utf8"));
  scripts["/library.js"] = bundled(
    `import * as a from "tomx"; import * as b from "tomx/stream"; import * as c from "tomx/dom";
    window.tomx = { ...a, ...b, ...c };`,
  );
});

async function openViewer() {
  const page = await site.browser.newPage({ viewport: { width: 1000, height: 1050 } });
  page.setDefaultTimeout(15_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(`${site.origin}/browser/index.html`);
  await page.waitForSelector(".story, .error");
  expect(await page.textContent("#notes")).toBe("");
  return { page, problems };
}

test("the viewer shows the sample feed as real HTML, with no breach of its policy", async () => {
  const { page, problems } = await openViewer();
  expect(await page.title()).toBe("The Harbour Gazette");
  expect(await page.locator(".story-title").allTextContents()).toHaveLength(4);
  expect(await page.$eval(".story a", (link) => link instanceof HTMLAnchorElement && link.href)).toBe(
    "https://gazette.example/night-ferry",
  );
  expect(problems).toEqual([]);
  await picture(page, "viewer.png");
});

const cases = JSON.parse(readFileSync(join(repository, "test/inputs/cases.json"), "utf8"));

test.each(cases)("in the browser too, $file $outcome", async ({ file, outcome, headline, mentions }) => {
  const { page, problems } = await openViewer();
  await page.setInputFiles("#file", join(repository, "test/inputs", file));
  await page.waitForSelector("text=The night ferry", { state: "detached" });
  if (outcome === "refuses") expect((await page.textContent(".error pre")).replace(file, "")).toContain(mentions);
  else expect(await page.locator(".story-title").allTextContents()).toEqual([headline]);
  expect(await page.locator(".warning").count()).toBe(outcome === "repairs" ? 1 : 0);
  expect(await page.locator("#page script").count()).toBe(0);
  expect(problems).toEqual([]);
  if (file === "truncated.xml") await picture(page, "error.png");
  await page.close();
});

test("patterns, literals and streams run under the same policy", async () => {
  const { page, problems } = await openViewer();
  // As strings, which the test runner does not rewrite.
  await page.evaluate(`import("/library.js")`);
  const found = await page.evaluate(`(async () => {
    const { pattern, select, serialize, xml } = window.tomx;
    const { body } = await fetch("/ported/feed.xml");
    for await (const { t } of select(body, pattern("<item><title>$t:string</title></item>"))) return serialize(xml\`<b>\${t}</b>\`);
  })()`);
  expect(found).toBe("<b>The night ferry returns in May</b>");
  expect(problems).toEqual([]);
});

test("toDom has the browser read raw markup, and refuses what a DOM cannot hold", async () => {
  const page = await site.browser.newPage();
  await page.goto(`${site.origin}/no-policy.html`);
  await page.evaluate(`import("/library.js")`);
  const found = await page.evaluate(`(() => {
    const { BuildError, entityRef, raw, toDom, xml } = window.tomx;
    const refusal = (content) => {
      try {
        toDom(content);
      } catch (error) {
        return error instanceof BuildError && error.message.split(": ")[0];
      }
    };
    const inXml = toDom(xml\`<a xmlns="urn:d">\${raw("1<b>&amp;</b>2")}</a>\`);
    return {
      html: toDom(xml\`<p>\${raw("<br>")}\${entityRef("copy")}\${"<i>"}</p>\`, document).outerHTML,
      xml: [inXml.textContent, inXml.firstElementChild.namespaceURI],
      svg: [...toDom(xml\`<svg>\${raw("<circle/><rect/>")}</svg>\`, document).children].map(String),
      row: toDom(xml\`<tbody>\${raw("<tr><td>1")}</tbody>\`, document).innerHTML,
      alone: toDom(raw("<b/>")).firstChild.namespaceURI,
      refused: [raw("<b>"), entityRef("e"), raw("<p:b/>"), xml\`<a xmlns="d">\${raw("<p:b/>")}</a>\`].map(refusal),
      field: toDom(xml\`<textarea>\${raw("a<b>&amp;")}</textarea>\`, document).value,
    };
  })()`);
  expect(found).toEqual({
    html: "<p><br>©&lt;i&gt;</p>",
    xml: ["1&2", "urn:d"],
    svg: ["[object SVGCircleElement]", "[object SVGRectElement]"],
    row: "<tr><td>1</td></tr>",
    alone: null,
    refused: ["<b>", "&e;", "<p:b/>", "<p:b/>"].map((markup) => `a DOM cannot hold "${markup}"`),
    field: "a<b>&",
  });
});

test("under Trusted Types, raw markup is refused with the reason", async () => {
  const { page } = await openViewer();
  await page.evaluate(`import("/library.js")`);
  await expect(page.evaluate(`tomx.toDom(tomx.raw("<br>"), document)`)).rejects.toThrow(
    /BuildError: a DOM cannot hold "<br>".*TrustedHTML/,
  );
});

const BROWSER_PARSES = `export { fragment, pattern, xml } from "tomx"; export { fromDom } from "tomx/dom";`;

// The design's budget for the second is 42,000, which it is over. These bounds stop each from growing unseen.
test.each([
  ["the viewer", 35_000, readFileSync(join(VIEWER, "viewer.ts"), "utf8")],
  [
    "parse, patterns, literals and serialize",
    50_000,
    `export { fragment, parse, pattern, serialize, xml } from "tomx";`,
  ],
  ["fromDom, patterns, literals and serialize", 35_000, `${BROWSER_PARSES} export { serialize } from "tomx";`],
  ["fromDom, patterns, literals and toDom", 28_000, `${BROWSER_PARSES} export { toDom } from "tomx/dom";`],
])("%s stays under %i bytes, minified and gzipped", (name, bound, source) => {
  const { gzipped } = bundled(source);
  console.log(`${name}: ${gzipped} bytes`);
  expect(gzipped).toBeLessThanOrEqual(bound);
});
