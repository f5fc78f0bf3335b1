import { parse, textOf } from "tomx";
import { describe, expect, test } from "vitest";
import { failure, latin1, outcome, parseInChunks, singly, utf8 } from "./support.js";

const declared = (label: string, bytes: string) => latin1(`<?xml version="1.0" encoding="${label}"?><a>${bytes}</a>`);
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const utf32le = (text: string) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);

// Where Node's own decoder departs from the Encoding Standard, the sample is one that it gets wrong.
test.each([
  ["IBM866", "\x80", "А"],
  ["ISO-8859-1", "\xE9\x80", "é€"],
  ["latin-1", "\xE9", "é"],
  ["Latin-9", "\xA4", "€"],
  ["ISO-8859-2", "\xB1", "ą"],
  ["ISO-8859-3", "\xA1", "Ħ"],
  ["ISO-8859-4", "\xA2", "ĸ"],
  ["ISO-8859-5", "\xB0", "А"],
  ["ISO-8859-6", "\xC7", "ا"],
  ["ISO-8859-7", "\xE1", "α"],
  ["ISO-8859-8", "\xE0", "א"],
  ["ISO-8859-8-I", "\xE0", "א"],
  ["ISO-8859-9", "\xF0", "ğ"],
  ["ISO-8859-10", "\xA2", "Ē"],
  ["ISO-8859-13", "\xC0", "Ą"],
  ["ISO-8859-14", "\xA1", "Ḃ"],
  ["ISO-8859-15", "\xA4", "€"],
  ["ISO-8859-16", "\xAA", "Ș"],
  ["KOI8-R", "\xC1", "а"],
  ["KOI8-U", "\xAE", "ў"],
  ["macintosh", "\x8E", "é"],
  ["windows-874", "\xA1", "ก"],
  ["windows-1250", "\x8A", "Š"],
  ["cp1251", "\xC0", "А"],
  ["windows-1252", "\x93\x80\x94", "“€”"],
  ["windows-1253", "\xC1", "Α"],
  ["windows-1254", "\xD0", "Ğ"],
  ["windows-1255", "\xCA", "\u05BA"],
  ["windows-1256", "\xC7", "ا"],
  ["windows-1257", "\xC0", "Ą"],
  ["windows-1258", "\xD0", "Đ"],
  ["x-mac-cyrillic", "\x80", "А"],
  ["x-user-defined", "\x80", "\uF780"],
  ["GB2312", "\xD6\xD0\x80", "中€"],
  ["gb18030", "\x94\x39\xFC\x36\x84\x31\xA4\x37", "😀\uFFFD"],
  ["Big5", "\xA4\xA4\x87\x40", "中䏰"],
  ["EUC-JP", "\xC6\xFC", "日"],
  ["ISO-2022-JP", "\x1B$BF|\x1B(B", "日"],
  ["Shift_JIS", "\x93\xFA\x5C", "日\\"],
  ["cp932", "\x93\xFA", "日"],
  ["EUC-KR", "\xC7\xD1\x8C\x63", "한똠"],
  ["US-ASCII", "x", "x"],
  ["utf8", "\xC3\xA9", "é"],
])("%s is read, whole or a byte at a time", (label, bytes, text) => {
  expect(textOf(parse(declared(label, bytes)))).toBe(text);
  expect(textOf(parseInChunks(singly(declared(label, bytes))))).toBe(text);
});

test.each([
  ["UTF-16LE", utf16le],
  ["UTF-16BE", (text) => utf16le(text).swap16()],
  ["UTF-32LE", utf32le],
  ["UTF-32BE", (text) => utf32le(text).swap32()],
])("%s is found with or without a mark or a declaration", (name, encode) => {
  for (const start of ["", "\uFEFF", `<?xml version="1.0" encoding="${name.slice(0, 6)}"?>`]) {
    const bytes = encode(`${start}<a>é😀</a>`);
    expect(textOf(parse(bytes))).toBe("é😀");
    expect(textOf(parseInChunks(singly(bytes)))).toBe("é😀");
  }
});

