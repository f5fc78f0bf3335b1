// What the html method writes, as parse5 reads it.
import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, it } from "vitest";
import { serialize } from "../../src/serialize/index.js";
import { xslt1Output } from "../../src/serialize/sheet/xslt1.js";
import { comment, element, SerializeError } from "../../src/tree/index.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const SVG = "http://www.w3.org/2000/svg";
const pieces = [
  ..."ab \n\t<>&\"'-/=é日😀\u00A0",
  "&amp;",
  "&{",
  "<!--",
  "-->",
  "<b>",
  "<script>",
  "</script>",
  "</style>",
];
const stringOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
const anyText = stringOf([...pieces, "\r", "</textarea>"]);
const attributes = fc.dictionary(fc.constantFrom("title", "data", "usemap", "href", "src", "data-x"), anyText, {
  maxKeys: 3,
});
const named = (names, ...namespaces) =>
  fc.record({ name: fc.constantFrom(...names), namespace: fc.constantFrom(...namespaces) });
const elements = (name, content) => fc.tuple(name, attributes, content).map((parts) => element(...parts));
const some = (each) => fc.array(each, { maxLength: 4 });

// Elements that HTML's parser lets nest freely, so that it has no reason to move one.
const { node: anyNode } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    anyText,
    stringOf(pieces)
      .filter((value) => !/--|-$/.test(value))
      .map(comment),
    elements(named(["br", "img", "input", "wbr"], "", XHTML), fc.constant([])),
    elements(named(["script", "style", "textarea"], "", XHTML), anyText),
    elements(named(["div", "span", "pre", "object", "my-chart"], "", XHTML), some(tie("node"))),
    elements(named(["fb:like", "thing"], "urn:other"), some(tie("node"))),
    elements(named(["svg"], SVG), some(elements(named(["g", "style", "script"], SVG), anyText))),
  ),
}));

/** A URI is the same if it leads to the same place. */
const URIS = ["img src", "input src", "script src", "object data"];
const meaning = (tag, name, value) => [name, URIS.includes(`${tag} ${name}`) ? decodeURI(value) : value];

const ours = (node) =>
  node.kind === "element"
    ? [node.name, node.attributes.map(({ name, value }) => [name, value]), node.children.map(ours)]
    : [node.kind, node.value];

const theirs = (node) =>
  node.tagName
    ? [
        node.tagName,
        node.attrs
          .filter(({ name }) => !name.startsWith("xmlns"))
          .map(({ name, value }) => meaning(node.tagName, name, value)),
        node.childNodes.map(theirs),
      ]
    : [node.nodeName.slice(1), node.value ?? node.data];

const anyTree = elements(fc.constant("div"), some(anyNode));

it("reads back the same, unless it is refused", () => {
  let written = 0;
  fc.assert(
    fc.property(anyTree, (tree) => {
      let html = "";
      try {
        html = serialize(tree, { method: "html" });
      } catch (error) {
        expect(error).toBeInstanceOf(SerializeError);
        return;
      }
      written++;
      expect(parseFragment(html).childNodes.map(theirs)).toEqual([ours(tree)]);
    }),
    { seed: 12, numRuns: 1000 },
  );
  expect(written).toBeGreaterThan(600);
});

it("is never refused for a sheet, and has the same elements", () => {
  const shape = ([name, , children]) => (children ? [[name, children.flatMap(shape)]] : []);
  fc.assert(
    fc.property(anyTree, (tree) => {
      const html = serialize(tree, xslt1Output({ method: "html", onWarning() {} }));
      expect(parseFragment(html).childNodes.map(theirs).flatMap(shape)).toEqual(shape(ours(tree)));
    }),
    { seed: 13, numRuns: 500 },
  );
});
