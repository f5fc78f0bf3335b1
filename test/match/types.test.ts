import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { pattern } from "../../dsl/pattern/index.js";
import { parse } from "../../src/parse/index.js";
import { element } from "../../src/tree/index.js";
import { cursor } from "../../src/xslt/index.js";

const readAs = (type, text, types?) => pattern(`<a>$v:${type}</a>`, { types }).first(element("a", {}, text))?.v;

test.each([
  ["integer", " +007\n", 7],
  ["integer", "-0", 0],
  ["integer", "9007199254740992", 2 ** 53],
  ["number", "1000000000000000000000", 1e21],
  ["number", "9007199254740993.0", 2 ** 53],
  ["number", "-.5e1", -5],
  ["boolean", "true", true],
  ["boolean", " 1 ", true],
  ["boolean", "false", false],
  ["boolean", "0", false],
])("%s reads %j", (type, text, value) => {
  expect(readAs(type, text)).toBe(value);
});

test.each([
  ["2024-02-29", "2024-02-29T00:00:00.000Z"],
  ["0099-01-01Z", "0099-01-01T00:00:00.000Z"],
  ["-0044-03-15", "-000044-03-15T00:00:00.000Z"],
  ["2024-03-01+02:00", "2024-02-29T22:00:00.000Z"],
  [" 2024-03-01T10:20:30 ", "2024-03-01T10:20:30.000Z"],
  ["2024-03-01T10:20:30.5-00:30", "2024-03-01T10:50:30.500Z"],
  ["2024-03-01T10:20:30.123999Z", "2024-03-01T10:20:30.123Z"],
  ["2023-12-31T24:00:00Z", "2024-01-01T00:00:00.000Z"],
  ["Sat, 07 Sep 2002 00:00:01 GMT", "2002-09-07T00:00:01.000Z"],
  ["7 sep 02 09:30 +0530", "2002-09-07T04:00:00.000Z"],
  ["Mon, 1 Jan 96 12:00:00 EST", "1996-01-01T17:00:00.000Z"],
  ["Mon, 1 Jul 1996 12:00:00 PDT", "1996-07-01T19:00:00.000Z"],
  ["Mon, 1 Jul 1996 12:00:00", "1996-07-01T12:00:00.000Z"],
])("date reads %j", (text, iso) => {
  expect(readAs("date", text).toISOString()).toBe(iso);
});

test.each([
  ["integer", ["", "1.0", "1e3", "0x10", "1 2", "9007199254740993", "9".repeat(400)]],
  ["number", ["", "4,00", "NaN", "1e999", "9007199254740993", "-9007199254740993"]],
  ["boolean", ["", "True", "yes", "2", "constructor"]],
  ["date", ["", "2023-02-29", "2024-13-01", "2024-00-10", "2024-01-00", "2024-1-1", "2024", "999999-01-01", "May 5"]],
  ["date", ["2024-01-01T24:00:01", "2024-01-01T10:60:00", "2024-01-01T10:00", "2024-01-01T10:00:00+15:00"]],
  ["date", ["31 Apr 2024 10:00 GMT", "1 Abc 2024 10:00 GMT", "1 Apr 2024 10:00 CET", "Foo, 1 Apr 2024 10:00 GMT"]],
])("%s refuses %j", (type, texts) => {
  expect(texts.filter((text) => readAs(type, text) !== undefined)).toEqual([]);
});

test("a schema or a function reads the text as it is, and what is falsy is still a value", () => {
  const types = {
    zod: z.string().regex(/^\d$/).transform(Number),
    valibot: v.picklist(["a"]),
    length: (text) => (text === "no" ? undefined : text.length),
    nothing: z.string().transform(() => undefined),
  };
  expect(["0", "x"].map((text) => readAs("zod", text, types))).toEqual([0, undefined]);
  expect(["a", " a"].map((text) => readAs("valibot", text, types))).toEqual(["a", undefined]);
  expect(["", " ", "no"].map((text) => readAs("length", text, types))).toEqual([0, 1, undefined]);
  expect(pattern("<a>$v:nothing</a>", { types }).test(element("a"))).toBe(true);
});

