import { expect, test } from "vitest";
import { analyzeString, regex, replace, tokenize } from "../../../src/xslt/index.js";
import { translateRegex } from "../../../src/xslt/xpath2/regex/translate.js";

const code = (code: string) => expect.objectContaining({ code });

test.each([
  ["^\\d$", "", "٣", "x"],
  ["^\\w$", "", "é", "_"],
  ["^\\s$", "", "\t", "\u00A0"],
  ["^[^\\S\\n]$", "", " ", "\n"],
  ["^.$", "", "\u2028", "\r"],
  ["^.$", "s", "😀", "ab"],
  ["^\\i\\c*$", "", "a:b-1", "1a"],
  ["^[a-z-[aeiou-[e]]]$", "", "e", "a"],
  ["^\\p{IsGreek}\\P{IsBasicLatin}$", "", "αé", "αe"],
  ["^b$", "m", "a\nb\nc", "a\rb"],
  ["a b [ ]", "x", "ab ", "a b "],
  ["^\\p{Lu}[x-z]k$", "i", "AYK", "aYK"],
  ["^(a)\\10$", "", "aa0", "a0"],
  ["a.", "q", "a.", "ab"],
])("/%s/%s takes %j and not %j", (pattern, flags, good, bad) => {
  expect([regex(pattern, flags).test(good), regex(pattern, flags).test(bad)]).toEqual([true, false]);
});

test.each([
  "(",
  "a)",
  "[]",
  "[b-a]",
  "a{2,1}",
  "a**",
  "(?=a)",
  "\\b",
  "(a\\1)",
  "\\p{IsNowhere}",
  "[a-\\d]",
  "a{",
  "(".repeat(9999),
])("malformed pattern %# is refused", (pattern) => expect(() => regex(pattern)).toThrow(code("FORX0002")));

test("a translation can stand in a literal", () => {
  expect(translateRegex("a/b\n[/\u2028]", "i")).toEqual({ source: "a\\/b\\n[/\\u{2028}]", flags: "iu" });
});

test.each([
  ["(a)(b)?", "$2|$1$0", "x|aax"],
  ["(a)", "\\$1\\\\", "x$1\\x"],
  ["(a)", "$15$7.", "xa5.x"],
  ["(a)", "$1$70", "xa0x"],
])("replacing %s by %s in xax gives %s", (pattern, replacement, result) => {
  expect(replace("xax", regex(pattern), replacement)).toBe(result);
});

test("a replacement is plain text under the flag q, and otherwise may have no stray sign", () => {
  expect(replace("a.b", regex(".", "q"), "$1\\")).toBe("a$1\\b");
  expect(() => replace("a", /a/u, "$x")).toThrow(code("FORX0004"));
  expect(() => replace("a", /b?/u, "")).toThrow(code("FORX0003"));
});

test("tokenize keeps empty parts and leaves groups out", () => {
  expect([tokenize(",a,,b", /(,)/u), tokenize("", /,/u), tokenize(" a  b ")]).toEqual([
    ["", "a", "", "b"],
    [],
    ["a", "b"],
  ]);
});

test("analyzeString loses no text", () => {
  expect(analyzeString("a1b", /(\d)(x)?/u)).toEqual([
    { text: "a" },
    { text: "1", groups: ["1", "1", ""] },
    { text: "b" },
  ]);
});
