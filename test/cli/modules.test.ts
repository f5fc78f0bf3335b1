import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { builtCommand, IDENTITY } from "./command.js";

const project = builtCommand();

test("every kind of module is told its own place, not the cache's or the main module's", () => {
  const meta = `[__dirname, __filename, import.meta.dirname, import.meta.filename, import.meta.url,
    import.meta.resolve("./x"), (({ dirname }) => dirname)(import.meta), require.resolve("./here.json")]`;
  const endings = ["ts", "tsx", "mts", "js", "jsx", "mjs", "cts", "cjs"];
  const { tomx, folder } = project({
    ...Object.fromEntries(
      endings.map((end) => [`in/m.${end}`, `${end.startsWith("c") ? "module.exports =" : "export default"} ${meta};`]),
    ),
    "in/here.json": "1",
    "t.ts": `${endings.map((end) => `import ${end} from "./in/m.${end}";`).join("")}
      export const output = { method: "text" };
      export default () => JSON.stringify([${endings}]);`,
  });
  const home = join(folder, "in");
  expect(JSON.parse(tomx(["run", "t.ts"], { input: "<a/>" }).stdout)).toEqual(
    endings.map((end) => {
      const [file, url] = [join(home, `m.${end}`), pathToFileURL(home)];
      return [home, file, home, file, `${url}/m.${end}`, `${url}/x`, home, join(home, "here.json")];
    }),
  );
});

test("a module may declare a __dirname of its own, and resolve a package", () => {
  const { tomx, folder } = project({
    "t.mjs": `#!/usr/bin/env node
      const __dirname = "own";
      export default () => [__dirname, import.meta.resolve("fs"), import.meta.resolve("v")].join();`,
    "node_modules/v/index.js": "",
  });
  expect(tomx(["run", "t.mjs"], { input: "<a/>" }).stdout).toBe(
    `own,node:fs,${pathToFileURL(folder)}/node_modules/v/index.js\n`,
  );
});

test.each([
  `module.exports = () => require("tomx").xml\`<a>b</a>\`; module.exports.output = { method: "text" };`,
  `exports.default = () => "b"; exports.output = { method: "text" };`,
])("a CommonJS module's output counts: %s", (code) => {
  expect(project({ "t.cjs": code }).tomx(["run", "t.cjs"], { input: "<a/>" }).stdout).toBe("b");
});

test("a module may await at its top level", () => {
  const { tomx } = project({ "t.ts": "const v = await Promise.resolve(1); export default () => v;" });
  expect(tomx(["run", "t.ts"], { input: "<a/>" }).stdout).toBe("1\n");
});

test("a damaged entry of the cache is not run", () => {
  const { tomx, folder } = project({ "t.ts": `export default () => "good";` });
  const cache = join(folder, "cache");
  const run = () => tomx(["run", "t.ts"], { input: "<a/>", env: { TOMX_CACHE_DIR: cache } }).stdout;
  run();
  const entry = join(
    cache,
    readdirSync(cache).find((name) => name.endsWith(".mjs")),
  );
  writeFileSync(entry, readFileSync(entry, "utf8").replace("good", "evil"));
  expect(run()).toBe("good\n");
});

test("with no cache, an error still points at the user's line", () => {
  const { tomx } = project({ "t.ts": "type A = 1;\nexport default () => null.x;" });
  expect(tomx(["run", "t.ts"], { input: "<a/>", env: { TOMX_CACHE_DIR: "t.ts/cache" } }).stderr).toContain("t.ts:2:27");
});

test("rules in a stream get the parameters", () => {
  const { tomx } = project({
    "t.ts": `import { pattern, rule } from "tomx"; export default rule(pattern("<b/>"), (_, __, { params }) => params.v);`,
  });
  expect(tomx(["run", "--stream", "t.ts", "--param", "v=1"], { input: "<a><b/></a>" }).stdout).toBe("<a>1</a>\n");
});

test("--multiple-roots reads records in a row, in a tree and in a stream, and the refusal names it", () => {
  const { tomx } = project({
    "t.ts": IDENTITY,
    "r.ts": `import { pattern, rule } from "tomx"; export default rule(pattern("<b/>"), () => []);`,
  });
  const options = { input: "<e>1</e><e>2</e>" };
  expect(tomx(["run", "t.ts"], options).stderr).toContain("--multiple-roots");
  for (const words of [["t.ts"], ["--stream", "r.ts"], ["--stream", "r.ts", "--then", "r.ts"]]) {
    expect(tomx(["run", ...words, "--multiple-roots"], options).stdout).toBe("<e>1</e>\n<e>2</e>\n");
  }
  expect(tomx(["match", "<e>$n:integer</e>", "--multiple-roots"], options).stdout).toBe(`{"n":1}\n{"n":2}\n`);
});

test("--html reads a page, and cannot be streamed", () => {
  const { tomx } = project({ "t.ts": IDENTITY });
  const options = { input: "<p>1<p>2" };
  expect(tomx(["match", "<p>$n:integer</p>", "--html"], options).stdout).toBe(`{"n":1}\n{"n":2}\n`);
  expect(tomx(["run", "t.ts", "--html", "--max-input-length", "3"], options).stderr).toContain(
    "raise --max-input-length",
  );
  expect(tomx(["run", "--stream", "t.ts", "--html"], options).status).toBe(2);
});

test("a transform gets every name of an entry point, whichever part of the command has it", async () => {
  const { tomx } = project({
    "t.ts": `import * as tomx from "tomx"; import * as xslt from "tomx/xslt";
      export const output = { method: "text" };
      export default () => JSON.stringify([tomx, xslt].map((entry) => Object.keys(entry).filter((key) => entry[key] !== undefined).sort()));`,
  });
  expect(JSON.parse(tomx(["run", "t.ts"], { input: "<a/>" }).stdout)).toEqual(
    [await import("tomx"), await import("tomx/xslt")].map((entry) => Object.keys(entry).sort()),
  );
});

test("a CommonJS module's `module` knows its file", () => {
  const { tomx, folder } = project({ "t.cjs": "module.exports = () => [module.path, module.filename].join();" });
  expect(tomx(["run", "t.cjs"], { input: "<a/>" }).stdout).toBe(`${folder},${join(folder, "t.cjs")}\n`);
});
