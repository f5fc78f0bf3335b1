import fc from "fast-check";
import { ParseError, parse, pattern, serialize, withNamespaces } from "tomx";
import { events, select } from "tomx/stream";
import { expect, test } from "vitest";
import { anyElement } from "../tree/arbitrary.js";
import { collect } from "./collect.js";

test("gives every solution in each outermost element of the name", async () => {
  const source = `<r><i><t>1</t><t>2</t><i><t>inner</t></i></i><x><i/><i><t>3</t></i></x></r>`;
  const found = await collect(select(source, pattern(`<i><t>$t:number</t></i>`)));
  expect(found).toEqual([{ t: 1 }, { t: 2 }, { t: 3 }]);
});

test("a selected element keeps the namespaces that it inherits, and only those", async () => {
  const source = `<r xmlns="urn:a" xmlns:p="urn:p"><x xmlns:q="urn:q"><i xmlns:p="urn:own"/></x><i type="p:t"/></r>`;
  const found = await collect(select(source, withNamespaces({ a: "urn:a" }).pattern(`$i@<a:i/>`)));
  expect(found.map(({ i }) => serialize(i))).toEqual([
    `<i xmlns="urn:a" xmlns:p="urn:own" xmlns:q="urn:q"/>`,
    `<i xmlns="urn:a" xmlns:p="urn:p" type="p:t"/>`,
  ]);
});

test("takes parse options, and events as its source", async () => {
  const item = pattern(`<i>$text:string</i>`);
  expect(await collect(select("<r><i>Q&A</i></r>", item, { repair: true }))).toEqual([{ text: "Q&A" }]);
  expect(await collect(select(events("<r><i>x</i></r>"), item))).toEqual([{ text: "x" }]);
});

test("a pattern that cannot be streamed is refused at once, with the reason", () => {
  expect(() => select("<r/>", pattern(`<_ id=$id/>`))).toThrow(/cannot stream.*element name/);
});

test.each([
  `<item>{ <a>$a:string</a>? $bs@<b/>* }</item>`,
  `<a $key=$value><b/> $next@<(a|item)/></a>`,
  `<a>#none(<b/>) $e@<*:item/></a>`,
  `<a>( $e@<b/> )</a>`,
  `<a>$first <b/></a>`,
  `<a>$b@<b/>, $next@<(a|b)/></a>`,
  `<a>^$b@<b/></a>`,
  `<b $rest*/>`,
  `<b>$all:string</b>`,
])("leaving out what %s cannot see changes no solution", async (source) => {
  const compiled = pattern(source);
  const name = /\w+/.exec(source)[0];
  const outermost = (node) =>
    node.name === name && node.namespace === "" ? [node] : (node.children ?? []).flatMap(outermost);
  const property = fc.asyncProperty(anyElement, async (element) => {
    const text = serialize(element);
    const expected = outermost(parse(text)).flatMap((each) => compiled.all(each));
    expect(await collect(select(text, compiled))).toEqual(expected);
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test.each([`<x p:k=""/>`, `<x k="" k=""/>`, "<x>&no;</x>"])("what is left out is still checked: %s", async (inner) => {
  await expect(collect(select(`<i>${inner}</i>`, pattern("<i><t/></i>")))).rejects.toBeInstanceOf(ParseError);
});

test("with read, an element that is not selected is passed over, and one with a fault throws", async () => {
  const line = pattern(`<line kind="sale" qty=$qty:integer>{ <price>$price:number</price> }</line>`);
  const source = `<o>
    <line kind="sale" qty="1"><price>2</price></line>
    <line kind="note"/>
    <line kind="sale" qty="x"><note/><price>4,00</price></line>
  </o>`;
  expect(await collect(select(source, line))).toEqual([{ qty: 1, price: 2 }]);

  const results = select(source, line, { read: true, places: true });
  expect((await results.next()).value).toEqual({ qty: 1, price: 2 });
  await expect(results.next()).rejects.toMatchObject({
    message: expect.stringContaining("in <line> number 3: "),
    place: { line: 4 },
    issues: [{ found: "x" }, { path: "/line/price", found: "4,00" }],
  });
});

test("a child that the pattern does not name still parts two neighbours", async () => {
  const source = "<r><d><k/><t/><s>1</s></d><d><k/><s>2</s></d></r>";
  expect(await collect(select(source, pattern("<d><k/>, <s>$n:number</s></d>")))).toEqual([{ n: 2 }]);
});

test("children that a pattern among the types matches are kept", async () => {
  const line = pattern("<line><n>$n:integer</n></line>");
  const order = pattern("<o>{ $lines:line* }</o>", { types: { line } });
  const source = "<r><o><x/><line><x/><n>1</n></line></o></r>";
  for (const read of [false, true])
    expect(await collect(select(source, order, { read }))).toEqual([{ lines: [{ n: 1 }] }]);
});

test.each([
  ["...<i n=$n:number/>", "<r><i n='1'><i n='x'/></i></r>"],
  ["<r><n>$n:number</n></r>", "<r><n>1</n><n>x</n><n>3</n></r>"],
])("with read, %s throws for a bad value beside good ones", async (source, input) => {
  await expect(collect(select(input, pattern(source), { read: true }))).rejects.toMatchObject({
    issues: [{ found: "x" }],
  });
});
