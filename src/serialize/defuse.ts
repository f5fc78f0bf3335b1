import { breakout } from "./html.js";

/**
 * The text of a script, style or comment, changed so that an HTML parser reads all of it as that. It uses the escapes
 * of JavaScript and CSS, which mean the same inside a string. `enclosing` is as for `breakout`.
 */
export function defuse(text: string, enclosing: string): string {
  const isStyle = enclosing.endsWith("style");
  const escaped = (char: string): string => `\\${isStyle ? "0000" : "u00"}${char.charCodeAt(0).toString(16)}`;
  const mended = text
    .replace(new RegExp(`</(?=${enclosing.slice(1)})`, "gi"), "<\\/")
    .replace(/<(?=script)/gi, (char) => (enclosing.endsWith("script") ? escaped(char) : char));
  const isRawText = /(script|style)$/.test(enclosing);
  return breakout(mended, enclosing, isRawText) ? mended.replace(/<(?=[a-z/!?])|&(?=[#\w])/gi, escaped) : mended;
}