test.each([
  [{ t: z.string().refine(async () => true) }, "the type t is asynchronous"],
  [{ t: async () => Promise.reject(new Error("unseen")) }, "the type t is asynchronous"],
  [{ t: /x/ }, "must be a pattern, a Standard Schema or a function"],
  [{ t: String, date: String }, "date is a built-in type"],
  [{ t: String, self: String }, "self is a built-in type"],
  [{}, "there is no type t"],
])("the types %j are refused", (types, words) => {
  expect(() => readAs("t", "x", types)).toThrow(words);
});

test("a pattern as a type binds a record, with its own guards and variables", () => {
  const line = pattern("<line id=$id:integer/>", { where: { id: (id) => id > 0 } });
  const order = pattern("<order id=$id>{ $lines:line* $notes* }</order>", { types: { line } });
  const found = order.expect(parse(`<order id="o"><line id="1"/><line id="0"/><line id="2"/></order>`));
  expect(found).toEqual({ id: "o", lines: [{ id: 1 }, { id: 2 }], notes: [element("line", { id: 0 })] });
});

test("self is the pattern itself, at any depth", () => {
  const section = pattern("<s n=$n:integer>$below:self*</s>");
  expect(section.read(parse(`<s n="1"><s n="2"><s n="3"/></s><s n="4"/></s>`))).toEqual({
    n: 1,
    below: [
      { n: 2, below: [{ n: 3, below: [] }] },
      { n: 4, below: [] },
    ],
  });
  const chain = (n, last = n) =>
    Array.from({ length: 10_000 }).reduce((inner) => element("s", { n }, inner), element("s", { n: last }));
  let depth = 0;
  for (let found = section.expect(chain(1)); found; found = found.below[0]) depth++;
  expect(depth).toBe(10_001);
  expect(() => section.read(chain(1, "x"))).toThrow(`1 fault:\n  ${"/s".repeat(10_001)}/@n`);
  expect(() => section.read(chain("x"))).toThrow("10001 faults");
  expect(pattern("<s>$below:self</s>").explain(chain(1))).toMatch(/^no match at \/s\/s/);
});

test("dates and records can be joined and given", () => {
  const doc = parse(`<r><a d="2024-01-01"/><a d="2024-01-02"/><a d="2024-01-03"/><a d="2024-01-04"/>
    <b d="2024-01-04T00:00:00Z" kind="text"/><b d="2024-01-04Z" kind="text"/><b d="2024-01-04" kind="comment"/></r>`);
  expect(pattern("<r><a d=$d:date/> <b d=$d:date/></r>").all(doc)).toHaveLength(3);
  expect(pattern("<r><a d=$d:date/></r>").all(doc, { d: new Date("2024-01-02") })).toHaveLength(1);
  const b = pattern("<b d=$d:date kind=$kind/>");
  expect(pattern("<r>$b:b $b:b</r>", { types: { b } }).all(doc)).toHaveLength(1);
});

test("the nodes of a cloned tree are nodes still", () => {
  const doc = structuredClone(parse(`<r xmlns:p="u" xmlns:q="u"><p:a/><q:a/></r>`));
  expect(pattern("<r>$a $a</r>").all(doc)).toHaveLength(1);
  expect(pattern("<r><z/></r>").explain(doc)).toContain("found `p:a`, `q:a`");
});

test("methods take cursors and sets of them, and serve as callbacks", () => {
  const item = pattern("<i k=$k:integer/>");
  const list = cursor(parse(`<l><i/><i k="1"/><i k="2"/></l>`)).children("l");
  expect(item.all(list.children("i"))).toEqual([{ k: 1 }, { k: 2 }]);
  expect(item.read(list.children("i").at(2))).toEqual({ k: 1 });
  expect(() => item.read(list.children("i"))).toThrow("/i/@k");
  expect(list.children("i").map(item.test)).toEqual([false, true, true]);
  expect(item.explain(list.children("z"))).toBe("no match: the set holds no node");
  expect(() => item.read(list.children("z"))).toThrow("holds no node");
  expect([element("i", { k: 1 }), element("i", { k: 2 })].map(item.expect)).toEqual([{ k: 1 }, { k: 2 }]);
});
