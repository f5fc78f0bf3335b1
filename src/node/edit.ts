import { openDraft } from "../edit/draft.js";
import type { EditOptions } from "../edit/index.js";
import { LONGEST_STRING } from "../parse/reader.js";
import type { Content, Document } from "../tree/nodes.js";
import type { Host } from "../tree/transform.js";
import { isGzip, unzipped } from "./bytes.js";
import { fileError } from "./file-error.js";
import { pathOf } from "./read.js";
import { Replacement } from "./replace-file.js";

/**
 * `edit` for a file, gzipped or not, whose transform may be asynchronous. It replaces the file in one step, and only if
 * it changed, and says whether it did. After a failure the file is as it was.
 * @example await editXml("pom.xml", bottomUp(bump))
 */
export async function editXml<Params = Readonly<Record<string, string>>>(
  file: string | URL,
  transform: (input: Document, params: Params, host?: Host) => Content | Promise<Content>,
  options: EditOptions<Params> = {},
): Promise<boolean> {
  const path = pathOf(file);
  const stored = await readStored(path, options.maxInputLength);
  const draft = openDraft(stored.bytes, { file: path, ...options });
  const params = options.params ?? ({} as Params); // A transform that needs parameters is given them.
  const { changed, output } = draft.revise(await transform(draft.document, params, options.host));
  if (changed) writeStored(path, { ...stored, bytes: output as Uint8Array }); // Bytes come back as bytes.
  return changed;
}

/** A file's content, and how it is kept. */
export interface Stored {
  readonly bytes: Uint8Array;
  readonly isGzip: boolean;
}

/** Replaces the file in one step. */
export function writeStored(path: string, { bytes, isGzip }: Stored): void {
  const replacement = new Replacement(path, { isGzip });
  try {
    replacement.write(bytes);
    replacement.commit();
  } finally {
    replacement.discard();
  }
}

/** The content tells whether a file is gzipped, since the name of an `.svgz` does not. */
export async function readStored(path: string, most = LONGEST_STRING): Promise<Stored> {
  try {
    const bytes = await process.getBuiltinModule("node:fs/promises").readFile(path);
    return { bytes: unzipped(bytes, most), isGzip: isGzip(bytes) };
  } catch (error) {
    throw fileError("read", path, error);
  }
}
