import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import type { SheetOptions } from "../sheets/options.js";
import { portSheet } from "../sheets/porting.js";
import { bundle, esbuild } from "./bundle.js";
import type { Compiled } from "./cache.js";

/** Ports a sheet in memory, and bundles its modules. */
export async function compileSheet(path: string, options: SheetOptions): Promise<Compiled> {
  const watched: string[] = [];
  // Nothing is written there. It only tells the porter that the code stands where the sheet does.
  const outFile = `${resolve(path)}.ts`;
  // This starts esbuild's process, which is quicker while ours is small. If it fails, so will the bundling.
  esbuild.transform("").catch(() => {});
  const ported = await portSheet(path, { ...options, outFile, format: false }, (file) => watched.push(file));
  const files = new Map(ported.files.map((file) => [resolve(file.path), file.code]));
  const inMemory: Plugin = {
    name: "ported",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, resolveDir }) => ({ path: resolve(resolveDir, path), namespace: "ported" }));
      onLoad({ filter: /./, namespace: "ported" }, ({ path }) => {
        const contents = `const $url = ${JSON.stringify(pathToFileURL(path))};\n${files.get(path.replace(/js$/, "ts"))}`;
        return { contents, loader: "ts", resolveDir: dirname(path) };
      });
    },
  };
  const { code } = await bundle(outFile, [inMemory], { minifyWhitespace: true, define: { "import.meta.url": "$url" } });
  const { needsPlaces, staticParameters } = ported;
  const folders = [...new Set(ported.sources.map((source) => dirname(resolve(source))))];
  const warnings = ported.warnings.map(({ message }) => message);
  const facts = { folders, warnings, needsPlaces, parameters: [...ported.parameters, ...staticParameters] };
  return { code, facts, watched, isVariant: staticParameters.length > 0 };
}
