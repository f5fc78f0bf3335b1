// xs:hexBinary and xs:base64Binary, whose values are held as their canonical text.

/** The canonical form of an `xs:hexBinary`, if `text` is one. */
export function parseHex(text: string): string | undefined {
  return text.length % 2 === 0 && /^[\da-f]*$/i.test(text) ? text.toUpperCase() : undefined;
}

/** The canonical form of an `xs:base64Binary`, if `text` is one. */
export function parseBase64(text: string): string | undefined {
  const packed = text.replace(/[ \t\r\n]/g, "");
  // The bits that the padding leaves over must be zero.
  const isValid = packed.length % 4 === 0 && /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(packed);
  return isValid ? packed : undefined;
}

/** The same bytes in base 64. */
export function hexToBase64(hex: string): string {
  return btoa(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
}

/** The same bytes in hexadecimal. */
export function base64ToHex(base64: string): string {
  return atob(base64).replace(/./gs, (byte) => byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"));
}
