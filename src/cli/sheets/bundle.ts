// What a sheet needs only when the cache does not have it: the porter, and esbuild.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { LocalFiles } from "../../node/local.js";
import { sheetFiles } from "../../node/sheet-files.js";
import { parse } from "../../parse/index.js";
import { port } from "../../port/index.js";
import type { SheetLoader } from "../../port/options.js";
import { serialize } from "../../serialize/index.js";
import type { Document } from "../../tree/nodes.js";
import { type Places, searchOf } from "../io/places.js";
import type { Compiled } from "../load/cache.js";
import { BUNDLING, explain, ownLibrary } from "../load/compile.js";
import { build, transform } from "../load/esbuild.js";
import { partsIn } from "../load/library.js";
import type { Facts } from "../load/load.js";
import { runCold } from "./cold.js";
import type { SheetOptions } from "./compile.js";

/** Each module is given a constant of this name, which the porter could not have chosen. */
const MODULE_URL = "tomx$url";

/** The sheet as one module. `isStatic` says whether parameters can change that. */
export async function portAndBundle(
  path: string,
  { allow, places, content, xinclude, params, ...options }: SheetOptions & { readonly places: Places },
): Promise<Omit<Compiled<Facts>, "identity"> & { readonly isStatic: boolean }> {
  const watched: string[] = [];
  const search = searchOf(places, (file) => watched.push(file));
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
  // Nothing is written there. It only tells the porter that the code stands where the sheet does.
  const outFile = `${resolve(path)}.ts`;
  const [, ported] = await Promise.all([
    // So that esbuild's process starts meanwhile.
    transform(""),
    runCold(() => port(path, { ...options, outFile, format: false, load, staticParams: params })),
  ]);

  const files = new Map(ported.files.map((file) => [resolve(file.path), file.code]));
  const { outputFiles } = await build({
    ...BUNDLING,
    entryPoints: [outFile],
    minifyWhitespace: true,
    define: { "import.meta.url": MODULE_URL },
    plugins: [ownLibrary, inMemory(files)],
  }).catch((error) => explain(error, path));
  const code = outputFiles[0]?.text ?? "";
  return {
    code,
    facts: {
      parts: partsIn(code),
      folders: [...new Set(ported.sources.map((source) => dirname(resolve(source))))],
      warnings: ported.warnings.map(({ message }) => message),
      needsPlaces: ported.needsPlaces,
      parameters: [...ported.parameters, ...ported.staticParameters],
    },
    watched,
    isStatic: ported.staticParameters.length > 0,
  };
}

function inMemory(files: ReadonlyMap<string, string>): Plugin {
  return {
    name: "ported",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
        const file = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
        return files.has(file) ? { path: file, namespace: "ported" } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "ported" }, ({ path }) => ({
        contents: `const ${MODULE_URL} = ${JSON.stringify(pathToFileURL(path).href)};\n${files.get(path)}`,
        loader: "ts",
        resolveDir: dirname(path),
      }));
    },
  };
}
