import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { literalsWith } from "../../dsl/literal/literals.js";
import { parse } from "../../src/parse/index.js";
import { serialize } from "../../src/serialize/index.js";
import {
  append,
  attribute,
  BuildError,
  comment,
  descendants,
  elements,
  equals,
  groupAdjacent,
  groupStartingWith,
  inNamespace,
  namespacesOf,
  rename,
  root,
  tidyNamespaces,
  withAttribute,
} from "../../src/tree/index.js";
import { anyElement, nested } from "./arbitrary.js";

const read = (source) => root(parse(source));

describe("elements", () => {
  const parent = read('<a xmlns="d" xmlns:p="u">x<b/><!--c--><p:b/><c><b/></c></a>');
  const names = (name?) => elements(parent, name).map((each) => each.name);

  it("gives the child elements, by the name as written or by namespace", () => {
    expect(names()).toEqual(["b", "p:b", "c"]);
    expect([names("b"), names("p:b")]).toEqual([["b"], ["p:b"]]);
    expect([names({ name: "q:b", namespace: "u" }), names({ name: "b", namespace: "" })]).toEqual([["p:b"], []]);
    expect(elements(parse("<!--c--><a/>"))).toHaveLength(1);
  });

  it("names what it was given in place of a parent", () => {
    expect(() => elements(undefined)).toThrow("not undefined");
  });
});

it("appends content, joining text and setting attributes", () => {
  expect(append(xml`<a>x</a>`, ["y", xml`<b/>`, attribute("c", 1)])).toEqual(xml`<a c="1">xy<b/></a>`);
  expect(serialize(append(parse("<!DOCTYPE a><a/>"), comment("c")))).toBe("<!DOCTYPE a>\n<a/>\n<!--c-->");
  expect(() => append(comment("c"), "x")).toThrow(BuildError);
});

describe("rename", () => {
  it.each([
    ['<a xmlns="d" k="1">x</a>', "b", '<b xmlns="d" k="1">x</b>'],
    ['<p:a xmlns:p="u"/>', "b", '<p:b xmlns:p="u"/>'],
    ['<a xmlns:p="u"/>', "p:b", '<p:b xmlns:p="u"/>'],
    ['<a xmlns="d"><c/></a>', { name: "b", namespace: "" }, '<b><c xmlns="d"/></b>'],
  ])("renames %s to %j", (source, name, expected) => {
    expect(serialize(rename(read(source), name))).toBe(expected);
  });

  it.each(["", "a b", "$&", "q:b"])("refuses %j", (name) => {
    expect(() => rename(xml`<a/>`, name)).toThrow(expect.objectContaining({ code: "bad-name" }));
  });
});

describe("withAttribute", () => {
  const manifest = read('<m xmlns:p="u" xmlns:q="u"><a p:x="1"/><p:b/><c/></m>');
  const [a, b, c] = elements(manifest);

  it("takes a prefix that the element declares or uses", () => {
    for (const each of [manifest, a, b]) {
      expect(withAttribute(each, "p:y", 2).attributes.at(-1)).toEqual(attribute({ name: "p:y", namespace: "u" }, 2));
    }
    expect(() => withAttribute(c, "p:y", 2)).toThrow(/prefix p/);
  });

  it("sees through a second prefix for the same namespace", () => {
    expect(withAttribute(withAttribute(manifest, "p:x", 1), "q:x", null).attributes).toEqual([]);
  });
});

it("gives the namespaces of a root or an element, as withNamespaces takes them", () => {
  const pom = parse('<a xmlns="d" xmlns:p="u" xmlns:q="v" xml:lang="en"><b p:c="1"/></a>');
  expect(namespacesOf(pom)).toEqual({ "": "d", p: "u", q: "v" });
  expect(namespacesOf(elements(root(pom))[0])).toEqual({ "": "d", p: "u" });
  expect(namespacesOf(xml`<a/>`)).toEqual({});
  expect(literalsWith(namespacesOf(pom)).xml`<q:b/>`.namespace).toBe("v");
});

