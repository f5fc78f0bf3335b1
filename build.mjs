// Builds the package into dist: the code with esbuild, the declarations with tsc. `--no-types` skips the second.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const { values } = parseArgs({
  options: { out: { type: "string", default: "dist" }, "no-types": { type: "boolean" } },
});
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

const sourceHash = createHash("sha256");
for (const folder of ["dsl", "src"]) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) sourceHash.update(readFileSync(join(folder, file)));
}
sourceHash.update(readFileSync("build.mjs")).update(version);

const entries = ["node", "stream", "dom", "testing", "xslt", "port"].map((name) => [name, `src/${name}/index.ts`]);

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

await Promise.all([
  build({
    ...common,
    entryPoints: { index: "dsl/index.ts", "dom-browser": "src/dom/browser.ts", ...Object.fromEntries(entries) },
    outdir: values.out,
    format: "esm",
    splitting: true,
  }),
  // The command is one script and a launcher: src/cli/launch.ts says why.
  build({ ...common, entryPoints: ["src/cli/launch.ts"], outfile: join(values.out, "cli.cjs"), format: "cjs" }),
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outfile: join(values.out, "command.js"),
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { ...common.define, "import.meta.url": "moduleUrl" },
    banner: { js: "(function (require, importModule, moduleUrl) {" },
    footer: { js: "})" },
  }),
]);

if (!values["no-types"]) {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", join(values.out, "types")];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
}
