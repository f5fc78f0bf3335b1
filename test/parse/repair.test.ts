import { readFileSync } from "node:fs";
import { characterEntitiesHtml4 } from "character-entities-html4";
import { attr, descendants, parse, root, textOf } from "tomx";
import { describe, expect, test } from "vitest";
import { failure, outcome, parseInChunks, singly, utf8 } from "./support.js";

const inputs = new URL("../inputs/", import.meta.url);
const cases = JSON.parse(readFileSync(new URL("cases.json", inputs), "utf8"));
const headline = (document) => textOf(descendants(document).findLast(({ name }) => name === "title"));
const repaired = (input) => outcome((options) => parse(input, options), { repair: true });

describe.each(cases)("$file ($what)", ({ file, outcome: stated, headline: expected, mentions }) => {
  const bytes = readFileSync(new URL(file, inputs));

  test(stated, () => {
    if (stated === "refuses") {
      expect(failure(bytes).message).toContain(mentions);
      expect(failure(bytes, { repair: true }).message).toContain(mentions);
      return;
    }
    expect(headline(repaired(bytes).document)).toBe(expected);
    expect(repaired(bytes).warnings.length > 0).toBe(stated === "repairs");
    if (stated === "reads") expect(headline(parse(bytes))).toBe(expected);
    else expect(failure(bytes).message).toContain("repair");
  });

  test("fares the same a byte at a time", () => {
    for (const repair of [false, true]) {
      expect(outcome((options) => parseInChunks(singly(bytes), options), { repair })).toEqual(
        outcome((options) => parse(bytes, options), { repair }),
      );
    }
  });
});

test.each([
  ["a doubled byte-order mark", `\uFEFF\uFEFF<?xml version="1.0"?><a>x</a>`, "x"],
  ["a mark after blank lines", `\n\uFEFF<?xml version="1.0"?><a>x</a>`, "x"],
  ["a mark after the declaration", `<?xml version="1.0"?>\uFEFF<a>x</a>`, "x"],
  ["a mark after the root", "<a>x</a>\n\uFEFF", "x"],
  ["padding after the root", "<a>x</a>\0\0\0\r\n\x1A", "x"],
  ["a mark that belies the declaration", `\uFEFF<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>`, "é"],
  ["an HTML5 entity", "<a>&check;</a>", "✓"],
  ["an HTML entity under the HTML5 doctype", "<!DOCTYPE html><html>&nbsp;</html>", "\u00A0"],
  ["an ampersand before a hash", "<a>&#; &#x; &# 1</a>", "&#; &#x; &# 1"],
  ["a less-than sign", "<a>1 < 2, <3 and <=</a>", "1 < 2, <3 and <="],
  ["the end of a CDATA section", "<a>x]]></a>", "x]]>"],
  ["a reference to a control character", "<a>x&#11;y&#0;</a>", "xy"],
  ["a character as two references", "<a>&#55357;&#xDE00;</a>", "😀"],
])("%s is mended, and refused when strict", (_, source, text) => {
  expect(textOf(repaired(utf8(source)).document)).toBe(text);
  expect(repaired(utf8(source)).warnings).not.toEqual([]);
  expect(failure(utf8(source)).reason).toContain("The repair option would");
});

test("every name of HTML 4 has its character", () => {
  const references = Object.keys(characterEntitiesHtml4).map((name) => `&${name};`);
  expect(textOf(repaired(`<a>${references.join("")}</a>`).document)).toBe(
    Object.values(characterEntitiesHtml4).join(""),
  );
});

test("a lone byte after UTF-16 is padding", () => {
  const { document, warnings } = repaired(Buffer.concat([Buffer.from("\uFEFF<a>é</a>", "utf16le"), utf8("\n")]));
  expect([textOf(document), warnings.length]).toEqual(["é", 1]);
});

test("an attribute value is mended as text is", () => {
  expect(attr(root(repaired(`<a href="?a=1&copy=2&nbsp;"/>`).document), "href")).toBe("?a=1&copy=2\u00A0");
});

test.each(["<a>&unknown;</a>", "<a><b></a>", "<a b/>", "<a>&#55357;</a>", "<a/>text<c/>", "<a>a <b</a>"])(
  "%s has more than one reading, and is refused",
  (source) => {
    expect(failure(source, { repair: true }).reason).not.toContain("repair");
  },
);

test.each([
  `PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss.dtd"`,
  `SYSTEM "http://my.netscape.com/publish/formats/rss-0.91.dtd"`,
  `PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "strict.dtd"`,
  `[<!ENTITY % lat1 PUBLIC "-//W3C//ENTITIES Latin 1 for XHTML//EN" "lat1.ent">%lat1;]`,
])("HTML names need no repair under %s", (identifier) => {
  expect(textOf(parse(`<!DOCTYPE a ${identifier}><a>&eacute;</a>`))).toBe("é");
});

test("an HTML name is left alone where an unread DTD may give it another meaning", () => {
  const { document } = repaired(`<!DOCTYPE a SYSTEM "own.dtd"><a>&copy;</a>`);
  expect(root(document).children).toEqual([{ kind: "entityRef", name: "copy" }]);
});

test("each mend is reported with its line, and many of one kind as a count", () => {
  const warnings = [];
  parse(`<a>\n${"Q&A\n".repeat(100)}</a>`, { repair: true, file: "f.xml", onWarning: (each) => warnings.push(each) });
  expect(warnings.map(({ place, count }) => `${place.line} x${count}`)).toEqual([
    ...["2 x1", "3 x1", "4 x1", "5 x1", "6 x1"],
    "7 x95",
  ]);
  expect(warnings[5].message).toMatch(/^f.xml:7:2: .*94 more/);
});
