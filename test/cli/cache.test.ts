import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { cached } from "../../src/cli/load/cache.js";
import { folderWith, scratchFolder } from "../scratch.js";

vi.mock("../../src/cli/version.js", () => ({ BUILD: "test" }));
const scratch = scratchFolder();
const isRoot = process.getuid?.() === 0;

/** A source, a compiler that copies it and then calls `meanwhile`, and a run that gives the code. */
function project(meanwhile = async (_source) => {}) {
  const folder = folderWith(scratch, { "t.ts": "old" });
  const [source, cache] = [join(folder, "t.ts"), join(folder, "cache")];
  vi.stubEnv("TOMX_CACHE_DIR", cache);
  const compile = vi.fn(async () => {
    const code = fs.readFileSync(source, "utf8");
    await meanwhile(source);
    return { code, facts: { note: "a\u2028b" }, watched: [source] };
  });
  async function run() {
    const { code, facts, file } = await cached(source, "variant", compile);
    expect(facts).toEqual({ note: "a\u2028b" });
    if (file)
      expect(fs.readFileSync(file, "utf8").split(/\n|\u2028/)).toEqual([code, expect.any(String), expect.any(String)]);
    return code;
  }
  return { cache, compile, run, entry: () => join(cache, fs.readdirSync(cache)[0]) };
}

test("what has not changed is compiled once", async () => {
  const { compile, run } = project();
  expect([await run(), await run()]).toEqual(["old", "old"]);
  expect(compile).toHaveBeenCalledTimes(1);
});

test("a file that is saved while it is being compiled is compiled again", async () => {
  const { run } = project(async (source) => {
    await setTimeout(30); // Files are dated by a coarse clock.
    fs.writeFileSync(source, "new");
  });
  expect([await run(), await run()]).toEqual(["old", "new"]);
});

test("an entry with any byte changed, or cut short anywhere, is made anew", async () => {
  const { compile, run, entry } = project();
  await run();
  const good = fs.readFileSync(entry());
  for (let at = 0; at < good.length; at += 7) {
    for (const damaged of [good.with(at, good[at] ^ 1), good.subarray(0, at)]) {
      compile.mockClear();
      fs.writeFileSync(entry(), damaged);
      expect([await run(), compile.mock.calls.length]).toEqual(["old", 1]);
    }
  }
});

test.for([
  ["anyone can write the entry", ({ entry }) => fs.chmodSync(entry(), 0o666)],
  ["anyone can write the folder", ({ cache }) => fs.chmodSync(cache, 0o777)],
  ["the entry is another user's", ({ entry }) => fs.chownSync(entry(), 1234, 1234)],
  ["the folder is another user's", ({ cache }) => fs.chownSync(cache, 1234, 1234)],
])("nothing is taken from the cache when %s", async ([name, spoil], { skip }) => {
  if (name.includes("user") && !isRoot) skip();
  const made = project();
  await made.run();
  spoil(made);
  expect([await made.run(), made.compile.mock.calls.length]).toEqual(["old", 2]);
});

test("an entry that cannot be written does not fail the run", async () => {
  const { run, entry } = project();
  await run();
  const path = entry();
  fs.rmSync(path);
  fs.mkdirSync(path);
  expect(await run()).toBe("old");
});

test("old entries are pruned, those of earlier versions too, and nothing else is", async () => {
  const { cache, run } = project();
  const hex = "0123456789abcdef";
  const [old, recent] = [[`${hex}.mjs`, `${hex}.json`, `run-${hex}.bin`, "notes.json"], `${hex}-${hex}.mjs`];
  fs.mkdirSync(cache);
  for (const name of [...old, recent]) fs.writeFileSync(join(cache, name), "");
  for (const name of old) fs.utimesSync(join(cache, name), 0, 0);
  await run();
  expect([...old, recent].filter((name) => fs.existsSync(join(cache, name)))).toEqual(["notes.json", recent]);
});