it("moves the elements in no namespace, and nothing else", () => {
  const tree = parse('<a k="1"><b xmlns="e"><c xmlns=""/></b></a>');
  expect(serialize(inNamespace(tree, "d"))).toBe('<a xmlns="d" k="1"><b xmlns="e"><c xmlns="d"/></b></a>');
  expect(serialize(inNamespace(fragment`x<a/>`, "d"))).toBe('x<a xmlns="d"/>');
  expect(inNamespace(tree, "")).toBe(tree);
  expect(descendants(inNamespace(nested(20_000), "d")).at(-2).namespace).toBe("d");
});

describe("tidyNamespaces", () => {
  const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

  it.each([
    ['<a xmlns:z="z"><p:b xmlns:p="u"/><c xmlns:p="u" p:d=""/></a>', '<a xmlns:p="u"><p:b/><c p:d=""/></a>'],
    ['<p:a xmlns:p="u"><b xmlns="d"/><c xmlns="d"/></p:a>', '<p:a xmlns:p="u" xmlns="d"><b/><c/></p:a>'],
    ['<p:a xmlns:p="u" xmlns="d"/>', '<p:a xmlns:p="u"/>'],
    [
      '<a><p:b xmlns:p="u"/><c xmlns:p="v"><p:d/><p:d/></c></a>',
      '<a xmlns:p="u"><p:b/><c xmlns:p="v"><p:d/><p:d/></c></a>',
    ],
    ['<a><b xmlns:p="u" select="1 + p:c"/></a>', '<a xmlns:p="u"><b select="1 + p:c"/></a>'],
  ])("tidies %s", (source, expected) => {
    expect(serialize(tidyNamespaces(parse(source)))).toBe(expected);
  });

  it.each([
    '<a><b xmlns="d"/><c/></a>',
    '<p:a xmlns:p="u"><b xmlns="d"/><c/></p:a>',
    '<a xmlns:q="v" xmlns:p="u"><p:b/><q:b/></a>',
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="d"><xs:element type="T"/></xs:schema>',
    '<a xmlns:p="u" select="-p:b"/>',
    '<a xmlns:s="u"><code>s:Client</code></a>',
    '<a xmlns:m="m" xmlns:w="w" m:Ignorable="w"/>',
    `<p:a xmlns:p="u" xmlns="d" ${XSI} i:type="T"/>`,
  ])("leaves %s as it is", (source) => {
    const tree = parse(source);
    expect(tidyNamespaces(tree)).toBe(tree);
  });

  it("brings no default namespace over an xsi:type that is in none", () => {
    const source = `<p:a xmlns:p="u" ${XSI} i:type="T"><b xmlns="d"/></p:a>`;
    expect(serialize(tidyNamespaces(parse(source)))).toBe(source);
  });

  it("changes no name, and has nothing to do a second time", () => {
    fc.assert(
      fc.property(anyElement, (tree) => {
        const tidied = tidyNamespaces(read(serialize(tree)));
        expect(equals(read(serialize(tidied)), tree)).toBe(true);
        expect(serialize(tidyNamespaces(tidied))).toBe(serialize(tidied));
        expect(equals(tidyNamespaces(tree), tree)).toBe(true);
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  it("works at any depth", () => {
    expect(tidyNamespaces(inNamespace(nested(20_000), "d")).namespaces).toEqual([{ prefix: "", uri: "d" }]);
  });
});

it("groups neighbours with one key", () => {
  expect(groupAdjacent([1, 3, 2, 5], (n) => n % 2)).toEqual([[1, 3], [2], [5]]);
  expect(groupAdjacent(new Set("ab"), () => Number.NaN)).toEqual([["a", "b"]]);
  expect(groupAdjacent([], String)).toEqual([]);
});

it("groups from each start, and keeps what comes before the first", () => {
  expect(groupStartingWith("aHbcH", (char) => char === "H")).toEqual([["a"], ["H", "b", "c"], ["H"]]);
});

it("has the two traps that the docs name", () => {
  const old = read('<a xmlns="d"/>');
  expect([xml`<${old.name}/>`.namespace, xml`<${old}/>`.namespace]).toEqual(["", "d"]);
  expect(serialize(xml`<paid>${true}</paid>`)).toBe("<paid/>");
  expect(() => xml`<a paid=${true}/>`).toThrow(BuildError);
});
