import { bottomUp, parse, pattern, placeOf, rule, templates } from "tomx";
import { events, fromEvents, rewrite, rewriteFilter, select, through, toEvents } from "tomx/stream";
import { expect, test } from "vitest";
import { collect } from "./collect.js";

const written = async (...given) => (await collect(rewrite(...given))).join("");

test("a rule in a stream has params and apply", async () => {
  const plain = rule(pattern("<i/>"), (_, __, { params, apply }) => [params.sign, apply()]);
  expect(await written("<r><i>a<b>b</b></i></r>", plain, { params: { sign: "*" } })).toBe("<r>*ab</r>");
});

test("asking for the cursor is refused, also below the element that was built", async () => {
  const depth = rule(pattern("<b/>"), (_, __, { cursor }) => cursor.ancestors().count);
  const inner = rule(pattern("<i/>"), (_, node) => templates(depth)(node));
  const refusal = { code: "not-streamable", message: expect.stringContaining("the rule for <b> asks for its cursor") };
  const source = "<r><i><b/></i></r>";
  for (const strategy of [depth, bottomUp(depth), inner]) {
    await expect(written(source, strategy)).rejects.toMatchObject(refusal);
  }
  await expect(collect(through(source, rewriteFilter(depth)))).rejects.toMatchObject(refusal);
});

test("events, and the elements that are built of them, have places", async () => {
  const source = '<r xmlns:p="urn:p">\n<i>\n</i></r>';
  const lines = (all) => all.filter((each) => each.name === "i").map((each) => placeOf(each)?.line);
  const read = () => events(source, { places: true });
  expect(lines(await collect(read()))).toEqual([2, 3]);
  expect(lines(await collect(through(read(), rewriteFilter())))).toEqual([2, 3]);
  expect(lines((await fromEvents(read())).children[0].children)).toEqual([2]);
  expect(lines([...toEvents(parse(source, { places: true }))])[0]).toBe(2);
  expect(lines((await collect(select(source, pattern("$i@<i/>"), { places: true }))).map(({ i }) => i))).toEqual([2]);
});

test("a filter's rules have params too, and a pattern does not pass for options", async () => {
  const sign = rule(pattern("<i/>"), (_, __, { params }) => params.sign);
  const result = await fromEvents(through("<r><i/></r>", rewriteFilter(sign, { params: { sign: "*" } })));
  expect(result.children[0].children[0].value).toBe("*");
  expect(() => rewrite("<r/>", pattern("<r/>"))).toThrow(/wrap it in rule/);
  expect(() => rewriteFilter(pattern("<r/>"))).toThrow(/wrap it in rule/);
});
