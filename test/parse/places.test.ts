import { expect, test } from "vitest";
import { parse, placeOf } from "../../src/parse/index.js";
import { findPlace } from "../../src/parse/located.js";
import { descendants, element, root, withAttribute } from "../../src/tree/index.js";

const at = (node) => {
  const place = placeOf(node);
  return place && `${place.line}:${place.column}`;
};
const source = `<?xml version="1.0"?>\r\n<!-- c -->\r\n<a>\r\n  <b/>x<b\r\n/>x<![CDATA[y]]><?p?></a>`;

test("every child has the place where it starts, equal texts too", () => {
  for (const input of [source, Buffer.from(source)]) {
    const document = parse(input, { places: true, file: "a.xml" });
    expect(document.children.map(at)).toEqual(["2:1", "3:1"]);
    expect(root(document).children.map(at)).toEqual(["3:4", "4:3", "4:7", "4:8", "5:3", "5:4", "5:17"]);
    expect(placeOf(root(document))).toEqual({ file: "a.xml", line: 3, column: 1, excerpt: "  <a>\n  ^" });
    expect(document).toEqual(parse(input, { file: "a.xml" }));
  }
});

test("there is no place without the option, or for a copy", () => {
  expect(placeOf(root(parse(source)))).toBeUndefined();
  expect(placeOf(withAttribute(root(parse(source, { places: true })), "k", "v"))).toBeUndefined();
});

test("an element from an entity has the place of the reference, or its place in its own file", () => {
  const text = `<!DOCTYPE a [<!ENTITY i "<i/>"><!ENTITY e SYSTEM "e.xml">]>\n<a> &i;&e;</a>`;
  const [, i, , e] = root(parse(text, { places: true, resolve: () => ({ content: "\n\n <e/>" }) })).children;
  expect(at(i)).toBe("2:5");
  expect(placeOf(e)).toMatchObject({ file: "e.xml", line: 3, column: 2 });
});

test("a place is found afterwards by reading again, with no second warning", () => {
  const bytes = Buffer.from(`<a>&${"\n<b><c/></b>".repeat(2000)}</a>`);
  const warnings = [];
  const options = { repair: true, onWarning: (warning) => warnings.push(warning) };
  const document = parse(bytes, options);
  const last = [...descendants(document, "c")].at(-1);
  expect(findPlace(last, document, bytes, options)).toMatchObject({ line: 2001, column: 4 });
  expect(findPlace(element("c"), document, bytes, options)).toBeUndefined();
  expect(warnings).toHaveLength(1);
});

test("errors and warnings name the option that would have helped", () => {
  const thrown = (input, options) => {
    try {
      parse(input, options);
    } catch (error) {
      return error.option;
    }
  };
  expect(thrown("<a>&</a>")).toBe("repair");
  expect(thrown("<a><b/></a>", { maxDepth: 1 })).toBe("maxDepth");
  expect(thrown(Buffer.from("<a>\xE9 </a>", "latin1"))).toBe("encoding");
  const options = [];
  parse(`<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>`, { onWarning: ({ option }) => options.push(option) });
  expect(options).toEqual(["resolve"]);
});
