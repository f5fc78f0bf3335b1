import type { Note } from "../model.js";

/** A comment without its margin. One with no words, such as a ruler, gives nothing. */
export function noteOf(comment: string): Note[] {
  if (!/[\p{L}\p{N}]/u.test(comment)) return [];
  const withoutRulers = comment.replace(/([*=#_~-])\1{7,}/g, "");
  const [first = "", ...rest] = withoutRulers.trim().split(/[ \t]*[\n\r\u2028\u2029]/);
  const margin = rest.reduce((least, line) => (line === "" ? least : Math.min(least, line.search(/\S|$/))), Infinity);
  return [{ kind: "note", text: [first, ...rest.map((line) => line.slice(margin))].join("\n") }];
}
