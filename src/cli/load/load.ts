import { fileError } from "../../node/file-error.js";
import { realPath } from "../../node/links.js";
import { outputFaults } from "../../serialize/check.js";
import type { SerializeOptions } from "../../serialize/index.js";
import { messageOf, TransformError } from "../../tree/errors.js";
import { UsageError } from "../arguments.js";
import { warn } from "../io/report.js";
import { compileSheet, type SheetOptions } from "../sheets/compile.js";
import { cached, type Entry } from "./cache.js";
import { lend } from "./library.js";
import { sourceMaps } from "./source-maps.js";

const { statSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { dirname, resolve } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** What is known of a compiled transform without running it. */
export interface Facts {
  /** The parts of tomx that it imports. */
  readonly parts: readonly string[];
  /** Where `document()` may read for it: its own folder, and for a sheet those of all its files. */
  readonly folders: readonly string[];
  readonly sourceMap?: { readonly map: string; readonly folder: string };
  /** Whether it, or something that it imports, might use top-level `await`. */
  readonly mayAwait?: boolean;
  /** Whether it asks for the lines of its input. */
  readonly needsPlaces?: boolean;
  readonly warnings?: readonly string[];
  /** The parameters that it declares. Only a sheet has these. */
  readonly parameters?: readonly string[];
}

/** What a transform exports. */
export interface TransformModule {
  readonly default: unknown;
  readonly output?: SerializeOptions | undefined;
}

/** A transform that is ready to run. */
export interface Loaded extends Facts {
  readonly module: TransformModule;
}

/** Whether the transform at `path` is a sheet, not a module. */
export function isSheet(path: string): boolean {
  return /\.xslt?$/i.test(path);
}

/** Compiles and imports a module or a sheet. `allow` names more folders where a sheet's DTDs may be. */
export async function loadTransform(path: string, allow: readonly string[]): Promise<Loaded> {
  return importTransform(path, await compileTransform(path, { allow }));
}

/** The first half of `loadTransform`, which runs none of the user's code. */
export async function compileTransform(given: string, options: SheetOptions): Promise<Entry<Facts>> {
  const real = realPath(given);
  // The compiler and the porter tidy a path as text, which would misread ".." after a link.
  const path = real === realPath(resolve(given)) ? given : real;
  if (!isSheet(path) && !/\.[cm]?[jt]sx?$/.test(path)) {
    throw new UsageError(`${path} is not a transform: that comes first, and is a .ts, .js or .xsl file`);
  }
  try {
    statSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (isSheet(path)) return compileSheet(path, options);
  const entry = await cached([real], async () => (await import("./compile.js")).compileModule(real));
  return { ...entry, facts: { ...entry.facts, folders: [dirname(path)] } };
}

/** The second half of `loadTransform`. */
export async function importTransform(path: string, { url, name, facts }: Entry<Facts>): Promise<Loaded> {
  for (const message of facts.warnings ?? []) warn(message);
  if (facts.sourceMap) sourceMaps.set(name, facts.sourceMap);
  await lend(facts.parts);
  const exported = await evaluate(url, facts).catch((cause) => {
    const reason = `${path} failed as it was loaded: ${messageOf(cause)}`;
    throw new TransformError("bad-module", reason, undefined, { cause });
  });
  // All that a CommonJS module exports arrives as the default.
  const inner = exported.default;
  const module = { default: inner?.default ?? inner, output: exported.output ?? inner?.output };
  if (module.default === undefined) {
    const reason = `${path} has no default export: write "export default function (input) {…}"`;
    throw new TransformError("bad-module", reason);
  }
  for (const fault of outputFaults(module.output)) warn(`${path}: ${fault}`);
  return { ...facts, module };
}

/** `import()` would start Node's threads and load its promises for files, which shows in start-up time. */
async function evaluate(
  url: string,
  { mayAwait }: Facts,
): Promise<Partial<TransformModule> & { default?: Partial<TransformModule> }> {
  return mayAwait || url.startsWith("data:") ? import(url) : createRequire(import.meta.url)(fileURLToPath(url));
}
