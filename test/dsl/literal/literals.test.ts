import v8 from "node:v8";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../../dsl/literal/index.js";
import { literalsWith } from "../../../dsl/literal/literals.js";
import { serialize } from "../../../src/serialize/index.js";
import { attr, attribute, BuildError, document, textOf } from "../../../src/tree/index.js";

const written = (content) => serialize(content, { method: "xml" });
const template = (...strings) => Object.assign(strings, { raw: strings });

describe("content holes", () => {
  it("take nodes, text, numbers and lists, and join the text", () => {
    const tree = xml`<a>x${"<b>"}${0}${[null, [true, new Set(["y"])], undefined]}${document(xml`<c/>`)}</a>`;
    expect(written(tree)).toBe("<a>x&lt;b&gt;0y<c/></a>");
    expect(tree.children).toHaveLength(2);
    expect(xml`<a>${""}</a>`.children).toEqual([]);
  });

  it("put an attribute node on the element", () => {
    expect(written(xml`<a b="1">${attribute("b", 2)}</a>`)).toBe('<a b="2"/>');
    expect(() => fragment`${attribute("b", 2)}`).toThrow(/no element/);
  });

  it.each([[{}], [() => 1], [Promise.resolve()], [new Date()], [Symbol()], [Uint8Array.of(1)]])(
    "refuse %o, and point at the hole",
    (value) => {
      expect(() => xml`<a>x${value}</a>`).toThrow(/literal:1:5: .* is not XML content/);
    },
  );

  it("are text in comments, CDATA and instructions, or refused", () => {
    expect(written(fragment`<!--a${1}--><![CDATA[${"]]>"}]]><?${"p"} ${"<"}?>`)).toBe(
      "<!--a1--><![CDATA[]]]]><![CDATA[>]]><?p <?>",
    );
    expect(() => fragment`<!--${"-->"}-->`).toThrow(BuildError);
    expect(() => fragment`<!---${"-"} -->`).toThrow(BuildError);
    expect(() => fragment`<?p ${"?>"}?>`).toThrow(BuildError);
    expect(() => fragment`<!--${xml`<a/>`}-->`).toThrow(/expected a string/);
  });
});

describe("attributes", () => {
  it("take a whole value or parts of one", () => {
    expect(written(xml`<a b=${'"'} c='id-${1}${"&"}' d=${null} e="${undefined}" f=${""}/>`)).toBe(
      '<a b="&quot;" c="id-1&amp;" f=""/>',
    );
  });

  it("refuse a value that has no one text", () => {
    expect(() => xml`<a b="x${null}"/>`).toThrow(/literal:1:4: expected a string or a number, but got null/);
    expect(() => xml`<a b=${true}/>`).toThrow(/a boolean/);
  });

  it("spread from records and nodes, the last value winning", () => {
    const tree = xml`<a b="1" ${{ b: 2, c: null, kind: "text" }} ${[attribute("d", 3)]} ${undefined} ${false} d="4"/>`;
    expect(written(tree)).toBe('<a b="2" kind="text" d="4"/>');
    expect(() => xml`<a ${"b='1'"}/>`).toThrow(/a string/);
    expect(() => xml`<a ${{ "b c": 1 }}/>`).toThrow(/not an XML name/);
    expect(() => xml`<a ${Promise.resolve({})}/>`).toThrow(/promise/);
  });

  it("normalize written whitespace, but not references or holes", () => {
    expect(attr(xml`<a b="1\n2&#10;${"\n"}"/>`, "b")).toBe("1 2\n\n");
  });
});

describe("name holes", () => {
  it("are closed by </> or by the same name", () => {
    expect(written(xml`<${"a"}><h${1}>x</h${1}><b></></>`)).toBe("<a><h1>x</h1><b/></a>");
    expect(() => xml`<${"a"}></${"b"}>`).toThrow("<a> is closed by </b>");
  });

  it.each(["a b", "", "a>", null, 1, { name: "a" }])("refuse %j", (name) => {
    expect(() => xml`<${name}/>`).toThrow(expect.objectContaining({ code: "bad-name" }));
  });
});

describe("whitespace", () => {
  it("is dropped when it is alone and holds a line break", () => {
    expect(
      written(xml`
      <a>
        <b/> <c/>
        ${1}
        ${2}
        <d>
 x</d><e>&#10;</e>${"\n"}
      </a> `),
    ).toBe("<a><b/> <c/>12<d>\n x</d><e>\n</e>\n</a>");
  });

  it("stays under xml:space", () => {
    expect(textOf(xml`<a xml:space="preserve">\n<b>\n</b><c xml:space="default">\n</c></a>`)).toBe("\n\n");
  });
});

