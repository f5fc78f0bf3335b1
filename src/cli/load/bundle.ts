import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { BuildFailure, BuildOptions, Metafile, Plugin } from "esbuild";
import { TransformError } from "../../tree/errors.js";
import { PARTS, standIn } from "./library.js";
import { placeInFile } from "./source-maps.js";

/** Required, not imported: to import it, Node would first scan all its source for the names of its exports. */
export const esbuild: typeof import("esbuild") = createRequire(import.meta.url)("esbuild");

type Bundle = { readonly code: string; readonly map: string; readonly inputs: Metafile["inputs"] };

const FORM = { platform: "node", format: "esm", target: "node20", charset: "utf8" } as const;

const ownLibrary: Plugin = {
  name: "tomx",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^tomx(\/|$)/ }, ({ path }) => (PARTS.has(path) ? { path, namespace: "tomx" } : undefined));
    onLoad({ filter: /./, namespace: "tomx" }, async ({ path }) => ({ contents: await standIn(path) }));
  },
};

/** `entry` and what it imports, as one JavaScript module that can run from anywhere. */
export async function bundle(entry: string, plugins: readonly Plugin[], options: BuildOptions): Promise<Bundle> {
  const files = { entryPoints: [entry], outfile: `${entry}.mjs`, plugins: [ownLibrary, ...plugins] };
  const built = esbuild.build({ ...options, ...files, ...FORM, bundle: true, write: false, logLevel: "silent" });
  const { outputFiles = [], metafile } = await built.catch((error) => explain(error, entry));
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  return { code: textOf(".mjs"), map: textOf(".map"), inputs: metafile?.inputs ?? {} };
}

function explain(error: Partial<BuildFailure>, entry: string): never {
  const [first] = error.errors ?? [];
  if (!first) throw error;
  const at = /^(file)?$/.test(first.location?.namespace ?? "") ? first.location : null;
  const column = at ? Buffer.from(at.lineText).subarray(0, at.column).toString().length : 0;
  const place = at ? placeInFile(resolve(at.file), at.line - 1, column) : undefined;
  throw new TransformError("bad-module", (place ? "" : `${entry}: `) + first.text.replace('"tomx:', '"'), place);
}
