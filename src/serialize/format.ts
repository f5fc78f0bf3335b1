import type { AttributeDeclaration, Child, Doctype, Tag } from "../tree/nodes.js";
import type { Encoding } from "./encoding.js";
import type { Escapes } from "./escape.js";
import type { SerializeOptions } from "./options.js";
import type { DoctypeFields } from "./prolog.js";

/** What is settled for an output once its first element is known. */
export interface Format {
  readonly options: SerializeOptions;
  readonly method: Dialect["method"];
  readonly encoding: Encoding;
  /** Ours, which the dialect has not changed. */
  readonly escapes: Escapes;
  readonly dialect: Dialect | undefined;
  /** One level of indentation. */
  readonly step: string;
  /** Whether an HTML parser may come to read it. */
  readonly isPage: boolean;
  /** Whether an entity that the tree refers to may be declared somewhere. */
  readonly hasEntities: boolean;
  readonly declared: readonly AttributeDeclaration[] | undefined;
}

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
