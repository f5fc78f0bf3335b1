import type { Host, Transform } from "../tree/transform.js";
import { type DraftOptions, openDraft } from "./draft.js";

/** Options of `edit` and `editXml`: those of `parse`, and these. */
export interface EditOptions<Params = Readonly<Record<string, string>>> extends DraftOptions {
  /** The transform's second argument. */
  readonly params?: Params | undefined;
  /** The transform's third argument, which a ported sheet needs to read other documents. */
  readonly host?: Host | undefined;
}

/**
 * Runs a transform or a strategy on a document, and changes only the text that then differs: all else keeps its bytes,
 * and what is new follows the file's style. It gives a string for a string and bytes for bytes, and `source` itself if
 * nothing changed. A result of `undefined` changes nothing, and an element replaces only the root. A result that cannot
 * be written throws a `SerializeError`.
 * @example edit(pom, bottomUp(rule(pattern(`<version>^"1.4"</version>`), () => "2.0")))
 */
export function edit<Params = Readonly<Record<string, string>>>(
  source: string,
  transform: Transform<Params>,
  options?: EditOptions<Params>,
): string;
export function edit<Params = Readonly<Record<string, string>>>(
  source: Uint8Array,
  transform: Transform<Params>,
  options?: EditOptions<Params>,
): Uint8Array;
export function edit<Params = Readonly<Record<string, string>>>(
  source: string | Uint8Array,
  transform: Transform<Params>,
  options?: EditOptions<Params>,
): string | Uint8Array;
export function edit(
  source: string | Uint8Array,
  transform: Transform,
  options: EditOptions = {},
): string | Uint8Array {
  const draft = openDraft(source, options);
  return draft.revise(transform(draft.document, options.params ?? {}, options.host)).output;
}
