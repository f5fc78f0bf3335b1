import { serialize, xml } from "tomx";
import { parseHtmlFragment } from "tomx/html";
import { readXml } from "tomx/node";
import { expect, test } from "vitest";
import digest, { allowed, article, webAddress } from "./digest.js";

const cleaned = (html) =>
  serialize(
    parseHtmlFragment(html).map((node) => allowed(node)),
    { method: "html" },
  );

test.each([
  ["<P style=x>One<p>Two &amp more", "<p>One</p><p>Two &amp; more</p>"],
  ["<font color=red>Free</font><!-- note -->", "Free"],
  ["<script>go()</script><svg><a href=https://a.example>b</a></svg>", ""],
  ["<img src=x onerror=go()>", ""],
  ['<a href="java&#9;script:go()" @click=go>a</a>', '<a rel="nofollow">a</a>'],
])("%s becomes %j", (html, expected) => {
  expect(cleaned(html)).toBe(expected);
});

test("an address is made absolute, and must be on the web", () => {
  expect(webAddress("../b", "https://a.example/x/y")).toBe("https://a.example/b");
  expect(webAddress("data:text/html,x")).toBeUndefined();
});

test("an item needs no description", () => {
  expect(serialize(article(xml`<item><title>Fog</title></item>`))).toBe("<article><h2><a>Fog</a></h2></article>");
});

test("the sample feed keeps its prose, links and picture, and no code", async () => {
  const page = serialize(digest(await readXml(new URL("feed.xml", import.meta.url))));
  expect(page).toContain('<a href="https://harbour.example/tables?day=3&amp;unit=m" rel="nofollow">tables</a>');
  expect(page).toContain('<img src="https://harbour.example/notes/chart.png"');
  expect(page).not.toMatch(/count\(|book\(/);
});
