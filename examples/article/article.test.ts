import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { descendants, parse, pattern, type Rule, serialize } from "tomx";
import { contextAt, diffOutput, matchers } from "tomx/testing";
import { expect, test } from "vitest";
import page, { article, em, figure, footnote, para, section, title, xref } from "./article.js";

expect.extend(matchers);

/** What `rule` alone makes of each element of `source` that it applies to. */
function results(rule: Rule, source: string, params = {}) {
  const input = parse(source);
  return descendants(input).map((node) => rule(node, contextAt(input, node, params)));
}

test("a title's level and number follow its sections", () => {
  const source = "<article><title>A</title><section/><section><section><title>B</title></section></section></article>";
  expect(results(title, source)).toEqualXml("<h1>A</h1><h3>2.1 B</h3>");
});

test("a section's anchor is its number", () => {
  expect(results(section, "<article><section>A</section><section>B</section></article>")).toEqualXml(
    '<section id="section-1">A</section><section id="section-2">B</section>',
  );
});

test("figures and footnotes are numbered through the whole article", () => {
  const source = '<a><section><footnote/></section><section><footnote/><figure src="f.png">Fog</figure></section></a>';
  expect(results(footnote, source)).toEqualXml(
    '<sup><a href="#footnote-1">1</a></sup><sup><a href="#footnote-2">2</a></sup>',
  );
  expect(results(figure, source)).toEqualXml(
    '<figure id="figure-1"><img src="f.png" alt="Fog"/><figcaption>Figure 1: Fog</figcaption></figure>',
  );
});

test("a cross-reference names its target, even a later one, and needs one", () => {
  expect(results(xref, '<a><xref to="s"/><section/><section id="s"/></a>')).toEqualXml(
    '<a href="#section-2">Section 2</a>',
  );
  expect(() => results(xref, '<a><xref to="gone"/></a>')).toThrow('nothing has the id "gone"');
});

test("a paragraph and an emphasis keep their text", () => {
  expect(results(para, "<para>Fog</para>")).toEqualXml("<p>Fog</p>");
  expect(results(em, "<em>Fog</em>")).toEqualXml("<em>Fog</em>");
});

test("the notes come last, under the heading that a parameter gives, if there are any", () => {
  const notes = pattern('...<footer><h2>"Remarks"</h2> <ol><li id="footnote-1">"Fog"</li></ol></footer>');
  const params = { notes: "Remarks" };
  expect(results(article, '<article lang="en"><footnote>Fog</footnote></article>', params)).toMatchXml(notes);
  expect(results(article, '<article lang="en"/>')).not.toMatchXml(pattern("...<footer/>"));
});

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const xsltproc = spawnSync("xsltproc", ["--nonet", beside("article.xsl"), beside("article.xml")]);

test.skipIf(xsltproc.error)("the page is what xsltproc makes of the same job in XSLT", () => {
  expect(diffOutput(serialize(page(parse(readFileSync(beside("article.xml"))))), xsltproc.stdout)).toBeUndefined();
});
