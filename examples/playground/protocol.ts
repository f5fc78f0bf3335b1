// What the page and the sandbox say to each other.

export type ViewName = "match" | "edit" | "transform" | "port";
export type FieldName = "pattern" | "replacement" | "code" | "sheet" | "input";

/** The text of each editor. One that the view lacks is empty. */
export type Fields = Readonly<Record<FieldName, string>>;

export const NO_FIELDS: Fields = { pattern: "", replacement: "", code: "", sheet: "", input: "" };

/** A stretch of an editor's text. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Mark extends Range {
  readonly field: FieldName;
  readonly kind: "error" | "warning" | "miss" | "solution" | "bound";
  readonly message?: string;
}

export interface Solution {
  /** Each variable, with its value as TypeScript would show it. */
  readonly bindings: readonly (readonly [name: string, value: string])[];
  /** Where in the input it was found. */
  readonly range: Range | undefined;
}

/** All that a view shows. It comes from a worker that may have run anybody's code, so the page treats it as text. */
export interface Outcome {
  readonly status: "good" | "nothing" | "error";
  readonly summary: string;
  readonly details?: string;
  readonly marks?: readonly Mark[];
  readonly warnings?: readonly string[];
  /** What the code logged, and what `xsl:message` said. */
  readonly messages?: readonly string[];
  readonly solutions?: readonly Solution[];
  readonly diff?: string;
  readonly command?: string;
  readonly typescript?: string;
  readonly result?: { readonly text: string; readonly method: string };
}