describe("namespaces", () => {
  it("keep their declarations, and do not reach into holes", () => {
    const tree = xml`<a xmlns="d" xmlns:p="u" b="1" ${{ "p:c": 2 }}><${"p:e"}/><${"f"}/>${xml`<g/>`}</a>`;
    expect(tree.namespaces).toEqual([
      { prefix: "", uri: "d" },
      { prefix: "p", uri: "u" },
    ]);
    expect([tree, ...tree.attributes, ...tree.children].map((node) => node.namespace)).toEqual([
      "d",
      "",
      "u",
      "u",
      "d",
      "",
    ]);
  });

  it("may come from a hole, and change between calls", () => {
    const make = (uri) => xml`<a xmlns=${uri}><b/></a>`;
    expect(["u", "v", "u"].map((uri) => make(uri).children[0].namespace)).toEqual(["u", "v", "u"]);
  });

  it("may be bound in advance, differently for one call site", () => {
    const make = (uri) => literalsWith({ "": uri, p: "w" }).xml`<a><p:b/></a>`;
    expect(written([make("u"), make("v")])).toBe(
      '<a xmlns="u"><p:b xmlns:p="w"/></a><a xmlns="v"><p:b xmlns:p="w"/></a>',
    );
    expect(() => literalsWith({ xml: "u" })).toThrow(BuildError);
  });
});

it("builds static parts once, and freezes everything", () => {
  const make = (value) => xml`<a b="1"><c><d/></c>${value}</a>`;
  const [first, second] = [make(1), make(2)];
  expect(first.children[0]).toBe(second.children[0]);
  expect(first.attributes).toBe(second.attributes);
  expect([first, first.children, first.attributes, fragment`${1}`].every(Object.isFrozen)).toBe(true);
});

describe("a malformed literal", () => {
  it.each([
    ["<a><b></a>", 7, "expected </b>"],
    ["<a>", 1, "never closed"],
    ["</a>", 1, "no start tag"],
    ["<a/><b/>", 5, "use fragment"],
    ["", 1, "one element"],
    ["<a b/>", 5, "expected ="],
    ["<a b=c/>", 6, "in quotes"],
    ['<a b="1" b="2"/>', 10, "twice"],
    ['<a b="1"c="2"/>', 9, "expected a space"],
    ['<a b="<"/>', 7, "&lt;"],
    ["<a>&</a>", 4, "&amp;"],
    ["<a>&nbsp;</a>", 4, "&#160;"],
    ["<a>&#0;</a>", 4, "forbids"],
    ["<a>&#x110000;</a>", 4, "forbids"],
    ["<a>\0</a>", 4, "U+0000"],
    ["<a>1 < 2</a>", 6, "&lt;"],
    ["<p:a/>", 1, "prefix p"],
    ["<constructor:a/>", 1, "prefix constructor"],
    ['<a xmlns:p=""/>', 4, "needs a namespace"],
    ["<!DOCTYPE a><a/>", 1, "doctype()"],
    ["<a><!-- -- --></a>", 4, "comment"],
    ["<a>".repeat(600), 1501, "limit"],
  ])("case %# is placed and explained", (source, column, words) => {
    expect(() => xml(template(source))).toThrow(
      expect.objectContaining({ place: expect.objectContaining({ column }), reason: expect.stringContaining(words) }),
    );
  });

  it("is shown with its holes", () => {
    expect(() => xml`<a>\n<b>${1}</c></a>`).toThrow(
      `literal:2:8: expected </b> or </>\n  <b>\${…}</c></a>\n         ^`,
    );
  });

  it("may be a bad escape, or no template at all", () => {
    expect(() => xml`<a>\users</a>`).toThrow(/backslash/);
    expect(() => xml("<a/>")).toThrow(/use parse/);
    expect(() => xml(["<a/>"])).toThrow(/use parse/);
  });
});

it("declares every binding on its top elements when asked, and its own xmlns wins", () => {
  const { fragment } = literalsWith({ p: "u", q: "v" }, true);
  const [a, c] = fragment`<a><b/></a><c xmlns:p="w"/>`;
  expect(serialize([a, c])).toBe('<a xmlns:p="u" xmlns:q="v"><b/></a><c xmlns:q="v" xmlns:p="w"/>');
  expect(a.children[0].namespaces).toEqual([]);
});

it("declares the prefix in the value of an xsi:type", () => {
  const { xml } = literalsWith({ i: "http://www.w3.org/2001/XMLSchema-instance", xs: "s" });
  for (const typed of [xml`<a i:type="xs:int"/>`, xml`<a i:type=${"xs:int"}>${1}</a>`]) {
    expect(serialize(typed)).toContain('xmlns:xs="s"');
  }
});

it("keeps a wide character of a literal from widening the strings around it", () => {
  // After its header, V8's serializer tags a string of one byte a character with a quotation mark.
  const isNarrow = (text) => v8.serialize(text)[2] === 0x22;
  const tree = xml`<narrowly-named kept-narrow="a long enough café"><b>It’s \\ "😀"</b>long enough to be a view</narrowly-named>`;
  const [wide, narrow] = tree.children.map(textOf);
  const [{ name, value }] = tree.attributes;
  expect([wide, value]).toEqual(['It’s \\ "😀"', "a long enough café"]);
  expect([wide, narrow, tree.name, name, value].map(isNarrow)).toEqual([false, true, true, true, true]);
});
