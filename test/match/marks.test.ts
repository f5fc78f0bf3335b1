import { expect, test } from "vitest";
import { fragment, pattern, xml } from "../../dsl/index.js";
import { replaceMarked } from "../../src/match/marks.js";
import { parse } from "../../src/parse/index.js";
import { serialize } from "../../src/serialize/index.js";
import { attribute, element, root, textOf } from "../../src/tree/index.js";

const read = (text) => root(parse(text));
const N = xml`<n/>`;

function replaced(source, text, handler) {
  const result = replaceMarked(pattern(source), read(text), typeof handler === "function" ? handler : () => handler);
  return result && serialize(result, { method: "xml" });
}

test.each([
  ["a child, wherever it matches", "<r>^<a/></r>", "<r><a/> <b/><!--c--><a/></r>", N, "<r><n/> <b/><!--c--><n/></r>"],
  ["a neighbour", `<d><k>"A"</k>, ^_</d>`, "<d><k>A</k> <t/><k>B</k><s/></d>", N, "<d><k>A</k> <n/><k>B</k><s/></d>"],
  ["a child of a child", "<r><a>^<b/></a></r>", "<r><b/><a><b/></a></r>", N, "<r><b/><a><n/></a></r>"],
  ["what ... finds", "<r>...^<b/></r>", "<r><a>x<b/></a><b/></r>", N, "<r><a>x<n/></a><n/></r>"],
  ["the child in which ... finds", "<r>^...<b/></r>", "<r><a><b/></a><c/></r>", N, "<r><n/><c/></r>"],
  ["the top, if ... finds that", "...^<r/>", "<r><r/></r>", N, "<n/>"],
  ["text and CDATA as one", `<r>^"ab"</r>`, "<r>a<![CDATA[b]]><i/></r>", "c", "<r>c<i/></r>"],
  ["a child after CDATA", "<r>^<i/></r>", "<r>a<![CDATA[b]]><i/></r>", N, "<r>a<![CDATA[b]]><n/></r>"],
  ["typed text", "<r><v>^$v:string</v></r>", "<r><v>1<b>0</b></v></r>", 2, "<r><v>2</v></r>"],
  ["typed text, but not its comments", "<v>^$v:number</v>", "<v><!--pin-->1</v>", 2, "<v><!--pin-->2</v>"],
  ["typed text that is empty", "<v>^$v:string</v>", "<v/>", "x", "<v>x</v>"],
  ["a run", "<r><a/> ^_* <z/></r>", "<r><a/><b/> <c/><z/></r>", N, "<r><a/><n/><z/></r>"],
  ["an empty run", "<r>( <a/> ^_* <z/> )</r>", "<r><a/><z/></r>", N, "<r><a/><n/><z/></r>"],
  ["the rest in { }", "<r>{ <a/> ^$rest* }</r>", "<r><b/><a/><c/></r>", N, "<r><n/><a/></r>"],
  ["a repetition, where its first stood", "<r>^<a/>*</r>", "<r><b/><a/><c/><a/></r>", N, "<r><b/><n/><c/></r>"],
  ["a repetition in competition", "<r>{ <a k=_/> ^<a/>+ }</r>", `<r><a/><a k=""/><a/></r>`, N, `<r><n/><a k=""/></r>`],
  ["a row after a comma", "<r><h/>, ^<p/>+</r>", "<r><h/><p/><p/><b/><p/></r>", N, "<r><h/><n/><b/><p/></r>"],
  ["a row before a comma", "<r>^#comment(_)?, <a/></r>", "<r><!--1--><!--2--><a/></r>", N, "<r><!--1--><n/><a/></r>"],
  ["an attribute, in its place", "<a k=^$v/>", `<a k="1" j="2"/>`, ({ v }) => `${v}0`, `<a k="10" j="2"/>`],
  ["each attribute", "<a $k=^_/>", `<a k="1" j="2"/>`, ({ k }) => k, `<a k="k" j="j"/>`],
  ["an attribute by text nodes", "<a k=^_/>", `<a k="1"/>`, fragment`x${2}`, `<a k="x2"/>`],
  ["an attribute by nothing but quotes", "<a k=^_/>", `<a k="1"/>`, "", `<a k=""/>`],
  ["an attribute by another", "<a k=^_/>", `<a k="1" z=""/>`, attribute("j", 2), `<a j="2" z=""/>`],
])("a mark replaces %s", (_, source, before, result, after) => {
  expect(replaced(source, before, result)).toBe(after);
});

test.each([[[]], [null]])("%j deletes", (nothing) => {
  expect(replaced("<r>^<a/></r>", "<r>x<a/>y</r>", nothing)).toBe("<r>xy</r>");
  expect(replaced("<r k=^_/>", `<r k="1" j="2"/>`, nothing)).toBe(`<r j="2"/>`);
  expect(replaced("<r k=^_?>{ <a/>? }</r>", "<r/>", nothing)).toBeUndefined();
});

