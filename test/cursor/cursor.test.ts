import fc from "fast-check";
import { element, parse, xml } from "tomx";
import { cursor, namespace, sorted } from "tomx/xslt";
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

test("the sets that are not listed, and the steps from them, hold what listing would give", () => {
  const leaf = fc.constantFrom(
    "t",
    '<a k="1"/>',
    '<a k="2">u</a>',
    "<a><b>1</b><b>2</b></a>",
    '<b><a k="3"/></b>',
    "<a><a/></a>",
  );
  const rows = fc.array(leaf, { minLength: 40, maxLength: 70 });
  const steps = [
    (set) => set,
    (set) => set.attribute("k"),
    (set) => set.child("b"),
    (set) => set.children().children(),
    (set) => set.descendants("a").attributes(),
    (set) => set.parent(),
  ];
  const listed = (nodes, nothing) => nothing.union(...nodes);
  const property = fc.property(rows, fc.constantFrom("a", "#node"), fc.nat(), (children, name, pick) => {
    const top = cursor(parse(`<r>${children.join("")}</r>`));
    const all = top.descendantsOrSelf().toArray();
    const node = all[pick % all.length];
    const index = all.indexOf(node);
    const passing = (keep) => all.filter((each, i) => each.is(name) && keep(each, i));
    const isSibling = (each) => each.parent() === node.parent();
    const axes = {
      followingSiblings: passing((each, i) => i > index && isSibling(each)),
      precedingSiblings: passing((each, i) => i < index && isSibling(each)),
      followingNodes: passing((each, i) => i > index && !each.ancestors().has(node)),
      precedingNodes: passing((each, i) => i < index && !node.ancestors().has(each)),
    };
    const factsOf = (set) => [
      set.map((each) => [all.indexOf(each.parent()), each.index]),
      [set.count, set.text, set.last.text, set.at(2).text, set.at(1.5).exists, set.at(0).exists],
      ["1", "2", "3", "u", "12", "none"].map((text) => set.hasText(text)),
    ];
    for (const [axis, nodes] of Object.entries(axes)) {
      for (const step of steps)
        expect(factsOf(step(node[axis](name)))).toEqual(factsOf(step(listed(nodes, top.child("none")))));
    }
  });
  fc.assert(property, { seed: 12, numRuns: 100 });
});

test("document order holds above and below the depth at which the tree is numbered", () => {
  const all = cursor(parse(`${'<a k="1"><b k="2">t</b>'.repeat(30)}${"<c/></a>".repeat(30)}`))
    .descendantsOrSelf()
    .toArray()
    .flatMap((node) => [node, ...node.attributes().toArray()]);
  const union = all[0].union(...all.toReversed());
  expect(union.map((node) => all.indexOf(node))).toEqual([...all.keys()]);
});

test("paths that are asked of each of many siblings list nothing", () => {
  const list = cursor(
    parse(`<l>${Array.from({ length: 40_000 }, (_, i) => `<i id="${i}" r="${2 * i}"/>`).join("")}</l>`),
  );
  const items = list.descendants("i");
  const count = (keep) => items.filter(keep).count;
  expect(count((i) => i.followingSiblings("i").attribute("id").number === i.attribute("id").number + 1)).toBe(39_999);
  expect(count((i) => i.precedingNodes("i").attribute("r").hasText(i.attribute("id").text))).toBe(19_999);
  expect(count((i) => i.root.children("l").children("i").attribute("r").hasText(i.attribute("id").text))).toBe(20_000);
});

test("the index of names tells namespaces apart, as a walk does", () => {
  const { root } = cursor(parse('<r xmlns:p="urn:p"><a>1</a><p:a>2<a>3</a></p:a><xml:a>4</xml:a><p:b/></r>'));
  const p = namespace("q", "urn:p");
  const tests = ["r", "a", p("a"), "xml:a", p("*"), "none", "p:a"];
  expect(tests.map((each) => root.descendants(each).count)).toEqual([1, 2, 1, 1, 2, 0, 1]);
  expect(root.descendant("a", (a) => a.number > 1).text).toBe("3");
});
