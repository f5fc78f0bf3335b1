// Work is counted as looks at a list of children. Four times the input and solutions may take a little over four times it.
import { expect, test } from "vitest";
import { pattern } from "../../dsl/pattern/index.js";
import { replaceMarked } from "../../src/match/marks.js";
import { element, text } from "../../src/tree/index.js";

let work = 0;
const counting = {
  get(list, key) {
    work++;
    return list[key];
  },
};
const counted = (name, attributes, children = []) =>
  Object.freeze({ ...element(name, attributes), children: new Proxy(children, counting) });

/** A `first`, the items with a `middle` among them, and a `title`. The two `list` elements have items of their own. */
function catalog(size) {
  const items = (from, to) =>
    Array.from({ length: to - from }, (_, i) =>
      counted("item", { id: from + i, half: (from + i) % 2 }, [counted("ref", { to: from + i }, [text(from + i)])]),
    );
  const list = () => counted("list", {}, [...items(0, size), counted("end")]);
  const title = counted("title", { id: 3 }, [text("T")]);
  return counted(
    "c",
    {},
    [counted("first"), items(0, size / 2), counted("middle"), items(size / 2, size), list(), list(), title].flat(),
  );
}

function growth(run) {
  const [small, large] = [200, 800].map((size) => {
    const node = catalog(size);
    work = 0;
    expect(run(node)).toBeGreaterThanOrEqual(size / 2);
    return work;
  });
  return large / small;
}

const types = { list: pattern("<list><end/></list>") };

test.each([
  // A part that does not depend on the item.
  "{ $i@<item/> <title>$t:string</title> }",
  "$i@<item/> <title>$t:string</title>",
  "$i@<item/> <title/>",
  `{ $i@<item/> $j@<item id="7"/> }`,
  `{ $i@<item/> <item id="7"/> }`,
  "{ $i@<item/> ...$t@<title/> }",
  "{ $i@<item/> ...<end/> }",
  "$i@<item/> <list>$e@<end/></list>",
  "$i@<item/> <list>{ $e@<end/> _ }</list>",
  "$i@<item/> <list>...$e@<end/></list>",
  "$i@<item/> <list>$s:string</list>",
  "$i@<item/> $l:list",
  "$i@<item/> <item/>, $l@<list/>",
  "$i@<item/> _, <title/>",
  "$i@<item/> $j@<item/>, <list/>",
  // Negations and repetitions.
  "$i@<item/> #none(<z/>)",
  `$i@<item/> #none(<item id="x"/>)`,
  "$i@<item/> #none(...<z/>)",
  "$i@<item/> $z@<z/>?",
  "$z@<z/>* $i@<item/>",
  "$i@<item/> ...$e@<end/>*",
  "$i@<item/> <item/>* $t@<title/>?",
  "$m@<middle/>? <first/>+ $i@<item/>",
  "{ $i@<item/> $z@<z/>? }",
  "{ $i@<item/> <item/>+ _* }",
  "{ $i@<item/> <item/>+ $t@<title/>? }",
  // Exact content and neighbours.
  "( _* $a@<item/> $b@<item/> _* )",
  "( _* $a@<item/> <item/>* _* $t@<title/> )",
  "( _* $a@<item/> _* <title/>+ )",
  "$a@<item/>, $b@<item/>",
  "$a@<item/>, <item/>*",
  "<item/>*, $a@<item/>",
  // Joins.
  "<item id=$k/> <list><item id=$k/></list>",
  "<item id=$k half=$h/> <list><item half=$h id=$k/></list>",
  "<item id=$k/> <list>...<ref to=$k/></list>",
  "<item id=$k/> <list><item><ref>#text($k)</ref></item></list>",
  "<item id=$k:integer/> <list>$same@<item id=$k:integer/>*</list>",
  "{ <list>$i@<item/></list> <item id=$k/> <title id=$k/> }",
])("the work for %s follows the input and the solutions", (content) => {
  const { all } = pattern(`<c>${content}</c>`, { types });
  expect(growth((node) => all(node).length)).toBeLessThan(4.5);
});

test("so it does when a guard or a given value lets few through", () => {
  const source = "<c><list>$i@<item/></list> <list><item id=$k/></list></c>";
  const guarded = pattern(source, { where: { k: (k) => k === "7" } });
  expect(growth((node) => guarded.all(node).length)).toBeLessThan(4.5);
  expect(growth((node) => pattern(source).all(node, { k: "7" }).length)).toBeLessThan(4.5);
});

test("and for marks, and for read with a fault in every item", () => {
  const marked = pattern("<c>{ <item id=^$k/> <title/> }</c>");
  expect(growth((node) => replaceMarked(marked, node, () => "x").children.length)).toBeLessThan(4.5);
  const faults = (node) => {
    try {
      pattern("<c>{ <item id=$k:date>$r@<missing/></item>* }</c>").read(node);
    } catch (error) {
      return error.issues.length;
    }
  };
  expect(growth(faults)).toBeLessThan(4.5);
});

test("a recursive pattern looks at each level a bounded number of times", () => {
  const chain = (depth) => Array.from({ length: depth }).reduce((inner) => counted("s", {}, [inner]), counted("s"));
  const { test: matches, read } = pattern("<s>{ $a:self? $b:self* <s/>* }</s>");
  const [small, large] = [10, 40].map((depth) => {
    work = 0;
    expect(matches(chain(depth)) && read(chain(depth)).b).toEqual([]);
    return work;
  });
  expect(large / small).toBeLessThan(4.5);
});
