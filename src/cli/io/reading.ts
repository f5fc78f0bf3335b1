// The flags that say how to read a document.
import type { Search } from "../../node/local.js";
import { findCharset } from "../../parse/charset.js";
import type { ParseOptions } from "../../parse/index.js";
import { type Arguments, countOf, type Flags, UsageError } from "../arguments.js";
import { checkAllowed, searchOf, systemPlaces } from "./places.js";

/** The flags of every command that reads a document. */
export const INPUT_FLAGS: Flags = {
  strict: [],
  encoding: ["NAME"],
  "multiple-roots": [],
  "load-dtd": [],
  allow: ["FOLDER"],
  "max-depth": ["N"],
  "max-attributes": ["N"],
  "max-name-length": ["N"],
  "max-entity-expansion": ["N"],
  "max-token-length": ["N"],
  "max-input-length": ["N"],
};

/** Those, and the flags under which the tree is not simply that of the input's own XML. */
export const TREE_FLAGS: Flags = { ...INPUT_FLAGS, html: [], xinclude: [] };

/** The flag that was given, if any, under which an input cannot be streamed. */
export function needsTree(given: Arguments): string | undefined {
  return ["html", "xinclude"].find((flag) => given.has(flag));
}

/** How to read an input, and what it refers to. */
export interface Reading {
  readonly options: ParseOptions;
  /** The folders that it may refer to, besides its own. */
  readonly allow: readonly string[];
  readonly search: Search;
  /** Which external DTDs and entities are read: `"mapped"` is those of the catalog, `"entities"` all but the DTD. */
  readonly external: "none" | "mapped" | "entities" | "all";
  readonly isHtml: boolean;
  readonly xinclude: boolean;
}

/** What the flags say. A sheet is written for a processor that reads DTDs, so for one the catalog's need no flag. */
export function readingOf(given: Arguments, isForSheet: boolean): Reading {
  const allow = given.all("allow");
  checkAllowed(allow);
  return {
    options: {
      repair: !given.has("strict"),
      encoding: encodingOf(given),
      multipleRoots: given.has("multiple-roots"),
      places: given.has("places") || given.has("trace"),
      maxDepth: countOf(given, "max-depth"),
      maxAttributes: countOf(given, "max-attributes"),
      maxNameLength: countOf(given, "max-name-length"),
      maxEntityExpansion: countOf(given, "max-entity-expansion"),
      maxTokenLength: countOf(given, "max-token-length"),
      maxInputLength: countOf(given, "max-input-length"),
    },
    allow,
    search: searchOf(systemPlaces()),
    external: given.has("load-dtd") ? "all" : isForSheet ? "mapped" : "none",
    isHtml: given.has("html"),
    xinclude: given.has("xinclude"),
  };
}

function encodingOf(given: Arguments): string | undefined {
  const encoding = given.one("encoding");
  if (encoding === undefined || findCharset(encoding)) return encoding;
  throw new UsageError(`--encoding takes the name of a supported encoding, such as windows-1252, not "${encoding}"`);
}