describe("bytes that do not fit the encoding", () => {
  test.each([
    ["undeclared", latin1("<a>\nCaf\xE9 x</a>")],
    ["UTF-8", declared("UTF-8", "\n\xC3\xA9af\xE9 x")],
    ["Shift_JIS", declared("Shift_JIS", "\n\x93\xFAaf\x81 x")],
    ["US-ASCII", declared("US-ASCII", "\nCaf\xC3\xA9")],
    ["UTF-16", utf16le("\uFEFF<a>\nCaf\uD800x</a>")],
  ])("%s: are refused at their place, even with repair", (_, bytes) => {
    const expected = { code: "encoding", line: 2, column: 4 };
    expect(outcome((options) => parse(bytes, options), { repair: true })).toEqual(expected);
    expect(outcome((options) => parseInChunks(singly(bytes), options), { repair: true })).toEqual(expected);
    expect(failure(bytes).reason).toContain("encoding option");
  });

  test("are found far into the input", () => {
    const bytes = Buffer.concat([utf8(`<a>${"é日\n".repeat(50_000)}`), latin1("\xFF</a>")]);
    expect(failure(bytes).place).toMatchObject({ line: 50_001, column: 1 });
  });

  test("are read when the encoding option names the real one", () => {
    expect(textOf(parse(declared("UTF-8", "\xE9"), { encoding: "windows-1252" }))).toBe("é");
  });
});

test("a byte-order mark wins over the encoding option, but bytes with none follow it", () => {
  expect(textOf(parse(utf8("\uFEFF<a>é</a>"), { encoding: "windows-1252" }))).toBe("é");
});

test("a declaration means nothing to text that is decoded already", () => {
  expect(textOf(parse(`\uFEFF<?xml version="1.0" encoding="UTF-16"?><a>é</a>`))).toBe("é");
});

test("an unknown encoding is named", () => {
  expect(failure(declared("klingon", "")).reason).toContain('"klingon"');
});

test("UTF-8 that is declared as something else gets a warning, and real legacy text gets none", () => {
  const warningsOf = (bytes) => outcome((options) => parse(declared("ISO-8859-1", bytes), options), {}).warnings;
  expect(warningsOf("Caf\xC3\xA9")).toEqual([expect.stringContaining("look like UTF-8")]);
  expect(warningsOf("Caf\xE9")).toEqual([]);
  expect(warningsOf("Cafe")).toEqual([]);
});

test.each([
  ["\x1F\x8B\x08\0\0", "gzip"],
  ["BZh91AY&SY", "bzip2"],
  ["\xFD7zXZ\0", "xz"],
  ["\x28\xB5\x2F\xFD\x04", "zstd"],
  ["PK\x03\x04\x14\0", "zip"],
  ["%PDF-1.7\n%\xE2\xE3", "PDF"],
])("another format is named: %#", (bytes, word) => {
  expect(failure(latin1(bytes)).reason).toContain(word);
});

test("an encoding option that would garble UTF-8 is obeyed, with a warning", () => {
  const codes = [];
  const options = { encoding: "windows-1252", onWarning: ({ code }) => codes.push(code) };
  expect(textOf(parse(latin1("<a>\xE9</a>"), options))).toBe("é");
  expect(codes).toEqual([]);
  expect(textOf(parse(utf8("<a>é</a>"), options))).toBe("Ã©");
  expect(codes).toEqual(["suspect-encoding"]);
});

test("the advice for a bad byte is advice that would help", () => {
  expect(() => parse(latin1("\xEF\xBB\xBF<a>\xE9</a>"), { encoding: "latin1" })).toThrow(
    "mark overrides the encoding option",
  );
  expect(() => parse(latin1("<a>\xE9</a>"))).toThrow("(windows-1252, say)");
  expect(() => parse(declared("US-ASCII", "\xC3\xA9"))).toThrow("(utf-8, say)");
});
