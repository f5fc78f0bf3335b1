import { formatPlace, type Place } from "../tree/errors.js";
import type { Warning } from "./options.js";

/** So many of one kind are reported one by one. */
const SHOWN_SINGLY = 5;

/** Reports the first few warnings of each kind as they come, and the rest as a count at the end. */
export class Warnings {
  readonly #kinds = new Map<string, { count: number; firstHeld?: Warning }>();

  constructor(private readonly onWarning: ((warning: Warning) => void) | undefined) {}

  /** Whether the next warning of this kind will have its place shown. */
  wantsPlace(code: string): boolean {
    return this.onWarning !== undefined && !this.#kinds.get(code)?.firstHeld;
  }

  add(code: string, text: string, placeOf: () => Place, option: string | undefined): void {
    if (!this.onWarning) return;
    const kind = this.#kinds.get(code) ?? { count: 0 };
    this.#kinds.set(code, kind);
    kind.count++;
    if (kind.firstHeld) return;
    const place = placeOf();
    const warning = { code, message: `${formatPlace(place)}: ${text}`, place, count: 1, ...(option && { option }) };
    if (kind.count <= SHOWN_SINGLY) this.onWarning(warning);
    else kind.firstHeld = warning;
  }

  finish(): void {
    for (const { count, firstHeld } of this.#kinds.values()) {
      if (!firstHeld) continue;
      const held = count - SHOWN_SINGLY;
      const more = held > 1 ? ` (and ${held - 1} more of this kind)` : "";
      this.onWarning?.({ ...firstHeld, message: firstHeld.message + more, count: held });
    }
    this.#kinds.clear();
  }
}
