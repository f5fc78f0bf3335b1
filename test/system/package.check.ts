// The package as users get it: installed outside the checkout, from a tarball and from a git URL.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, repository, scratchFolder, writeFiles } from "../scratch.js";

const scratch = scratchFolder();
const env = {
  ...process.env,
  TOMX_CACHE_DIR: join(scratch, "cache"),
  DENO_DIR: join(scratch, "deno"),
  DENO_NO_UPDATE_CHECK: "1",
};
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: "utf8", stdio: "pipe" });
const sample = (file) => readFileSync(join(repository, "examples", "rss-to-html", file));
const tarball = () =>
  join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
const HEADLINE = "<td>Fish &amp; chips at the Café Zürich</td>";

const FILES = {
  "package.json": `{ "type": "module", "private": true }`,
  "headlines.ts": sample("headlines.ts"),
  "feed.xml": sample("feed.xml"),
  "legacy.xml": Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><a>\x80&check;</a>`, "latin1"),
  "titles.xsl": `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="//title"/></p>`,
  "main.ts": `import { serialize } from "tomx";
    import { toDom } from "tomx/dom";
    import * as html from "tomx/html";
    import { readXml } from "tomx/node";
    import * as port from "tomx/port";
    import * as stream from "tomx/stream";
    import * as testing from "tomx/testing";
    import * as xslt from "tomx/xslt";
    import headlines from "./headlines.js";
    const page: string = serialize(headlines(await readXml("feed.xml")));
    console.log(page, String(toDom(await readXml("legacy.xml", { repair: true }))));
    console.log([html, port, stream, testing, xslt].map((entry) => Object.keys(entry).length > 0).join());
    // @ts-expect-error: the types are there, and are not any
    export const wrong: number = serialize("");`,
};

/** The working tree as a repository of its own, so that what is not yet committed is tested too. */
function gitUrl() {
  const copy = folderWith(scratch, {});
  const files = run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((each) => each && existsSync(join(repository, each)))) {
    cpSync(join(repository, file), join(copy, file));
  }
  run(copy, "git", "init", "-q");
  run(copy, "git", "add", "-A");
  run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy");
  return `git+${pathToFileURL(copy)}`;
}

beforeAll(() => {
  run(repository, "npm", "pack", "--pack-destination", scratch);
});

test.each([
  ["publint", "--strict"],
  ["attw", "--profile", "esm-only"],
])("%s finds nothing wrong", (tool, ...flags) => {
  const { status, stdout } = spawnSync("npx", [tool, tarball(), ...flags], { cwd: repository, encoding: "utf8" });
  expect(status, stdout).toBe(0);
});

describe.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, source) => {
  const project = folderWith(scratch, FILES);
  beforeAll(() => {
    run(project, "npm", "install", "--no-audit", "--no-fund", source());
  });

  test("the command runs the headlines job, and a sheet", () => {
    expect(run(project, "npx", "tomx", "run", "headlines.ts", "feed.xml")).toContain(HEADLINE);
    expect(run(project, "npx", "tomx", "run", "titles.xsl", "feed.xml")).toContain("<p>Harbour News</p>");
  });

  test("the command runs a transform from a folder with no node_modules", () => {
    const elsewhere = folderWith(scratch, { "headlines.ts": sample("headlines.ts") });
    expect(run(project, "npx", "tomx", "run", join(elsewhere, "headlines.ts"), "feed.xml")).toContain(HEADLINE);
  });

  test.each([
    ["typescript", "nodenext", "nodenext"],
    ["typescript", "esnext", "bundler"],
    ["typescript-5", "nodenext", "nodenext"],
    ["typescript-5", "esnext", "bundler"],
  ])("a program and a port compile with %s (%s, %s), and run", (compiler, module, resolution) => {
    run(project, "npx", "tomx", "port", "titles.xsl", "-o", "titles.ts", "--force");
    const tsc = join(repository, "node_modules", compiler, "bin", "tsc");
    const flags = [
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "--moduleResolution",
      resolution,
      "--outDir",
      "out",
    ];
    const { stdout } = spawnSync(process.execPath, [tsc, ...flags, "main.ts", "titles.ts"], {
      cwd: project,
      encoding: "utf8",
    });
    expect(stdout).toBe("");
    const printed = run(project, process.execPath, "out/main.js");
    expect(printed).toContain(HEADLINE);
    expect(printed).toContain("<a>€✓</a>\ntrue,true,true,true,true");
  });
});

describe("other runtimes", () => {
  const readme = readFileSync(join(repository, "README.md"), "utf8");
  const blocks = (language) =>
    [...readme.matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, kind, code]) => (kind === language ? code : []));
  const programs = blocks("ts").filter((code) => !code.includes("export default"));
  const calls = blocks("sh").flatMap((code) => code.match(/^npx tomx .*/gm) ?? []);
  const item = "<item><title>Tides</title><category>Sea</category></item>";
  const ITEMS = 300_000;
  const big = `<rss><channel>${item.repeat(ITEMS)}</channel></rss>`;
  const project = folderWith(scratch, {
    ...FILES,
    "list.ts": blocks("ts").find((code) => code.includes("export default")),
    "sheet.xsl": FILES["titles.xsl"],
    "pom.xml": "<project><version>1.4</version></project>",
    "big.xml": big,
    "big.gz": gzipSync(big),
    "drop.ts": `import { pattern, rule } from "tomx"; export default rule(pattern("<item/>"), () => []);`,
    "throws.ts": "type A = 1;\nexport default () => null.x;",
  });
  const runtimes = folderWith(scratch, { "package.json": "{}" });
  const installed = (path) => join(runtimes, "node_modules", path);
  beforeAll(() => {
    run(project, "npm", "install", "--no-audit", "--no-fund", tarball());
    run(runtimes, "npm", "install", "--no-audit", "--no-fund", "node-20@npm:node@20", "node@latest", "bun", "deno");
  });

  describe.each([
    ["Node 20", [installed("node-20/bin/node")]],
    ["the newest Node", [installed("node/bin/node")]],
    ["Bun", [installed(".bin/bun")]],
    ["Deno", [installed(".bin/deno"), "run", "--allow-all"]],
  ])("%s", (name, runtime) => {
    const start = runtime.map((word) => `"${word}"`).join(" ");
    const shell = (line, cache = join(scratch, `cache of ${name}`)) =>
      spawnSync("bash", ["-c", line.replaceAll("npx tomx", `${start} node_modules/tomx/dist/cli.cjs`)], {
        cwd: project,
        env: { ...env, TOMX_CACHE_DIR: cache },
        encoding: "utf8",
        maxBuffer: 1 << 28,
        timeout: 120_000,
      });
    const outputOf = (line, cache) => {
      const { status, stdout, stderr } = shell(line, cache);
      expect(status, `${line}\n${stderr}`).toBe(0);
      return stdout;
    };

    test("runs the README's programs, which print what their comments say", () => {
      expect(programs).not.toEqual([]);
      for (const code of programs) {
        writeFiles(project, { "program.js": transformSync(code, { loader: "ts" }).code });
        const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
        expect(outputOf(`${start} program.js`)).toContain(promised.join(""));
      }
    });

    test("runs the README's commands", () => {
      expect(calls).not.toEqual([]);
      const printed = calls.map((line) => outputOf(`rm -rf sheet.ts; ${line}`)).join("");
      expect(printed).toContain("<p>Harbour News</p>");
      expect(outputOf("npx tomx run headlines.ts feed.xml")).toContain(HEADLINE);
    });

    test.each(["big.xml", "big.gz", "< big.xml", "<(cat big.xml)"])("transforms an input over 16 MiB: %s", (input) => {
      expect(big.length).toBeGreaterThan(16 * 2 ** 20);
      expect(outputOf(`npx tomx run headlines.ts ${input}`).split("<td>Tides</td>")).toHaveLength(ITEMS + 1);
    });

    test("streams into a file, shares a batch, and gives a thread's status", () => {
      expect(outputOf("cat big.xml | npx tomx run --stream drop.ts -o out.xml && cat out.xml")).toBe(
        "<rss><channel/></rss>\n",
      );
      const batch = "rm -rf out; npx tomx run sheet.xsl feed.xml pom.xml absent.xml --jobs 2 -o out; echo $? out/*";
      expect(shell(batch)).toMatchObject({
        stdout: "1 out/feed.xml out/pom.xml\n",
        stderr: expect.stringContaining("absent.xml"),
      });
    });

    test("needs no cache, reads legacy encodings and HTML, and points at a transform's line", () => {
      expect(outputOf("npx tomx xsltproc sheet.xsl feed.xml", "feed.xml/cache")).toContain("<p>Harbour News</p>");
      expect(outputOf("npx tomx tree legacy.xml && echo '<p>a' | npx tomx tree --html")).toMatch(/€✓.*body/s);
      expect(shell("npx tomx run throws.ts feed.xml")).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("throws.ts:2:"),
      });
    });
  });
});
