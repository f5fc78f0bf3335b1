// Finds the encoding from the first bytes: XML 1.0, appendix F.
import { type Charset, findCharset } from "../charset.js";
import { findDeclaration } from "../grammar/surroundings.js";
import type { Scanner } from "../scanner.js";

/** The declaration is looked for in this many bytes. */
const HEAD_LENGTH = 65536;

/** Formats that people mistake for XML files, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["\x1F\x8B", "gzip data: decompress it first"],
  ["BZh", "bzip2 data: decompress it first"],
  ["\xFD7zX", "xz data: decompress it first"],
  ["(\xB5/\xFD", "zstd data: decompress it first"],
  ["PK\x03\x04", "a zip archive, such as an office file or an EPUB: unpack it first"],
  ["%PDF", "a PDF file, not XML"],
  ["\x4C\x6F\xA7\x94", "in an EBCDIC encoding, which is not supported: convert it to UTF-8"],
];

/** What the first bytes show: a byte-order mark, or the zero bytes around an ASCII character. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(\xFF\xFE|[^\0]\0)\0\0/, "utf-32le"],
  [/^\0\0(\xFE\xFF|\0[^\0])/, "utf-32be"],
  [/^(\xFF\xFE|[<\s]\0[^\0]\0)/, "utf-16le"],
  [/^(\xFE\xFF|\0[<\s]\0)/, "utf-16be"],
  [/^\s*\xEF\xBB\xBF/, "utf-8"],
];

export interface Sniffed {
  readonly charset: Charset;
  /** What it rests on, unless that is the option or the default. */
  readonly basis: "declaration" | "first bytes" | undefined;
}

/** The XML declaration in the first bytes, `""` if there is none, or `undefined` if it takes more bytes to tell. */
function declarationIn(head: string): string | undefined {
  const text = head.replaceAll("\0", "").replace(/^[\s\xEF\xBB\xBF\xFE\xFF]+/, "");
  const at = findDeclaration(text);
  return at === undefined ? at : at === -1 ? "" : /^[^>]*>/.exec(text.slice(at))?.[0];
}

/** `undefined` if it takes more bytes to tell, and more may come. */
export function sniff(
  bytes: Uint8Array,
  final: boolean,
  override: string | undefined,
  scanner: Scanner,
): Sniffed | undefined {
  let head = "";
  let declaration: string | undefined;
  while (declaration === undefined && head.length < Math.min(bytes.length, HEAD_LENGTH)) {
    // The cast: `apply` takes any list, and is several times as fast as spreading bytes.
    head += String.fromCharCode.apply(
      null,
      bytes.subarray(head.length, Math.max(2 * head.length, 64)) as unknown as number[],
    );
    declaration = declarationIn(head);
  }
  if (!final && (head.length < 4 || (declaration === undefined && head.length < HEAD_LENGTH))) return undefined;
  const other = OTHER_FORMATS.find(([start]) => head.startsWith(start));
  if (other) scanner.fail("not-xml", `the input is ${other[1]}`);

  const named = (label: string): Charset =>
    findCharset(label) ??
    scanner.fail(
      "encoding",
      `the encoding ${JSON.stringify(label)} is not supported: convert the input, or give the encoding option`,
      0,
      "encoding",
    );
  const shown = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  const basis = shown ? "first bytes" : undefined;
  if (override !== undefined) {
    const charset = named(override);
    return { charset: shown ? named(shown) : charset, basis };
  }

  const label = /encoding\s*=\s*["']([^"']*)["']/.exec(declaration ?? "")?.[1];
  if (label === undefined) return { charset: named(shown ?? "utf-8"), basis };
  const declared = shown ? findCharset(label) : named(label);
  if (declared && !shown && !/^utf-(16|32)/.test(declared.name)) return { charset: declared, basis: "declaration" };

  const actual = shown ?? "utf-8";
  // "UTF-16" and "UTF-32" leave the order of bytes open.
  if (declared?.name.replace(/[lb]e$/, "") !== actual.replace(/[lb]e$/, "")) {
    const found = actual.toUpperCase();
    scanner.slip("encoding", `the declared encoding is ${label}, but the bytes are ${found}`, `read them as ${found}`);
  }
  return { charset: named(actual), basis };
}
