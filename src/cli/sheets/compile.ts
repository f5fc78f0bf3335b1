// A sheet as a module: ported in memory, and kept in the cache with all that steered the porter.
import { type Arguments, type Flags, UsageError } from "../arguments.js";
import { type Places, systemPlaces } from "../io/places.js";
import { cached, digest, type Entry } from "../load/cache.js";
import type { Facts } from "../load/load.js";

const { resolve } = process.getBuiltinModule("node:path");

/** The flags that say how to port a sheet. */
export const SHEET_FLAGS: Flags = { like: ["PROCESSOR"], "initial-template": ["NAME"] };

/** How to port a sheet. */
export interface SheetOptions {
  /** More folders where its DTDs may be. */
  readonly allow: readonly string[];
  readonly like?: "xsltproc" | undefined;
  readonly initialTemplate?: string | undefined;
  /** The parameters of the run, of which some may turn out to be static. */
  readonly params?: Readonly<Record<string, string>> | undefined;
  readonly expressions?: Readonly<Record<string, string>> | undefined;
  readonly places?: Places | undefined;
  /** Whether to make the inclusions in its files. */
  readonly xinclude?: boolean | undefined;
  /** The main file, if it has been read already, as from a pipe. */
  readonly content?: Uint8Array | undefined;
}

/** What `SHEET_FLAGS` and `--allow` say. */
export function sheetOptionsOf(given: Arguments): SheetOptions {
  const like = given.one("like");
  if (like !== undefined && like !== "xsltproc") throw new UsageError(`--like takes xsltproc, not "${like}"`);
  return { allow: given.all("allow"), like, initialTemplate: given.one("initial-template") };
}

/** Ports and compiles the sheet at `path`, unless the cache has it. */
export function compileSheet(path: string, options: SheetOptions): Promise<Entry<Facts>> {
  const { params, content, places = systemPlaces(), ...rest } = options;
  // Warnings name files as the call did, so the working folder counts too.
  const plain = JSON.stringify([resolve(), path, content && digest(content), places, rest]);
  const withParams = plain + JSON.stringify(params);
  return cached([plain, withParams], async () => {
    const { portAndBundle } = await import("./bundle.js");
    const { isStatic, ...compiled } = await portAndBundle(path, { ...options, places });
    return { ...compiled, identity: isStatic ? withParams : plain };
  });
}
