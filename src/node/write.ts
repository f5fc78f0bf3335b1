import type { SerializeOptions } from "../serialize/index.js";
import { encoderFor, Writer } from "../serialize/writer.js";
import type { Content } from "../tree/nodes.js";
import { pathOf } from "./read.js";
import { Replacement } from "./replace-file.js";

/**
 * Serializes `content` into a file, in `options.encoding`. The file is replaced in one step, so after a failure it is
 * as it was.
 * @example await writeXml("page.html", page, { indent: true });
 */
export async function writeXml(file: string | URL, content: Content, options: SerializeOptions = {}): Promise<void> {
  const encode = encoderFor(options);
  const replacement = new Replacement(pathOf(file));
  try {
    const writer = new Writer(options, (chunk) => replacement.write(encode(chunk)), true);
    writer.write(content);
    writer.finish();
    replacement.commit();
  } finally {
    replacement.discard();
  }
}
