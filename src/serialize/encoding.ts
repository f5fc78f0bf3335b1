import { findCharset } from "../parse/charset.js";
import { requireOnNode } from "../parse/platform.js";
import { fail } from "./escape.js";
import type { SerializeOptions } from "./options.js";

/** An output encoding. */
export interface Encoding {
  /** What the output calls it. */
  readonly label: string;
  /** What the Encoding Standard calls it. */
  readonly name: string;
  /**
   * Whether it can write a character beyond ASCII. Absent when it can write them all. `isLoose` also admits what only
   * Windows and browsers have under this label, which beats a refusal where no reference works.
   */
  readonly has?: (char: string, isLoose?: boolean) => boolean;
  /** The characters of ASCII that readers disagree on, as part of a character class. */
  readonly disputed?: string;
  readonly encode?: Encode;
}

type Charset = NonNullable<ReturnType<typeof findCharset>>;
type Encode = (text: string) => Uint8Array<ArrayBuffer>;
type MultiByte = { createMultibyteEncoder(name: string): Encode };

/**
 * The Encoding Standard reads many labels as a Windows superset, and other XML parsers do not. For each such label,
 * this finds what they refuse or misread, in a character's bytes (in hexadecimal) followed by the character.
 */
const EXTENSIONS: readonly (readonly [label: RegExp, extension: RegExp])[] = [
  [/tis/, /^a0/],
  [/koi8-?u/, /^[ab]e/],
  [/koi8-?ru/, /^9/],
  [/^(cs)?mac/, /∆/],
  [/125[58]/, /\p{Mn}/u],
  [/jis|jp/, /[～∥－￠￡￢]|^(87|1b2442(2d|7[9a-c]))/],
  [/s.*jis/, /^f/],
  [/euc.*jp/, /^(ad|f[9a-c])/],
  [/2312|chinese|euc-?kr/, /^(..)?(\d|a0)/],
  [/2312|chinese/, /[·—ⅰ-ⅹɑńňɡ︰-﹄]/],
  [/gb(?!18)|936|chinese/, /[ḿǹ︐-︙]|^(a98[9a-f]|a99[0-5]|fe)/],
  [/big5|950/, /^(a3[c-e]|c6[a-f]|c[78]|f9fe|f[a-e])/],
  [/hkscs/, /^a[12]/],
];

const found = new Map<string, Encoding>();

/** The encoding that `label` names. It throws if that cannot be written. */
export function findEncoding(label = "UTF-8"): Encoding {
  let encoding = found.get(label);
  if (!encoding) {
    encoding = makeEncoding(label);
    found.set(label, encoding);
  }
  return encoding;
}

function makeEncoding(label: string): Encoding {
  // The commonest needs no decoder, which a platform may lack.
  if (/^utf-8$/i.test(label)) return { label, name: "utf-8" };
  // XML 1.0 §4.3.3 allows fewer labels than the Encoding Standard does.
  const charset = /^[a-z][\w.-]*$/i.test(label) ? findCharset(label) : undefined;
  if (!charset || charset.name.startsWith("utf-32"))
    fail("bad-option", `cannot write the encoding "${label}": try UTF-8`);
  const { name } = charset;
  if (name.startsWith("utf")) return { label, name };
  const encode = /^(big5|euc|gb|iso-2022|shift)/.test(name) ? multiByte(charset) : singleByte(charset, label);
  const extensions = EXTENSIONS.filter(([labels]) => labels.test(label.toLowerCase()));
  const known = new Map<string, "standard" | "extension" | undefined>();
  const classify = (char: string): "standard" | "extension" | undefined => {
    const bytes = encode(char);
    // Some characters are encoded as a look-alike (¥ as a backslash), so each must be seen to come back.
    if (charset.decoder().decode(bytes) !== char) return undefined;
    const written = bytes.reduce((text, byte) => text + byte.toString(16), "") + char;
    const isExtension = /\p{Co}/u.test(char) || extensions.some(([, extension]) => extension.test(written));
    return isExtension ? "extension" : "standard";
  };
  return {
    label,
    name,
    encode,
    has(char, isLoose) {
      if (!known.has(char))
        known.set(
          char,
          attempt(() => classify(char)),
        );
      return known.get(char) === "standard" || (isLoose === true && known.get(char) === "extension");
    },
    // In Shift_JIS proper these two bytes are a yen sign and an overline.
    disputed: /s.*jis/i.test(label) ? "\\\\~" : "",
  };
}

function singleByte(charset: Charset, label: string): Encode {
  // The Encoding Standard reads ASCII and some ISO labels as Windows code pages.
  const isSubset = charset.name.startsWith("windows") && !/125|874/.test(label);
  const bytes = new Map<string | undefined, number>();
  for (let byte = /ascii|ansi/i.test(label) ? 256 : isSubset ? 160 : 128; byte < 256; byte++) {
    bytes.set(
      attempt(() => charset.decoder().decode(Uint8Array.of(byte))),
      byte,
    );
  }
  return (text) =>
    new Uint8Array(text.length).map((_, i) => {
      const code = text.charCodeAt(i);
      return code < 128 ? code : (bytes.get(text.charAt(i)) ?? 0);
    });
}

function multiByte(charset: Charset): Encode {
  // The cast: this is the module's documented shape.
  const library = requireOnNode("@exodus/bytes/multi-byte.js") as MultiByte | undefined;
  // A browser has no such encoders, but ASCII with character references is right in every one of these.
  return library?.createMultibyteEncoder(charset.name) ?? singleByte(charset, "ascii");
}

/** Encoders and decoders say "no such character" by throwing. */
function attempt<T>(convert: () => T): T | undefined {
  try {
    return convert();
  } catch {
    return undefined;
  }
}

/** Turns the chunks of one `Writer` with the same options into bytes. Call it once per output, for the byte-order mark. */
export function encoderFor(options: SerializeOptions = {}): Encode {
  const { label, name, encode } = findEncoding(options.encoding);
  if (encode) return encode;
  // RFC 2781 §3.3: a label that gives the byte order rules out the mark, and with neither the order is big-endian.
  const isOrdered = /[bl]e$/i.test(label);
  const hasMark = options.byteOrderMark ?? (name !== "utf-8" && !isOrdered);
  const isLittleEndian = name === "utf-16le" && (hasMark || isOrdered);
  let mark = hasMark ? "\uFEFF" : "";
  return (chunk) => {
    const text = mark + chunk;
    mark = "";
    if (name === "utf-8") return utf8(text);
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
    return new Uint8Array(view.buffer);
  };
}

/** The chunks, one after another, in a new array. */
export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

let room: Uint8Array<ArrayBuffer> | undefined;

/** `encode` goes over the text twice, first to measure it. With room to spare, once is enough. */
function utf8(text: string): Uint8Array<ArrayBuffer> {
  room ??= new Uint8Array(1 << 18);
  const encoder = new TextEncoder();
  return text.length * 3 > room.length ? encoder.encode(text) : room.slice(0, encoder.encodeInto(text, room).written);
}
