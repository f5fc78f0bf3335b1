// MD5 (RFC 1321) and SHA-1 (RFC 3174). A browser has neither in a form that gives its answer at once.

/**
 * The digests of libexslt's crypto module, of text as UTF-8, in hexadecimal. As there, `""` gives `""`. They are for
 * names and checksums: neither is safe against an attacker.
 */
export const hashes = {
  /** `crypto:md5()` */
  md5: (text: string): string => digest(text, [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476], true, md5Block),
  /** `crypto:sha1()` */
  sha1: (text: string): string =>
    digest(text, [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0], false, sha1Block),
};

/** What one block of sixteen words adds to the state. */
type Compression = (state: readonly number[], words: number[]) => number[];

function digest(text: string, initial: readonly number[], littleEndian: boolean, compress: Compression): string {
  if (text === "") return "";
  const bytes = new TextEncoder().encode(text);
  const message = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  message.set(bytes);
  message[bytes.length] = 0x80;
  const view = new DataView(message.buffer);
  view.setBigUint64(message.length - 8, BigInt(bytes.length) * 8n, littleEndian);
  let state = initial;
  for (let at = 0; at < message.length; at += 64) {
    const added = compress(
      state,
      Array.from({ length: 16 }, (_, i) => view.getInt32(at + i * 4, littleEndian)),
    );
    state = state.map((word, i) => (word + (added[i] ?? 0)) | 0);
  }
  for (const [i, word] of state.entries()) view.setInt32(i * 4, word, littleEndian);
  return Array.from(message.subarray(0, state.length * 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function rotated(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

const MD5_ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

function md5Block([a = 0, b = 0, c = 0, d = 0]: readonly number[], words: number[]): number[] {
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const mixed = [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round] ?? 0;
    const word = words[([step, 5 * step + 1, 3 * step + 5, 7 * step][round] ?? 0) % 16] ?? 0;
    const sum = a + mixed + word + Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32);
    [a, b, c, d] = [d, (b + rotated(sum | 0, MD5_ROTATIONS[round * 4 + (step % 4)] ?? 0)) | 0, b, c];
  }
  return [a, b, c, d];
}

const SHA1_CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];

function sha1Block([a = 0, b = 0, c = 0, d = 0, e = 0]: readonly number[], words: number[]): number[] {
  for (let step = 0; step < 80; step++) {
    const round = Math.floor(step / 20);
    const word =
      words[step] ??
      rotated(
        [3, 8, 14, 16].reduce((all, back) => all ^ (words[step - back] ?? 0), 0),
        1,
      );
    words[step] = word;
    const mixed = round === 0 ? (b & c) | (~b & d) : round === 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
    [a, b, c, d, e] = [(rotated(a, 5) + mixed + e + word + (SHA1_CONSTANTS[round] ?? 0)) | 0, a, rotated(b, 30), c, d];
  }
  return [a, b, c, d, e];
}
