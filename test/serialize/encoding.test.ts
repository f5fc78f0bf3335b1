import { expect, it } from "vitest";
import { xml } from "../../dsl/literal/index.js";
import { parse } from "../../src/parse/index.js";
import { serialize, serializeToBytes } from "../../src/serialize/index.js";
import { comment, element, equals, root, text } from "../../src/tree/index.js";

const SAMPLE = "aé€¥\\~‾−ğж日本語ｱ한😀\x80\xA0";

it.each(
  "UTF-8 UTF-16 UTF-16LE UTF-16BE US-ASCII ISO-8859-1 ISO-8859-9 ISO-8859-15 windows-1252 KOI8-R Shift_JIS EUC-JP ISO-2022-JP Big5 GB2312 GBK gb18030 EUC-KR".split(
    " ",
  ),
)("writes %s so that it reads back", (encoding) => {
  const tree = xml`<a b=${SAMPLE}>${SAMPLE}<![CDATA[${SAMPLE}]]></a>`;
  expect(equals(root(parse(serializeToBytes(tree, { encoding }))), tree)).toBe(true);
});

it.each([
  ["US-ASCII", "é€😀", "&#233;&#8364;&#128512;"],
  ["ISO-8859-1", "é€", "é&#8364;"],
  ["ISO-8859-9", "ğ€", "ğ&#8364;"],
  ["windows-1252", "é€", "é€"],
  ["Shift_JIS", "日¥", "日&#165;"],
  ["EUC-KR", "한똠", "한&#46624;"],
  ["Shift_JIS", "①髙～\\", "&#9312;&#39641;&#65374;&#92;"],
  ["windows-31j", "①髙～\\", "①髙～\\"],
  ["EUC-JP", "日①", "日&#9312;"],
  ["GB2312", "中€", "中&#8364;"],
  ["KOI8-U", "їў", "ї&#1118;"],
])("is true to the name %s", (encoding, value, expected) => {
  expect(serialize(value, { encoding, omitXmlDeclaration: true })).toBe(expected);
});

it("falls back on the Windows superset in text and scripts, where no reference works", () => {
  expect(serialize("①\\", { method: "text", encoding: "Shift_JIS" })).toBe("①\\");
  expect(serialize(xml`<script>①\\</script>`, { method: "html", encoding: "Shift_JIS" })).toBe("<script>①\\</script>");
  expect(() => serialize(comment("①"), { encoding: "Shift_JIS" })).toThrow(/U\+2460: Shift_JIS lacks it/);
});

it("gives the encoding's own bytes", () => {
  const bytes = (value, encoding) => [...serializeToBytes(value, { method: "text", encoding })];
  expect(bytes("aé", "ISO-8859-1")).toEqual([0x61, 0xe9]);
  expect(bytes("a", "UTF-16")).toEqual([0xff, 0xfe, 0x61, 0]);
  expect(bytes("a", "UTF-16BE")).toEqual([0, 0x61]);
  expect(bytes("日", "Shift_JIS")).toEqual([0x93, 0xfa]);
});

it.each(["UTF-16", "ISO-2022-JP"])("carries %s across chunks", (encoding) => {
  const tree = element("a", {}, Array(9).fill(element("b", {}, ["日".repeat(40_000), text("", { cdata: true })])));
  expect(equals(root(parse(serializeToBytes(tree, { encoding }))), tree)).toBe(true);
});

it("refuses what the encoding lacks where a reference means nothing", () => {
  const encoding = "US-ASCII";
  for (const content of [xml`<é/>`, xml`<a é=""/>`, xml`<a xmlns:é="u"/>`, comment("é"), xml`<a><?b é?></a>`]) {
    expect(() => serialize(content, { encoding })).toThrow(/U\+00E9/);
  }
  expect(() => serialize("é", { encoding, method: "text" })).toThrow(/U\+00E9/);
});

it.each(["EBCDIC", "UTF-32", 'utf-8"'])("refuses the encoding %s", (encoding) => {
  expect(() => serialize("", { encoding })).toThrow(expect.objectContaining({ code: "bad-option" }));
});
