// What decides where a transform's imports lead, so that the cache can tell when they would lead elsewhere.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { attempt } from "./cache-folder.js";

const ENDINGS = ["", ".tsx", ".ts", ".mts", ".cts", ".jsx", ".js", ".json"];

/** Each path at which an import from `folder` might be looked for, whether or not something is there. */
export function candidatesFor(specifier: string, folder: string): string[] {
  if (isPath(specifier)) return filesFor(resolve(folder, specifier));
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1);
  return upFrom(folder).map((each) => join(each, "node_modules", ...name));
}

/** The files that an import of `path` could mean. */
export function filesFor(path: string): string[] {
  // "./a.js" may mean a.ts.
  const stems = [path.replace(/\.[cm]?[jt]sx?$/, ""), join(path, "index")];
  return [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
}

/** The places of the settings that hold for `files`, whether or not there are any. */
export function settingsFor(files: readonly string[]): string[] {
  const folders = new Set(files.flatMap((file) => upFrom(dirname(file))));
  const configs = new Set([...folders].flatMap((each) => [join(each, "tsconfig.json"), join(each, "jsconfig.json")]));
  // The loop also visits what it adds.
  for (const config of configs) for (const base of extendedBy(config)) configs.add(base);
  return [...configs, ...[...folders].map((each) => join(each, "package.json"))];
}

/** Whether a `paths` entry has several targets, any of which a new file could turn up in. */
export function hasFallbackPaths(settings: readonly string[]): boolean {
  return settings.some((file) => /"paths"\s*:\s*\{[^}]*\[\s*"[^"]*"\s*,\s*"/.test(textOf(file)));
}

function extendedBy(config: string): string[] {
  const value = /"extends"\s*:\s*("[^"]*"|\[[^\]]*)/.exec(textOf(config))?.[1] ?? "";
  const folder = dirname(config);
  return [...value.matchAll(/"([^"]*?)(?:\.json)?"/g)]
    .flatMap(([, path = ""]) =>
      isPath(path) ? resolve(folder, path) : upFrom(folder).map((each) => join(each, "node_modules", path)),
    )
    .flatMap((stem) => [`${stem}.json`, join(stem, "tsconfig.json")]);
}

/** The text of `file`, or `""`. Settings may hold comments, so they are searched and not parsed. */
export function textOf(file: string): string {
  return attempt(() => readFileSync(file, "utf8")) ?? "";
}

function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier);
}

function upFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...upFrom(above)];
}
