import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { parse } from "../../src/parse/index.js";
import { serialize } from "../../src/serialize/index.js";
import {
  attribute,
  comment,
  doctype,
  document,
  element,
  entityRef,
  equals,
  raw,
  root,
  stripSpace,
  text,
} from "../../src/tree/index.js";
import { anyDocument, anyElement, nested } from "../tree/arbitrary.js";

const refusal = (code, words = "") =>
  expect.objectContaining({ name: "SerializeError", code, message: expect.stringContaining(words) });

describe("reading back", () => {
  it("gives an equal document", () => {
    fc.assert(
      fc.property(anyDocument, (tree) => equals(parse(serialize(tree)), tree)),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("gives an equal element with CDATA sections asked for", () => {
    fc.assert(
      fc.property(anyElement, (tree) =>
        equals(root(parse(serialize(tree, { cdataSectionElements: ["a", "b"] }))), tree),
      ),
      { seed: 2, numRuns: 300 },
    );
  });

  it("differs only in whitespace-only text when indented", () => {
    fc.assert(
      fc.property(anyDocument, (tree) =>
        equals(stripSpace(parse(serialize(tree, { indent: true }))), stripSpace(tree)),
      ),
      { seed: 3, numRuns: 300 },
    );
  });

  it("keeps the text of a document that is written in its style", () => {
    const source = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!-- licence -->
<!DOCTYPE p:a SYSTEM "a.dtd" [<!ENTITY e "x">]>
<?style sheet?>
<p:a xmlns:p="urn:p" xmlns:unused="urn:u" z="1" p:b="2"> <![CDATA[<]]>&unread;<b/></p:a>
<!--end-->`;
    expect(serialize(parse(source))).toBe(source);
  });
});

describe("escaping", () => {
  it("protects markup and the whitespace that a parser would normalize", () => {
    const value = '<&>"\t\n\r';
    expect(serialize(element("a", { b: value }, value))).toBe(
      '<a b="&lt;&amp;&gt;&quot;&#9;&#10;&#13;">&lt;&amp;&gt;"\t\n&#13;</a>',
    );
  });

  it("splits CDATA around what it cannot hold", () => {
    expect(serialize(text("a]]>b\rc", { cdata: true }))).toBe("<![CDATA[a]]]]><![CDATA[>b]]>&#13;<![CDATA[c]]>");
  });

  it("leaves raw markup alone", () => {
    expect(serialize(xml`<a>${raw("<b>&nbsp;")}</a>`)).toBe("<a><b>&nbsp;</a>");
  });

  it.each(["\0", "\v", "\uFFFF", "\uD800", "x\uDC00"])("refuses %j everywhere, and says where", (bad) => {
    for (const content of [bad, attribute("c", bad), comment(bad), text(bad, { cdata: true }), raw(bad)]) {
      expect(() => serialize(xml`<a><b>${content}</b></a>`)).toThrow(
        refusal("bad-character", "in /a/b: cannot write U+"),
      );
    }
  });

  it("refuses a carriage return that cannot be escaped", () => {
    expect(() => serialize(comment("a\rb"))).toThrow(refusal("bad-character", "line feed"));
  });

  it("checks nodes that no constructor made", () => {
    const a = xml`<a b="1"/>`;
    const [b] = a.attributes;
    for (const forged of [
      { ...a, name: "a onclick" },
      { ...a, name: "p:a" },
      { ...a, attributes: [b, b] },
      { ...a, attributes: [{ ...b, name: "xmlns" }] },
      { ...a, namespaces: [{ prefix: "p q", uri: "u" }] },
    ]) {
      expect(() => serialize(forged)).toThrow(refusal("bad-name"));
    }
    expect(() => serialize({ kind: "comment", value: "--><b>" })).toThrow(refusal("bad-content"));
    expect(() => serialize({ kind: "instruction", target: "a", value: " b" })).toThrow(refusal("bad-content"));
  });
});

describe("namespaces", () => {
  const named = (name, namespace) => ({ name, namespace });

  it("declares what a subtree on its own needs", () => {
    const [inner] = root(parse('<a xmlns="d" xmlns:p="u" xmlns:q="v"><b p:c="1"/></a>')).children;
    expect(serialize(inner)).toBe('<b xmlns="d" xmlns:p="u" p:c="1"/>');
  });

  it("declares the prefix of an xsi:type, alone or moved to where it means something else", () => {
    const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
    const source = `<a xmlns="d" xmlns:p="u" xmlns:xs="s" ${XSI}><p:b i:type="xs:int"/><p:c i:type="T"/></a>`;
    const [b, c] = root(parse(source)).children;
    expect(serialize(parse(source))).toBe(source);
    expect(serialize(b)).toContain('xmlns:xs="s"');
    expect(serialize(xml`<z xmlns:xs="other">${b}</z>`)).toContain('<p:b xmlns:xs="s"');
    expect(serialize(c)).toContain('xmlns="d"');
  });

  it("undeclares the default, and repeats no declaration", () => {
    expect(serialize(xml`<a xmlns="d">${xml`<b/>`}${xml`<c xmlns="d"/>`}</a>`)).toBe(
      '<a xmlns="d"><b xmlns=""/><c/></a>',
    );
  });

  it("finds another prefix when an attribute's is taken or missing", () => {
    const attributes = [attribute(named("p:x", "v"), 1), attribute(named("y", "u"), 2), attribute(named("z", "v"), 3)];
    expect(serialize(element(named("p:a", "u"), attributes))).toBe(
      '<p:a xmlns:p="u" xmlns:ns1="v" ns1:x="1" p:y="2" ns1:z="3"/>',
    );
  });

  it("does not rebind an inherited prefix that the same tag uses", () => {
    const inner = element("b", [attribute(named("p:x", "u"), 1), attribute(named("p:y", "v"), 2)]);
    expect(serialize(xml`<a xmlns:p="u">${inner}</a>`)).toBe('<a xmlns:p="u"><b xmlns:ns1="v" p:x="1" ns1:y="2"/></a>');
  });

  it("lets the element's name win over a declaration", () => {
    expect(serialize(element("a", {}, null, [{ prefix: "", uri: "d" }]))).toBe("<a/>");
  });
});

describe("the prolog", () => {
  it.each([
    [{}, "<a/>"],
    [{ omitXmlDeclaration: false }, '<?xml version="1.0" encoding="UTF-8"?>\n<a/>'],
    [{ standalone: true, version: "4.0" }, '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<a/>'],
    [{ encoding: "US-ASCII", omitXmlDeclaration: true }, "<a/>"],
    [{ doctypeSystem: 'a"b' }, `<!DOCTYPE a SYSTEM 'a"b'>\n<a/>`],
    [{ doctypePublic: "P" }, "<a/>"],
    [{ doctypePublic: "P", doctypeSystem: "s" }, '<!DOCTYPE a PUBLIC "P" "s">\n<a/>'],
  ])("follows %j", (options, expected) => {
    expect(serialize(xml`<a/>`, options)).toBe(expected);
  });

  it("names the encoding of the output, not of the source", () => {
    expect(serialize(document(xml`<a/>`, { encoding: "ISO-8859-1" }))).toContain('encoding="UTF-8"');
  });

  it("puts the options' identifiers into the document's doctype", () => {
    expect(serialize(parse('<!DOCTYPE a SYSTEM "old" [ ]><a/>'), { doctypeSystem: "new" })).toBe(
      '<!DOCTYPE a SYSTEM "new" [ ]>\n<a/>',
    );
  });

  it("refuses a doctype that XML cannot write", () => {
    for (const content of [
      [xml`<a/>`, doctype("a")],
      doctype("a", { publicId: "P" }),
      doctype("a", { publicId: "é", systemId: "s" }),
      doctype("a", { systemId: `'"` }),
    ]) {
      expect(() => serialize(content)).toThrow(refusal("bad-doctype"));
    }
  });
});

describe("the top level", () => {
  it("may be any list, and gains no text", () => {
    expect(serialize(["a", xml`<b/>`, xml`<c/>`, 1, null])).toBe("a<b/><c/>1");
    expect(serialize("a", { omitXmlDeclaration: false })).toBe('<?xml version="1.0" encoding="UTF-8"?>a');
    expect(serialize([])).toBe("");
  });

  it("of a document is one element", () => {
    for (const content of [[], fragment`<a/><b/>`, fragment`<a/>text`, fragment`text<a/>`]) {
      expect(() => serialize(document(content))).toThrow(refusal("bad-document"));
    }
  });

  it("refuses a stray attribute, an entity that nothing can declare, and an unknown method", () => {
    expect(() => serialize(attribute("a", 1))).toThrow(refusal("bad-content", "attribute a"));
    expect(() => serialize(document(xml`<a>${entityRef("e")}</a>`))).toThrow(refusal("bad-content", "&e;"));
    expect(() => serialize("", { method: "json" })).toThrow(refusal("bad-option"));
  });
});

describe("indenting", () => {
  const indented = (source) => serialize(parse(source), { indent: true });

  it("replaces earlier indentation", () => {
    expect(indented("<a>\n\t<b><c/></b><!--d--></a>")).toBe("<a>\n  <b>\n    <c/>\n  </b>\n  <!--d-->\n</a>");
  });

  it.each([
    "<p>text<b><i/></b></p>",
    "<p><b>a</b> <i>b</i></p>",
    '<p xml:space="preserve"><b><i/></b></p>',
    "<p>\n</p>",
  ])("leaves %j alone", (source) => {
    expect(indented(source)).toBe(source);
  });
});

it("writes only text under the text method", () => {
  expect(serialize([xml`<a b="c">1 &lt; <b>2</b><!--d--></a>`, "\f"], { method: "text", encoding: "UTF-8" })).toBe(
    "1 < 2\f",
  );
});

it("writes very deep and very wide trees", () => {
  expect(serialize(nested(20_000))).toBe(`${"<a>".repeat(20_000)}x${"</a>".repeat(20_000)}`);
  expect(serialize(nested(20_000), { indent: true }).length).toBeLessThan(20_000 * 300);
  expect(serialize(element("a", {}, Array(200_000).fill(xml`<b/>`)))).toHaveLength(800_007);
});
