import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { serialize } from "../../src/serialize/index.js";
import { comment, instruction, raw, SerializeError } from "../../src/tree/index.js";

const html = (content, options = {}) => serialize(content, { method: "html", ...options });
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';

it("is the default for <html> in no namespace, with no text before it", () => {
  expect(serialize(fragment`<!--c--> <HTML><br/></HTML>`)).toBe("<!--c--> <HTML><br></HTML>");
  expect(serialize(fragment`x<html/>`)).toBe("x<html/>");
  expect(serialize(xml`<html xmlns="u"/>`)).toBe('<html xmlns="u"/>');
});

it.each([
  [xml`<p><BR/><wbr/><span/></p>`, "<p><BR><wbr><span></span></p>"],
  [xml`<input CHECKED="checked" value="value" disabled="no"/>`, '<input CHECKED value="value" disabled="no">'],
  [xml`<p title='&lt;a> &amp; &amp;{x}; " &lt;/b'/>`, '<p title="<a> &amp; &{x}; &quot; &lt;/b"></p>'],
  [xml`<a href='/é 😀?a&amp;"%20' title="é"/>`, '<a href="/%C3%A9 %F0%9F%98%80?a&amp;%22%20" title="é"></a>'],
  [xml`<script>${"a < b && c"}</script>`, "<script>a < b && c</script>"],
  [xml`<script><!-- go() //--></script>`, "<script><!-- go() //--></script>"],
  [xml`<p><![CDATA[<b>]]><?a b?></p>`, "<p>&lt;b&gt;<?a b></p>"],
  [xml`<pre>${"\nx"}</pre>`, "<pre>\n\nx</pre>"],
  [xml`<textarea>${"</textarea>"}</textarea>`, "<textarea>&lt;/textarea&gt;</textarea>"],
  [xml`<svg xmlns="s"><br/><style>${"a<b"}</style></svg>`, '<svg xmlns="s"><br/><style>a&lt;b</style></svg>'],
  [xml`<script xmlns="s"/>`, '<script xmlns="s"></script>'],
  [xml`<p>${raw("&nbsp;")}</p>`, "<p>&nbsp;</p>"],
  [xml`<script><b>${"</script>"}</b></script>`, "<script><b>&lt;/script&gt;</b></script>"],
  [xml`<script>a${raw("<!--<script></")}${raw("script>")}b</script>`, "<script>a<!--<script></script>b</script>"],
  [xml`<p><img>${" "}</img><br><!--a--></br></p>`, "<p><img><br></p>"],
  [
    xml`<p xmlns="http://www.w3.org/1999/xhtml"><style>ul > li</style><br/><b/></p>`,
    '<p xmlns="http://www.w3.org/1999/xhtml"><style>ul > li</style><br><b></b></p>',
  ],
  [xml`<my-chart data='"ü"' href="ü"/>`, '<my-chart data="&quot;ü&quot;" href="ü"></my-chart>'],
  [xml`<IMG usemap="#plän" SRC="ä"/>`, '<IMG usemap="#plän" SRC="%C3%A4">'],
  [xml`<fb:like xmlns:fb="f"/>`, '<fb:like xmlns:fb="f"></fb:like>'],
  [xml`<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>`, '<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>'],
  [xml`<svg><!-- </svg> --></svg>`, "<svg><!-- </svg> --></svg>"],
  [xml`<a U000040click="1" U00006Fnclick="2" aU000020b="3"/>`, '<a @click="1" U00006Fnclick="2" aU000020b="3"></a>'],
])("writes case %# by HTML's rules", (tree, expected) => {
  expect(html(tree)).toBe(expected);
});

it("writes the doctype first, and no XML declaration", () => {
  expect(html(fragment`<?a?><p/>`, { doctypePublic: "P", omitXmlDeclaration: false })).toBe(
    '<!DOCTYPE html PUBLIC "P">\n<?a><p></p>',
  );
});

