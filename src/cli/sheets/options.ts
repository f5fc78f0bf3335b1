// What the command may be told about porting a sheet.
import type { PortOptions } from "../../port/options.js";
import { type Arguments, type Flags, UsageError } from "../arguments.js";
import { type Places, systemPlaces } from "../io/places.js";

/** The flags that say how to port a sheet. */
export const SHEET_FLAGS: Flags = { like: ["PROCESSOR"], "initial-template": ["NAME"] };

/** How to port a sheet. `staticParams` may hold the run's other parameters too. */
export interface SheetOptions
  extends Pick<PortOptions, "allow" | "like" | "initialTemplate" | "staticParams" | "expressions"> {
  readonly places: Places;
  /** Whether to make the inclusions in its files. */
  readonly xinclude?: boolean | undefined;
  /** The main file, if it has been read already, as from a pipe. */
  readonly content?: Uint8Array | undefined;
}

/** What `SHEET_FLAGS` and `--allow` say. */
export function sheetOptionsOf(given: Arguments): SheetOptions {
  const like = given.one("like");
  if (like !== undefined && like !== "xsltproc") throw new UsageError(`--like takes xsltproc, not "${like}"`);
  return { allow: given.all("allow"), like, initialTemplate: given.one("initial-template"), places: systemPlaces() };
}
