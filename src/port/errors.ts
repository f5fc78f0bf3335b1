import { formatPlace, type Place, TomxError } from "../tree/errors.js";

/**
 * A sheet cannot be ported. `code` is `"bad-sheet"` if it breaks the rules of XSLT, `"bad-xpath"` for a malformed
 * expression or pattern, `"not-xslt-1"` if it needs a part of a later XSLT that is not ported, or `"unreadable"` if a file of it cannot be read.
 */
export class PortError extends TomxError {
  override name = "PortError";
}

/** Something in a sheet that the port leaves out, or leaves to its owner to write. */
export interface PortWarning {
  /** Stable, like an error's: `"extension-function"`, `"extension-element"`, `"ignored"`… */
  readonly code: string;
  /** The place, the cause and what to do, on one line. */
  readonly message: string;
  readonly place: Place;
}

const ADVICE = "Rewrite this, or take it out and add it to the port by hand";

interface Cause {
  readonly code: string;
  readonly reason: string;
  readonly place: Place;
  readonly places: Set<string>;
}

/** Collects warnings, and the uses of what is not ported, each once. */
export class Warnings {
  private readonly byCause = new Map<string, Cause | PortWarning>();
  private readonly refusals = new Map<string, { readonly reason: string; readonly place: Place }>();

  add(code: string, reason: string, place: Place): void {
    this.once(reason, code, reason, place);
  }

  /** Warns of a cause that may stand in many places: the first is reported, with the number of the others. */
  once(cause: string, code: string, reason: string, place: Place): void {
    const known = this.byCause.get(cause) ?? { code, reason, place, places: new Set<string>() };
    if ("places" in known) known.places.add(formatPlace(place));
    this.byCause.set(cause, known);
  }

  /** Adds a warning whose message has its place already. */
  addMessage(code: string, message: string, place: Place): void {
    this.byCause.set(message, { code, message, place });
  }

  /** Adds all that `other` has collected. */
  take(other: Warnings): void {
    for (const [cause, warning] of other.byCause) this.byCause.set(cause, warning);
    for (const [line, refusal] of other.refusals) this.refusals.set(line, refusal);
  }

  /** Notes a use of a part of XSLT that is not ported. Porting goes on, so that one run finds them all. */
  refuse(reason: string, place: Place): void {
    this.refusals.set(`${formatPlace(place)}: ${reason}`, { reason, place });
  }

  /** Throws an error that lists all that was refused, if anything was. */
  throwRefusals(): void {
    const [first, ...others] = [...this.refusals].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
    if (!first) return;
    const [, { reason, place }] = first;
    const error = new PortError("not-xslt-1", `${reason}. ${ADVICE}`, place);
    if (others.length > 0) error.message += `\nThe same goes for:\n${others.map(([line]) => line).join("\n")}`;
    throw error;
  }

  toArray(): PortWarning[] {
    return [...this.byCause.values()].map((each) => {
      if ("message" in each) return each;
      const { code, reason, place, places } = each;
      const others = places.size - 1;
      const also = others === 0 ? "" : ` (and in ${others} more ${others === 1 ? "place" : "places"})`;
      return { code, message: `${formatPlace(place)}: ${reason}${also}`.replace(/\s+/g, " "), place };
    });
  }
}
