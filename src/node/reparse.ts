// A sheet loads the same tables for each input, which can take longer than its own work: HL7's CDA sheet spent 60% there.
import { type ParseOptions, parse } from "../parse/index.js";
import type { Document } from "../tree/nodes.js";

const MOST_KEPT = 8;
const LONGEST_KEPT = 4_000_000;

/**
 * A `parse` that gives the same document again for a file whose bytes are the same, and so is never out of date. The
 * options for one file must not change between calls.
 */
export function reparser(): (bytes: Uint8Array, options: ParseOptions) => Document {
  const kept = new Map<string | undefined, { readonly bytes: Uint8Array; readonly document: Document }>();
  return (bytes, options) => {
    const { file, resolve, onWarning } = options;
    const old = kept.get(file);
    if (old && Buffer.compare(old.bytes, bytes) === 0) return old.document;
    // A DTD could change unseen, and a warning is owed each time.
    let isKept = bytes.length <= LONGEST_KEPT;
    const spoiling =
      <Given, Result>(callback: (given: Given) => Result) =>
      (given: Given): Result => {
        isKept = false;
        return callback(given);
      };
    const document = parse(bytes, {
      ...options,
      resolve: resolve && spoiling(resolve),
      onWarning: onWarning && spoiling(onWarning),
    });
    kept.delete(file);
    if (isKept) kept.set(file, { bytes, document });
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
    return document;
  };
}
