import { describe, expect, test } from "vitest";
import {
  append,
  attr,
  attribute,
  bottomUp,
  comment,
  doctype,
  document,
  element,
  elements,
  parse,
  raw,
  rename,
  root,
  stripSpace,
  text,
  textOf,
  withAttribute,
  withChildren,
  xml,
} from "../../dsl/index.js";
import { openDraft } from "../../src/edit/draft.js";
import { edit } from "../../src/edit/index.js";
import { unshared } from "./trees.js";

const on = (name, change) =>
  bottomUp((node) => (node.kind === "element" && node.name === name ? change(node) : undefined));
const setText = (name, change) => on(name, (node) => withChildren(node, change(textOf(node))));
const set = (name, key, value) => on(name, (node) => withAttribute(node, key, value));
const add = (name, content) => on(name, (node) => append(node, content));
const remove = (name) => on(name, () => []);
const reorder = (name, change) => on(name, (node) => withChildren(node, change(elements(node))));

/** The same whether or not the result shares nodes with the input. */
function edited(source, transform, options) {
  const result = edit(source, transform, options);
  expect(edit(source, (input) => unshared(transform(input)), options)).toEqual(result);
  return result;
}
const cases = (rows) =>
  test.each(rows)("%s", (_, source, transform, expected, options) => {
    expect(edited(source, transform, options)).toBe(expected);
  });

// biome-ignore format: a table
describe("attributes", () => cases([
  ["a value keeps its quotes and spacing", `<a  k = 'v' l="w" />`, set("a", "k", `'"`), `<a  k = '&apos;"' l="w" />`],
  ["a value keeps its references and line breaks", `<a k="x&#xE9;\r\n   y &gt; >"/>`, on("a", (a) => withAttribute(a, "k", attr(a, "k").replace("x", "z").concat("!"))), `<a k="z&#xE9;\r\n   y &gt; >!"/>`],
  ["a new one goes last, in the quotes of the others", `<a k='v' />`, set("a", "n", "1"), `<a k='v' n='1' />`],
  ["or in those of the file", `<r k='v'><a/></r>`, set("a", "n", "1"), `<r k='v'><a n='1'/></r>`],
  ["on its own line if the others are", `<a\r\n\tk="v"\r\n/>`, set("a", "n", "1"), `<a\r\n\tk="v"\r\n\tn="1"\r\n/>`],
  ["a removed one takes its line", `<a\n  k="v"\n  l="w">x</a>`, set("a", "k", null), `<a\n  l="w">x</a>`],
  ["but leaves a line that it shares", `<a j="u"\n  k="v" l="w"/>`, set("a", "k", null), `<a j="u"\n  l="w"/>`],
  ["a renamed one keeps its place", `<a k='v' l="w"/>`, on("a", (a) => element("a", [attribute("n", "v"), a.attributes[1]])), `<a n='v' l="w"/>`],
  ["their order is no change", `<a k='v' l="w"/>`, on("a", (a) => element("a", a.attributes.toReversed())), `<a k='v' l="w"/>`],
]));

