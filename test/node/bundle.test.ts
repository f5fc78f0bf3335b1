import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { repository, scratchFolder } from "../scratch.js";

const besidePackages = scratchFolder(join(repository, "node_modules", ".cache"));

test.each([
  ["cjs", "main.cjs"],
  ["esm", "main.mjs"],
])("a bundle for Node, as %s, finds the packages that are loaded on demand", (format, name) => {
  const contents = `import { parse } from "tomx"; import { toDom } from "tomx/dom";
    console.log(String(toDom(parse(Buffer.from("<a>\\x80</a>", "latin1"), { encoding: "windows-1252" }))));`;
  const outfile = join(besidePackages, name);
  const stdin = { contents, resolveDir: repository };
  buildSync({ stdin, bundle: true, platform: "node", format, outfile, logLevel: "error" });
  expect(execFileSync(process.execPath, [outfile], { cwd: "/", encoding: "utf8" })).toBe("<a>€</a>\n");
});
