// What decides where a transform's imports lead, so that the cache can tell when they would lead elsewhere.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Plugin } from "esbuild";

const ENDINGS = ["", ".tsx", ".ts", ".mts", ".cts", ".jsx", ".js", ".json"];

/** Adds to `candidates` each path at which an import might be looked for, whether or not something is there. */
export function notingCandidates(candidates: Set<string>): Plugin {
  return {
    name: "candidates",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
        if (kind === "entry-point" || isBuiltin(path)) return undefined;
        const isFile = path.startsWith(".") || isAbsolute(path);
        for (const each of isFile ? filesFor(resolve(resolveDir, path)) : packagesFor(path, resolveDir)) {
          candidates.add(each);
        }
        return undefined;
      });
    },
  };
}

function filesFor(path: string): string[] {
  // "./a.js" may mean a.ts.
  const stems = [path.replace(/\.[cm]?jsx?$/, ""), join(path, "index")];
  return [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
}

function packagesFor(specifier: string, folder: string): string[] {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1);
  return upFrom(folder).map((each) => join(each, "node_modules", ...name));
}

/** The places of the settings that hold for `files`, whether or not there are any. */
export function settingsFor(files: readonly string[]): string[] {
  const folders = new Set(files.flatMap((file) => upFrom(dirname(file))));
  const configs = new Set([...folders].flatMap((each) => [join(each, "tsconfig.json"), join(each, "jsconfig.json")]));
  // The loop also visits what it adds.
  for (const config of configs) for (const base of extendedBy(config)) configs.add(base);
  return [...configs, ...[...folders].map((each) => join(each, "package.json"))];
}

/** These files may hold comments, so they are searched and not parsed. A path too many does no harm. */
function extendedBy(config: string): string[] {
  if (!existsSync(config)) return [];
  const value = /"extends"\s*:\s*("[^"]*"|\[[^\]]*)/.exec(readFileSync(config, "utf8"))?.[1] ?? "";
  return [...value.matchAll(/"(\.[^"]*?)(?:\.json)?"/g)].map(([, path]) => resolve(dirname(config), `${path}.json`));
}

function upFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...upFrom(above)];
}
