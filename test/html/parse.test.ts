import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { parseHtml, parseHtmlFragment, xmlName } from "../../src/html/index.js";
import { parse, placeOf } from "../../src/parse/index.js";
import { serialize, serializeToBytes } from "../../src/serialize/index.js";
import {
  attr,
  attribute,
  comment,
  descendants,
  element,
  equals,
  root,
  textOf,
  withChildren,
} from "../../src/tree/index.js";

const again = (source) => serialize(parseHtmlFragment(source), { method: "html" });
const latin1 = (text) => Buffer.from(text, "latin1");
function warningsOf(input) {
  const warnings = [];
  parseHtml(input, { file: "a.html", onWarning: ({ message }) => warnings.push(message) });
  return warnings;
}

it("builds the tree that a browser does, in no namespace", () => {
  const page = parseHtml("\uFEFF<!doctype HTML><TITLE>a &amp b</title><table><td>1<p><b>2<i>3</b>", { file: "a.html" });
  expect(page).toMatchObject({ file: "a.html", children: [{ kind: "doctype", name: "html" }, { name: "html" }] });
  expect(root(page)).toEqual(xml`<html>
    <head><title>a &amp; b</title></head>
    <body><table><tbody><tr><td>1<p><b>2<i>3</i></b></p></td></tr></tbody></table></body>
  </html>`);
});

it("reads any fragment, and what templates and noscripts hold", () => {
  expect(parseHtmlFragment("<td>a<td><template><p>b</template><noscript><i>c</i></noscript>")).toEqual(
    fragment`<td>a</td><td><template><p>b</p></template><noscript><i>c</i></noscript></td>`,
  );
  expect(parseHtmlFragment("")).toEqual([]);
  expect(() => parseHtmlFragment(undefined)).toThrow("not undefined");
});

it("gives SVG its namespace, honours declared prefixes, and ignores xmlns", () => {
  const [p] = parseHtmlFragment(
    '<p xmlns=x xmlns:o=u xml:lang=en><o:p o:a=1></o:p><svg viewbox=0><use xlink:href="#a"/></svg>',
  );
  const expected = xml`<p xmlns:o="u" xml:lang="en"><o:p o:a="1"/><svg xmlns="http://www.w3.org/2000/svg" viewBox="0"
    ><use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#a"/></svg></p>`;
  expect(equals(p, expected)).toBe(true);
});

describe("what XML does not allow", () => {
  it.each([
    '<a @click="a" :b="" x-on:c.d="" [e]="" (f)="" 2g="" ⚡=""></a>',
    "<fb:like></fb:like>",
    '<h:script xmlns:h="http://www.w3.org/1999/xhtml">a&lt;b</h:script>',
  ])("comes back as HTML: %s", (source) => {
    expect(again(source)).toBe(source);
  });

  it("is found by xmlName", () => {
    expect(attr(parseHtmlFragment("<a @click=go>")[0], xmlName("@click"))).toBe("go");
  });

  it.each([
    ["<!-- a -- b --->", "<!-- a - - b - -->"],
    ["a\fb\x1Bc&#1;", "a b\uFFFDc\uFFFD"],
    ['<a b"c>', '<a bU000022c=""></a>'],
    ["<isindex>a", "<isindex>a"],
    ["<script><!--<script></script>--></script>", "<script><!--\\u003cscript><\\/script>--></script>"],
  ])("is mended: %j", (source, expected) => {
    expect(again(source)).toBe(expected);
  });

  it("is reported once, where text changed", () => {
    expect(warningsOf("<p>\n<b>\x1B</b>\x01<!----->")).toEqual([
      expect.stringMatching(/^a.html:2:4: XML forbids U\+001B/),
    ]);
  });

  it("includes a doctype with only a public identifier", () => {
    const page = parseHtml('<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">');
    expect(serialize(page)).toMatch(/^<!DOCTYPE html PUBLIC "[^"]+">/);
    expect(serialize(page, { method: "xml" })).toMatch(/^<!DOCTYPE html PUBLIC "[^"]+" "">/);
  });

  it("never stops a rebuild by the constructors, nor either method", () => {
    const tags = `p a b br isindex svg math foreignObject title desc mi script style textarea select noscript xmp iframe
      template table td head meta frameset plaintext o:p x:y:z xml:a xmlns:a a@b`.split(/\s+/);
    const pieces = [
      ...tags.flatMap((tag) => [`<${tag}>`, `<${tag} `, `</${tag}>`]),
      ..."<>/-\"'= \n\r\f\0\x1B\uFFFF\uD800é&:@1",
      ...["<!--", "-->", "<?", "<![CDATA[", "]]>", "&#1;", "&#13;", "<!DOCTYPE ", "a PUBLIC '[' ", "xmlns=u "],
      ...["xmlns:o=u ", "xmlns:xlink='' ", "xmlns:xml=u ", "xlink:href=é ", "o:a ", "xml:lang ", "charset=x "],
    ];
    const rebuilt = (node) => {
      if (node.kind === "comment") return comment(node.value);
      if (node.kind !== "element") return node;
      const attributes = node.attributes.map((each) => attribute(each, each.value));
      return element(node, attributes, node.children.map(rebuilt), node.namespaces);
    };
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: "max" }), (source) => {
        const page = parseHtml(source);
        const copy = withChildren(page, page.children.map(rebuilt));
        expect(serialize(copy)).toContain("<html");
        expect(equals(root(parse(serialize(copy, { method: "xml" }))), root(page))).toBe(true);
      }),
      { seed: 11, numRuns: 1500 },
    );
  });
});

