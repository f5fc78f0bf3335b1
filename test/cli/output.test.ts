import { once } from "node:events";
import { existsSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test, vi } from "vitest";
import { builtCommand, DROP_B, IDENTITY } from "./command.js";

const project = builtCommand();
const long = `<a>${"<b/><c>text</c>".repeat(100_000)}</a>`;
const read = (folder, file) => readFileSync(join(folder, file), "utf8");

describe("-o", () => {
  test("can name the input itself, even in a stream", () => {
    const { tomx, folder } = project({ "t.ts": DROP_B, "a.xml": long });
    expect(tomx(["run", "--stream", "t.ts", "a.xml", "-o", "a.xml"]).status).toBe(0);
    expect(read(folder, "a.xml") === `${long.replaceAll("<b/>", "")}\n`).toBe(true);
  });

  test("leaves the old file whole when the run fails part way", () => {
    const cut = long.slice(0, -2);
    const { tomx, folder } = project({ "t.ts": DROP_B, "a.xml": cut });
    expect(tomx(["run", "--stream", "t.ts", "a.xml", "-o", "a.xml"]).status).toBe(1);
    expect(read(folder, "a.xml") === cut).toBe(true);
    expect(readdirSync(folder)).toEqual(["a.xml", "t.ts"]);
  });

  test.each([
    ["link/../x.xml", "real/x.xml"],
    ["link/../new.xml", "real/new.xml"],
    ["link/../", "real/a.xml"],
    ["link/../batch/", "real/batch/a.xml"],
    ["through.xml", "real/x.xml"],
    ["dangling/x.xml", "gone/x.xml"],
    ["fresh/.", "fresh/a.xml"],
  ])("%s leads where the system says: to %s", (path, file) => {
    const { tomx, folder } = project({
      "t.ts": IDENTITY,
      "a.xml": "<a/>",
      "x.xml": "other",
      "real/x.xml": "old",
      "real/deep/_": "",
    });
    symlinkSync("real/deep", join(folder, "link"));
    symlinkSync("link/../x.xml", join(folder, "through.xml"));
    symlinkSync("gone", join(folder, "dangling"));
    expect(tomx(["run", "t.ts", "a.xml", "-o", path]).stderr).toBe("");
    expect([read(folder, file), read(folder, "x.xml"), read(folder, "a.xml")]).toEqual(["<a/>\n", "other", "<a/>"]);
  });

  test("reports a loop of links", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY });
    symlinkSync("loop/loop", join(folder, "loop"));
    const { status, stderr } = tomx(["run", "t.ts", "-o", "loop"], { input: "<a/>" });
    expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write loop")]);
  });

  test("refuses to replace a transform", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "u.ts": IDENTITY });
    const { status, stderr } = tomx(["run", "t.ts", "--then", "u.ts", "-o", "./u.ts"], { input: "<a/>" });
    expect([status, stderr]).toEqual([2, expect.stringContaining("would replace the transform u.ts")]);
    expect(read(folder, "u.ts")).toBe(IDENTITY);
  });

  test.runIf(existsSync("/dev/fd")).each(["/dev/stdout", "/dev/stderr", "/dev/fd/3"])("%s adds to a log", (path) => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "a.xml": "<a/>", log: "old\n" });
    const log = openSync(join(folder, "log"), "a");
    tomx(["run", "t.ts", "a.xml", "-o", path], { stdio: ["ignore", log, log, log] });
    expect(read(folder, "log")).toBe("old\n<a/>\n");
  });

  test.each([
    ["with a large input", ["big.xml"]],
    ["sharing a batch", ["a.xml", "b.xml", "--jobs", "2"]],
  ])("a run %s writes nothing once the command has been killed", async (_, inputs) => {
    const { start, folder } = project({
      "t.ts": `const parent = process.ppid;
        export default () => { console.log("working"); while (process.ppid === parent); return "late"; };`,
      "big.xml": `<a>${"x".repeat(inputs.length === 1 ? 17_000_000 : 0)}</a>`,
      "a.xml": "<a/>",
      "b.xml": "<b/>",
      "out/a.xml": "old",
    });
    const child = start(["run", "t.ts", ...inputs, "-o", "out"]);
    let said = "";
    child.stdout.on("data", (text) => {
      said += text;
      if (said.match(/working/g).length === Math.min(inputs.length, 2)) child.kill("SIGKILL");
    });
    await once(child, "close"); // Standard output closes when the last process has gone.
    expect([readdirSync(join(folder, "out")), read(folder, "out/a.xml")]).toEqual([["a.xml"], "old"]);
  });

  test.each(["SIGINT", "SIGTERM"])("leaves the old file whole, and nothing else, on %s", async (signal) => {
    const { start, folder } = project({ "t.ts": DROP_B, "out.xml": "old" });
    const child = start(["run", "--stream", "t.ts", "-o", "out.xml"]);
    child.stdin.write("<a><c/>");
    await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(3), { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(readdirSync(folder)).toEqual(["out.xml", "t.ts"]);
    expect(read(folder, "out.xml")).toBe("old");
  });
});

