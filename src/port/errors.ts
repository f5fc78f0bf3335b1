import { formatPlace, type Place, TomxError } from "../tree/errors.js";

/**
 * A sheet cannot be ported. `code` is `"bad-sheet"` if it breaks the rules of XSLT, `"bad-xpath"` for a malformed
 * expression or pattern, `"not-xslt-1"` if it needs a later XSLT, or `"unreadable"` if a file of it cannot be read.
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

const ONLY_XSLT_1 = "tomx ports XSLT 1.0. Rewrite this in XSLT 1.0, or take it out and add it to the port by hand";

/** Collects warnings, and the uses of a later XSLT, each once. */
export class Warnings {
  private readonly byMessage = new Map<string, PortWarning>();
  private readonly refusals = new Map<string, { readonly reason: string; readonly place: Place }>();

  add(code: string, reason: string, place: Place): void {
    this.addMessage(code, `${formatPlace(place)}: ${reason}`.replace(/\s+/g, " "), place);
  }

  /** Adds a warning whose message has its place already. */
  addMessage(code: string, message: string, place: Place): void {
    this.byMessage.set(message, { code, message, place });
  }

  /** Notes a use of a later XSLT. Porting goes on, so that one run finds them all. */
  refuse(reason: string, place: Place): void {
    this.refusals.set(`${formatPlace(place)}: ${reason}`, { reason, place });
  }

  /** Throws an error that lists all that was refused, if anything was. */
  throwRefusals(): void {
    const [first, ...others] = [...this.refusals].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
    if (!first) return;
    const [, { reason, place }] = first;
    const error = new PortError("not-xslt-1", `${reason}, and ${ONLY_XSLT_1}`, place);
    if (others.length > 0) error.message += `\nThe same goes for:\n${others.map(([line]) => line).join("\n")}`;
    throw error;
  }

  toArray(): PortWarning[] {
    return [...this.byMessage.values()];
  }
}
