// Loads a port from memory. Bundling thousands of ports would cost more, and one syntax error would stop them all.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { transform } from "esbuild";
import * as core from "../../../dsl/index.js";
import * as xslt from "../../../src/xslt/index.js";

const LIBRARY = { tomx: core, "tomx/xslt": xslt };

/** Compiles `files`, and gives a function that runs them and gives the exports of the first. */
export async function compilePort(files: readonly { path: string; code: string }[]) {
  const compiled = new Map<string, string>();
  for (const { path, code } of files) {
    const define = { "import.meta.url": JSON.stringify(pathToFileURL(path).href) };
    compiled.set(path, (await transform(code, { loader: "ts", format: "cjs", sourcefile: path, define })).code);
  }
  const modules = new Map<string, { exports: object }>();
  const load = (path: string) => {
    if (!modules.has(path)) {
      const module = { exports: {} };
      modules.set(path, module);
      const require = (name: string) => LIBRARY[name] ?? load(resolve(dirname(path), name.replace(/\.js$/, ".ts")));
      compileFunction(`"use strict";${compiled.get(path)}`, ["module", "require"], { filename: path })(module, require);
    }
    return modules.get(path).exports;
  };
  return () => load(files[0].path);
}