// biome-ignore format: a table
describe("text", () => cases([
  ["keeps its references around and between changes", "<a>one &#233;&apos; > two &#x20AC; three</a>", setText("a", (t) => t.replace("one", "1").replace("three", "<3")), "<a>1 &#233;&apos; > two &#x20AC; &lt;3</a>"],
  ["stays CDATA", "<a>\n<![CDATA[a < b]]>\n</a>", setText("a", (t) => t.replace("b", "c & d")), "<a>\n<![CDATA[a < c & d]]>\n</a>"],
  ["that replaces CDATA is CDATA", "<a><![CDATA[x]]></a>", setText("a", () => "<]]>"), "<a><![CDATA[<]]]]><![CDATA[>]]></a>"],
  ["that has only lost its CDATA marks is unchanged", "<a><![CDATA[x]]>y</a>", setText("a", (t) => t), "<a><![CDATA[x]]>y</a>"],
  ["becomes CDATA on request", "<a>x</a>", setText("a", (t) => text(t, { cdata: true })), "<a><![CDATA[x]]></a>"],
  ["gets the file's line ends", "<a>x</a>\r\n", setText("a", () => "y\nz\r"), "<a>y\r\nz&#13;</a>\r\n"],
  ["never comes to hold the end of a section", "<a>]]-></a>", setText("a", (t) => t.replace("-", "")), "<a>]]&gt;</a>"],
  ["that is joined by a deletion keeps both spellings", "<p>&#65; <b>x</b> &#66;</p>", remove("b"), "<p>&#65;  &#66;</p>"],
  ["that is split by an element does too", "<p>&#65; x &#66;</p>", on("p", (p) => withChildren(p, ["A ", xml`<b>x</b>`, " B"])), "<p>&#65; <b>x</b> &#66;</p>"],
  ["in mixed content gains no whitespace", "<r>\n  <p>x\n    <b/>\n  </p>\n</r>", add("p", xml`<i><u/></i>`), "<r>\n  <p>x\n    <b/>\n  <i><u/></i></p>\n</r>"],
  ["under xml:space is exact", `<a xml:space="preserve">\n  <b/>\n</a>`, remove("b"), `<a xml:space="preserve">\n  \n</a>`],
  ["keeps the controls of XML 1.1", `<?xml version="1.1"?><a>&#x1b;\r\x85</a>`, setText("a", (t) => `${t}\x07`), `<?xml version="1.1"?><a>&#x1b;\r\x85&#7;</a>`],
]));

// biome-ignore format: a table
describe("lines", () => cases([
  ["a new child gets one, in the file's style", `<r>\r\n\t<a k='v' />  \r\n\r\n</r>`, add("r", xml`<b><c l="w"/></b>`), `<r>\r\n\t<a k='v' />  \r\n\t<b>\r\n\t\t<c l='w' />\r\n\t</b>\r\n\r\n</r>`],
  ["a first child too", "<r>\n   <a/>\n</r>", on("r", (r) => withChildren(r, [xml`<b/>`, r.children])), "<r>\n   <b/>\n   <a/>\n</r>"],
  ["a comment at the margin sets no indent", "<r>\n  <a/>\n<!-- c -->\n</r>", add("r", xml`<b/>`), "<r>\n  <a/>\n<!-- c -->\n  <b/>\n</r>"],
  ["an empty element opens", "<r>\n    <a />\n</r>", add("a", xml`<b/>`), "<r>\n    <a>\n        <b />\n    </a>\n</r>"],
  ["so does one with an end tag", "<r>\n <a></a>\n</r>", add("a", xml`<b/>`), "<r>\n <a>\n  <b></b>\n </a>\n</r>"],
  ["one that is open gets a line", "<r>\n  <a>\n  </a>\n</r>", add("a", xml`<b/>`), "<r>\n  <a>\n    <b/>\n  </a>\n</r>"],
  ["a row that is written on one line is followed by another", "<t>\n  <tr><td/></tr>\n</t>", add("t", xml`<tr><td/></tr>`), "<t>\n  <tr><td/></tr>\n  <tr><td/></tr>\n</t>"],
  ["but an empty one opens all the same", "<t>\n  <tr><td/></tr>\n  <tr/>\n</t>", on("tr", (tr) => withChildren(tr, xml`<td/>`)), "<t>\n  <tr><td/></tr>\n  <tr>\n    <td/>\n  </tr>\n</t>"],
  ["a file of one line stays so", "<r><a/></r>", add("a", xml`<b><c/></b>`), "<r><a><b><c/></b></a></r>"],
  ["a deleted node takes its own", "<r>\n  <a/>\n\n  <b/> \n  <c/>\n</r>", remove("b"), "<r>\n  <a/>\n\n  <c/>\n</r>"],
  ["the only child too", "<r>\n  <b/>\n</r>", remove("b"), "<r>\n</r>"],
  ["but not one that it shares", "<r>\n  <b/> <!-- c -->\n</r>", remove("b"), "<r>\n  <!-- c -->\n</r>"],
  ["dropped indentation is still there", "<r>\n\n  <a>\n\t<b/></a>\n</r>", (input) => stripSpace(input), "<r>\n\n  <a>\n\t<b/></a>\n</r>"],
  ["a space between words is not indentation", "<p><b>x</b> <i>y</i></p>", (input) => stripSpace(input), "<p><b>x</b><i>y</i></p>"],
]));

