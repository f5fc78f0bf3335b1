const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

/** XPath §4.4: unlike `Number`, it takes no exponent, plus sign or hexadecimal, and no empty string. */
export function parseNumber(text: string): number {
  // A few plain digits are the usual case, and adding them up is several times as fast.
  let value = text.length > 0 && text.length < 10 ? 0 : -1;
  for (let i = 0; value >= 0 && i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
  }
  if (value >= 0) return value;
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** XPath §4.2: unlike `String`, it never writes an exponent. */
export function numberToText(value: number): string {
  const text = String(value);
  const e = text.indexOf("e");
  if (e === -1) return text;
  const sign = value < 0 ? "-" : "";
  const digits = text.slice(sign.length, e).replace(".", "");
  const exponent = Number(text.slice(e + 1));
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0"));
}
