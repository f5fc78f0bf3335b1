import { formatPlace, type Place } from "../tree/errors.js";
import type { Warning } from "./options.js";

/** So many of one kind are reported one by one. */
const SHOWN_SINGLY = 5;

/** Reports the first few warnings of each kind as they come, and the rest as a count at the end. */
export class Warnings {
  readonly #kinds = new Map<string, { count: number; firstHeld?: { text: string; place: Place } }>();

  constructor(private readonly onWarning: ((warning: Warning) => void) | undefined) {}

  /** Whether the next warning of this kind will have its place shown. */
  wantsPlace(code: string): boolean {
    return this.onWarning !== undefined && !this.#kinds.get(code)?.firstHeld;
  }

  add(code: string, text: string, placeOf: () => Place): void {
    if (!this.onWarning) return;
    const kind = this.#kinds.get(code) ?? { count: 0 };
    this.#kinds.set(code, kind);
    kind.count++;
    if (kind.count <= SHOWN_SINGLY) this.#report(code, text, placeOf(), 1);
    else kind.firstHeld ??= { text, place: placeOf() };
  }

  finish(): void {
    for (const [code, { count, firstHeld }] of this.#kinds) {
      if (!firstHeld) continue;
      const held = count - SHOWN_SINGLY;
      const more = held > 1 ? ` (and ${held - 1} more of this kind)` : "";
      this.#report(code, firstHeld.text + more, firstHeld.place, held);
    }
    this.#kinds.clear();
  }

  #report(code: string, text: string, place: Place, count: number): void {
    this.onWarning?.({ code, message: `${formatPlace(place)}: ${text}`, place, count });
  }
}
