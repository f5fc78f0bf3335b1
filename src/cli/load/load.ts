import { fileError } from "../../node/file-error.js";
import { realPath } from "../../node/links.js";
import { soundOutput } from "../../serialize/check.js";
import type { SerializeOptions } from "../../serialize/index.js";
import { messageOf, TransformError } from "../../tree/errors.js";
import { UsageError } from "../arguments.js";
import { warn } from "../io/report.js";
import type { SheetOptions } from "../sheets/options.js";
import { cached, digest, type Entry } from "./cache.js";
import { lendTo } from "./library.js";
import { sourceMaps } from "./source-maps.js";

const { dirname, resolve } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** What is known of a compiled transform without running it. */
export interface Facts {
  /** Where `document()` may read for it: its own folder, and for a sheet those of all its files. */
  readonly folders: readonly string[];
  readonly sourceMap?: { readonly map: string; readonly folder: string };
  /** Whether it, or something that it imports, might use top-level `await`. */
  readonly mayAwait?: boolean;
  /** The rest are a sheet's, as in `Port`. */
  readonly needsPlaces?: boolean;
  readonly warnings?: readonly string[];
  readonly parameters?: readonly string[];
}

/** A transform that is ready to run. */
export type Loaded = Facts & { readonly module: { readonly default: unknown; readonly output?: SerializeOptions } };

/** Whether the transform at `path` is a sheet, not a module. */
export const isSheet = (path: string): boolean => /\.xslt?$/i.test(path);

/** Compiles a module or a sheet, unless the cache has it. This runs none of the user's code. */
export async function compileTransform(given: string, options: SheetOptions): Promise<Entry> {
  if (isSheet(given) && /^\w{2,}:\/\//.test(given)) return cachedSheet(given, options);
  const real = realPath(given);
  // The compiler and the porter tidy a path as text, which would misread ".." after a link.
  const path = real === realPath(resolve(given)) ? given : real;
  if (!isSheet(path) && !/\.[cm]?[jt]sx?$/.test(path)) {
    throw new UsageError(`${path} is not a transform: that comes first, and is a .ts, .js or .xsl file`);
  }
  try {
    process.getBuiltinModule("node:fs").statSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (isSheet(path)) return cachedSheet(path, options);
  const entry = await cached(real, "", async () => (await import("./module.js")).compileModule(real));
  return { ...entry, facts: { ...entry.facts, folders: [dirname(path)] } };
}

/** `compileTransform` for a sheet of any name. Warnings name files as the call did, so the working folder counts too. */
export function cachedSheet(path: string, options: SheetOptions): Promise<Entry> {
  const { staticParams = {}, content, ...rest } = options;
  const identity = JSON.stringify([resolve(), path, content && digest(content), rest]);
  const compile = async () => (await import("./sheet.js")).compileSheet(path, options);
  return cached(identity, JSON.stringify(staticParams), compile);
}

/** Runs the compiled module. */
export async function importTransform(path: string, entry: Entry): Promise<Loaded> {
  const { facts } = entry;
  for (const message of facts.warnings ?? []) warn(message);
  if (facts.sourceMap) sourceMaps.set(entry.name, facts.sourceMap);
  await lendTo(entry.code);
  const exported = await evaluate(entry).catch((cause) => {
    const reason = `${path} failed as it was loaded: ${messageOf(cause)}`;
    throw new TransformError("bad-module", reason, undefined, { cause });
  });
  // All that a CommonJS module exports arrives as the default.
  const transform = exported.default?.default ?? exported.default;
  const advice = 'write "export default function (input) {…}"';
  if (transform === undefined) throw new TransformError("bad-module", `${path} has no default export: ${advice}`);
  const output = soundOutput(exported.output ?? exported.default?.output, (fault) => warn(`${path}: ${fault}`));
  return { ...facts, module: { default: transform, output } };
}

async function evaluate({
  code,
  facts,
  name,
  file,
}: Entry): Promise<Loaded["module"] & { default?: Loaded["module"] }> {
  if (!file)
    return import(`data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${name}`).toString("base64")}`);
  // `import()` starts Node's threads and loads its promises for files, which shows in start-up time.
  if (facts.mayAwait) return import(pathToFileURL(file).href);
  return process.getBuiltinModule("node:module").createRequire(file)(file);
}
