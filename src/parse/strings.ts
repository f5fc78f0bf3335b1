/** V8 makes a substring of this length or more a view, which keeps the whole of its parent alive. */
const SHORTEST_VIEW = 13;

/** So short a string is a copy of its own, and quick to compare. */
export const LONGEST_SHARED_TEXT = SHORTEST_VIEW - 1;
export const SLOTS = 256;

/** The place of a short, non-empty string in a cache of `SLOTS` entries. */
export function slotOf(value: string): number {
  const { length } = value;
  return (
    (value.charCodeAt(0) * 59 + value.charCodeAt(length >> 1) * 7 + value.charCodeAt(length - 1) + length * 31) &
    (SLOTS - 1)
  );
}

/** A copy of `value` that does not keep alive the chunk that it was cut from. */
export function detach(value: string): string {
  return value.length < SHORTEST_VIEW ? value : ` ${value}`.slice(1);
}

/**
 * `value` at one byte a character, if it fits. V8 stores whatever is cut from or joined to a two-byte string at two bytes
 * a character, so one wide character would otherwise double the memory of all around it. Its JSON parser looks afresh.
 */
export function narrow(value: string): string {
  return JSON.parse(JSON.stringify(value));
}

/** The end of `text`, made narrow if it is short. */
export function narrowEnd(text: string, from: number): string {
  const value = text.slice(from);
  // On a one-byte string, this search fails at once.
  return value.length > 1024 || !/[^\0-\xFF]/.test(text) ? value : narrow(value);
}

/** The engine's one copy of `value`, as used for property keys, which compares by address. */
export function intern(value: string): string {
  const keys: Record<string, true> = Object.create(null);
  keys[value] = true;
  return Object.keys(keys)[0] ?? value;
}

/** §2.11, to which XML 1.1 adds NEL and the line separator. */
export function normalizeLineEnds(text: string, xml11: boolean): string {
  if (xml11) return text.replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
