import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { bundle, esbuild } from "./bundle.js";
import type { Compiled } from "./cache.js";
import { locationOf } from "./library.js";
import { candidatesFor, filesFor, hasFallbackPaths, settingsFor, textOf } from "./resolution.js";

/** Bundles the user's module at the absolute path `entry`. */
export async function compileModule(entry: string): Promise<Compiled> {
  const [packages, candidates]: [string[], string[]] = [[], []];
  const banner = { js: `const { require } = ${locationOf(entry)};` };
  const mapping = { sourcemap: "external", sourcesContent: false } as const;
  const options = { ...mapping, banner, metafile: true, mainFields: ["main"], conditions: [] };
  const { code, map, inputs } = await bundle(entry, [resolving(packages, candidates), ownLocation], options);
  const sources = Object.keys(inputs).flatMap((input) => (input.startsWith("tomx:") ? [] : resolve(input)));
  const settings = settingsFor([...sources, ...packages]);
  // esbuild bundles every file that fits an import of a template, and lists that import as a pattern.
  const hasPattern = Object.values(inputs).some(({ imports }) => imports.some(({ path }) => path.includes("*")));
  const watched = [...settings, ...packages, ...candidates, ...sources.flatMap(filesFor)];
  const facts = { folders: [], mayAwait: /\b(await|import)\b/.test(code), sourceMap: { map, folder: dirname(entry) } };
  return { code, facts, watched: hasPattern || hasFallbackPaths(settings) ? undefined : watched };
}

/** Installed packages are imported where they lie, except those built on tomx, which must share our copy. */
function resolving(packages: string[], candidates: string[]): Plugin {
  return {
    name: "packages",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir, importer, pluginData: isOurOwnCall }) => {
        if (isOurOwnCall || kind === "entry-point" || isBuiltin(path)) return undefined;
        candidates.push(...candidatesFor(path, resolveDir));
        if (kind === "require-call" || /^[./]/.test(path)) return undefined;
        const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: true });
        // Guards are written with ts-pattern, so a transform may borrow ours.
        const isBorrowed = found.errors.length > 0 && path === "ts-pattern";
        const file = isBorrowed ? createRequire(import.meta.url).resolve(path) : found.path;
        const home = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/].*\.[cm]?js$)/.exec(file)?.[0];
        if (!isBorrowed && (home === undefined || usesTomx(home))) return undefined;
        packages.push(file);
        return { path: pathToFileURL(file).href, external: true };
      });
    },
  };
}

function usesTomx(home: string): boolean {
  const { dependencies, peerDependencies } = JSON.parse(textOf(join(home, "package.json")) || "{}");
  return "tomx" in { ...dependencies, ...peerDependencies };
}

/** These must go on meaning the user's file, not the bundle, or files beside it could not be found. */
const LOCATION = {
  "import.meta": "tomxLocation",
  __dirname: "tomxLocation.dirname",
  __filename: "tomxLocation.filename",
  "module.path": "tomxLocation.dirname",
  "module.filename": "tomxLocation.filename",
  "require.resolve": "tomxLocation.require.resolve",
};

const ownLocation: Plugin = {
  name: "location",
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path }) => {
      const source = textOf(path);
      if (!Object.keys(LOCATION).some((name) => source.includes(name))) return undefined;
      const loader = path.endsWith("tsx") ? "tsx" : path.endsWith("ts") ? "ts" : "jsx";
      const banner = `var tomxLocation = ${locationOf(path)};`;
      const options = {
        loader,
        banner,
        define: LOCATION,
        jsx: "preserve",
        sourcefile: path,
        sourcemap: "inline",
      } as const;
      return { contents: (await esbuild.transform(source, options)).code, loader: "jsx" };
    });
  },
};
