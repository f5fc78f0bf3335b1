// Bytes → text, by "determining the character encoding" in the HTML standard.
import { legacyTextDecoder } from "../parse/charset.js";
import { ParseError } from "../tree/errors.js";

/** Text, and how it was decoded. */
export interface Decoded {
  readonly text: string;
  /** The name in the Encoding Standard. */
  readonly encoding: string;
  /** Whether a `<meta>` may still name another encoding. */
  readonly isTentative: boolean;
  /** Whether some bytes were not in the encoding, and became U+FFFD. */
  readonly isDamaged: boolean;
}

const MARKS: readonly (readonly [start: RegExp, encoding: string])[] = [
  [/^\xEF\xBB\xBF/, "utf-8"],
  [/^\xFF\xFE/, "utf-16le"],
  [/^\xFE\xFF/, "utf-16be"],
];

/** Decodes `bytes` by all that is known before they are parsed. `given` is the transport's label. */
export function decodeFirst(bytes: Uint8Array, given: string | undefined): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  const marked = MARKS.find(([start]) => start.test(head))?.[1];
  if (marked) return decode(bytes, marked, false);
  if (given !== undefined) {
    const encoding = encodingNamed(given);
    if (encoding) return decode(bytes, encoding, false);
    const reason = `the encoding option names ${JSON.stringify(given)}, which is not an encoding that browsers read`;
    throw new ParseError("encoding", reason, undefined, { option: "encoding" });
  }
  if (head.startsWith("<\0?\0x\0")) return decode(bytes, "utf-16le", false);
  if (head.startsWith("\0<\0?\0x")) return decode(bytes, "utf-16be", false);
  const declared = declaredEncoding(/^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)["']/.exec(head)?.[1]);
  const first = decode(bytes, declared ?? "utf-8", true);
  // Text in another encoding is hardly ever good UTF-8, so browsers take a file that is for UTF-8.
  return first.isDamaged && !declared ? decode(bytes, "windows-1252", true) : first;
}

/** Decodes `bytes` in an encoding that is known to exist. */
export function decode(bytes: Uint8Array, encoding: string, isTentative: boolean): Decoded {
  const Decoder = legacyTextDecoder();
  try {
    return { text: new Decoder(encoding, { fatal: true }).decode(bytes), encoding, isTentative, isDamaged: false };
  } catch {
    return { text: new Decoder(encoding).decode(bytes), encoding, isTentative, isDamaged: true };
  }
}

/** The encoding that a `<meta>` with these attributes names, if it names one that exists. */
export function metaEncoding(attributes: readonly { name: string; value: string }[]): string | undefined {
  const value = (wanted: string): string | undefined => attributes.find(({ name }) => name === wanted)?.value;
  const content = value("http-equiv")?.toLowerCase() === "content-type" ? (value("content") ?? "") : "";
  const [, double, single, bare] = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;]*))/i.exec(content) ?? [];
  return declaredEncoding(value("charset")) ?? declaredEncoding(double ?? single ?? bare);
}

/** A page that can be read as ASCII is not in UTF-16, whatever it says. */
function declaredEncoding(label: string | undefined): string | undefined {
  const encoding = label === undefined ? undefined : encodingNamed(label);
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding === "x-user-defined" ? "windows-1252" : encoding;
}

function encodingNamed(label: string): string | undefined {
  const Decoder = legacyTextDecoder();
  try {
    return new Decoder(label).encoding;
  } catch {
    return undefined;
  }
}
