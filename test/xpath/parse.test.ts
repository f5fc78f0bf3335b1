import { expect, test } from "vitest";
import { parse, parseType } from "../../src/xpath/parse.js";

const fail = (reason: string, offset: number, isUnsupported = false): never => {
  throw new Error(`${isUnsupported ? "unsupported: " : ""}${reason} at ${offset}`);
};

/** The tree with every operation in brackets. */
function shown(node): string {
  const all = (list) => list.map(shown).join(", ");
  const predicates = (node.predicates ?? []).map((each) => `[${shown(each)}]`).join("");
  const forms = {
    string: () => JSON.stringify(node.value),
    number: () => node.text,
    variable: () => `$${node.name.text}`,
    call: () => `${node.name.text}(${all(node.args)})`,
    binary: () => `(${shown(node.left)} ${node.operator} ${shown(node.right)})`,
    operation: () => forms.binary(),
    negation: () => `-${shown(node.operand)}`,
    union: () => `union(${all(node.operands)})`,
    context: () => ".",
    root: () => "root",
    step: () => {
      const from = node.from.kind === "context" ? "" : `${shown(node.from)}/`;
      const axis = node.axis === "child" ? "" : `${node.axis}::`;
      return from + axis + (node.test.kind === "name" ? node.test.name.text : `${node.test.kind}()`) + predicates;
    },
    filter: () => `(${shown(node.from)})${predicates}`,
    sequence: () => `<${all(node.items)}>`,
    if: () => `if(${all([node.test, node.ifTrue, node.ifFalse])})`,
    binding: () => `${node.binder}($${node.name.text}, ${all([node.value, node.body])})`,
    typed: () => `(${shown(node.operand)} ${node.operator} ${node.type.item.name?.text}${node.type.occurrence})`,
  };
  return forms[node.kind]();
}

test.each([
  [1, "1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)"],
  [1, "1 = 2 < 3", "(1 = (2 < 3))"],
  [1, "-a | b", "-union(a, b)"],
  [1, "div div div * *", "((div div div) * *)"],
  [1, "if | for | element", "union(if, for, element)"],
  [2, "-a | b", "union(-a, b)"],
  [2, "a | b except c", "union(a, (b except c))"],
  [2, "1 to 2 + 3 || 'x' = 'y'", '(((1 to (2 + 3)) || "x") = "y")'],
  [2, "a/f(.)[1]/b ! c", "((a / (f(.))[1])/b ! c)"],
  [2, "-1 => f(2) cast as t?", "(f(-1, 2) cast as t?)"],
  [2, "4 treat as t + - 5", "((4 treat as t+) - 5)"],
  [2, "for $a in 1, $b in 2 return 3, 4", "<for($a, 1, for($b, 2, 3)), 4>"],
  [2, "if (if) then then else else", "if(if, then, else)"],
  [2, "attribute(a), *:b, Q{u}c, ()", "<attribute::attribute(), *:b, Q{u}c, <>>"],
  [2, `'a''b' (: x (: y :) :), "(: z :)"`, `<"a'b", "(: z :)">`],
])("in XPath %i, %s is %s", (level, source, tree) => {
  expect(shown(parse(source, { level, fail }))).toBe(tree);
});

test.each([
  [1, "a, b", 'expected an operator or the end, but found "," at 1'],
  [1, "a/f()", "a function such as f() cannot be a step of a path at 2"],
  [2, "1 (: open", "this comment is not closed at 2"],
  [2, "1 eq 2 eq 3", 'but found "eq" at 7'],
  [2, "$f(1)", "unsupported: function items are not supported at 2"],
  [2, "$m?key", "unsupported: maps and arrays are not supported at 2"],
  [2, "schema-element(a)", "unsupported: schemas are not supported at 0"],
  [2, `${"(".repeat(200)}1`, "the limit on nesting"],
])("in XPath %i, %s is refused", (level, source, message) => {
  expect(() => parse(source, { level, fail })).toThrow(message);
});

test("a sequence type has its kind test and its occurrence", () => {
  expect(parseType("document-node(element(a, xs:untyped))?", fail)).toMatchObject({
    item: { kind: "document-node", element: { name: { text: "a" }, annotation: { text: "xs:untyped" } } },
    occurrence: "?",
  });
});
