// Ports a sheet whose files are found as the command finds all files.
import { LocalFiles } from "../../node/local.js";
import { sheetFiles } from "../../node/sheet-files.js";
import { parse } from "../../parse/index.js";
import { type Port, port } from "../../port/index.js";
import type { PortOptions, SheetLoader } from "../../port/options.js";
import { serialize } from "../../serialize/index.js";
import type { Document } from "../../tree/nodes.js";
import { searchOf } from "../io/places.js";
import type { SheetOptions } from "./options.js";

/** `port`. `onTry` is told of each path where a file of the sheet, or a catalog, is looked for. */
export async function portSheet(
  path: string,
  { allow = [], places, content, xinclude, ...options }: SheetOptions & PortOptions,
  onTry?: (path: string) => void,
): Promise<Port> {
  const search = searchOf(places, onTry);
  const fromDisk = sheetFiles(allow, search);
  const include = xinclude && (await import("../io/inclusions.js")).withInclusions;
  let main = content;
  const load: SheetLoader = (location, about) => {
    const found = main ? { content: main, file: location } : fromDisk(location, about);
    main = undefined;
    if (!found || !include || about.kind !== "sheet") return found;
    const { resolve } = new LocalFiles([], search);
    const read = (text: string | Uint8Array, file: string): Document => parse(text, { file, resolve });
    const whole = include(read(found.content, found.file), { resolve, read });
    return { ...found, content: serialize(whole, { method: "xml", omitXmlDeclaration: true }) };
  };
  // Porting runs much code, each part only briefly. V8 would spend more time inlining it than running it.
  setFlags("--no-turbo-inlining --always-sparkplug");
  return port(path, { ...options, load }).finally(() => setFlags("--turbo-inlining --no-always-sparkplug"));
}

function setFlags(flags: string): void {
  if (!process.versions.bun && !process.versions.deno) process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}
