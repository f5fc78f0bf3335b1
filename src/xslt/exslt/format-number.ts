// libxslt's format-number(), whose pictures and rounding are not quite Java's.

import { numberToText } from "../../cursor/numbers.js";
import { DEFAULT_FORMAT, type DecimalFormat, groupDigits, inScript } from "../numbering/format-number.js";

/** The `formatNumber` of `xsltproc`. */
export function formatLikeLibxslt(value: number, picture: string, format?: DecimalFormat): string {
  const symbols = { ...DEFAULT_FORMAT, ...format };
  if (Number.isNaN(value)) return symbols.NaN;
  const minus = value < 0 ? symbols.minusSign : "";
  if (!Number.isFinite(value)) return minus + symbols.infinity;
  const [positive, negative = positive] = readPictures(picture, symbols);
  const signed = value < 0 ? negative : positive;
  if (!positive || !signed) return minus + digitsOf(Math.abs(value), "0", "0####", symbols);
  const digits = digitsOf(Math.abs(value) * signed.scale, positive.whole, positive.fraction, symbols);
  return (negative === positive ? minus : "") + signed.prefix + digits + signed.suffix;
}

interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly scale: number;
  /** The parts on each side of the point, in the default characters. With no point there is no fraction. */
  readonly whole: string;
  readonly fraction: string | undefined;
}

/** The picture for each sign, or `null` for one that is malformed. A quote escapes just the next character. */
function readPictures(text: string, symbols: Required<DecimalFormat>): (Picture | null)[] {
  const { digit, zeroDigit, groupingSeparator, decimalSeparator, percent, perMille, patternSeparator } = symbols;
  const special = [digit, zeroDigit, groupingSeparator, decimalSeparator, percent, perMille, patternSeparator];
  const signs = text.match(/'?./gsu) ?? [];
  const roles = signs.map((sign) => "#0,.%‰;"[special.indexOf(sign)] ?? " ").join("");
  let start = 0;
  return roles.split(";").map((part) => {
    const literal = signs.slice(start, start + part.length).map((sign) => sign.replace(/^'/, ""));
    const isFirst = start === 0;
    start += part.length + 1;
    const [found, before = "", whole = "", fraction, after = ""] =
      /^([ %‰]*)([#0,]*)(?:\.([#0,]*))?([ %‰]*)$/.exec(part) ?? [];
    if (found === undefined || /[%‰].*[%‰]/.test(part)) return null;
    if (isFirst && (/0.*#/.test(whole) || /#.*0/.test(fraction ?? ""))) return null;
    return {
      prefix: literal.slice(0, before.length).join(""),
      suffix: literal.slice(literal.length - after.length).join(""),
      scale: part.includes("%") ? 100 : part.includes("‰") ? 1000 : 1,
      whole,
      fraction,
    };
  });
}

/** libxslt rounds in binary, so 1.005, which is a little less than it looks, goes down. */
function digitsOf(size: number, whole: string, fraction: string | undefined, symbols: Required<DecimalFormat>): string {
  const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;
  const places = count(fraction ?? "", /[#0]/g);
  const scale = 10 ** places;
  const rounded = Math.floor(size * scale + 0.5) / scale;
  const integer = Math.floor(rounded);
  const leastBefore = count(whole, /0/g);
  const leastAfter = count(fraction ?? "", /0/g) || (places > 0 && !/[#0]/.test(whole) ? 1 : 0);
  const before = (integer === 0 ? "" : numberToText(integer)).padStart(leastBefore || (leastAfter ? 0 : 1), "0");
  const decimals = numberToText(Math.floor((rounded - integer) * scale + 0.5)).padStart(places, "0");
  const after = decimals.replace(/0+$/, "").padEnd(leastAfter, "0");
  const groupSize = whole.includes(",") ? whole.length - whole.lastIndexOf(",") - 1 : 0;
  return (
    groupDigits(inScript(before, symbols.zeroDigit), groupSize, symbols.groupingSeparator) +
    (after || (fraction !== undefined && places === 0) ? symbols.decimalSeparator : "") +
    inScript(after, symbols.zeroDigit)
  );
}
