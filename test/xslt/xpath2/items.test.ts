import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { parse } from "../../../dsl/index.js";
import {
  baseUri,
  cast,
  castable,
  coerce,
  collated,
  compareItems,
  compareText,
  compareValues,
  cursor,
  Decimal,
  deepEqual,
  distinctValues,
  doc,
  docAvailable,
  innermost,
  instanceOf,
  isTrue,
  joinItems,
  nodePath,
  outermost,
  parseXml,
  QName,
  raiseError,
  resolveUri,
  serializeItems,
  sortItems,
  stepResult,
  stringOf,
  treatAs,
  typed,
  unparsedText,
  unparsedTextAvailable,
  xs,
} from "../../../src/xslt/index.js";

const code = (code: string) => expect.objectContaining({ code });
const open = (text: string, host = {}) =>
  cursor(parse(text, { file: "/in box/a.xml" }), { host })
    .children()
    .toArray()[0];
const numbers = open("<r><n>10</n><n>9</n></r>").children();

test.each([
  ["-0.9", "xs:decimal", "xs:integer", "0"],
  ["1e21", "xs:double", "xs:integer", "1000000000000000000000"],
  ["NaN", "xs:float", "xs:boolean", "false"],
  ["ff00", "xs:hexBinary", "xs:base64Binary", "/wA="],
  [" a \n b ", "xs:string", "xs:token", "a b"],
  ["P1Y2DT3H", "xs:duration", "xs:dayTimeDuration", "P2DT3H"],
])("%j as %s, cast to %s, is %s", (text, from, to, result) => {
  const value = cast(cast(text, from), to);
  expect([stringOf(value), instanceOf(value, to)]).toEqual([result, true]);
});

test.each([
  ["1e3", "xs:decimal", "FORG0001"],
  ["128", "xs:byte", "FORG0001"],
  ["a:b", "xs:NCName", "FORG0001"],
  [Infinity, "xs:integer", "FOCA0002"],
  [true, "xs:date", "XPTY0004"],
  ["p:a", "xs:QName", "FONS0004"],
])("%s cannot be cast to %s", (value, type, error) => {
  expect(() => cast(value, type)).toThrow(code(error));
  expect(castable(value, type)).toBe(false);
});

test("conversion casts untyped text and promotes numbers, and nothing else", () => {
  expect(coerce(numbers, "xs:integer+")).toEqual([10, 9]);
  expect([coerce(Decimal.of("0.5"), "xs:double"), coerce([], "xs:date?"), coerce(1, "xs:decimal")]).toEqual([
    0.5,
    undefined,
    Decimal.of(1),
  ]);
  expect(() => coerce("1", "xs:integer", "XTTE0570")).toThrow(
    'expected xs:integer, but got the xs:string "1" (XTTE0570)',
  );
  expect(() => coerce(numbers, "element()?")).toThrow("2 items, starting with the element n");
  expect(() => coerce(numbers, "element()*", "XTTE0570", (node) => node.is("x"))).toThrow("with the declared name");
  expect(() => treatAs(numbers, "xs:integer*")).toThrow(code("XPDY0050"));
});

test("untyped text is a number beside a number, and a string beside itself", () => {
  const [ten, nine] = numbers.toArray();
  expect([compareItems(ten, "<", nine), compareItems(ten, "<", 9), compareItems(numbers, "=", [1, 9])]).toEqual([
    true,
    false,
    true,
  ]);
  expect(compareValues([], "eq", 1)).toBeUndefined();
  expect(() => compareValues(ten, "eq", 10)).toThrow(code("XPTY0004"));
});

test("only some sequences are true or false", () => {
  expect([[], [""], [Decimal.of(0)], typed("xs:double", 0), numbers.toArray(), "false"].map(isTrue)).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  for (const items of [[1, 2], xs.date("2024-01-01")]) expect(() => isTrue(items)).toThrow(code("FORG0006"));
});

test("a path gives nodes in document order, or atomic values, but not both", () => {
  const [ten, nine] = numbers.toArray();
  expect(joinItems(stepResult([nine, ten, nine]))).toBe("10 9");
  expect(joinItems([...numbers.children().toArray(), 1], ",")).toBe("109,1");
  expect(() => stepResult([ten, 1])).toThrow(code("XPTY0018"));
});

test("values are distinct unless eq holds", () => {
  const [noon, same] = [xs.time("12:00:00Z"), xs.time("13:00:00+01:00")];
  const values = [
    1,
    Decimal.of(1),
    typed("xs:double", 1),
    "1",
    typed("xs:anyURI", "1"),
    Number.NaN,
    Number.NaN,
    noon,
    same,
  ];
  expect(distinctValues(values)).toEqual([1, "1", Number.NaN, noon]);
});

