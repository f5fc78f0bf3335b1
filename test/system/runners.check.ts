// The test kit under other runners than our own, each installed from the registry beside the packed package.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, repository, scratchFolder } from "../scratch.js";

const scratch = scratchFolder();

function run(cwd, [command, ...words], env = {}) {
  const { status, stdout, stderr } = spawnSync(command, words, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

function succeed(...given) {
  const { status, output } = run(...given);
  expect(status, output).toBe(0);
}

/** A project with tomx and `packages`, whose one test file starts with `header`. */
function project(packages, header, files = {}) {
  const folder = folderWith(scratch, {
    "package.json": `{ "private": true, "type": "module" }`,
    "legacy.xml": Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?><a>\x82\xa0&check;</a>`, "latin1"),
    "dtd.xml": `<!DOCTYPE a SYSTEM "missing.dtd"><a/>`,
    "kit.test.ts": header + TESTS,
    ...files,
  });
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
  const install = ["npm", "install", "--no-audit", "--no-fund", "--ignore-scripts"];
  succeed(folder, [...install, join(scratch, tarball), "@types/node@22", ...packages]);
  return folder;
}

/** What tsc says without skipLibCheck, apart from the faults that other packages have by themselves. */
function typeErrors(folder, types) {
  const tsc = [process.execPath, join(repository, "node_modules/typescript-5/bin/tsc"), "--noEmit", "--strict"];
  const { output } = run(folder, [
    ...tsc,
    "--module",
    "nodenext",
    "--target",
    "esnext",
    "--types",
    types,
    "kit.test.ts",
  ]);
  return output
    .split("\n")
    .filter((line) => /error TS/.test(line) && /^(?!node_modules\/(?!tomx))|Matchers/.test(line));
}

const TESTS = `
import { readFileSync } from "node:fs";
import { pattern, textOf, TomxError, xml } from "tomx";
import { localResolver, readXml } from "tomx/node";
import { matchers } from "tomx/testing";

expect.extend(matchers);

test("the matchers", () => {
  expect(xml\`<a/>\`).toEqualXml("<a></a>");
  expect(readFileSync("dtd.xml")).toMatchXml(pattern("<a/>"));
  expect(() => expect(xml\`<a/>\`).toEqualXml("<b/>")).toThrow("the XML differs");
  // @ts-expect-error: the types are there, and are not any
  expect(() => expect(xml\`<a/>\`).toMatchXml("<a/>")).toThrow("pattern");
});

test("a legacy encoding, and an entity of HTML", async () => {
  expect(textOf(await readXml("legacy.xml", { repair: true }))).toBe("あ✓");
});

test("a DTD that is missing is passed over, and a file that cannot be read is an error", async () => {
  expect(await readXml("dtd.xml", { resolve: localResolver(["."]) })).toMatchXml(pattern("<a/>"));
  await expect(readXml("missing.xml")).rejects.toBeInstanceOf(TomxError);
  await expect(readXml(".")).rejects.toBeInstanceOf(TomxError);
});
`;

beforeAll(() => succeed(repository, ["npm", "pack", "--pack-destination", scratch]));

test.each(["2", "3.0", "3", "4", "5"])("Vitest %s", (version) => {
  const folder = project([`vitest@${version}`], `import { expect, test } from "vitest";`);
  expect(typeErrors(folder, "node")).toEqual([]);
  // Vitest 5 does not start on Node 20.
  if (version < "5" || Number.parseInt(process.versions.node, 10) >= 22) succeed(folder, ["npx", "vitest", "run"]);
});

describe("Jest, set up as docs/testing.md says", () => {
  const page = readFileSync(join(repository, "docs/testing.md"), "utf8");
  const [asModules, asCommonJs] = [...page.matchAll(/```js\n(\/\/ jest\.config\.mjs.*?)```/gs)].map(([, code]) => code);
  const babel = ["jest@30", "@babel/preset-typescript@7"];

  test("with ES modules", () => {
    const folder = project(babel, `import { expect, test } from "@jest/globals";`, { "jest.config.mjs": asModules });
    expect(typeErrors(folder, "node")).toEqual([]);
    succeed(folder, ["npx", "jest"], { NODE_OPTIONS: "--experimental-vm-modules" });
  });

  test("with CommonJS", () => {
    const packages = [...babel, "@types/jest@30", "@babel/preset-env@7", "babel-plugin-transform-import-meta@2"];
    const folder = project(packages, "", { "jest.config.mjs": asCommonJs });
    expect(typeErrors(folder, "node,jest")).toEqual([]);
    succeed(folder, ["npx", "jest"]);
  });
});