describe("the content-type meta", () => {
  it("comes first in the head", () => {
    expect(html(xml`<head><title>t</title></head>`)).toBe(`<head>${META}<title>t</title></head>`);
    expect(html(xml`<head/>`, { mediaType: "a/b", encoding: "KOI8-R" })).toContain('"a/b; charset=KOI8-R"');
  });

  it("is not doubled, and tells the truth", () => {
    expect(html(xml`<head><meta charset="utf-8"/></head>`)).toBe('<head><meta charset="utf-8"></head>');
    expect(html(xml`<head><meta charset="latin1"/></head>`)).toBe('<head><meta charset="UTF-8"></head>');
    expect(html(xml`<head><meta http-equiv="Content-Type" content="text/html"/></head>`)).toBe(`<head>${META}</head>`);
  });
});

it.each([
  ["an end tag in a script", xml`<script>${"</SCRIPT>"}</script>`],
  ["an end tag split over nodes", xml`<style>${"<"}<![CDATA[/style>]]></style>`],
  ["a script that hides its end tag", xml`<script>${"<!--<script>"}</script>`],
  ["the end tag of an enclosing element", xml`<noscript><style>${"</noscript>"}</style></noscript>`],
  ["markup in a style that SVG would parse", xml`<svg><style>${"<img>"}</style></svg>`],
  ["markup in a style that a select would parse", xml`<select><style>${"<input>"}</style></select>`],
  ["a script in a script", xml`<script><script/></script>`],
  ["an attribute that hides a script's end tag", xml`<script><b title=${"<!--<script>"}/></script>`],
  ["an end tag that raw markup only starts", xml`<script>${raw("</")}${"script>"}</script>`],
  ["an end tag in text beside raw markup", xml`<script>${raw("a")}${"</script>"}${raw("b")}</script>`],
  ["markup in text after a raw end tag", xml`<script>${raw("</script>")}${"<img>"}</script>`],
  ["text that makes a raw tag hide the end", xml`<script>${"<!--"}${raw("<script>")}</script>`],
  ["a comment that ends at once", comment("><b>")],
  ["a comment that ends at its dash", comment("-><b>")],
  ["a comment that ends a title", xml`<title><!--${"</title>"}--></title>`],
  ["an instruction that ends early", instruction("a", "b>c")],
  ["content in a void element", xml`<br>x</br>`],
  ["a name that is no tag in HTML", xml`<_a/>`],
])("refuses %s", (_, tree) => {
  expect(() => html(tree)).toThrow(SerializeError);
});

it("refuses characters that no reference can stand for", () => {
  expect(() => html(xml`<script>é</script>`, { encoding: "US-ASCII" })).toThrow(/U\+00E9: US-ASCII lacks it/);
  expect(() => html("\x80", { encoding: "US-ASCII" })).toThrow(/U\+0080/);
});

it("indents only where a browser shows no difference", () => {
  const page = xml`<html><head><title>t</title></head><body><p><b>a</b><i>b</i></p><pre><p/></pre></body></html>`;
  expect(serialize(page, { indent: true })).toBe(`<html>
  <head>
    ${META}
    <title>t</title>
  </head>
  <body>
    <p><b>a</b><i>b</i></p>
    <pre><p></p></pre>
  </body>
</html>`);
});

it("gives XHTML's empty elements an end tag under a doctype for a page", () => {
  const page = xml`<html xmlns="http://www.w3.org/1999/xhtml"><script/><br/><g xmlns="s"/></html>`;
  for (const options of [
    { doctypePublic: "-//W3C//DTD XHTML 1.0 Strict//EN", doctypeSystem: "s.dtd" },
    { doctypeSystem: "about:legacy-compat" },
  ]) {
    expect(serialize(page, options)).toContain('<script></script><br/><g xmlns="s"/>');
  }
  expect(serialize(page)).toContain("<script/>");
});
