import fc from "fast-check";
import { element, parse, xml } from "tomx";
import { cursor, sorted } from "tomx/xslt";
import { expect, test } from "vitest";

const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(
      fc.constantFrom("a", "b"),
      fc.array(fc.oneof({ maxDepth: 4 }, fc.constant("t"), tie("tree")), { maxLength: 4 }),
    )
    .map(([name, children]) => element(name, { k: "v" }, children)),
}));

test("five axes share out a document, each in document order", () => {
  const property = fc.property(tree, (top) => {
    const all = cursor(top).root.descendantsOrSelf().toArray();
    const indexes = (...sets) => sets.flatMap((set) => set.map((node) => all.indexOf(node)));
    for (const node of all) {
      const before = node.ancestors().union(node.precedingNodes());
      expect(before.count).toBe(node.ancestors().count + node.precedingNodes().count);
      expect(indexes(before, node, node.descendants(), node.followingNodes())).toEqual([...all.keys()]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test("a step from many nodes is the union of that step from each", () => {
  const steps =
    "children descendants ancestors followingSiblings precedingSiblings followingNodes precedingNodes parent";
  const property = fc.property(tree, (top) => {
    const from = cursor(top).root.descendants("a");
    const all = from.first.ancestorsOrSelf().descendantsOrSelf().toArray();
    for (const step of steps.split(" ")) {
      const expected = all.filter((node) => from.some((each) => each[step]().toArray().includes(node)));
      expect(from[step]().map((node) => all.indexOf(node))).toEqual(expected.map((node) => all.indexOf(node)));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test("one subtree in two places is two nodes", () => {
  const shared = xml`<s/>`;
  const found = cursor(xml`<r><a>${shared}</a><b>${shared}</b></r>`).descendants("s");
  expect(found.map((node) => node.parent().name)).toEqual(["a", "b"]);
});

test("a path that finds nothing is empty all the way", () => {
  const none = cursor(parse("<r/>")).child("x").children("y").attribute("z");
  expect([none.exists, none.count, none.text, none.name, none.number]).toEqual([false, 0, "", "", Number.NaN]);
});

test("text is sorted by code point, unless a language or a case order is given", () => {
  const words = cursor(
    xml`<l>${["b", "\u{1F600}", "A", "\uFB01", "a", "ä"].map((word) => xml`<w>${word}</w>`)}</l>`,
  ).children();
  const order = (options = {}) =>
    sorted(words, { by: (word) => word.text, ...options })
      .map((word) => word.text)
      .join("");
  expect(order()).toBe("Aabä\uFB01\u{1F600}");
  expect(order({ lang: "en", caseOrder: "lower-first" })).toBe("\u{1F600}aAäb\uFB01");
});
