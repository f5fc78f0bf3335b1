import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { builtCommand } from "./command.js";

const project = builtCommand();

describe("a large input", () => {
  const big = `<a>${"x".repeat(17_000_000)}</a>`;
  const heap = `import { getHeapStatistics } from "node:v8"; import { isMainThread } from "node:worker_threads";
    export default (input) => JSON.stringify([isMainThread, input.children[0].children[0].value.length, getHeapStatistics().heap_size_limit]);`;
  const { tomx } = project({ "t.ts": heap, "big.xml": big, "big.gz": gzipSync(big), "bad.xml": "<" });
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

  test.each([
    ["in a file", ["big.xml"], ""],
    ["in a gzipped file", ["big.gz"], ""],
    ["from a pipe", [], big],
    ["gzipped, from a pipe", [], gzipSync(big)],
  ])("%s may use most of the machine's memory", (_, inputs, input) => {
    const [isMainThread, length, limit] = JSON.parse(tomx(["run", "t.ts", ...inputs], { input }).stdout);
    expect([isMainThread, length]).toEqual([false, 17_000_000]);
    expect(limit).toBeGreaterThan(0.7 * memory);
  });

  test("keeps to a heap that the user has set, and its status is the command's", () => {
    const { status, stdout } = tomx(["run", "t.ts", "big.xml", "bad.xml"], { node: ["--max-old-space-size=300"] });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)[2]).toBeLessThan(600 * 2 ** 20);
  });

  test("is the only kind that costs a thread", () => {
    expect(JSON.parse(tomx(["run", "t.ts"], { input: "<a>x</a>" }).stdout)[0]).toBe(true);
  });

  test("that does not fit gets one line of advice, and leaves the old file", () => {
    const { tomx, folder } = project({ "t.ts": heap, "out.xml": "old" });
    const input = `<a>${"<b c='d'/>".repeat(1_400_000)}</a>`;
    const { status, stderr } = tomx(["run", "t.ts", "-o", "out.xml"], { input, node: ["--max-old-space-size=40"] });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^tomx: out of memory.*--stream.*\n$/)]);
    expect(readFileSync(join(folder, "out.xml"), "utf8")).toBe("old");
  });
});

test("Ctrl-C stops a rule that loops under --stream -o, and leaves no temporary file", async () => {
  const { start, folder } = project({
    "t.ts": `import { pattern, rule } from "tomx";
      export default rule(pattern("<b/>"), () => { console.log("looping"); for (;;); });`,
    "a.xml": "<a><b/></a>",
  });
  const child = start(["run", "--stream", "t.ts", "a.xml", "-o", "out.xml"]);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(folder)).toEqual(["a.xml", "t.ts"]);
});

test("a wrong call is told at once, though standard input stays open", async () => {
  expect(await once(project().start(["run", "absent.ts"]), "exit")).toEqual([1, null]);
});

test("a batch says a warning once, whichever threads meet it", () => {
  const { tomx } = project({ "t.ts": "export default (d) => d;", "a.xml": "<a/>", "b.xml": "<b/>" });
  const { stderr } = tomx(["run", "t.ts", "a.xml", "b.xml", "-o", "out", "--jobs", "2", "--allow", "absent"]);
  expect(stderr).toBe("tomx: warning: --allow absent: there is no such folder\n");
});
