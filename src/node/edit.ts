import { openDraft } from "../edit/draft.js";
import type { EditOptions } from "../edit/index.js";
import { LONGEST_STRING } from "../parse/reader.js";
import type { Content, Document } from "../tree/nodes.js";
import type { Host } from "../tree/transform.js";
import { readBytesSync } from "./bytes.js";
import { pathOf } from "./read.js";
import { Replacement } from "./replace-file.js";

/**
 * `edit` for a file, whose transform may be asynchronous. It replaces the file in one step, and only if it changed, and
 * says whether it did. After a failure the file is as it was.
 * @example await editXml("pom.xml", bottomUp(bump))
 */
export async function editXml<Params = Readonly<Record<string, string>>>(
  file: string | URL,
  transform: (input: Document, params: Params, host?: Host) => Content | Promise<Content>,
  options: EditOptions<Params> = {},
): Promise<boolean> {
  const path = pathOf(file);
  const draft = openDraft(readBytesSync(path, options.maxInputLength ?? LONGEST_STRING), { file: path, ...options });
  // The cast: a transform that needs parameters is given them.
  const { changed, output } = draft.revise(
    await transform(draft.document, options.params ?? ({} as Params), options.host),
  );
  if (!changed) return false;
  const replacement = new Replacement(path);
  try {
    replacement.write(output as Uint8Array); // Bytes come back as bytes.
    replacement.commit();
  } finally {
    replacement.discard();
  }
  return true;
}
