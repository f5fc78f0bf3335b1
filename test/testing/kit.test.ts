import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { pattern } from "../../dsl/pattern/index.js";
import { parse } from "../../src/parse/index.js";
import { serialize } from "../../src/serialize/index.js";
import { diff, matchers, snapshotSerializer } from "../../src/testing/index.js";
import { attribute, comment, doctype, element, equals, ParseError } from "../../src/tree/index.js";
import { anyElement, nested } from "../tree/arbitrary.js";

expect.extend(matchers);
expect.addSnapshotSerializer(snapshotSerializer);

describe("diff", () => {
  it("gives the path to the first difference, then every change", () => {
    expect(
      diff("<l><i>a</i><i>x</i><j/></l>", "<l><i>a</i><i>b</i></l>"),
    ).toBe(`at /l/i[2]/text(): expected "b", got "x"

- expected
+ actual

  …
      "a"
    </i>
    <i>
-     "b"
+     "x"
    </i>
+   <j>
+   </j>
  </l>`);
  });

  it.each([
    ['<a b="1"/>', '<a b="2"/>', 'at /a/@b: expected "2", got "1"'],
    ["<a/>", '<a b="2"/>', 'at /a/@b: expected "2", got no such attribute'],
    ['<a xmlns="u"/>', "<a/>", "at /a: expected <a>, got <a {u}>"],
    ["<a><b/></a>", "<a><b><c/></b></a>", "at /a/b: expected <c>, got nothing more"],
    ["<a><!--b--></a>", "<a/>", "at /a/comment(): expected nothing more, got <!--b-->"],
    ["<a/>", "<a/><b/>", "at /: expected <b>, got nothing more"],
    ["<a>&#160;</a>", "<a> </a>", 'at /a/text(): expected " ", got "\\u{A0}"'],
    [
      `${"x".repeat(500)}a`,
      `${"x".repeat(500)}b`,
      `at /text(): expected …"${"x".repeat(20)}b", got …"${"x".repeat(20)}a"`,
    ],
  ])("names the difference in case %#", (actual, expected, headline) => {
    expect(diff(actual, expected).split("\n")[0]).toBe(headline);
  });

  it("agrees with equals", () => {
    const exact = { ignoreIndentation: false };
    fc.assert(
      fc.property(anyElement, anyElement, (a, b) => {
        expect(diff(a, b, exact) === undefined).toBe(equals(a, b));
        expect(diff(a, serialize(a), exact)).toBeUndefined();
      }),
      { seed: 7, numRuns: 200 },
    );
  });

  it("stays short for large trees", () => {
    expect(diff(nested(10_000), nested(10_000, "y")).split("\n").length).toBeLessThan(70);
    const wide = (name) => element("a", {}, Array(50_000).fill(element(name)));
    expect(diff(wide("b"), wide("c")).split("\n").length).toBeLessThan(70);
  });

  it("reports malformed XML as such", () => {
    expect(() => diff("<a><b></a>", "<a/>")).toThrow(ParseError);
  });
});

describe("toEqualXml", () => {
  it("takes documents, elements, lists, source and bytes alike", () => {
    expect(parse("<a/>")).toEqualXml(xml`<a/>`);
    expect(fragment`x<a/>`).toEqualXml("x<a/>");
    expect(new TextEncoder().encode("<a/>")).toEqualXml("<a/>");
    expect(attribute("a", 1)).not.toEqualXml(attribute("a", 2));
  });

  it("passes over indentation, unless told not to, but never over a space", () => {
    expect(xml`<a><b/></a>`).toEqualXml("<a>\n  <b/>\n</a>");
    expect(xml`<a><b/></a>`).not.toEqualXml("<a>\n  <b/>\n</a>", { ignoreIndentation: false });
    expect(xml`<a><b/><b/></a>`).not.toEqualXml("<a><b/> <b/></a>");
    expect(xml`<a xml:space="preserve"/>`).not.toEqualXml('<a xml:space="preserve">\n</a>');
  });

  it("fails with the diff", () => {
    expect(() => expect(xml`<a/>`).toEqualXml("<b/>")).toThrow("the XML differs at /a: expected <b>, got <a>");
    expect(() => expect(xml`<a/>`).not.toEqualXml("<a/>")).toThrow("it is equal");
  });
});

describe("toMatchXml", () => {
  const hasB = pattern("<a><b/></a>");

  it("takes a node, a list of one, or source", () => {
    for (const subject of [xml`<a><b/></a>`, fragment`<a><b/></a>`, "<a><c/><b/></a>"])
      expect(subject).toMatchXml(hasB);
    expect(xml`<a/>`).not.toMatchXml(hasB);
  });

  it("fails with the pattern's explanation", () => {
    const tree = xml`<a><c/></a>`;
    expect(() => expect(tree).toMatchXml(hasB)).toThrow(hasB.explain(tree));
    expect(() => expect(xml`<a><b/></a>`).not.toMatchXml(hasB)).toThrow("but it does");
    expect(() => expect([tree, tree]).toMatchXml(hasB)).toThrow("there are 2");
    expect(() => expect(tree).toMatchXml("<a/>")).toThrow("pattern(…)");
  });
});

it("shows nodes in snapshots as indented XML", () => {
  expect({ tree: xml`<a><b>c</b></a>`, attribute: attribute("d", 1), other: { kind: "text" } }).toMatchInlineSnapshot(`
    {
      "attribute": d="1",
      "other": {
        "kind": "text",
      },
      "tree": <a>
        <b>c</b>
      </a>,
    }
  `);
});

it("toMatchXml takes a list that could be a document at its root element", () => {
  const page = [doctype("html"), "\n", comment("made"), xml`<html><body/></html>`];
  expect(page).toMatchXml(pattern("<html><body/></html>"));
  expect(page).not.toMatchXml(pattern("<html><head/></html>"));
  expect(() => expect([...page, "more"]).toMatchXml(pattern("<html/>"))).toThrow(/there are 2/);
});