describe("the encoding", () => {
  const cyrillic = "\xEF\xF0\xE8";

  it.each([
    ["good UTF-8 with no label", Buffer.from("é"), "é"],
    ["other bytes with no label", latin1("\xE9\x80"), "é€"],
    ["a meta charset", latin1(`<meta charset=' Windows-1251'>${cyrillic}`), "при"],
    [
      "a content-type",
      latin1(`<meta content="text/html;charset = 'cp1251'" http-equiv=Content-Type>${cyrillic}`),
      "при",
    ],
    ["no content without http-equiv", latin1('<meta content="charset=cp1251">\xE9'), "é"],
    ["a late meta", latin1(`<!--${"x".repeat(2000)}-->${cyrillic}<meta charset=cp1251>`), "при"],
    [
      "the first meta that names one",
      latin1(`<meta charset=x><meta charset=cp1251><meta charset=utf-8>${cyrillic}`),
      "при",
    ],
    ["no meta in a comment", Buffer.from("<!--<meta charset=cp1251>-->é"), "é"],
    ["a meta over good UTF-8", Buffer.from("<meta charset=ascii>é"), "Ã©"],
    ["UTF-8 for a meta that says UTF-16", Buffer.from("<meta charset=utf-16>é"), "é"],
    ["an XML declaration", latin1(`<?xml version="1.0" encoding="cp1251"?>${cyrillic}`), "при"],
    ["a byte-order mark over a meta", Buffer.from("\uFEFF<meta charset=cp1251>é", "utf16le"), "é"],
    [
      "what the html method wrote",
      serializeToBytes(xml`<html><head/>日本</html>`, { encoding: "ISO-2022-JP" }),
      "日本",
    ],
  ])("is found from %s", (_, bytes, expected) => {
    expect(textOf(parseHtml(bytes))).toBe(expected);
  });

  it("may be given, and must then exist", () => {
    expect(textOf(parseHtml(latin1(`<meta charset=utf-8>${cyrillic}`), { encoding: "cp1251" }))).toBe("при");
    expect(() => parseHtml(latin1(""), { encoding: "x" })).toThrow(expect.objectContaining({ option: "encoding" }));
  });

  it("is reported where the bytes do not fit it", () => {
    expect(warningsOf(latin1("<meta charset=utf-8>\n\xE9"))).toEqual([
      expect.stringMatching(/^a.html:2:1: .* not UTF-8/),
    ]);
  });
});

it("notes places on request", () => {
  const b = (options) => descendants(parseHtml("<p>\r\n  <b>", options)).at(-1);
  expect(placeOf(b({ places: true, file: "a.html" }))).toMatchObject({ file: "a.html", line: 2, column: 3 });
  expect(placeOf(b({}))).toBeUndefined();
});

it("reads very deep pages", () => {
  expect(descendants(parseHtml("<span>".repeat(20_000)))).toHaveLength(20_003);
});
