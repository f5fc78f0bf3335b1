import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { serialize } from "../../src/serialize/index.js";
import { xslt1Output } from "../../src/serialize/sheet/xslt1.js";
import { xslt2Output } from "../../src/serialize/sheet/xslt2.js";
import { xsltprocOutput } from "../../src/serialize/sheet/xsltproc.js";
import { comment, instruction, raw } from "../../src/tree/index.js";

function written(content, output) {
  const warnings = [];
  return { text: serialize(content, { ...output, onWarning: (message) => warnings.push(message) }), warnings };
}

describe("XSLT 1.0", () => {
  const html = xslt1Output({ method: "html", encoding: "US-ASCII" });

  it.each([
    [xml`<p><link>a<b/></link></p>`, "<p><link></p>", "in /p/link: HTML allows <link> no content, so it is left out"],
    [xml`<source>a<b/></source>`, "<source>a<b></b>", "follows the tag"],
    [xml`<script>${'"</script><b>"'}</script>`, '<script>"<\\/script><b>"</script>', "backslash"],
    [xml`<script>${'"<!--<script>"'}</script>`, '<script>"<!--\\u003cscript>"</script>', "backslash"],
    [xml`<svg><style>${'"<b>"'}</style></svg>`, '<svg><style>"\\00003cb>"</style></svg>', "backslash"],
    [xml`<title><!--${"</title>"}--></title>`, "<title><!--<\\/title>--></title>", "backslash"],
    [comment("><b>"), "<!-- ><b>-->", "a space is added"],
    [instruction("php", "$a->b ?"), "<?php $a->b ?>", "as it is"],
    [xml`<_a b="&lt;i>"/>`, '<_a b="&lt;i&gt;"></_a>', "as it is"],
    [xml`<script>a&lt;€</script>`, "<script>a<&#8364;</script>", "U+20AC"],
    [comment("é"), "<!--&#233;-->", "U+00E9"],
    ["<\x85", "&lt;&#133;", "U+0085"],
  ])("writes case %#, with one warning however often it comes", (content, expected, warning) => {
    expect(written([content, content], html)).toEqual({
      text: expected + expected,
      warnings: [expect.stringContaining(warning)],
    });
  });

  it("says nothing where nothing is lost", () => {
    const content = fragment`<br> <!--c--></br><hr>${raw("&nbsp;")}</hr><style>${"a\r\n"}</style>`;
    expect(written(content, html)).toEqual({ text: "<br><hr>&nbsp;<style>a\r\n</style>", warnings: [] });
  });

  it("still refuses what XML forbids", () => {
    expect(() => written(comment("é\uFFFF"), html)).toThrow(/U\+FFFF/);
  });

  it("gives HTML 5 its doctype, and no other version one", () => {
    expect(serialize(xml`<html/>`, xslt1Output({ version: "5.0" }))).toBe("<!DOCTYPE html>\n<html></html>");
    expect(serialize(xml`<html/>`, xslt1Output({ version: "4.0" }))).toBe("<html></html>");
  });
});

it.each([
  [{ version: "5" }, "html"],
  [{ doctypeSystem: "about:legacy-compat" }, "html"],
  [{ version: "3.2" }, 'html PUBLIC "-//W3C//DTD HTML 3.2//EN"'],
  [{ version: "4.0" }, 'html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd"'],
  [
    { version: "4.01strict" },
    'html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/1999/REC-html401-19991224/strict.dtd"',
  ],
  [
    { method: "html", version: "1.0" },
    'html PUBLIC "-//W3C//DTD HTML 4.0 Transitional//EN" "http://www.w3.org/TR/REC-html40/loose.dtd"',
  ],
  [{ version: "1.0" }, undefined],
  [{ version: "4.0", doctypeSystem: "s" }, 'html SYSTEM "s"'],
  [{ method: "xml", doctypePublic: "P" }, 'html PUBLIC "P" ""'],
])("gives libxslt's doctype for %j", (settings, expected) => {
  expect(/<!DOCTYPE (.*)>\n/.exec(serialize(xml`<html/>`, xsltprocOutput(settings)))?.[1]).toBe(expected);
});

