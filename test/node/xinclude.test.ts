import { join } from "node:path";
import { parse, root, serialize } from "tomx";
import { localResolver, xinclude } from "tomx/node";
import { expect, test } from "vitest";
import { folderWith, scratchFolder } from "../scratch.js";

const XI = ` xmlns:xi="http://www.w3.org/2001/XInclude"`;
const folder = folderWith(scratchFolder(), {
  "b.xml": "<!--note--><b/>",
  "t.txt": "<é>",
  "latin.txt": Uint8Array.of(0xe9),
  "nul.txt": "\0",
  "ids.xml": `<!DOCTYPE r [<!ATTLIST p k ID #IMPLIED>]><r xmlns:q="urn:q"><p k="one"><i/><j/></p><p xml:id="two"/></r>`,
  "sub/c.xml": `<c${XI}><xi:include href="d.xml"/><xi:include href="../b.xml" xpointer="element(/1)"/></c>`,
  "sub/d.xml": `<d xml:id="d"/>`,
  "loop.xml": `<l${XI}><xi:include href="loop.xml"/></l>`,
  "picture.xml": `<!DOCTYPE g [<!NOTATION n SYSTEM "n"><!ENTITY logo SYSTEM "logo.png" NDATA n>]><g/>`,
});
const included = (source) =>
  xinclude(parse(source, { file: join(folder, "a.xml") }), { resolve: localResolver([folder]) });
const inA = (content) => included(`<a${XI}>${content}</a>`);

test.each([
  [`<xi:include href="b.xml"/>`, "<!--note--><b/>"],
  [`<xi:include href="t.txt" parse="text"/>`, "&lt;é&gt;"],
  [`<xi:include href="latin.txt" parse="text" encoding="latin1"/>`, "é"],
  [`<xi:include href="ids.xml" xpointer="two"/>`, `<p xmlns:q="urn:q" xml:id="two"/>`],
  [`<xi:include href="ids.xml" xpointer="element(one/2)"/>`, `<j xmlns:q="urn:q"/>`],
  [`<xi:include href="ids.xml" xpointer="odd(a^)(b)) element(/9) element(/1/1/1)"/>`, `<i xmlns:q="urn:q"/>`],
  [`<s xml:id="s"/><xi:include xpointer="s"/>`, `<s xml:id="s"/><s xml:id="s"/>`],
  [`<xi:include href="sub/c.xml"/>`, `<c xml:base="sub/c.xml"><d xml:id="d"/><b xml:base="../b.xml"/></c>`],
  [`<xi:include href="sub/c.xml" xpointer="d"/>`, `<d xml:id="d" xml:base="sub/c.xml"/>`],
  [`<s xml:base="sub/"><xi:include href="d.xml"/></s>`, `<s xml:base="sub/"><d xml:id="d"/></s>`],
  [
    `<xi:include href="no.xml"><xi:fallback>1<xi:include href="t.txt" parse="text"/></xi:fallback></xi:include>`,
    "1&lt;é&gt;",
  ],
  [`<xi:include href="b.xml" xpointer="no"><xi:fallback><f/></xi:fallback></xi:include>`, "<f/>"],
])("%s", (content, wanted) => {
  expect(serialize(inA(content)).replaceAll(XI, "")).toBe(`<a>${wanted}</a>`);
});

test.each([
  [`<xi:include href="no.xml"/>`, "there is no fallback"],
  [`<xi:include href="ids.xml" xpointer="three"/>`, "finds nothing"],
  [`<xi:include href="loop.xml"/>`, "includes itself"],
  [`<s xml:id="s"><xi:include xpointer="s"/></s>`, "includes itself"],
  [`<xi:include href="b.xml#b"/>`, "fragment"],
  [`<xi:include href="b.xml" parse="json"/>`, "parse must be"],
  [`<xi:include/>`, "needs an href"],
  [`<xi:include href="nul.txt" parse="text"/>`, "U+0000"],
  [`<xi:include href="latin.txt" parse="text"/>`, "not text in UTF-8"],
  [`<xi:include href="b.xml"><xi:fallback/><xi:fallback/></xi:include>`, "more than one fallback"],
  [`<xi:fallback/>`, "only in an include"],
  [`<xi:include href="../b.xml"><xi:fallback/></xi:include>`, "outside the folders"],
])("%s is refused", (content, words) => {
  expect(() => inA(content)).toThrow(words);
});

test("included text joins the text around it, and what has no inclusion is shared", () => {
  expect(root(inA(`1<xi:include href="t.txt" parse="text"/>2`)).children).toMatchObject([{ value: "1<é>2" }]);
  const deep = parse(`${"<a>".repeat(9_000)}${"</a>".repeat(9_000)}`);
  expect(root(xinclude(deep, { resolve: () => undefined })) === root(deep)).toBe(true);
});

test("the root can be an inclusion, of one element", () => {
  expect(root(included(`<xi:include${XI} href="b.xml"/>`)).name).toBe("b");
  expect(() => included(`<xi:include${XI} href="t.txt" parse="text"/>`)).toThrow("one element");
});

test("an unparsed entity comes along", () => {
  const { children } = included(`<!DOCTYPE a><a${XI}><xi:include href="picture.xml"/></a>`);
  expect(children[0].entities).toMatchObject([{ name: "logo", systemId: "logo.png" }]);
});

test("files that multiply each other meet a limit", () => {
  const resolve = ({ systemId }) => {
    const next = `<xi:include href="${Number(systemId) + 1}"/>`;
    return { content: `<n${XI}>${systemId === "30" ? "" : next + next}</n>`, file: systemId };
  };
  expect(() => xinclude(parse(resolve({ systemId: "0" }).content), { resolve })).toThrow("limited to");
});
