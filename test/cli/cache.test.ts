import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { cached } from "../../src/cli/load/cache.js";
import { folderWith, scratchFolder } from "../scratch.js";

vi.mock("../../src/cli/version.js", () => ({ BUILD: "test" }));
const scratch = scratchFolder();
vi.stubEnv("TOMX_CACHE_DIR", join(scratch, "cache"));

/** A source, a compiler that copies it and then calls `meanwhile`, and a run that gives the cached code. */
function project(meanwhile = async (_source) => {}) {
  const source = join(folderWith(scratch, { "t.ts": "old" }), "t.ts");
  const compile = vi.fn(async () => {
    const code = readFileSync(source, "utf8");
    await meanwhile(source);
    return { code, map: "", sources: [source], settings: [], imports: [], entryPoints: [], warnings: [] };
  });
  return { compile, run: async () => readFileSync((await cached(source, compile)).file, "utf8") };
}

test("what has not changed is compiled once", async () => {
  const { compile, run } = project();
  expect([await run(), await run()]).toEqual(["old", "old"]);
  expect(compile).toHaveBeenCalledTimes(1);
});

test("a file that is saved while it is being compiled is compiled again", async () => {
  const { run } = project(async (source) => {
    await setTimeout(30); // Files are dated by a coarse clock.
    writeFileSync(source, "new");
  });
  expect([await run(), await run()]).toEqual(["old", "new"]);
});
