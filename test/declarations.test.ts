import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository, scratchFolder } from "./scratch.js";

const scratch = scratchFolder();

test("the published declarations compile once what is internal is stripped, with no package of ours for development", () => {
  const { dependencies, exports } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  // Those of tomx/testing speak of the test runner, and have a check of their own.
  const files = Object.entries(exports).flatMap(([name, { types }]) => (name !== "./testing" && types) || []);
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [] };
  const folder = folderWith(scratch, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, files }),
  });
  for (const name of Object.keys(dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(repository, "node_modules", name), link);
  }
  const tsc = (...words) =>
    spawnSync(process.execPath, [join(repository, "node_modules/typescript/bin/tsc"), ...words], { encoding: "utf8" });
  tsc("-p", join(repository, "tsconfig.build.json"), "--outDir", join(folder, "dist/types"));
  expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
}, 60_000);
