import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { port } from "../../src/port/index.js";
import { writeFiles } from "../port/harness.js";
import { work } from "./inputs.js";

export const DOCBOOK = "/usr/share/xml/docbook/stylesheet/docbook-xsl/html/docbook.xsl";

/** Ports a sheet as its owner would, and gives the path of the port as one module that imports the built package. */
export async function portedModule(name: string, sheet: string, options = {}): Promise<string> {
  const outFile = join(work, name, `${name}.ts`);
  writeFiles((await port(sheet, { outFile, format: false, allow: [dirname(dirname(sheet))], ...options })).files);
  const builtPackage = {
    name: "built-package",
    setup(bundler) {
      bundler.onResolve({ filter: /^tomx/ }, ({ path }) => ({
        path: pathToFileURL(resolve("dist", `${path.slice("tomx/".length) || "index"}.js`)).href,
        external: true,
      }));
      // A module finds the sheet's other files from its own place, which is not that of the bundle.
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path).href)),
        loader: "ts",
      }));
    },
  };
  const outfile = join(work, name, `${name}.mjs`);
  await build({ entryPoints: [outFile], outfile, bundle: true, format: "esm", plugins: [builtPackage] });
  return outfile;
}