describe.each(["1", "2"])("a batch in %s process(es)", (jobs) => {
  const files = { "t.ts": IDENTITY, "a.xml": "<a/>", "bad.xml": "<a>", "in/page.v2.xml": "<html/>" };

  test("reports a bad file, does the others, and has status 1", () => {
    const { tomx, folder } = project(files);
    const inputs = ["bad.xml", "a.xml", "absent.xml", "in/page.v2.xml"];
    const { status, stderr } = tomx(["run", "t.ts", ...inputs, "-o", "out", "--jobs", jobs]);
    expect(status).toBe(1);
    expect(stderr).toContain("bad.xml:1:4");
    expect(stderr).toContain("absent.xml: there is no such file");
    expect(readdirSync(join(folder, "out"))).toEqual(["a.xml", "page.v2.html"]);
    expect(read(folder, "out/page.v2.html")).toBe("<html></html>\n");
  });

  test("gives every file the parameters", () => {
    const { tomx, folder } = project({ ...files, "t.ts": "export default (_, { v }) => v;" });
    expect(tomx(["run", "t.ts", "a.xml", "in/page.v2.xml", "--param", "v=1", "-o", "out", "--jobs", jobs]).status).toBe(
      0,
    );
    expect([read(folder, "out/a.xml"), read(folder, "out/page.v2.xml")]).toEqual(["1\n", "1\n"]);
  });
});

describe("the names in a batch", () => {
  test("are refused if a link makes two of them one file", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "a.xml": "<a></a>" });
    symlinkSync("a.xml", join(folder, "latest.xml"));
    const { status, stderr } = tomx(["run", "t.ts", "a.xml", "latest.xml", "-o", "."]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the same file in ., through a link")]);
    expect(read(folder, "a.xml")).toBe("<a></a>");
  });

  test("are refused if one's result would replace another input", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "a.xml": "<a/>", "b.xml": "<b/>", "out/_": "" });
    symlinkSync("../b.xml", join(folder, "out/a.xml"));
    expect(tomx(["run", "t.ts", "a.xml", "b.xml", "-o", "out"]).status).toBe(2);
    expect(read(folder, "b.xml")).toBe("<b/>");
  });

  test("keep a date or number at their end", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "f.2024-01-01": "<a/>", "f.xml.1": "<b/>", "f.rss": "<c/>" });
    tomx(["run", "t.ts", "f.2024-01-01", "f.xml.1", "f.rss", "-o", "out"]);
    expect(readdirSync(join(folder, "out"))).toEqual(["f.2024-01-01.xml", "f.xml", "f.xml.1.xml"]);
  });

  test("may differ only in case where the disk tells them apart", () => {
    const { tomx, folder } = project({ "t.ts": IDENTITY, "1/a.xml": "<a/>", "2/A.xml": "<b/>" });
    const { status } = tomx(["run", "t.ts", "1/a.xml", "2/A.xml", "-o", "out"]);
    if (existsSync(join(folder, "T.TS"))) expect(status).toBe(2);
    else expect([read(folder, "out/a.xml"), read(folder, "out/A.xml")]).toEqual(["<a/>\n", "<b/>\n"]);
  });
});

test("a result that refers to an unread entity needs a doctype", () => {
  const rootOnly = "export default (input) => input.children.at(-1);";
  const { tomx } = project({
    "t.ts": rootOnly,
    "u.ts": `${rootOnly} export const output = { doctypeSystem: "b.dtd" };`,
  });
  const input = `<!DOCTYPE a SYSTEM "a.dtd"><a>&co;</a>`;
  expect(tomx(["run", "t.ts"], { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("&co; needs a doctype"),
  });
  expect(tomx(["run", "u.ts"], { input }).stdout).toBe(`<!DOCTYPE a SYSTEM "b.dtd">\n<a>&co;</a>\n`);
});

test("a transform is loaded once for many inputs", () => {
  const { tomx } = project({ "t.ts": "let calls = 0; export default () => ++calls;", "a.xml": "<a/>" });
  expect(tomx(["run", "t.ts", "a.xml", "a.xml"]).stdout).toBe("1\n2\n");
});

test.each([[["run", "t.ts"]], [["run", "--stream", "b.ts"]], [["match", "<c>$t:string</c>"]], [["tree"]]])(
  "a closed pipe ends %j quietly",
  async (words) => {
    const child = project({ "t.ts": IDENTITY, "b.ts": DROP_B, "a.xml": long }).start([...words, "a.xml"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  },
);

test.runIf(existsSync("/dev/full"))("a full disk is an error", () => {
  const { tomx } = project({ "t.ts": IDENTITY, "a.xml": "<a/>" });
  const { status, stderr } = tomx(["run", "t.ts", "a.xml"], { stdio: ["ignore", openSync("/dev/full", "w"), "pipe"] });
  expect([status, stderr]).toEqual([1, "tomx: a.xml: cannot write standard output: the disk is full\n"]);
});

describe("progress", () => {
  // The run is made to look long, so that the test does not have to be.
  const pretend = (isTerminal) =>
    `process.uptime = () => 60; require("node:tty").isatty = (fd) => fd === 2 && ${isTerminal};`;
  const stderrOf = (isTerminal) =>
    project({ "t.ts": IDENTITY, "a.xml": "<a>&</a>", "pretend.cjs": pretend(isTerminal) }).tomx(
      ["run", "t.ts", "a.xml"],
      {
        node: ["--require", "./pretend.cjs"],
      },
    ).stderr;

  test("shows on a terminal, gives way to messages, and is cleared at the end", () => {
    const stderr = stderrOf(true);
    expect(stderr).toContain("\rtomx: reading a.xml: 100%\x1B[K\r\x1B[Ktomx: warning:");
    expect(stderr).toContain("transforming a.xml");
    expect(stderr.endsWith("\r\x1B[K")).toBe(true);
  });

  test("does not show anywhere else", () => {
    expect(stderrOf(false)).not.toContain("\r");
  });
});
