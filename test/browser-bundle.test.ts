import { expect, test } from "vitest";
import { browserBundle } from "./browser-bundle.js";
import { repository } from "./scratch.js";

test.each([
  ["tomx", []],
  ["tomx/stream", []],
  ["tomx/dom", []],
  ["tomx/testing", []],
  ["tomx/html", ["entities", "parse5"]],
  ["tomx/xslt", ["big.js"]],
])("%s bundles for a browser under a strict CSP, with the packages %j", (entry, packages) => {
  const { code, inputs } = browserBundle(`export * from "${entry}";`, repository);
  const found = inputs.flatMap((input) => /node_modules\/([^/]+)/.exec(input)?.[1] ?? []);
  expect([...new Set(found)].sort()).toEqual(packages);
  expect(code.match(/\beval[()]|\bFunction\(|["']node:/)?.[0]).toBeUndefined();
});

test("what is not imported is left out", () => {
  const { code } = browserBundle(`export { descendants } from "tomx";`, repository);
  expect(code.length).toBeLessThan(2000);
});