// biome-ignore format: a table
describe("moves and rebuilt parents", () => cases([
  ["siblings take their bytes and their spacing along", `<r>\n  <a k='1' />\n\n  <a k="2"></a>\n\n  <a>&#51;</a>\n</r>`, reorder("r", (all) => all.toReversed()), `<r>\n  <a>&#51;</a>\n\n  <a k="2"></a>\n\n  <a k='1' />\n</r>`],
  ["also when they change on the way", `<r><a k='1'  /><a k="2"></a></r>`, reorder("r", (all) => all.toReversed().map((a) => withAttribute(a, "n", 0))), `<r><a k="2" n="0"></a><a k='1' n='0'  /></r>`],
  ["a subtree is indented for its new depth", `<r>\n  <a k='1'\n     l='2'>\n    <b>x\n y</b>\n  </a>\n</r>`, on("a", (a) => xml`<w>${a}</w>`), `<r>\n  <w>\n    <a k='1'\n       l='2'>\n      <b>x\n y</b>\n    </a>\n  </w>\n</r>`],
  ["or unwrapped", `<r>\n  <w>\n    <a k='1'>\n      <b />\n    </a>\n  </w>\n</r>`, on("w", (w) => elements(w)), `<r>\n  <a k='1'>\n    <b />\n  </a>\n</r>`],
  ["a subtree moves to an earlier parent", `<r><x/><y><a k = '&#49;'/></y></r>`, on("r", (r) => xml`<r><x>${elements(elements(r)[1])}</x><y/></r>`), `<r><x><a k = '&#49;'/></x><y></y></r>`],
  ["a parent that a literal rebuilt keeps its tag", `<r  k='v' >\n  <a/>\n</r >`, on("r", (r) => xml`<r k="v">${elements(r)}<b/></r>`), `<r  k='v' >\n  <a/>\n  <b/>\n</r >`],
  ["so does one that is renamed", `<r><a  k='v'>&#65;</a ></r>`, on("a", (a) => rename(a, "b")), `<r><b  k='v'>&#65;</b ></r>`],
  ["an unrelated replacement takes nothing from the old tag", `<r><a xmlns:q="urn:q"\n k="v" /></r>`, on("a", () => xml`<b l="w"/>`), `<r><b l="w" /></r>`],
  ["a value that passes from one to another moves nothing", `<r><a k='1'/><a k="3" /><a k = "5"/><a k="7"></a></r>`, on("a", (a) => withAttribute(withAttribute(a, "n", 0), "k", attr(a, "k") * 7)), `<r><a k='7' n='0'/><a k="21" n="0" /><a k = "35" n = "0"/><a k="49" n="0"></a></r>`],
  ["a neighbour of a deleted element is not taken for it", `<r><a k='1' v='x'/><a k="2" v="y"/></r>`, reorder("r", ([, a]) => withAttribute(a, "v", "z")), `<r><a k="2" v="z"/></r>`],
]));

const inU = (name, ...rest) => element({ name, namespace: "urn:u" }, ...rest);
const bare = on("a", (a) => element("a", a.attributes, a.children));

// biome-ignore format: a table
describe("namespaces", () => cases([
  ["a dropped declaration stays", `<a xmlns:p='urn:p' k="v"/>`, bare, `<a xmlns:p='urn:p' k="v"/>`],
  ["unless they are exact", `<a xmlns:p='urn:p' k="v"/>`, bare, `<a k="v"/>`, { namespaces: "exact" }],
  ["and then what needs it declares it", `<a xmlns:p="urn:p"><p:b /></a>`, bare, `<a><p:b xmlns:p="urn:p" /></a>`, { namespaces: "exact" }],
  ["one in force is not repeated", `<a xmlns="urn:u"/>`, add("a", inU("b")), `<a xmlns="urn:u"><b/></a>`],
  ["an element in no namespace says so", `<a xmlns="urn:u"/>`, add("a", element("b")), `<a xmlns="urn:u"><b xmlns=""/></a>`],
  ["a new prefix is a change", `<a xmlns="urn:u"><b/></a>`, on("b", () => inU("u:b")), `<a xmlns="urn:u"><u:b xmlns:u="urn:u"/></a>`],
  ["a new default does not reach the children", "<a><b /></a>", on("a", (a) => inU("a", {}, a.children)), `<a xmlns="urn:u"><b xmlns="" /></a>`],
  ["an attribute finds a prefix", `<a xmlns:u="urn:u"/>`, set("a", { name: "k", namespace: "urn:u" }, "v"), `<a xmlns:u="urn:u" u:k="v"/>`],
  ["a moved subtree takes what its names and values need", `<r><w xmlns:p="urn:p" xmlns:q="urn:q"><p:a t='q:n'/></w></r>`, on("w", (w) => w.children), `<r><p:a t='q:n' xmlns:q='urn:q' xmlns:p='urn:p'/></r>`],
]));

