// The expected values are xsltproc's.
import { createHash } from "node:crypto";
import { expect, test, vi } from "vitest";
import { parse } from "../../../dsl/index.js";
import { dyn, hashes, saxon, strings, xsltproc } from "../../../src/xslt/exslt/index.js";
import { cursor, key, spaceStripper, variable } from "../../../src/xslt/index.js";

const namespaces = {
  date: "http://exslt.org/dates-and-times",
  dyn: "http://exslt.org/dynamic",
  str: "http://exslt.org/strings",
  math: "http://exslt.org/math",
  p: "urn:p",
};
const input = parse('<r xmlns:q="urn:p"><?a b?><i>1</i><i>2e3</i><q:j>5</q:j><d>P1D</d><d>PT36H</d></r>');
const root = cursor(input, { host: { now: new Date("2023-11-14T22:13:20.5Z") } });

test.each([
  ["date:date-time()", "2023-11-14T22:13:20Z"],
  ["concat(date:date(), ' ', date:day-name(), ' ', date:duration())", "2023-11-14 Tuesday P19675DT22H13M20S"],
  ["date:add('2024-01-31', 'P1M')", "2024-02-29"],
  ["date:add('2024', 'PT36H')", "2024-01-02T12:00:00Z"],
  ["date:difference('2024-05', '2021-01-03Z')", "-P3Y4M"],
  ["date:difference('2024-01-31T23:59:59+05:30', '2024-02-01T00:00:00Z')", "PT5H30M1S"],
  ["date:add-duration('P1M', '-P1D')", ""],
  ["date:sum(//d)", "P2DT12H"],
  ["concat(date:week-in-year('2021-01-03'), ' ', date:day-in-week('2021-01-03'))", "53 1"],
  ["concat(date:year('-0001'), date:month-name('--05--'), date:year('2024-05:00'))", "-1May2024"],
  ["concat(date:leap-year('2000'), date:leap-year('x'), date:year('2023-02-29'))", "trueNaNNaN"],
  ["1.1 + 2.2", "3.3"],
  ["concat(1 div 300000, ' ', 2147483647, ' ', 100 div 3)", "3.33333333333333e-06 2.147483647e+09 33.3333333333333"],
  ["concat(sum(//i), //i > 1999, //i = 2000)", "2001truetrue"],
  ["concat(format-number(2.5, '0'), ' ', format-number(1.005, '0.00'), ' ', format-number(-1, '#;(#)'))", "3 1.00 (1)"],
  ["format-number(0.5, '0#')", "0.5"],
  ["concat(count(str:split('aX.bx.cx-d', 'x.')), str:padding(2, ''), math:max(//i), math:lowest(//i))", "3  20001"],
  ["str:replace('a1b2e3', //i, //p:j)", "a5b"],
  ["name(//p:*/preceding-sibling::node()[3])", "a"],
  ["count(//processing-instruction('a') | //i[last()] | //i[2])", "2"],
  ["dyn:map(//i, '. * position()')[2]", "4000"],
  ["concat(name(dyn:map(//i, '. > 1')), count(dyn:map(//i, '..')))", "exsl:boolean1"],
])("like xsltproc, %s is %j", (expression, value) => {
  expect(xsltproc.toText(dyn.evaluate(root, expression, { namespaces, like: xsltproc }))).toBe(value);
});

test("a computed expression reaches the variables, keys and functions that it is given", () => {
  const unused = vi.fn();
  const context = {
    namespaces,
    locals: { local: 2 },
    variables: { local: 9, "{urn:p}global": variable("global", () => "1"), unused },
    keys: { byText: key({ nodes: (top) => top.descendants("i"), use: (node) => node.text }) },
    functions: { "{urn:p}twice": (_node, number) => 2 * number },
    position: 3,
  };
  expect(dyn.evaluate(root, "p:twice($local) + key('byText', $p:global) + position()", context)).toBe(8);
  expect(unused).not.toHaveBeenCalled();
});

test.each(["1 +", "$constructor", "toString()", "x:y", "count()"])(
  "the faulty expression %s is reported",
  (expression) => {
    const onMessage = vi.fn();
    expect(dyn.evaluate(cursor(input, { host: { onMessage } }), expression, { variables: {} }).exists).toBe(false);
    expect(onMessage).toHaveBeenCalledWith(expect.stringContaining(expression));
    expect(() => dyn.evaluate(root, expression)).toThrow(expect.objectContaining({ code: "bad-expression" }));
  },
);

test("an expression that evaluates itself meets a limit", () => {
  const self = "dyn:evaluate($self)";
  expect(() => dyn.evaluate(root, self, { namespaces, variables: { self } })).toThrow("calls itself 50 deep");
});

test("str:replace gives its nodes, whose text is the whole result", () => {
  const result = strings.replace(root, "a-b", "-", root.descendant("i"));
  expect([result.map(({ node }) => node.kind), result.text]).toEqual([["text", "element", "text"], "a1b"]);
});

test("an element has its line, though whitespace was stripped from it", () => {
  const placed = parse("<r>\n<a/>\n<b>\n<c k=''> </c></b></r>", { places: true });
  const stripped = cursor(placed, { prepare: spaceStripper([{ strip: "*" }]) });
  expect(stripped.descendants("*").map(saxon.lineNumber)).toEqual([1, 2, 3, 4]);
  expect([saxon.lineNumber(cursor(placed).descendant("c").attributes()), saxon.lineNumber(root.children())]).toEqual([
    4, -1,
  ]);
});

test.each([1, 55, 56, 64, 200])("the digests of %i characters are Node's", (length) => {
  for (const text of ["x".repeat(length), "é".repeat(length)]) {
    for (const name of ["md5", "sha1"]) expect(hashes[name](text)).toBe(createHash(name).update(text).digest("hex"));
  }
});