test("deep-equal passes over prefixes, comments and the order of attributes, at any depth", () => {
  expect(deepEqual(open('<p:a xmlns:p="u" x="1" y="2"><!--c-->t</p:a>'), open('<a xmlns="u" y="2" x="1">t</a>'))).toBe(
    true,
  );
  const deep = (text: string) => open(`${"<a>".repeat(9000)}${text}${"</a>".repeat(9000)}`);
  expect([deepEqual(deep("x"), deep("x")), deepEqual(deep("x"), deep("y"))]).toEqual([true, false]);
});

test("sorting goes by type, with no value first and NaN next", () => {
  const keys = [[10], [], [Decimal.of(9)], [Number.NaN]];
  expect(sortItems([0, 1, 2, 3], { by: (i) => keys[i] })).toEqual([1, 3, 2, 0]);
  expect(() => sortItems([1, "a"], { by: (item) => item })).toThrow(code("XTDE1030"));
});

test("text is ordered by code point, or by a collation", () => {
  const blind = "http://www.w3.org/2013/collation/UCA?lang=de;strength=primary";
  expect([compareText("\uFFFD", "😀"), compareText("a", "B"), compareText("a", "Ä", blind)]).toEqual([-1, 1, 0]);
  expect(collated.substringAfter("Die Straße hier", "STRASSE", blind)).toBe(" hier");
  expect(() => compareText("a", "b", "urn:none")).toThrow(code("FOCH0002"));
});

test.each([
  ["g", "http://a/b/c/g"],
  ["../../../g", "http://a/g"],
  ["..", "http://a/b/"],
  ["?y", "http://a/b/c/d;p?y"],
  ["#s", "http://a/b/c/d;p?q#s"],
  ["//g", "http://g"],
])("%s resolves to %s", (reference, uri) => expect(resolveUri(reference, "http://a/b/c/d;p?q")).toBe(uri));

test("a base URI follows xml:base from the document's file", () => {
  expect(baseUri(open('<a xml:base="x/"><b xml:base="../y/z"/></a>').children().toArray()[0])).toBe(
    "file:///in%20box/y/z",
  );
});

test("the URI of a file with a relative path is absolute", () => {
  expect(baseUri(cursor(parse("<a/>", { file: "./in/a b.xml" })))).toBe(pathToFileURL("in/a b.xml").href);
});

test("the functions on trees that XPath 3.0 adds", () => {
  const top = parseXml(open("<a/>"), "/s.xsl", '<a xmlns:p="u"><b/>t<b p:k="1"><c/></b></a>');
  const below = top.children().descendants("*");
  expect([outermost(below), innermost(below)].map((nodes) => nodes.map(({ name }) => name).join())).toEqual([
    "b,b",
    "b,c",
  ]);
  expect(
    below
      .attributes()
      .union(top, top.descendants("#text"))
      .map((node) => nodePath(node)),
  ).toEqual(["/", "/Q{}a[1]/text()[1]", "/Q{}a[1]/Q{}b[2]/@Q{u}k"]);
  expect(serializeItems([1, "<", ...below.last.toArray(), 2])).toBe('1 &lt;<c xmlns:p="u"/>2');
  expect(() => parseXml(top, undefined, "<a>")).toThrow(code("FODC0006"));
});

test("files are read once, through the host, and what it refuses has the specification's code", () => {
  const only = (content) => vi.fn((href: string) => (href === "here" ? content : assertFound()));
  const assertFound = () => {
    throw new Error("no such file");
  };
  const host = { load: only(parse("<d/>")), loadText: only("text") };
  const node = open("<a/>", host);
  expect([docAvailable(node, "/s.xsl", "gone"), unparsedTextAvailable(node, "/s.xsl", "here")]).toEqual([false, true]);
  expect([doc(node, "/s.xsl", "here").children().name, unparsedText(node, "/s.xsl", "here")]).toEqual(["d", "text"]);
  expect(host.loadText).toHaveBeenCalledTimes(1);
  expect(() => doc(node, "/s.xsl", "gone")).toThrow("no such file (FODC0002)");
  expect(() => docAvailable(open("<a/>"), "/s.xsl", "here")).toThrow(code("no-loader"));
});

test("error() has the code that the sheet gives", () => {
  expect(() => raiseError()).toThrow(code("FOER0000"));
  expect(() => raiseError(QName.of("urn:my", "my:late"), "overdue")).toThrow("overdue (my:late)");
});