const DTD = `<!DOCTYPE r [<!ENTITY co "Harbour &#38;amp; Co"><!ENTITY sig "by <b k='1'/>!"><!ENTITY i "<i/>"><!ATTLIST a d CDATA "0">]>`;

// biome-ignore format: a table
describe("the DTD", () => cases([
  ["an entity stays in changed text", `${DTD}<r>&co; 2020</r>`, setText("r", (t) => t.replace("2020", "2021")), `${DTD}<r>&co; 2021</r>`],
  ["unless the change is inside it", `${DTD}<r>&co;</r>`, setText("r", (t) => t.replace("Co", "Son")), `${DTD}<r>Harbour &amp; Son</r>`],
  ["one with markup stays beside a change", `${DTD}<r>x &sig;&sig; y</r>`, add("r", "z"), `${DTD}<r>x &sig;&sig; yz</r>`],
  ["is spelt out when its markup changes", `${DTD}<r>&i;x &sig;</r>`, set("b", "k", "2"), `${DTD}<r>&i;x by <b k="2"/>!</r>`],
  ["and has a line like an element", `${DTD}<r>\n  &i;\n  <x/>\n  &i;\n</r>`, reorder("r", ([i]) => [i, xml`<y/>`]), `${DTD}<r>\n  &i;\n  <y/>\n</r>`],
  ["a default is not written", `${DTD}<r><a/></r>`, set("a", "k", "v"), `${DTD}<r><a k="v"/></r>`],
  ["until it changes", `${DTD}<r><a/></r>`, set("a", "d", "1"), `${DTD}<r><a d="1"/></r>`],
  ["or was not read", `${DTD}<r><a/></r>`, set("a", "d", "0"), `${DTD}<r><a d="0"/></r>`, { attributeDefaults: false }],
  ["or no longer applies", `${DTD}<r><a/></r>`, on("a", (a) => rename(a, "c")), `${DTD}<r><c d="0"/></r>`],
  ["an unread entity stays", `<!DOCTYPE r SYSTEM "r.dtd"><r k="&u;">&u; x</r>`, add("r", "y"), `<!DOCTYPE r SYSTEM "r.dtd"><r k="&u;">&u; xy</r>`],
]));

describe("an unread entity that a transform has seen as a string", () => {
  const within = (content) => `<!DOCTYPE r SYSTEM "r.dtd"><r>${content}</r>`;

  test.each([
    ["<v>&u; &#49;</v>", setText("v", (t) => `${t}!`), "<v>&u; &#49;!</v>"],
    [
      "<v>&u;</v>",
      on("v", (v) => xml`<w k=${textOf(v)}><x>${textOf(v)} &amp;y;</x></w>`),
      '<w k="&u;"><x>&u; &amp;y;</x></w>',
    ],
    ["<v k='&u;'/>", on("v", (v) => withAttribute(v, "k", `${attr(v, "k")}&`)), "<v k='&u;&amp;'/>"],
    [
      "&u;<v k='&amp;u;'>&amp;u;</v>",
      on("v", (v) => append(withAttribute(v, "k", "&u;!"), "!")),
      "&u;<v k='&amp;u;!'>&amp;u;!</v>",
    ],
  ])("is still what it was in %s", (before, transform, after) => {
    expect(edited(within(before), transform)).toBe(within(after));
  });

  test("is refused where it cannot be told from text", () => {
    expect(() =>
      edit(
        within("&u; is &amp;u;"),
        setText("r", (t) => t),
      ),
    ).toThrow("both as text and as a reference");
    expect(() => edit(within("<v k='&u;&amp;u;'/>"), set("v", "k", "&u;&u;!"))).toThrow("both as text");
  });
});

const repair = { repair: true };

