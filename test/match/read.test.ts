import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { pattern } from "../../dsl/pattern/index.js";
import { readerOfAll } from "../../src/match/report/survey.js";
import { parse } from "../../src/parse/index.js";
import { PatternError } from "../../src/tree/index.js";

function errorOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PatternError);
    return error;
  }
}

const types = { n: pattern("<n>$n:number</n>"), a: pattern(`<i t="a" k=$k:integer/>`) };
const pathsOf = (source, text, options?, given?) =>
  errorOf(() => pattern(source, { types, ...options }).read(parse(text), given))?.issues.map(({ path }) => path) ?? [];

test.each([
  // A refused type, or a missing part, in a selected child.
  ["<r><n>$n:number</n>*</r>", "<r><n>x</n><n>1</n><z/><n/></r>", ["/r/n[1]", "/r/n[3]"]],
  ["<r><n>$n:number</n>?</r>", "<r><n>x</n></r>", ["/r/n"]],
  ["<r><n>$n:number</n>+</r>", "<r><n>x</n><n>y</n></r>", ["/r/n[1]", "/r/n[2]"]],
  ["<r><n>$n:number</n>+</r>", "<r/>", ["/r/n"]],
  ["<r>$n:n*</r>", "<r><n>1</n><n>x</n></r>", ["/r/n[2]"]],
  ["<r><i k=$k>{ <a/> <b>$b:date</b> }</i>*</r>", "<r><i><b/></i></r>", ["/r/i/@k", "/r/i/a", "/r/i/b"]],
  ["<r><i k=$k:integer?/>*</r>", `<r><i/><i k=""/></r>`, ["/r/i[2]/@k"]],
  ["<r><l><i><s/></i>*</l></r>", "<r><l><i/></l></r>", ["/r/l/i/s"]],
  ["<r><g><n>$n:number</n>*</g>*</r>", "<r><g/><g><n>1</n><n>x</n></g></r>", ["/r/g[2]/n[2]"]],
  ["<r><g k=_>$n:n*</g>*</r>", "<r><g><n>x</n></g></r>", ["/r/g/@k", "/r/g/n"]],
  ["...<n>$n:number</n>*", "<r><g><n>1</n><n>x</n></g><n>y</n></r>", ["/r/g/n[2]", "/r/n"]],
  ["<r>#text($n:number)*</r>", "<r>1<b/>x<![CDATA[y]]></r>", ["/r"]],
  ["<r><i><a/> <b>$b:string</b></i>*</r>", "<r><i><b/><a/></i></r>", ["/r/i/b"]],
  ["<r><i>( $a@<a/> )</i>*</r>", "<r><i><a/><z/></i></r>", ["/r/i/z"]],
  ["<r><d id=$d:integer><e of=$d:integer/>*</d>*</r>", `<r><d id="x"/></r>`, ["/r/d/@id"]],
  // The parser makes one node of equal short texts.
  ["<r><b>#text($n:number)*</b></r>", "<r><a>x</a><b>x</b></r>", ["/r/b"]],
  ["<r><b>...#text($n:number)*</b></r>", "<r><a>x</a><b><c>x</c><d>x</d></b></r>", ["/r/b/c", "/r/b/d"]],
  ["<r><i>#text($n:number)</i>*</r>", "<r><a>x</a><i>x</i><i>x</i></r>", ["/r/i[1]", "/r/i[2]"]],
  // In rows.
  ["<r>( $n:n* )</r>", "<r><n>x</n><n>1</n><n>y</n></r>", ["/r/n[1]", "/r/n[3]"]],
  ["<r>( $n:n* _* )</r>", "<r><n>x</n><n>y</n><z/><n>z</n></r>", ["/r/n[1]", "/r/n[2]"]],
  ["<r><h/>, $n:n*</r>", "<r><n>w</n><h/><n>1</n> <n>x</n></r>", ["/r/n[3]"]],
  ["<r>$n:n?, <h/></r>", "<r><n>w</n><n>x</n><h/></r>", ["/r/n[2]"]],
  // The top has every fault too.
  [
    `<r k=$k:date>{ <id of="x">$id:string</id> $one:n <m>$m:integer</m>* }</r>`,
    "<r><n>x</n><m>y</m></r>",
    ["/r/@k", "/r/id", "/r/n", "/r/m"],
  ],
  ["<r/>", "<z/>", ["/z"]],
  // What selects.
  [`<r><i t="a" k=$k:integer/>*</r>`, `<r><i t="b" k="x"/><i k="x"/><i t="a" k="x"/></r>`, ["/r/i[3]/@k"]],
  [`<r>$a:a*</r>`, `<r><i t="b" k="x"/><i t="a" k="x"/></r>`, ["/r/i[2]/@k"]],
  [`<r><i>{ <t>"a"</t> $n:n }</i>*</r>`, "<r><i><t>b</t></i><i/><i><t>a</t></i></r>", ["/r/i[3]/n"]],
  ["<r c=$c><o by=$c>$n:n</o>*</r>", `<r c="1"><o by="2"/><o/><o by="1"/></r>`, ["/r/o[3]/n"]],
  ["<r><i>#none(<off/>) $n:n</i>*</r>", "<r><i><off/></i><i/></r>", ["/r/i[2]/n"]],
  [`<r><d><k>"A"</k>, $n:n</d>*</r>`, "<r><d><k>B</k></d><d><k>A</k><z/><n>1</n></d></r>", ["/r/d[2]/n"]],
  // Out of order.
  ["<r><a>$a:string</a> $n:n*</r>", "<r><n>x</n><n>1</n><a/><n>2</n></r>", ["/r/n[1]", "/r/n[2]"]],
  ["<r><a>$a:string</a>? $n:n?</r>", "<r><n>1</n><a/></r>", ["/r/n"]],
  ["<r><a/>* $n:n*</r>", "<r><a/><n>1</n><a/><n>2</n></r>", ["/r/n[1]"]],
  ["<r><a/> $n:n?</r>", "<r><a/><n>1</n><n>2</n></r>", []],
  ["<r><h/> $n:n* <h/></r>", "<r><n>x</n><h/><h/><n>1</n></r>", []],
  ["<r>$n:n* <h/></r>", "<r><n>1</n><h/><n>2</n><h/></r>", []],
  // What another part takes.
  ["<r>{ $n:n* <n>$s:string</n>* }</r>", "<r><n>x</n></r>", []],
  ["<r>{ $n:n* <n/> }</r>", "<r><n>x</n><n>y</n></r>", ["/r/n[2]"]],
  ["<r>{ $n:n* $rest* }</r>", "<r><n>x</n></r>", []],
  ["<r>{ $n:n* _* }</r>", "<r><n>x</n></r>", ["/r/n"]],
  ["<r>( $n:n* $other )</r>", "<r><n>1</n><n>x</n></r>", []],
])("%s on %s has faults at %j", (source, text, paths) => {
  expect(pathsOf(source, text)).toEqual(paths);
});

