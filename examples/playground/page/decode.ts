// Apart from the rest of the page, since the decoders are wanted only when a file is opened.
import { decodeSource } from "../../../src/edit/source/bytes.js";

export function decode(bytes: Uint8Array): string {
  try {
    return decodeSource(bytes, { repair: true }).text.replace(/^\uFEFF/, "");
  } catch (cause) {
    throw new Error("it is not text in UTF-8, or in an encoding that it declares", { cause });
  }
}