// biome-ignore format: a table
describe("slips", () => cases([
  ["stay in changed text", "<a>Q&A&nbsp;\x0B1 < 2 ]]> x</a>", setText("a", (t) => t.replace("x", "y")), "<a>Q&A&nbsp;\x0B1 < 2 ]]> y</a>", repair],
  ["unless they would then mean something else", "<a>&-lt; < 2</a>", setText("a", () => "&lt; <b"), "<a>&amp;lt; &lt;b</a>", repair],
  ["stay around the root", `\uFEFFWarning\r\n<?xml version="1.0"?>\r\n<a>\0</a>\r\n<script>x</script>\0`, set("a", "k", "v"), `\uFEFFWarning\r\n<?xml version="1.0"?>\r\n<a k="v">\0</a>\r\n<script>x</script>\0`, repair],
  ["take nothing new with them", "<a/><script>\n</script>", (input) => [input, comment("c")], "<a/>\n<!--c--><script>\n</script>", repair],
  ["an undeclared prefix stays so", `<svg><use xlink:href="#a"/></svg>`, set("use", "x", "1"), `<svg><use xlink:href="#a" x="1"/></svg>`, repair],
  ["records keep what is between them", `<e>1</e>\n<?xml version="1.0"?>\n<e>2</e>\n`, setText("e", (t) => t * 3), `<e>3</e>\n<?xml version="1.0"?>\n<e>6</e>\n`, { multipleRoots: true }],
]));

describe("the document", () => {
  const source = `<?xml version='1.0'?>\n<!-- c -->\n<!DOCTYPE  a>\n<a/>\n`;

  test("undefined changes nothing, and an element replaces only the root", () => {
    expect(edit(source, () => undefined)).toBe(source);
    expect(edit(source, () => xml`<b>x</b>`)).toBe(source.replace("<a/>", "<b>x</b>"));
  });

  test("a doctype or a declaration that the result lacks is kept, and a comment is not", () => {
    expect(edit(source, (input) => document([input.children[0], root(input)]))).toBe(source);
    expect(edit(source, (input) => document(root(input)))).toBe(source.replace("<!-- c -->\n", ""));
  });

  test("what is new in the prolog gets a line, and what goes takes one", () => {
    expect(edit("\uFEFF<a/>\r\n", (input) => [comment("c"), input])).toBe("\uFEFF<!--c-->\r\n<a/>\r\n");
    expect(edit("<!--c-->\r\n<a/>", (input) => [root(input)])).toBe("<a/>");
    expect(edit("<a/>\n", (input) => document([doctype("a"), input], { encoding: "UTF-8" }))).toBe(
      `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE a>\n<a/>\n`,
    );
    expect(edit(source, (input) => document(input, { standalone: true }))).toContain("'1.0' standalone='yes'?>\n<!--");
  });

  test("the transform gets its params and its host", () => {
    const options = { params: { k: "v" }, host: { load: () => parse("<b/>") } };
    expect(edit("<a/>", (_, { k }, { load }) => xml`<a k=${k}>${load()}</a>`, options)).toBe(`<a k="v"><b/></a>`);
  });

  test.each([
    ["two roots", "<a/>", (input) => [input, input], "has 2"],
    ["no root", "<a/>", () => [], "has none"],
    ["text at the top", "<a/>", (input) => [input, "x"], "text outside"],
    ["a default removed", `${DTD}<r><a d="1"/></r>`, set("a", "d", null), "in /r/a: the attribute d cannot be removed"],
    ["a forbidden character", "<r><a/></r>", add("a", "\0"), "in /r/a: cannot write U+0000"],
    ["raw markup that is not well-formed", "<a/>", add("a", raw("<b>")), "would not be well-formed"],
    ["a doctype without the entities in use", `${DTD}<r>&co;</r>`, (input) => [doctype("r"), root(input)], "&co;"],
    [
      "a doctype without the default namespace in use",
      `<!DOCTYPE a [<!ATTLIST a xmlns CDATA "urn:a">]><a/>`,
      (input) => [doctype("a"), root(input)],
      "would change what the result says",
    ],
    ["another encoding", "<a/>", (input) => document(input, { encoding: "UTF-16" }), "keeps the encoding"],
    ["a promise", "<a/>", async (input) => input, "await it first"],
  ])("%s is refused", (_, text, transform, words) => {
    expect(() => edit(text, transform)).toThrow(words);
  });

  test("a change inside an external entity is refused, and one beside it is not", () => {
    const book = `<!DOCTYPE r [<!ENTITY ch SYSTEM "ch.xml">]><r>\n  &ch;\n</r>`;
    const options = { resolve: () => ({ content: "\n<a>\n <b/>\n</a>\n" }) };
    expect(edited(book, (input) => add("r", xml`<z/>`)(stripSpace(input)), options)).toBe(
      book.replace("&ch;", "&ch;\n  <z/>"),
    );
    expect(() => edit(book, remove("b"), options)).toThrow("inside &ch;");
  });

  test("a tree as deep as the parser allows is edited, moved and made", () => {
    const deep = (inner) => `${"<a >".repeat(9000)}${inner}${"</a>".repeat(9000)}`;
    expect(edit(deep("<b/>"), set("b", "k", "v"))).toBe(deep(`<b k="v"/>`));
    expect(edit(deep("x"), (input) => xml`<w>${input}</w>`)).toBe(`<w>${deep("x")}</w>`);
    expect(edit("<r/>", add("r", parse(deep("x"))))).toBe(`<r>${deep("x").replaceAll(" ", "")}</r>`);
  });

  test("a draft knows where its elements stand", () => {
    const draft = openDraft("\uFEFF<a>\r\n<b k='v'/>\r\n</a>");
    expect([...draft.spans().values()].map(({ start, end }) => draft.text.slice(start, end))).toEqual([
      draft.text.slice(1),
      "<b k='v'/>",
    ]);
  });
});

