// The text between the children of an element or a document, as it is to be written.
import { isIndentation } from "../../tree/names.js";
import { type Gap, hasCdata, type Layout, type OldLayout, textIn } from "../align/content.js";
import { eachStretch, type Matches } from "../align/sequence.js";
import { hasBreak } from "./lines.js";
import { respell } from "./text.js";
import type { Tools } from "./tools.js";

export function newGap(gap: Gap, tools: Tools): string {
  const { textPen } = tools;
  return gap.map(({ value, cdata }) => (cdata ? `<![CDATA[${textPen.cdata(value)}]]>` : textPen.plain(value))).join("");
}

/** Where all text counts: just what `layout` has, in the old spelling wherever that still serves. */
export function exactGaps(
  old: OldLayout,
  written: readonly string[],
  layout: Layout,
  staying: Matches,
  tools: Tools,
): string[] {
  const result: string[] = [];
  const revise = (oldFrom: number, oldTo: number, from: number, to: number): void => {
    const [before, after] = [old.gaps.slice(oldFrom, oldTo + 1), layout.gaps.slice(from, to + 1)];
    const texts = written.slice(oldFrom, oldTo + 1);
    const oldValue = before.map(textIn).join("");
    // Like a declaration, a CDATA section that is only dropped stays, and a new one is a change.
    const gainsCdata =
      after.some(hasCdata) && !texts.some((text) => text.includes("<![CDATA[")) && !before.some(hasCdata);
    const values = after.map(textIn);
    const isSame = texts.length === 1 && values.length === 1 && values[0] === oldValue;
    const kept = gainsCdata
      ? undefined
      : isSame
        ? texts
        : respell(texts, oldValue, values, tools.textPen, tools.speller);
    for (const text of kept ?? after.map((gap) => newGap(gap, tools))) result.push(text);
  };
  eachStretch(staying, old.items.length, (oldFrom, oldTo, from, to) => {
    if (oldTo - oldFrom !== to - from) revise(oldFrom, oldTo, from, to);
    else for (let i = 0; i <= to - from; i++) revise(oldFrom + i, oldFrom + i, from + i, from + i);
  });
  return result;
}

/** Where indentation is free: the `proposed` gap, unless that would gain or lose whitespace that is not indentation. */
export function settledGap(proposed: string, gap: Gap | undefined, tools: Tools): string {
  const value = textIn(gap);
  const stands = hasBreak(proposed)
    ? value === "" || isIndentation(value)
    : proposed === value || tools.speller.read([proposed], "text").value === value;
  return stands ? proposed : tools.textPen.plain(value);
}
