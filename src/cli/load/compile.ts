// A user's transform as one JavaScript module that can run from anywhere.
import { readFile } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Plugin } from "esbuild";
import { TransformError } from "../../tree/errors.js";
import type { Compiled } from "./cache.js";
import { build, transform } from "./esbuild.js";
import { isEntryPoint, locationOf, partsIn, standIn } from "./library.js";
import type { Facts } from "./load.js";
import { filesFor, hasFallbackPaths, notingCandidates, settingsFor } from "./resolution.js";
import { placeInFile } from "./source-maps.js";

/** Bundles the module at the absolute path `entry`. */
export async function compileModule(entry: string): Promise<Compiled<Facts>> {
  const imports = new Set<string>();
  const candidates = new Set<string>();
  const { outputFiles, metafile } = await build({
    ...BUNDLING,
    entryPoints: [entry],
    outfile: `${entry}.mjs`,
    metafile: true,
    mainFields: ["main"],
    conditions: [],
    sourcemap: "external",
    sourcesContent: false,
    banner: { js: `const { require } = ${locationOf(entry)};` },
    plugins: [ownLibrary, notingCandidates(candidates), packagesByLocation(imports), ownLocation],
  }).catch((error) => explain(error, entry));
  const [map = "", code = ""] = [".map", ".mjs"].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text);
  const sources = Object.keys(metafile.inputs).flatMap((input) => (input.startsWith("tomx:") ? [] : resolve(input)));
  const settings = settingsFor([...sources, ...imports]);
  // esbuild bundles every file that fits an import of a template, and lists that import as a pattern.
  const hasPattern = Object.values(metafile.inputs).some((input) =>
    input.imports.some(({ path }) => path.includes("*")),
  );
  return {
    code,
    facts: {
      parts: partsIn(code),
      folders: [],
      mayAwait: /\b(await|import)\b/.test(code),
      sourceMap: { map, folder: dirname(entry) },
    },
    watched: [...settings, ...imports, ...candidates, ...sources.flatMap(filesFor)],
    identity: hasPattern || hasFallbackPaths(settings) ? undefined : entry,
  };
}

/** What every compiled transform has in common. */
export const BUNDLING = {
  bundle: true,
  write: false,
  platform: "node",
  format: "esm",
  target: "node20",
  charset: "utf8",
  logLevel: "silent",
} as const;

/** Throws esbuild's first complaint, at its place. */
export function explain(error: Partial<BuildFailure>, entry: string): never {
  const [first] = error.errors ?? [];
  if (!first) throw error;
  const at = first.location;
  const column = at ? Buffer.from(at.lineText).subarray(0, at.column).toString().length : 0;
  const place =
    at?.namespace === "" || at?.namespace === "file" ? placeInFile(resolve(at.file), at.line - 1, column) : undefined;
  throw new TransformError("bad-module", (place ? "" : `${entry}: `) + first.text.replace('"tomx:', '"'), place);
}

/** Resolves `tomx` and its entry points to stand-ins. */
export const ownLibrary: Plugin = {
  name: "tomx",
  setup(bundler) {
    bundler.onResolve({ filter: /^tomx(\/|$)/ }, ({ path }) =>
      isEntryPoint(path) ? { path, namespace: "tomx" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "tomx" }, async ({ path }) => ({ contents: await standIn(path) }));
  },
};

/** Installed packages are imported where they lie, except those built on tomx, which must share our copy. */
function packagesByLocation(imports: Set<string>): Plugin {
  const external = (file: string): { path: string; external: true } => {
    imports.add(file);
    return { path: pathToFileURL(file).href, external: true };
  };
  return {
    name: "packages",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
        if (pluginData === RESOLVING || kind === "entry-point" || kind === "require-call" || isBuiltin(path)) return;
        const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: RESOLVING });
        // Guards are written with ts-pattern, so a transform may borrow ours.
        if (found.errors.length > 0 && path === "ts-pattern")
          return external(createRequire(import.meta.url).resolve(path));
        const home = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/].*\.[cm]?js$)/.exec(found.path)?.[0];
        return home === undefined || (await usesTomx(home)) ? undefined : external(found.path);
      });
    },
  };
}

const RESOLVING = "resolving";

async function usesTomx(home: string): Promise<boolean> {
  const { dependencies, peerDependencies } = JSON.parse(
    await readFile(join(home, "package.json"), "utf8").catch(() => "{}"),
  );
  return "tomx" in { ...dependencies, ...peerDependencies };
}

/** `import.meta` and `__dirname` must go on meaning the user's file, not the bundle, or files beside it could not be found. */
const ownLocation: Plugin = {
  name: "location",
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      if (!/import\.meta|__dirname|__filename|require\.resolve/.test(source)) return undefined;
      const { code } = await transform(source, {
        loader: path.endsWith("tsx") ? "tsx" : path.endsWith("ts") ? "ts" : "jsx",
        jsx: "preserve",
        sourcefile: path,
        sourcemap: "inline",
        banner: `var tomxLocation = ${locationOf(path)};`,
        define: {
          "import.meta": "tomxLocation",
          __dirname: "tomxLocation.dirname",
          __filename: "tomxLocation.filename",
          "require.resolve": "tomxLocation.require.resolve",
        },
      });
      return { contents: code, loader: "jsx" };
    });
  },
};
