import { fileError } from "../../node/file-error.js";
import { realPath } from "../../node/links.js";
import type { SerializeOptions } from "../../serialize/index.js";
import { messageOf, TransformError } from "../../tree/errors.js";
import { UsageError } from "../arguments.js";
import { warn } from "../io/report.js";
import { cached } from "./cache.js";
import { lend } from "./library.js";
import { compiledFiles } from "./source-maps.js";

const { statSync } = process.getBuiltinModule("node:fs");
const { dirname, resolve } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** `import()`, from launch.ts. */
declare function importModule(url: string): Promise<TransformModule>;

const OUTPUT_OPTIONS =
  /^(method|version|encoding|omitXmlDeclaration|standalone|doctype(Public|System)|cdataSectionElements|indent|mediaType)$/;

export interface TransformModule {
  readonly default: unknown;
  readonly output?: SerializeOptions | undefined;
}

export interface Loaded {
  readonly module: TransformModule;
  /** Where `document()` may read for it: its own folder, and for a sheet those of all its files. */
  readonly folders: readonly string[];
}

/** Compiles and imports a module or a sheet. `allow` names more folders where a sheet's DTDs may be. */
export async function loadTransform(given: string, allow: readonly string[]): Promise<Loaded> {
  const real = realPath(given);
  // The compiler and the porter tidy a path as text, which would misread ".." after a link.
  const path = real === realPath(resolve(given)) ? given : real;
  const isSheet = /\.xslt?$/i.test(path);
  if (!isSheet && !/\.[cm]?[jt]sx?$/.test(path)) {
    throw new UsageError(`${path} is not a transform: that comes first, and is a .ts, .js or .xsl file`);
  }
  try {
    statSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  const identity = isSheet ? [real, path, ...allow.map((folder) => resolve(folder))].join("\n") : real;
  const { file, sources, entryPoints, warnings } = await cached(identity, async (folder) => {
    const { compileModule, compileSheet } = await import("./compile.js");
    return isSheet ? compileSheet(path, folder, allow) : compileModule(real, folder);
  });
  for (const message of warnings) warn(message);
  await lend(entryPoints);
  const url = pathToFileURL(file).href;
  compiledFiles.set(url, file);
  let loaded: TransformModule;
  try {
    loaded = await importModule(url);
  } catch (cause) {
    throw new TransformError("bad-module", `${path} failed as it was loaded: ${messageOf(cause)}`, undefined, {
      cause,
    });
  }
  if (loaded.default === undefined) {
    throw new TransformError(
      "bad-module",
      `${path} has no default export: write "export default function (input) {…}"`,
    );
  }
  const unknown = Object.keys(loaded.output ?? {}).filter((key) => !OUTPUT_OPTIONS.test(key));
  for (const key of unknown) warn(`${path}: output has no option "${key}"`);
  return { module: loaded, folders: (isSheet ? sources : [path]).map(dirname) };
}
