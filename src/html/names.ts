import { isNcName } from "../tree/names.js";

/**
 * What a tree calls an HTML name that XML cannot hold: each character in the way becomes `U` and its number, as the
 * HTML standard suggests. Any other name is given back. The html method writes the original again.
 * @example attr(button, xmlName("@click")) // the attribute U000040click
 */
export function xmlName(name: string): string {
  if (isNcName(name)) return name;
  const coerce = (char: string, index: number): string =>
    isNcName(index === 0 ? char : `_${char}`)
      ? char
      : `U${char.codePointAt(0)?.toString(16).toUpperCase().padStart(6, "0")}`;
  return [...name].map(coerce).join("");
}