test("a guard that refuses is a fault, and never sees what its type refused", () => {
  const where = { a: (a) => a.toFixed() !== "0", b: (b) => b !== 0, c: (c) => c.toFixed() !== "0" };
  const source = "<r a=$a:integer>{ <b>$b:integer</b>? <c>$c:integer</c> }</r>";
  expect(pathsOf(source, `<r a="0"><b>0</b><c>0</c></r>`, { where })).toEqual(["/r/@a", "/r/b", "/r/c"]);
  expect(pathsOf(source, `<r a="x"/>`, { where })).toEqual(["/r/@a", "/r/c"]);
  const n = pattern("<n>$n:number</n>", { where: { n: (value) => value > 0 } });
  expect(pathsOf("<r>$n:n*</r>", "<r><n>1</n><n>0</n></r>", { types: { n } })).toEqual(["/r/n[2]"]);
});

test("a given value selects", () => {
  const source = "<r>{ <c id=$id/> <o by=$id>$n:n</o>* }</r>";
  const text = `<r><c id="1"/><c id="2"/><o by="2"/></r>`;
  expect(pathsOf(source, text, {}, { id: "1" })).toEqual([]);
  expect(pathsOf(source, text, {}, { id: "2" })).toEqual(["/r/o/n"]);
});

const money = z.string().regex(/^\d+\.\d\d$/, "needs two decimals");
const line = pattern("<line qty=$qty:integer gift=$gift:boolean?>{ <price>$price:money</price> }</line>", {
  types: { money },
});

test("an issue says where, what was found and what was wanted", () => {
  const doc = parse(`<order><line qty="1"><price>4,00</price></line><line qty="two"/></order>`);
  const error = errorOf(() => pattern("<order>$lines:line*</order>", { types: { line } }).read(doc));
  expect(error.issues).toMatchObject([
    { path: "/order/line[1]/price", found: "4,00", wanted: "money" },
    { path: "/order/line[2]/@qty", found: "two", wanted: "integer" },
    { path: "/order/line[2]/price", found: undefined, wanted: "<price>$price:money</price>" },
  ]);
  expect(error.message).toContain(
    '3 faults:\n  /order/line[1]/price: expected `$price:money`, but found "4,00" (needs',
  );
  expect(error.node).toBe(doc.children[0].children[0].children[0]);
});