it("gives a void element in XHTML's namespace an end tag, as xsltproc does", () => {
  const content = fragment`<br/><hr xmlns="http://www.w3.org/1999/xhtml">a</hr>`;
  expect(serialize(content, xsltprocOutput({ method: "html" }))).toBe(
    '<br><hr xmlns="http://www.w3.org/1999/xhtml">a</hr>',
  );
});

describe("XSLT 2.0", () => {
  const write = (content, settings) => written(content, xslt2Output(settings)).text;
  const characterMap = { "«": "<%", "😀": "&smile;", "§": '"', z: "Z" };

  it("maps characters in text and attributes, but not in names, CDATA, URIs or raw text", () => {
    const tree = xml`<z xmlns:p="z" a="«z&lt;">😀&lt;<![CDATA[z]]><!--z-->${raw("z")}</z>`;
    expect(write(tree, { characterMap })).toBe('<z xmlns:p="z" a="<%Z&lt;">&smile;&lt;<![CDATA[z]]><!--z-->z</z>');
    expect(write(fragment`<a href="z">z</a><script>z</script>`, { characterMap, method: "html" })).toBe(
      '<a href="z">Z</a><script>Z</script>',
    );
    expect(write("z«", { characterMap, method: "text" })).toBe("Z<%");
  });

  it("puts a mapped quote between apostrophes", () => {
    expect(write(xml`<a b="§'"/>`, { characterMap })).toBe(`<a b='"&#39;'/>`);
  });

  it("normalizes all but what a map gives, and a URI always", () => {
    const settings = { normalizationForm: "NFD", characterMap: { c: "ç" } };
    expect(write(xml`<a b="ç">çc</a>`, settings)).toBe('<a b="c\u0327">c\u0327ç</a>');
    expect(write(xml`<a href="c\u0327"/>`, { method: "html" })).toBe('<a href="%C3%A7"></a>');
    expect(write(xml`<a>＜</a>`, { normalizationForm: "NFKC" })).toBe("<a>&lt;</a>");
  });

  it("percent-encodes all but printable ASCII in a URI", () => {
    expect(write(xml`<a href=${'"a\tb é'}/>`, { method: "html" })).toBe('<a href="&quot;a%09b %C3%A9"></a>');
  });

  it("takes XHTML's root for the xhtml method, and puts its own meta first", () => {
    const page = xml`<html xmlns="http://www.w3.org/1999/xhtml"><head><title/><meta http-equiv="content-type"/></head></html>`;
    expect(write(page, { htmlVersion: 5 })).toBe(`<!DOCTYPE html>\n<html xmlns="http://www.w3.org/1999/xhtml"><head>\
<meta http-equiv="Content-Type" content="text/html; charset=UTF-8" /><title></title></head></html>`);
  });

  it.each([
    ["SEPM0004", fragment`<a/><b/>`, { standalone: true }],
    ["SEPM0009", xml`<a/>`, { standalone: true, omitXmlDeclaration: true }],
    ["SEPM0010", xml`<a/>`, { undeclarePrefixes: true }],
    ["SESU0011", xml`<a/>`, { normalizationForm: "NFX" }],
    ["SESU0013", xml`<a/>`, { method: "xml", version: "2.0" }],
    ["SERE0006", xml`<a>${"\x1B"}</a>`, {}],
    ["SERE0008", comment("é"), { encoding: "US-ASCII" }],
    ["SERE0014", xml`<p>\x85</p>`, { method: "html", version: "4.0" }],
    ["SERE0015", instruction("a", ">"), { method: "html" }],
  ])("throws %s", (code, content, settings) => {
    expect(() => write(content, settings)).toThrow(expect.objectContaining({ name: "SerializeError", code }));
  });
});
