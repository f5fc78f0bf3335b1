import type { Element } from "../../tree/nodes.js";
import type { Shift } from "./lines.js";
import { type Scope, TOP_SCOPE } from "./scope.js";

/** What holds for the children of one element, or of the document. */
export interface Setting {
  readonly element: Element | undefined;
  readonly outer: Setting | undefined;
  readonly depth: number;
  /** The line that the element starts, if it starts one. */
  readonly line: Line | undefined;
  readonly scope: Scope;
  /** Whether each prefix means what it meant at the old children, so that their text can be copied unread. */
  readonly isInPlace: boolean;
  readonly shift: Shift | undefined;
  /** Whether `xml:space` says that all whitespace counts. */
  readonly preserves: boolean;
}

export interface Line {
  /** Its line end and indent. */
  readonly start: string;
  /** Whether no further element is on it. */
  readonly isOwn: boolean;
  /** The `start` of the parent's line. */
  readonly outer: string | undefined;
}

export const TOP_SETTING: Setting = {
  element: undefined,
  outer: undefined,
  depth: 0,
  line: undefined,
  scope: TOP_SCOPE,
  isInPlace: true,
  shift: undefined,
  preserves: false,
};

/** `/project/build`, or its end if it is long. */
export function pathOf(setting: Pick<Setting, "element" | "outer"> | undefined): string {
  let path = "";
  let at = setting;
  for (; at?.element && path.length < 200; at = at.outer) path = `/${at.element.name}${path}`;
  return at?.element ? `…${path}` : path;
}
