// Builds the package into dist: the code with esbuild, the declarations with tsc. `--no-types` skips the second.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const { values } = parseArgs({
  options: { out: { type: "string", default: "dist" }, "no-types": { type: "boolean" } },
});
const { version, exports } = JSON.parse(readFileSync("package.json", "utf8"));

const sourceHash = createHash("sha256");
for (const folder of ["dsl", "src"]) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) sourceHash.update(readFileSync(join(folder, file)));
}
sourceHash.update(readFileSync("build.mjs")).update(version);

// An export's source is where its types come from, and the source of its browser form is the browser.ts beside that.
const entryPoints = Object.values(exports).flatMap(({ types, browser, default: main }) => {
  if (!types) return [];
  const source = relative("dist/types", types).replace(/\.d\.ts$/, ".ts");
  const entry = (from, to) => ({ in: from, out: basename(to, ".js") });
  return [entry(source, main), ...(browser ? [entry(join(dirname(source), "browser.ts"), browser)] : [])];
});
// Not an export: it puts the one importer of big.js, which has side effects, in a chunk that a bundle of a 1.0 port can drop whole.
entryPoints.push({ in: "src/xslt/xpath2/values/exact.ts", out: "xslt-values" });

rmSync(values.out, { recursive: true, force: true });
const common = {
  bundle: true,
  packages: "external",
  platform: "node",
  target: "es2022",
  define: {
    TOMX_VERSION: JSON.stringify(version),
    TOMX_SOURCE_HASH: JSON.stringify(sourceHash.digest("hex").slice(0, 16)),
  },
  logLevel: "warning",
};

/**
 * Each file that the command loads costs start-up time, and so does each line that it parses. So all that main.ts
 * imports is one chunk, and the rest is loaded on demand. esbuild groups modules by who imports them, and would cut that
 * chunk into dozens if each part that is loaded on demand did not import the whole of it.
 */
const oneCore = {
  name: "one-core",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", join(resolveDir, path)), namespace: "part" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
      contents: `import "./src/cli/main.js"; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: process.cwd(),
    }));
  },
};

await Promise.all([
  build({ ...common, entryPoints, outdir: values.out, format: "esm", splitting: true }),
  build({
    ...common,
    entryPoints: ["src/cli/launch.ts"],
    outfile: join(values.out, "cli.cjs"),
    format: "cjs",
    external: ["./command/main.mjs"],
  }),
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outdir: join(values.out, "command"),
    outExtension: { ".js": ".mjs" },
    format: "esm",
    splitting: true,
    // Names are kept, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    // V8 builds the set for each \p{…} in a literal as it parses, even if that is never used.
    supported: { "regexp-unicode-property-escapes": false },
    // Or package.json's `sideEffects` would drop the imports that oneCore adds.
    ignoreAnnotations: true,
    plugins: [oneCore],
  }),
]);

if (!values["no-types"]) {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", join(values.out, "types")];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
}
