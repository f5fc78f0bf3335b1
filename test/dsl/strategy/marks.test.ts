import {
  bottomUp,
  choice,
  innermost,
  onceBottomUp,
  onceTopDown,
  outermost,
  parse,
  pattern,
  repeat,
  root,
  rule,
  serialize,
  templates,
  topDown,
  xml,
} from "tomx";
import { rewrite, rewriteFilter, through, toText } from "tomx/stream";
import { describe, expect, it } from "vitest";
import { isNodeRule } from "../../../src/match/strategy.js";
import { collect } from "../../stream/collect.js";

const text = (content) => serialize([content]);
const dependency = (id, version) => `<dep>\n <id>${id}</id><!-- why --><v>${version}</v>\n</dep>`;
const bump = rule(pattern(`<dep>{ <id>"h2"</id> <v>^$old:string</v> }</dep>`), () => "2");
const before = `<deps>${dependency("h2", 1)}${dependency("x", 1)}<more>${dependency("h2", 0)}</more></deps>`;
const after = `<deps>${dependency("h2", 2)}${dependency("x", 1)}<more>${dependency("h2", 2)}</more></deps>`;

describe("a marked rule", () => {
  const repeated = (once) => (strategy) => repeat(once(strategy));

  it.each(
    Object.entries({
      topDown,
      bottomUp,
      innermost,
      outermost,
      "repeated onceTopDown": repeated(onceTopDown),
      "repeated onceBottomUp": repeated(onceBottomUp),
    }),
  )("replaces only its places under %s, and nothing the second time", (_, traversal) => {
    const input = parse(before);
    const result = traversal(bump)(input);
    expect(text(result)).toBe(after);
    expect(root(result).children[1]).toBe(root(input).children[1]);
    expect(traversal(bump)(result)).toBe(result);
  });

  it("does the same in a stream", async () => {
    for (const chunks of [
      rewrite(before, bump),
      rewrite(before, bottomUp(bump)),
      toText(through(before, rewriteFilter(bump))),
    ]) {
      expect((await collect(chunks)).join("")).toBe(after);
    }
  });

  it("goes through every solution, and leaves a place for which the handler has nothing", () => {
    const double = rule(pattern("<l><n>^$n:number</n></l>"), ({ n }) => (n > 1 ? n * 2 : undefined));
    expect(text(double(parse("<l><n>1</n><n>2</n><n>3</n></l>")))).toBe("<l><n>1</n><n>4</n><n>6</n></l>");
  });

  it("does not apply where it would change nothing, so the next rule is tried", () => {
    const current = root(parse(dependency("h2", 2)));
    expect(bump(current)).toBeUndefined();
    expect(choice(bump, () => "next")(current)).toBe("next");
  });

  it("sets or adds, and deletes", () => {
    const set = rule(pattern("<a k=^_?/>"), () => "new");
    const drop = rule(pattern(`<a><k>"A"</k>, ^_</a>`), () => null);
    expect(text(innermost(set)(parse('<a><a k="old"/></a>')))).toBe('<a k="new"><a k="new"/></a>');
    expect(text(drop(parse("<a><k>A</k><t/><k>B</k><s/></a>")))).toBe("<a><k>A</k><k>B</k><s/></a>");
  });

  it("searches a document if its pattern starts with ...", () => {
    expect(text(rule(pattern("...<v>^$v:string</v>"), () => "9")(parse(before)))).toBe(
      before.replace(/<v>\d/g, "<v>9"),
    );
  });

  it("keeps the rest of its node under templates, and can apply them to the marked part", () => {
    const list = rule(pattern("<ul>^$item@<item/></ul>"), ({ item }, _, { apply }) => apply(item));
    const item = rule(
      pattern("<item/>"),
      (_, __, { apply, cursor }) => xml`<li n=${cursor.countPrecedingSiblings()}>${apply()}</li>`,
    );
    const result = templates(list, item)(parse('<doc><ul k="v"><item>a</item><hr/><item>b</item></ul></doc>'));
    expect(text(result)).toBe('<ul k="v"><li n="0">a</li><hr/><li n="2">b</li></ul>');
  });

  it("gives its handler the matched node and that node's cursor", () => {
    const owner = rule(pattern("<a><b k=^_/></a>"), (_, node, { cursor }) => `${node.name} in ${cursor.parent().name}`);
    expect(text(topDown(owner)(parse('<r><a><b k=""/></a></r>')))).toBe('<r><a><b k="a in r"/></a></r>');
  });

  it("treats each root of a document that has several, and keeps the rest", () => {
    const input = parse('<e n="1"/><!--c--><f/><e n="2"/>', { multipleRoots: true });
    expect(text(rule(pattern("<e n=^$n/>"), () => "9")(input))).toBe('<e n="9"/><!--c--><f/><e n="9"/>');
    expect(text(rule(pattern("<e/>"), () => null)(input))).toBe("<!--c--><f/>");
    expect(bump(input)).toBeUndefined();
  });

  it("is named when it never ends", () => {
    const grow = rule(pattern("<a k=^$k:number/>"), ({ k }) => k + 1);
    expect(() => innermost(grow, { maxSteps: 10 })(parse('<a k="0"/>'))).toThrow(
      /the rule for `<a k=\^\$k:number\/>` still applies/,
    );
  });
});

it("rules, which need a traversal, are told from what goes down a tree by itself", () => {
  const any = rule(pattern("<_ k=^_/>"), () => "");
  const rules = [bump, any, choice(bump, any), repeat(choice(any, () => undefined))];
  const others = [topDown(any), repeat(onceTopDown(bump)), choice(bump, bottomUp(any)), templates(bump), () => [], "x"];
  expect([rules.every(isNodeRule), others.some(isNodeRule)]).toEqual([true, false]);
});
