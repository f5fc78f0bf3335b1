// The whitespace between children that are not mixed with text: who gets a line, and who takes one away.
import { eachStretch, type Matches } from "../align/sequence.js";

/** A change of indent, for a subtree that has moved to another depth. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

export interface Rearrangement {
  /** The old gaps, as they are written. */
  readonly gaps: readonly string[];
  readonly matches: Matches;
  /** The matches of the children that have not moved. */
  readonly staying: Matches;
  isElement(oldPosition: number): boolean;
  /** The parent's own `lineOf`, if it stands on a line of its own. */
  readonly parentLine: string | undefined;
  /** What starts the line of a child that has no sibling to go by, given what starts the line of the end tag. */
  deeper(line: string): string;
}

const BREAK = /[\r\n]/;

export function hasBreak(text: string): boolean {
  return BREAK.test(text);
}

/** The last line end of `gap` and the indent after it, which is what starts a line like the one that `gap` leads to. */
export function lineOf(gap: string): string | undefined {
  const at = lastBreak(gap);
  return at === -1 ? undefined : /^[\r\n]+[ \t]*/.exec(gap.slice(at))?.[0];
}

export function indentIn(line: string): string {
  return line.replace(/^[\r\n]+/, "");
}

/** `space` with each line that leads to something indented anew. */
export function shifted(space: string, shift: Shift | undefined): string {
  const at = shift ? Math.max(space.lastIndexOf("\n"), space.lastIndexOf("\r")) + 1 : 0;
  if (!shift || at === 0 || !space.startsWith(shift.from, at)) return space;
  return space.slice(0, at) + shift.to + space.slice(at + shift.from.length);
}

/** The gaps around the new children. */
export function rearrange(change: Rearrangement): string[] {
  const { gaps, matches, staying } = change;
  const count = gaps.length - 1;
  const gap = (position: number): string => gaps[position] ?? "";
  const lineNear = siblingLines(change);
  const moved = new Set(matches.filter((from, at) => from !== staying[at]));
  /** A child that moves takes its blank lines along. */
  const spacing = (at: number, line: string): string => {
    const from = matches[at] ?? -1;
    const own = from === -1 || count < 2 ? "" : gap(Math.max(from, 1));
    return hasBreak(own) ? blankLines(own) + line : line;
  };

  const result: string[] = [];
  eachStretch(staying, count, (oldFrom, oldTo, from, to) => {
    const [first, last] = [gap(oldFrom), gap(oldTo)];
    const replaced = Math.min(oldTo - oldFrom, to - from);
    for (let i = 0; i < replaced; i++) result.push(gap(oldFrom + i));
    if (to - from === replaced) {
      if (replaced > 0 || oldFrom === oldTo) result.push(last);
      else if (moved.has(oldFrom) && hasBreak(first) && hasBreak(last)) result.push(oldFrom === 0 ? first : last);
      else result.push(withoutLines(first, last));
      return;
    }
    const line = lineNear(oldTo);
    const followsLine = oldTo > 0 && hasBreak(gap(oldTo - 1)) && !change.isElement(oldTo);
    const isLined = line !== undefined && (hasBreak(last) || followsLine || count === 0);
    const added = Array.from({ length: to - from - replaced }, (_, i) =>
      isLined ? spacing(from + replaced + i, line) : "",
    );
    if (oldTo === 0 && count > 0) result.push(last);
    else if (isLined) {
      // What trails on the line before stays there.
      const trailing = hasBreak(last) ? last.slice(0, last.search(BREAK)) : "";
      added[0] = trailing + added[0];
      added.push(last === "" && count === 0 ? (change.parentLine ?? "") : last.slice(trailing.length));
    } else added.push(last);
    for (const each of added) result.push(each);
  });
  return result;
}

/** What starts a line before the old child at a position: that of the nearest element, since comments stray. */
function siblingLines({
  gaps,
  isElement,
  parentLine,
  deeper,
}: Rearrangement): (position: number) => string | undefined {
  let nearest: (string | undefined)[] | undefined;
  let fallback: string | undefined;
  return (position) => {
    if (!nearest) {
      const lines = gaps.slice(0, -1).map(lineOf);
      let latest: string | undefined;
      nearest = lines.map((line, at) => {
        if (isElement(at)) latest = line ?? latest;
        return latest;
      });
      const closing = lineOf(gaps.at(-1) ?? "") ?? (lines.length === 0 ? parentLine : undefined);
      fallback = nearest.find(Boolean) ?? lines.find(Boolean) ?? (closing && deeper(closing));
    }
    return nearest[position - 1] ?? fallback;
  };
}

/** What is left of the gaps `before` and `after` some children, when those go and take their lines with them. */
function withoutLines(before: string, after: string): string {
  if (!hasBreak(after)) return before;
  return hasBreak(before) ? before.slice(0, lastBreak(before)) + after.slice(after.search(BREAK)) : after;
}

function blankLines(gap: string): string {
  return gap.slice(gap.search(BREAK), lastBreak(gap)).replace(/[^\r\n \t]/g, "");
}

/** Where the last line end starts. */
function lastBreak(text: string): number {
  const at = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"));
  return text[at] === "\n" && text[at - 1] === "\r" ? at - 1 : at;
}