test("every root of a document is read", () => {
  const doc = (text) => parse(text, { multipleRoots: true });
  const { all, read, explain, test: matches } = pattern("<e n=$n:number/>");
  expect(all(doc(`<z/><e n="1"/><e n="2"/>`))).toEqual([{ n: 1 }, { n: 2 }]);
  expect(matches(doc(`<z/><e n="1"/>`))).toBe(true);
  expect(read(doc(`<z/><e n="1"/><e n="2"/>`))).toEqual({ n: 1 });
  expect(() => read(doc(`<e n="1"/><e n="x"/>`))).toThrow("/e[2]/@n");
  expect(explain(doc(`<z/><e n="x"/>`))).toContain("no match at /e: expected `n=$n:number`");
});

test.each([
  [`<r t="a"><g>$n:n*</g></r>`, `<r t="b"/>`, 0],
  [`<r t="a"><g>$n:n*</g></r>`, `<r t="a"><g/><g/></r>`, 2],
  [`<r t="a"><g>$n:n*</g></r>`, `<r t="a"/>`, ["/r/g"]],
  [`<r t="a"><g>$n:n*</g></r>`, `<r t="a"><g/><g><n/></g></r>`, ["/r/g[2]/n"]],
  ["<r><n>$n:number</n></r>", "<r><n>1</n><n>x</n><n>3</n></r>", ["/r/n[2]"]],
  ["<r><g>$n:n</g></r>", "<r><g><n>1</n></g><g/></r>", ["/r/g[2]/n"]],
  ["...<i n=$n:number/>", `<i n="1"><i n="x"/></i>`, ["/i/i/@n"]],
  ["<r><c id=$id/> <o by=$id>$n:n</o></r>", `<r><c id="1"/><o by="1"><n>1</n></o><o by="1"/><o/></r>`, ["/r/o[2]/n"]],
  ["<r>{ $n:n <n>$s:string</n> }</r>", "<r><n>1</n><n>x</n><n>y</n></r>", 2],
  [`<r><k>"A"</k>, $n:n</r>`, "<r><k>A</k><n>1</n><k>B</k><n>x</n></r>", 1],
  ["<r><a k=$a/> <b k=$b/></r>", `<r><a k=""/><b k=""/><a k=""/><b k=""/></r>`, 3],
])("reading every solution of %s on %s gives %j", (source, text, expected) => {
  const read = () => readerOfAll(pattern(source, { types }))(parse(text).children[0]);
  expect(errorOf(read)?.issues.map(({ path }) => path) ?? read().length).toEqual(expected);
});

// A random schema gives a pattern and a document that suits it. `§` stands before each typed value.
const SAMPLES = { integer: "-3", number: "1.5", boolean: "0", date: "2024-05-06", money: "4.00" };
const anyType = fc.constantFrom(...Object.keys(SAMPLES));
const schema = (depth) =>
  fc.record({
    sign: fc.constantFrom("", "?", "*", "+"),
    count: fc.nat(2),
    isType: fc.boolean(),
    attribute: fc.option(anyType),
    bracket: fc.constantFrom("", "( )", "{ }"),
    content: depth ? fc.oneof(anyType, fc.array(schema(depth - 1), { maxLength: 3 })) : anyType,
  });

function build({ attribute, bracket, content }, name, table) {
  const [open = "", close = ""] = bracket.split(" ");
  const isText = typeof content === "string";
  const children = isText ? [] : content.map((child, i) => buildChild(child, `${name}${i}`, table));
  const items = isText ? `$t${name}:${content}` : open + children.map((child) => child.source).join(" ") + close;
  if (open === "{") children.reverse();
  const inside = isText ? `§${SAMPLES[content]}` : children.map((child) => child.text).join("\n");
  return {
    source: `<${name}${attribute ? ` k=$k${name}:${attribute}` : ""}>${items}</${name}>`,
    text: `<${name}${attribute ? ` k="§${SAMPLES[attribute]}"` : ""}>${inside}</${name}>`,
  };
}

function buildChild(child, name, table) {
  const { sign, count, isType } = child;
  const { source, text } = build(child, name, table);
  if (isType) table[name] = pattern(source, { types: table });
  const times = { "": 1, "?": count % 2, "*": count, "+": count + 1 }[sign];
  return { source: (isType ? `$${name}:${name}` : source) + sign, text: text.repeat(times) };
}

test("read equals expect on a valid document, and names the one value that is spoilt", () => {
  let spoilt = 0;
  fc.assert(
    fc.property(schema(3), fc.nat(), (top, choice) => {
      const table = { money };
      const { source, text } = build(top, "e", table);
      const { read, expect: match } = pattern(source, { types: table });
      const valid = parse(text.replaceAll("§", ""));
      expect(read(valid)).toEqual(match(valid));
      const values = text.split("§").length - 1;
      if (values === 0) return;
      let seen = 0;
      const invalid = parse(text.replaceAll("§", () => (seen++ === choice % values ? "bad" : "")));
      expect(errorOf(() => read(invalid))?.issues, source).toMatchObject([{ found: expect.stringMatching(/^bad/) }]);
      spoilt++;
    }),
    { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
  expect(spoilt).toBeGreaterThan(500);
});
