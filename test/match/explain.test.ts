import { expect, test } from "vitest";
import { pattern } from "../../dsl/pattern/index.js";
import { internalsOf } from "../../src/match/compile.js";
import { parse } from "../../src/parse/index.js";
import { PatternError } from "../../src/tree/index.js";

test.each([
  [
    "<feed/>",
    "<feed xmlns='urn:atom'/>",
    "/feed: expected `<feed/>`, but found `feed` in namespace urn:atom, where the pattern asks for no namespace (see xmlns and withNamespaces)",
  ],
  ["<rss/>", "<feed/>", "/feed: expected `<rss/>`, but found `feed`"],
  [
    "<r><i><title/></i></r>",
    "<r><i><titel/>x</i></r>",
    '/r/i: expected a child `<title/>`, but found `titel`, the text "x"',
  ],
  [
    "<r><b/><a/></r>",
    "<r><a/><b/></r>",
    "/r: expected a child `<a/>`, but no `a` fits in that place (order counts, except inside { })",
  ],
  [
    "<r><i k=_><n>$n:number</n></i></r>",
    "<r><i/><i k=''><n>ten</n></i><i/></r>",
    '/r/i[2]/n: expected `$n:number`, but found "ten"',
  ],
  ['<a k="1"/>', "<a k='2'/>", '/a: expected `k="1"`, but found "2"'],
  ["<a k=$k/>", "<a/>", "/a: expected `k=$k`, but found nothing"],
  ['<a>"yes"</a>', "<a>no</a>", '/a: expected `"yes"`, but found "no"'],
  ['<r><b>"yes"</b></r>', "<r><a>no</a><b>no</b></r>", '/r/b: expected `"yes"`, but found "no"'],
  ["<r>(<a/><b/>)</r>", "<r><a/> <c/><b/></r>", "/r: expected `<b/>` next, but found `c`"],
  ["<r>(<a/>)</r>", "<r><a/><c/></r>", "/r/c: found `c`, but ( ) allows no more children"],
  ["<r>{<a/><a/>}</r>", "<r><a/></r>", "/r: there are too few children to give each part of { } its own"],
  ["<r><a k=$k/><b k=$k/></r>", "<r><a k='1'/><b k='2'/></r>", '/r/b: $k is "2" here, but must equal "1"'],
  ["<r>#none(<a/>)</r>", "<r><a/></r>", "/r/a: found `a`, which `#none(<a/>)` rules out"],
  ["...<z/>", "<r><a><b/></a></r>", "/: expected `<z/>` at any depth, but found `r`, `a`, `b`"],
  ["<r>{<a k=$k/>? <b/>+}</r>", "<r><a/></r>", "/r: expected a child `<b/>`, but found `a`"],
  ["<r>( <n>$n:number</n>* )</r>", "<r><n>1</n> <n>x</n></r>", '/r/n[2]: expected `$n:number`, but found "x"'],
  ["<r>( <n>$n:number</n>+ )</r>", "<r><n>x</n></r>", '/r/n: expected `$n:number`, but found "x"'],
  ["<r>( <n k=$n:number/>* <m/>? <z/> )</r>", "<r><n k='x'/><z/></r>", '/r/n: expected `k=$n:number`, but found "x"'],
  ["<r>( <n>$n:number</n>* )</r>", "<r><n>1</n><z/></r>", "/r/z: found `z`, but ( ) allows no more children"],
  [`<d><k>"A"</k>, ^<s/></d>`, "<d><k>A</k> <t/><s/></d>", "/d: expected `<s/>` next, but found `t`"],
  ["<d><k/>, _</d>", "<d><k/></d>", "/d: expected `_` next, but found nothing"],
  ["<s k=$k:integer>$s:self+</s>", "<s k='1'><s k='x'/></s>", '/s/s: expected `k=$k:integer`, but found "x"'],
])("%s on %s", (source, text, expected) => {
  expect(pattern(source).explain(parse(text)).split("\n")[0]).toBe(`no match at ${expected}`);
});

test("a guard and a given value are named", () => {
  const priced = pattern("<a p=$p:number/>", { where: { p: (p) => p > 10 } });
  expect(priced.explain(parse("<a p='5'/>"))).toContain("$p is 5, which its guard refuses");
  expect(priced.explain(parse("<a p='11'/>"), { p: 12 })).toContain("$p is 11 here, but must equal 12");
});

test("expect throws the explanation, which points into the pattern", () => {
  const run = () => pattern("<r>\n  <a/>\n</r>").expect(parse("<r/>"));
  expect(run).toThrow(PatternError);
  expect(run).toThrow("but found nothing\nin the pattern at line 2, column 3:\n    <a/>\n    ^");
});

test("the error of expect holds the node at which it missed", () => {
  const doc = parse("<r><a/></r>");
  const node = doc.children[0].children[0];
  expect(() => pattern("<r><a k=_/></r>").expect(doc)).toThrow(expect.objectContaining({ code: "no-match", node }));
});

test("the closest miss is there as data, in the source of the type that it lies in", () => {
  const line = pattern("<line qty=$qty:integer/>");
  const { closestMiss } = internalsOf(pattern("<order id=_>$line:line</order>", { types: { line } }));
  const doc = parse("<order id='1'><line qty='x'/></order>");
  const miss = closestMiss(doc);
  expect(miss).toMatchObject({ source: line.source, path: "/order/line", node: doc.children[0].children[0] });
  expect(line.source.slice(miss.at, miss.end)).toBe("qty=$qty:integer");
  expect(miss.progress).toBeGreaterThan(closestMiss(parse("<order/>")).progress);
  expect(closestMiss(parse("<order id='1'><line qty='1'/></order>"))).toBeUndefined();
});