test.each([
  ["<r>{ ^<n/>? <a/> }</r>", "<r><a/><b/></r>", N, "<r><a/><b/><n/></r>"],
  ["<r>{ ^<n/>* }</r>", "<r/>", N, "<r><n/></r>"],
  ["<r><a/> ^<n/>? <z/></r>", "<r><a/><b/><z/></r>", N, "<r><a/><b/><n/><z/></r>"],
  ["<r><a/>, ^<n/>?</r>", "<r><a/><b/><a/></r>", N, "<r><a/><n/><b/><a/><n/></r>"],
  ["<r>^<n/>?, <b/></r>", "<r><a/><b/></r>", N, "<r><a/><n/><b/></r>"],
  ["<r>( <a/> ^<n/>? _* )</r>", "<r><a/><b/></r>", N, "<r><a/><n/><b/></r>"],
  ["<r k=^$k?/>", `<r j="1"/>`, "x", `<r j="1" k="x"/>`],
  [`<r xmlns:p="u" p:k=^_?/>`, `<r xmlns:p="u"/>`, 1, `<r xmlns:p="u" p:k="1"/>`],
])("%s adds what is missing, and only once", (source, before, result, after) => {
  expect(replaced(source, before, result)).toBe(after);
  expect(replaced(source, after, result)).toBeUndefined();
});

test("a place takes the first result that is not undefined, and is not asked about again", () => {
  const asked = [];
  const handler = ({ k }) => (asked.push(k) > 1 ? k : undefined);
  expect(replaced("<r>^<a/> <b k=$k/></r>", `<r><a/><b k="1"/><b k="2"/><b k="3"/></r>`, handler)).toMatch(/^<r>2<b/);
  expect(asked).toEqual(["1", "2"]);
});

test("of nested places the outer wins, unless it stays as it is", () => {
  const text = `<r><a k="1"><a k="2"/></a></r>`;
  const asked = [];
  expect(replaced("...^<a k=$k/>", text, ({ k }) => asked.push(k) && k)).toBe("<r>1</r>");
  expect(asked).toEqual(["1"]);
  expect(replaced("...^$a@<a k=$k/>", text, ({ a, k }) => (k === "1" ? a : N))).toBe(`<r><a k="1"><n/></a></r>`);
  expect(replaced("...<a>^$s:string</a>", text, () => asked.push("text") && "x")).toBe(`<r><a k="1">x</a></r>`);
  expect(asked).toEqual(["1", "text"]);
  expect(replaced("<r><a/> ^_* <z/></r>", "<r><a/><z/><b/><z/></r>", N)).toBe("<r><a/><n/><z/></r>");
});

test("a result that equals what is there is no replacement", () => {
  expect(replaced("<r>^<n/></r>", "<r><n></n></r>", N)).toBeUndefined();
  expect(replaced("<r>^$s:string</r>", "<r>1<![CDATA[2]]></r>", 12)).toBeUndefined();
  expect(replaced("<r k=^_/>", `<r k="1"/>`, 1)).toBeUndefined();
  expect(replaced("<r>^$all*</r>", "<r>a<b/> </r>", ({ all }) => all)).toBeUndefined();
});

test("what did not change is shared", () => {
  const before = read(`<r k="1"><a><x/></a><b><c/><d/></b></r>`);
  const after = replaceMarked(pattern("<r><b>^<c/></b></r>"), before, () => N);
  expect(after.attributes[0]).toBe(before.attributes[0]);
  expect(after.children[0]).toBe(before.children[0]);
  expect(after.children[1].children[1]).toBe(before.children[1].children[1]);
});

test("a node that stands in several places is several places", () => {
  const shared = xml`<a><i/></a>`;
  let count = 0;
  expect(textOf(replaceMarked(pattern("...^<i/>"), element("r", {}, [shared, shared]), () => ++count))).toBe("12");
  const one = replaceMarked(pattern("<r><k/>, <a>^<i/></a></r>"), xml`<r>${shared}<k/>${shared}</r>`, () => N);
  expect(serialize(one)).toBe("<r><a><i/></a><k/><a><n/></a></r>");
});

test("depth is no limit", () => {
  const chain = Array.from({ length: 20_000 }).reduce((inner) => element("a", { k: 1 }, inner), element("end"));
  const after = replaceMarked(pattern("...<a k=^_/>"), chain, () => 2);
  expect(pattern(`...$a@<a k="2"/>`).all(after)).toHaveLength(20_000);
});

test("what cannot be a value is refused", () => {
  expect(() => replaced("<r k=^_/>", `<r k="1"/>`, N)).toThrow("an attribute's value is text");
  expect(() => replaced("<r k=^$k:boolean/>", `<r k="1"/>`, ({ k }) => !k)).toThrow("give String(value)");
  expect(() => replaced("<r>^$k:boolean</r>", "<r>1</r>", ({ k }) => !k)).toThrow("give String(value)");
});
