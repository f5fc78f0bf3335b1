import type { Child, Doctype, Tag } from "../tree/nodes.js";
import type { Escapes } from "./escape.js";
import type { SerializeOptions } from "./options.js";
import type { DoctypeFields } from "./prolog.js";

/** Where XSLT's rules for one output depart from ours. They lie in sheet/, so that only ports carry them. */
export interface Dialect {
  readonly method: NonNullable<SerializeOptions["method"]>;
  /** A doctype to write in place of the one that the options ask for. */
  readonly doctype: DoctypeFields | undefined;
  escapes(own: Escapes): Escapes;
  /** What to write inside a page's `<head>`, or after the tag of a void element. */
  children(parent: Tag, children: readonly Child[]): readonly Child[];
  /** Takes a fault that would end the output, and returns if it may go on. */
  tolerate(fault: "name" | "comment" | "instruction", reason: string): void;
  /** Mends a script, style or comment that would end early. See `breakout`. */
  defuse(text: string, enclosing: string): string;
}

/** The start of an output. */
export interface Opening {
  readonly options: SerializeOptions;
  /** The first element, unless text comes before it. */
  readonly first: Tag | undefined;
  /** The top level, as far as it is known. */
  readonly nodes: readonly (Child | Doctype)[];
  /** Puts the path of the open element before `reason`. */
  readonly locate: (reason: string) => string;
}

/** What the `dialect` option holds. */
export type DialectFor = (opening: Opening) => Dialect;
