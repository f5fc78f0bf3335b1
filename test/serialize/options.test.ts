import { describe, expect, it } from "vitest";
import { xml } from "../../dsl/literal/index.js";
import { parse } from "../../src/parse/index.js";
import { outputFaults } from "../../src/serialize/check.js";
import { serialize, serializeToBytes } from "../../src/serialize/index.js";
import { attribute, comment, doctype, document, instruction, raw, text } from "../../src/tree/index.js";

it.each([
  [4, "<a>\n    <b>\n        <c/>\n    </b>\n</a>"],
  ["\t", "<a>\n\t<b>\n\t\t<c/>\n\t</b>\n</a>"],
  [0, "<a><b><c/></b></a>"],
  ["yes", "<a><b><c/></b></a>"],
])("indents by %j", (indent, expected) => {
  expect(serialize(xml`<a><b><c/></b></a>`, { indent })).toBe(expected);
});

it("writes end tags on request, but not for a page's void elements", () => {
  expect(serialize(xml`<a><b k="1"/><br/></a>`, { endTags: true })).toBe('<a><b k="1"></b><br></br></a>');
  expect(serialize([doctype("html"), xml`<p><br/></p>`], { endTags: true })).toContain("<p><br/></p>");
});

it("writes several roots on request, and otherwise names the option", () => {
  const log = parse("<e>1</e><e>2</e>", { multipleRoots: true });
  expect(serialize(log, { multipleRoots: true })).toBe("<e>1</e>\n<e>2</e>");
  expect(serialize(document([]), { multipleRoots: true })).toBe("");
  expect(() => serialize(log)).toThrow(expect.objectContaining({ code: "bad-document", option: "multipleRoots" }));
});

describe("forbidden characters", () => {
  const bad = "a\x1B\uD800😀\uFFFF";
  const tree = xml`<a b=${bad}>${[bad, text(bad, { cdata: true }), comment(bad), instruction("p", bad), raw(bad)]}</a>`;

  it.each([
    ["drop", "a😀"],
    ["replace", "a\uFFFD\uFFFD😀\uFFFD"],
  ])("%s", (forbiddenCharacters, v) => {
    expect(serialize(tree, { forbiddenCharacters })).toBe(
      `<a b="${v}">${v}<![CDATA[${v}]]><!--${v}--><?p ${v}?>${v}</a>`,
    );
  });

  it("are refused by default, with the option and the element", () => {
    expect(() => serialize(tree)).toThrow(expect.objectContaining({ option: "forbiddenCharacters", node: tree }));
  });

  it("are replaced by a reference where the encoding lacks U+FFFD", () => {
    expect(serialize("\0", { forbiddenCharacters: "replace", encoding: "US-ASCII" })).toMatch(/>&#65533;$/);
  });

  it("cannot be dropped so that markup closes up", () => {
    const options = { forbiddenCharacters: "drop" };
    expect(serialize(text("]]\0>", { cdata: true }), options)).toBe("<![CDATA[]]]]><![CDATA[>]]>");
    expect(serialize(xml`<html a=${"<\0/b"}/>`, options)).toBe('<html a="&lt;/b"></html>');
    for (const content of [
      comment("-\0->"),
      instruction("a", "?\0>"),
      xml`<html><script>${"<\0/script>"}</script></html>`,
    ]) {
      expect(() => serialize(content, options)).toThrow(expect.objectContaining({ code: "bad-content" }));
    }
  });
});

describe("XML 1.1", () => {
  const tree = xml`<a>${[attribute("b", "\x01"), "\x1B\x85", text("\f", { cdata: true })]}</a>`;

  it("takes control characters as references", () => {
    expect(serialize(tree, { version: "1.1" })).toBe(
      '<?xml version="1.1" encoding="UTF-8"?>\n<a b="&#1;">&#27;&#133;<![CDATA[]]>&#12;<![CDATA[]]></a>',
    );
  });

  it("writes back the references that it read", () => {
    expect(serialize(parse('<?xml version="1.1"?><c>&#x1b;</c>'))).toMatch(/"1.1".*\n<c>&#27;<\/c>$/);
  });

  it("refuses them where no reference works, and where the output does not say 1.1", () => {
    for (const content of [comment("\x1B"), comment("\x85"), "\0"]) {
      expect(() => serialize(content, { version: "1.1" })).toThrow(/cannot write U\+/);
    }
    expect(() => serialize(tree, { version: "1.1", omitXmlDeclaration: true })).toThrow(/U\+0001/);
  });
});

it.each([
  ["UTF-8", true, [0xef, 0xbb, 0xbf, 0x61]],
  ["UTF-16", false, [0, 0x61]],
  ["UTF-16LE", true, [0xff, 0xfe, 0x61, 0]],
  ["ISO-8859-1", true, [0x61]],
])("writes %s with byteOrderMark: %s", (encoding, byteOrderMark, expected) => {
  expect([...serializeToBytes("a", { method: "text", encoding, byteOrderMark })]).toEqual(expected);
});

describe("the xhtml method", () => {
  const page = parse(`<html xmlns="http://www.w3.org/1999/xhtml"><head/><p/><img src="é" ismap="ismap"/>
<script>a&lt;b</script><g xmlns="s"/></html>`);

  it("writes XML that reads rightly as HTML", () => {
    expect(serialize(page, { method: "xhtml" })).toBe(`<html xmlns="http://www.w3.org/1999/xhtml"><head>\
<meta http-equiv="Content-Type" content="text/html; charset=UTF-8" /></head><p></p><img src="%C3%A9" ismap="ismap" />
<script>a&lt;b</script><g xmlns="s"/></html>`);
  });

  it.each(["xhtml", "html"])("adds no meta and keeps URIs on request, as %s", (method) => {
    const written = serialize(page, { method, includeContentType: false, escapeUriAttributes: false });
    expect(written).toContain('<head></head><p></p><img src="é"');
  });
});

it("finds the names and values that fit no option", () => {
  expect(outputFaults({ indent: "\t", method: "html", standalone: undefined })).toEqual([]);
  expect(outputFaults({ indent: "yes", "omit-xml-declaration": true, version: 1, pretty: true })).toEqual([
    expect.stringMatching(/^output.indent must be true, false, .* not "yes"$/),
    "output.omit-xml-declaration is not an option: write omitXmlDeclaration",
    "output.version must be a string, not 1",
    expect.stringMatching(/^output.pretty is not an option: the options are method, /),
  ]);
  expect(outputFaults("html")).toEqual(['output must be an object, not "html"']);
});
