import type { Place } from "../tree/errors.js";

/** Something that `repair` mended, or that was read but may not be what the author meant. */
export interface Warning {
  /** Stable, like an error's: `"bare-ampersand"`, `"html-entity"`… */
  readonly code: string;
  /** The place and what was done, on one line. */
  readonly message: string;
  readonly place: Place;
  /** How many slips this stands for: after the first few of one kind, the rest come as one warning at the end. */
  readonly count: number;
  /** The option that would have prevented it, if there is one. */
  readonly option?: string | undefined;
}

/** An external DTD or entity that the document refers to. */
export interface ExternalId {
  readonly systemId: string;
  readonly publicId: string | undefined;
  /** The `file` of the text that declared it, which `systemId` is relative to. */
  readonly base: string | undefined;
  /** The name of the entity; `undefined` for the DTD that the doctype names. */
  readonly entity?: string | undefined;
}

/** Gives the content of an external DTD or entity and where it was found, or `undefined` to leave it unread. */
export type Resolver = (
  id: ExternalId,
) => { readonly content: string | Uint8Array; readonly file?: string } | undefined;

/** Options of `parse` and of the stream readers. Passing a limit throws a `ParseError` with the code `"limit"`. */
export interface ParseOptions {
  /** The name of the input, for messages and as the base of its relative references. */
  readonly file?: string | undefined;
  /** Decode bytes in this encoding, whatever the document declares. A byte-order mark still wins. */
  readonly encoding?: string | undefined;
  /** Mend the slips that have only one reading, and report each to `onWarning`. */
  readonly repair?: boolean | undefined;
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** Read any number of records, or of documents one after another, as the children of one document. */
  readonly multipleRoots?: boolean | undefined;
  /** `false` leaves out the attributes that only a DTD's defaults give, other than namespace declarations. */
  readonly attributeDefaults?: boolean | undefined;
  /** Note where each element, other child and event starts, for `placeOf`. */
  readonly places?: boolean | undefined;
  /** Reads external DTDs and entities. Without it none is read; if it gives `null`, that one is left with no warning. */
  readonly resolve?: ((id: ExternalId) => ReturnType<Resolver> | null) | undefined;
  /** How deep elements may nest. Default 10,000. */
  readonly maxDepth?: number | undefined;
  /** How many attributes an element may have. Default 10,000. */
  readonly maxAttributes?: number | undefined;
  /** The most characters in a name or a namespace URI. Default 5,000. */
  readonly maxNameLength?: number | undefined;
  /** How many characters entities and attribute defaults may add. Default: a million, plus ten times the input so far. */
  readonly maxEntityExpansion?: number | undefined;
  /** The most characters in one tag, text, comment or doctype. Default: 10 million in a stream, no limit in `parse`. */
  readonly maxTokenLength?: number | undefined;
  /** The most bytes or characters of input. Default: in `parse`, the longest string (536,870,888); none in a stream. */
  readonly maxInputLength?: number | undefined;
}
