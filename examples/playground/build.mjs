// Builds the playground into dist, or with --out into another folder. With --serve it also serves it, on the loopback address.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, context } from "esbuild";
import { samples } from "./samples/index.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const { values } = parseArgs({
  options: { out: { type: "string" }, serve: { type: "boolean" }, port: { type: "string", default: "8000" } },
});
const outdir = values.out ? resolve(values.out) : join(here, "dist");

if (!values.out) rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir, { recursive: true });
for (const page of ["index.html", "sandbox.html"]) copyFileSync(join(here, page), join(outdir, page));

const common = { absWorkingDir: here, bundle: true, minify: true, target: "es2022", logLevel: "warning" };

// The sandbox can load nothing itself, so each view is one script.
await build({
  ...common,
  entryPoints: ["match", "edit", "transform", "port"].map((view) => `engine/${view}.ts`),
  outdir: join(outdir, "engine"),
  format: "iife",
  define: { "import.meta.url": "undefined" },
});

const page = await context({
  ...common,
  entryPoints: { main: "page/main.ts", playground: "playground.css" },
  outdir,
  format: "esm",
  splitting: true,
  define: { SAMPLES: JSON.stringify(samples) },
});
await page.rebuild();
if (values.serve) {
  const { port } = await page.serve({ servedir: outdir, host: "127.0.0.1", port: Number(values.port) });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  await page.dispose();
  console.log(`The playground is in ${outdir}`);
}
