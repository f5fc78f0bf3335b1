import type { Node } from "./nodes.js";

/** A place in a source text. Lines and columns count from 1. */
export interface Place {
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
  /** The source line, and under it a caret at the column. Empty when the text is not at hand. */
  readonly excerpt: string;
}

/** What an error may carry besides its words. */
export interface ErrorDetails {
  readonly cause?: unknown;
  /** The option that would have prevented it, such as `"maxDepth"`. */
  readonly option?: string | undefined;
  /** The node that it is about. `placeOf` says where that stood. */
  readonly node?: Node | undefined;
}

/**
 * The base of every error that tomx throws on purpose. `code` is stable, so a program can test it; the message is
 * for people, and holds the place and the excerpt when there is one.
 */
export class TomxError extends Error {
  override name = "TomxError";
  readonly code: string;
  /** The message without the place. */
  readonly reason: string;
  readonly place: Place | undefined;
  /** The option that would have prevented it, if there is one. */
  readonly option?: string | undefined;
  /** The node that it is about, if there is one. */
  declare readonly node?: Node | undefined;

  constructor(code: string, reason: string, place?: Place, options?: ErrorDetails) {
    super(place ? `${formatPlace(place)}: ${reason}${place.excerpt && `\n${place.excerpt}`}` : reason, options);
    this.code = code;
    this.reason = reason;
    this.place = place;
    this.option = options?.option;
    // Not enumerable, or logging the error would print a whole document.
    Object.defineProperty(this, "node", { value: options?.node });
  }
}

/** The input is not well-formed XML, cannot be decoded, or passes a limit (`code` is then `"limit"`). */
export class ParseError extends TomxError {
  override name = "ParseError";
}

/** A literal is malformed, or a literal or constructor was given something that XML cannot hold. */
export class BuildError extends TomxError {
  override name = "BuildError";
}

/** One fault that `read` found in the data. */
export interface PatternIssue {
  /** Where it is, such as `/order/line[2]/price`. */
  readonly path: string;
  /** The value that is there, or `undefined` if the part is missing. */
  readonly found: string | undefined;
  /** The type, or the part, that the pattern asks for. */
  readonly wanted: string;
  /** All of that in words. */
  readonly message: string;
}

/** A pattern is malformed or cannot be used this way, `expect` found no match, or `read` found faults. */
export class PatternError extends TomxError {
  override name = "PatternError";
  /** Every fault that `read` found. */
  readonly issues: readonly PatternIssue[];

  constructor(
    code: string,
    reason: string,
    place?: Place,
    options?: ErrorDetails & { readonly issues?: readonly PatternIssue[] },
  ) {
    super(code, reason, place, options);
    this.issues = options?.issues ?? [];
  }
}

/** The tree cannot be written so that it reads back the same. */
export class SerializeError extends TomxError {
  override name = "SerializeError";
}

/** A transform failed as it ran: a rewrite never ended, a stage threw, a sheet stopped itself. */
export class TransformError extends TomxError {
  override name = "TransformError";
}

/** Unlike `instanceof Error`, this holds for an error from another realm, as Node's own are under Jest. */
export function isError(thrown: unknown): thrown is Error {
  return thrown instanceof Error || Object.prototype.toString.call(thrown) === "[object Error]";
}

/** What was thrown, in words. Users' code may throw anything. */
export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : String(thrown);
}

/** `file:line:column`, the form that editors and terminals link. */
export function formatPlace({ file, line, column }: Place): string {
  return file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
}

/** How much of a line an excerpt shows on each side of the caret. */
export const EXCERPT_REACH = 60;

/** The place of `offset` in `source`. */
export function placeAt(source: string, offset: number, file?: string): Place {
  let line = 1;
  let start = 0;
  for (let at = source.indexOf("\n"); at !== -1 && at < offset; at = source.indexOf("\n", start)) {
    line++;
    start = at + 1;
  }
  const before = source.slice(Math.max(start, offset - EXCERPT_REACH), offset);
  const after = source.slice(offset, offset + EXCERPT_REACH).replace(/[\r\n].*/s, "");
  // Control characters are masked, so that a binary file cannot drive the terminal.
  const shown = (before + after).replaceAll("\t", " ").replace(/\p{Cc}/gu, "\uFFFD");
  const excerpt = shown.trim() === "" ? "" : `  ${shown}\n  ${" ".repeat([...before].length)}^`;
  return { file, line, column: offset - start + 1, excerpt };
}
