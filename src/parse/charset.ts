import { TomxError } from "../tree/errors.js";
import { requireOnNode } from "./platform.js";

/** Throws on bytes that the encoding does not allow, and keeps a byte-order mark. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

const STRICT = { fatal: true, ignoreBOM: true };

export interface Charset {
  /** The name in the Encoding Standard, in lower case; or one of `us-ascii`, `utf-32le` and `utf-32be`. */
  readonly name: string;
  decoder(): Decoder;
}

/** Asking for it needs no `TextDecoder`, which not every host has. */
export const UTF_8: Charset = { name: "utf-8", decoder: () => new (unicodeTextDecoder())("utf-8", STRICT) };

/** The encoding that `label` names, if it is one that we can read. */
export function findCharset(label: string): Charset | undefined {
  const lower = label.trim().toLowerCase();
  if (lower === "utf-8") return UTF_8;
  if (/^(utf-?32|ucs-4)/.test(lower)) {
    const little = !lower.endsWith("be");
    return { name: little ? "utf-32le" : "utf-32be", decoder: () => utf32Decoder(little) };
  }
  // The Encoding Standard reads ASCII as windows-1252, but high bytes under that label are as often UTF-8.
  if (/^(us-)?ascii$/.test(lower)) return { name: "us-ascii", decoder: asciiDecoder };
  const Standard = lower.startsWith("utf-") ? unicodeTextDecoder() : legacyTextDecoder();
  // Other tools write "latin-1", "utf_8", "cp932" and the like.
  const bare = lower.replace(/[-_]/g, "");
  for (const spelling of [lower, lower.replaceAll("_", "-"), bare, OTHER_LABELS.get(bare)]) {
    if (!spelling) continue;
    const decoder = (): TextDecoder => new Standard(spelling, STRICT);
    try {
      return { name: decoder().encoding, decoder };
    } catch {
      // Not a label: try the next spelling.
    }
  }
  return undefined;
}

const OTHER_LABELS = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
  ["latin9", "iso-8859-15"],
  ["macroman", "macintosh"],
]);

/** Jest's jsdom hides the global one. */
function unicodeTextDecoder(): typeof TextDecoder {
  const found = globalThis.TextDecoder ?? globalThis.process?.getBuiltinModule?.("util").TextDecoder;
  if (!found) throw new TomxError("encoding", "this platform has no TextDecoder: give the XML as a string");
  return found;
}

/** Node's own tables are ICU's, which depart from the Encoding Standard in a dozen encodings. Browsers follow it. */
export function legacyTextDecoder(): typeof TextDecoder {
  // The cast: this is the module's documented shape.
  const standard = requireOnNode("@exodus/bytes/encoding.js") as { TextDecoder: typeof TextDecoder } | undefined;
  if (standard) return standard.TextDecoder;
  const Own = unicodeTextDecoder();
  if (new Own("windows-1252").decode(Uint8Array.of(0x80)) === "€") return Own;
  throw new TomxError("encoding", "this platform misreads legacy encodings: install @exodus/bytes beside this program");
}

function asciiDecoder(): Decoder {
  const utf8 = UTF_8.decoder();
  return {
    decode(bytes) {
      if (bytes?.some((byte) => byte > 0x7f)) throw new TypeError("not ASCII");
      return utf8.decode(bytes);
    },
  };
}

function utf32Decoder(little: boolean): Decoder {
  let code = 0;
  let held = 0;
  return {
    decode(bytes, options) {
      let text = "";
      for (const byte of bytes ?? []) {
        code = little ? code + byte * 256 ** held : code * 256 + byte;
        if (++held < 4) continue;
        text += String.fromCodePoint(code);
        code = held = 0;
      }
      if (held > 0 && !options?.stream) throw new TypeError("incomplete character");
      return text;
    },
  };
}
