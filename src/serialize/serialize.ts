import type { Content } from "../tree/nodes.js";
import { joinBytes } from "./encoding.js";
import type { SerializeOptions } from "./options.js";
import { encoderFor, Writer } from "./writer.js";

/**
 * Writes a document, a subtree or any other content as XML, HTML or text. It declares the namespaces that are needed,
 * and throws a `SerializeError` rather than write something that would read back differently.
 * @example serialize(xml`<a>${"1 < 2"}</a>`) // "<a>1 &lt; 2</a>"
 * @example serialize(page, { method: "html", indent: true })
 */
export function serialize(content: Content, options: SerializeOptions = {}): string {
  let text = "";
  writeAll(content, options, (chunk) => {
    // Reading a character makes the engine join the chunk's many pieces now, while they are cheap to collect.
    chunk.charCodeAt(0);
    text += chunk;
  });
  return text;
}

/**
 * `serialize`, as bytes in `options.encoding` (UTF-8 by default).
 * @example await writeFile("feed.xml", serializeToBytes(feed, { encoding: "ISO-8859-1" }))
 */
export function serializeToBytes(content: Content, options: SerializeOptions = {}): Uint8Array<ArrayBuffer> {
  const encode = encoderFor(options);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  writeAll(content, options, (chunk) => chunks.push(encode(chunk)));
  return chunks[0] && chunks.length === 1 ? chunks[0] : joinBytes(chunks);
}

function writeAll(content: Content, options: SerializeOptions, emit: (chunk: string) => void): void {
  const writer = new Writer(options, emit);
  writer.write(content);
  writer.finish();
}
