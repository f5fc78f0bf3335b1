// Every output encoding, read back by libxml2. It needs Debian's libxml2-utils.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { serializeToBytes } from "../../src/serialize/index.js";
import { element } from "../../src/tree/index.js";

const LABELS = `UTF-8 UTF-16 UTF-16LE UTF-16BE US-ASCII IBM866 KOI8-R KOI8-U KOI8-RU macintosh TIS-620 windows-874
  Shift_JIS windows-31j EUC-JP ISO-2022-JP GB2312 GBK gb18030 Big5 Big5-HKSCS EUC-KR cp949`.split(/\s+/);
const ISO = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`);
const WINDOWS = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((last) => `windows-125${last}`);

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String.fromCodePoint(from + i));
const characters = [
  ...range(0x20, 0xd7ff).filter((char) => !"<>&".includes(char)),
  ...range(0xe000, 0xfffd),
  // Some decoders join a letter and its accent.
  ..."a\u0301\u05E9\u05C1😀\u{20087}\u{27267}",
];

test.each([...LABELS, ...ISO, ...WINDOWS])("xmllint reads every character written in %s", (encoding) => {
  const input = serializeToBytes(element("a", {}, characters.join("")), { encoding });
  const read = [...execFileSync("xmllint", ["--nonet", "--c14n", "-"], { input, encoding: "utf8" }).slice(3, -4)];
  expect(characters.filter((char, i) => read[i] !== char).slice(0, 20)).toEqual([]);
});
