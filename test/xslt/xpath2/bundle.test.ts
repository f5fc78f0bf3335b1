// From the built package, since its chunks decide what a user's bundler can drop.
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { browserBundle } from "../../browser-bundle.js";
import { repository, scratchFolder } from "../../scratch.js";

// Inside the repository, so that the package finds its dependencies.
const folder = scratchFolder(join(repository, "node_modules", ".cache"));
const bundleOf = (source: string) => browserBundle(source, folder, { tsconfigRaw: {} }).code;

/** A text from each part of the run time that only some ports need. */
const MARKS = {
  decimals: "[big.js]",
  types: "xs:untypedAtomic",
  errors: "XPTY0004",
  translator: "FORX0002",
  evaluator: "bad-expression",
  calendar: "January",
};
const partsIn = (code: string) => Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));

beforeAll(() => {
  execFileSync(process.execPath, [join(repository, "build.mjs"), "--no-types", "--out", join(folder, "dist")]);
  copyFileSync(join(repository, "package.json"), join(folder, "package.json"));
}, 60_000);

test("each mark is in the whole run time", () => {
  expect(partsIn(bundleOf('export * from "tomx/xslt";'))).toEqual(Object.keys(MARKS));
});

test.each(["feed", "expenses"])("the XSLT 1.0 port %s has none of them", (name) => {
  copyFileSync(join(repository, "examples/ported", `${name}.ts`), join(folder, `${name}.ts`));
  expect(partsIn(bundleOf(`export { default } from "./${name}.ts";`))).toEqual([]);
});

test("a port whose regular expressions are literal does without the translator", () => {
  expect(partsIn(bundleOf('export { analyzeString, replace, tokenize } from "tomx/xslt";'))).not.toContain(
    "translator",
  );
});

test("no table of theirs is left behind in a bundle that does not use it", () => {
  expect(bundleOf('export { namespace } from "tomx/xslt";')).not.toMatch(/xs:|<year>|exslt\.org/);
});
