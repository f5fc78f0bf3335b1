// A user's transform, or a sheet, as one JavaScript module that can run from anywhere.
import { readFile } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildFailure, build, type Plugin, transform } from "esbuild";
import { TransformError } from "../../tree/errors.js";
import type { Compiled } from "./cache.js";
import { standIn } from "./library.js";
import { filesFor, hasFallbackPaths, notingCandidates, settingsFor } from "./resolution.js";
import { placeInFile } from "./source-maps.js";

export function compileModule(path: string, folder: string): Promise<Compiled> {
  return bundle(path, folder, []);
}

export async function compileSheet(path: string, folder: string, allow: readonly string[]): Promise<Compiled> {
  const { port } = await import("../../port/index.js");
  // Nothing is written there. It only tells the porter that the code stands where the sheet does.
  const outFile = `${resolve(path)}.ts`;
  const ported = await port(path, { outFile, format: false, allow });
  const files = new Map(ported.files.map((file) => [resolve(file.path), file.code]));
  const compiled = await bundle(outFile, folder, [inMemory(files)]);
  return {
    ...compiled,
    sources: ported.sources.map((source) => resolve(source)),
    warnings: ported.warnings.map(({ message }) => message),
  };
}

async function bundle(entry: string, folder: string, plugins: readonly Plugin[]): Promise<Compiled> {
  const imports = new Set<string>();
  const candidates = new Set<string>();
  const entryPoints = new Set<string>();
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [resolve(entry)],
      outfile: join(folder, "transform.mjs"),
      bundle: true,
      write: false,
      metafile: true,
      platform: "node",
      format: "esm",
      target: "node20",
      charset: "utf8",
      mainFields: ["main"],
      conditions: [],
      sourcemap: "external",
      sourcesContent: false,
      banner: {
        js: `const require = process.getBuiltinModule("module").createRequire(${JSON.stringify(resolve(entry))});`,
      },
      logLevel: "silent",
      plugins: [
        ...plugins,
        ownLibrary(entryPoints),
        notingCandidates(candidates),
        packagesByLocation(imports),
        ownImportMeta,
      ],
    });
    const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    // Stand-ins and ported modules are not files, so nothing on disk steers them.
    const sources = Object.keys(metafile.inputs)
      .filter((input) => !/^(tomx|ported):/.test(input))
      .map((input) => resolve(input));
    const settings = settingsFor([...sources, ...imports]);
    // esbuild bundles every file that fits an import of a template, and lists that import as a pattern.
    const hasPattern = Object.values(metafile.inputs).some((input) =>
      input.imports.some(({ path }) => path.includes("*")),
    );
    return {
      isOpenEnded: hasPattern || hasFallbackPaths(settings),
      code: textOf(".mjs"),
      map: textOf(".map"),
      sources,
      settings,
      imports: [...new Set([...imports, ...candidates, ...sources.flatMap(filesFor)])],
      entryPoints: [...entryPoints],
      warnings: [],
    };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? []; // Only esbuild's failures have this field.
    if (!first) throw error;
    const at = first.location;
    const column = at ? Buffer.from(at.lineText).subarray(0, at.column).toString().length : 0;
    const place =
      at?.namespace === "" || at?.namespace === "file" ? placeInFile(resolve(at.file), at.line - 1, column) : undefined;
    throw new TransformError("bad-module", (place ? "" : `${entry}: `) + first.text.replace('"tomx:', '"'), place);
  }
}

function ownLibrary(entryPoints: Set<string>): Plugin {
  return {
    name: "tomx",
    setup(bundler) {
      bundler.onResolve({ filter: /^tomx(\/|$)/ }, async ({ path }) => {
        const contents = await standIn(path);
        if (contents === undefined) return undefined;
        entryPoints.add(path);
        return { path, namespace: "tomx", pluginData: contents };
      });
      bundler.onLoad({ filter: /./, namespace: "tomx" }, ({ pluginData }) => ({ contents: pluginData }));
    },
  };
}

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

/** `import.meta` must go on meaning the user's file, not the bundle, or files beside it could not be found. */
const ownImportMeta: Plugin = {
  name: "import-meta",
  setup(bundler) {
    bundler.onLoad({ filter: /\.m?[jt]s$/, namespace: "file" }, async ({ path }) => {
      return withImportMeta(await readFile(path, "utf8"), path);
    });
  },
};

async function withImportMeta(source: string, path: string): Promise<{ contents: string; loader: "js" } | undefined> {
  if (!source.includes("import.meta")) return undefined;
  const { code } = await transform(source, {
    loader: extname(path).endsWith("ts") ? "ts" : "js",
    sourcefile: path,
    sourcemap: "inline",
    define: {
      "import.meta.url": JSON.stringify(pathToFileURL(path).href),
      "import.meta.filename": JSON.stringify(path),
      "import.meta.dirname": JSON.stringify(dirname(path)),
    },
  });
  return { contents: code, loader: "js" };
}

function inMemory(files: ReadonlyMap<string, string>): Plugin {
  return {
    name: "ported",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
        const file = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
        return files.has(file) ? { path: file, namespace: "ported" } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "ported" }, async ({ path }) => {
        const contents = files.get(path) ?? "";
        return { contents, loader: "ts", resolveDir: dirname(path), ...(await withImportMeta(contents, path)) };
      });
    },
  };
}