describe("bytes", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const declared = (encoding, content) => latin1(`<?xml version="1.0" encoding="${encoding}"?>\r\n<a>${content}</a>`);
  const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (char) => char.codePointAt(0)).buffer);

  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
    ["UTF-32LE", utf32],
  ])("%s keeps its mark, or its lack of one", (_, encode) => {
    for (const mark of ["", "\uFEFF"]) {
      expect(Buffer.from(edit(encode(`${mark}<a>é😀</a>`), add("a", "ž")))).toEqual(encode(`${mark}<a>é😀ž</a>`));
    }
  });

  test.each([
    ["ISO-8859-1", "\x80\xE9", "é€ž", "\xE9&#8364;&#382;"],
    ["windows-1251", "\xE4", "даé", "\xE4\xE0&#233;"],
    ["US-ASCII", "x", "é", "&#233;"],
    ["Shift_JIS", "<b>\x87\x90</b><b>\x81\xE0\x95\x5C</b>", "あé", "\x82\xA0&#233;"],
    ["GB18030", "\x81\x30\x81\x30\x90\x30\x81\x30", "中", "\xD6\xD0"],
    ["ISO-2022-JP", '<b>\x1B$B$"\x1B(B</b>', "い", "\x1B$B$$\x1B(B"],
  ])("%s keeps its bytes, and gets references for what it lacks", (encoding, old, added, written) => {
    expect(Buffer.from(edit(declared(encoding, old), add("a", added)))).toEqual(declared(encoding, old + written));
  });

  test("a long UTF-8 file is cut at the right bytes", () => {
    const source = `<r>${`${`<a>é€😀</a>${"<b>xyzé</b>".repeat(300)}`.repeat(10)}${"😀".repeat(5000)}<a/>`.repeat(2)}</r>`;
    expect(Buffer.from(edit(Buffer.from(source), set("a", "k", "é"))).toString()).toBe(
      source.replaceAll("<a", '<a k="é"'),
    );
  });

  test("the encoding option holds for writing too", () => {
    expect(Buffer.from(edit(latin1("<a>\xE4</a>"), add("a", "а"), { encoding: "cp1251" }))).toEqual(
      latin1("<a>\xE4\xE0</a>"),
    );
  });

  test("so does a label that no declaration could have", () => {
    expect(Buffer.from(edit(latin1("<a/>"), add("a", "аé"), { encoding: "866" }))).toEqual(latin1("<a>\xA0&#233;</a>"));
  });

  test("a source that does not change is given back itself", () => {
    const bytes = declared("ISO-8859-1", "\xE9");
    expect(edit(bytes, unshared)).toBe(bytes);
  });
});
