import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { repository } from "./scratch.js";

const LAYERS = [
  ["src/cli"],
  ["src/port"],
  ["dsl"],
  ["src/xslt"],
  ["src/testing", "src/node", "src/dom", "src/html", "src/stream"],
  ["src/edit"],
  ["src/xpath"],
  ["src/cursor"],
  ["src/parse", "src/serialize", "src/match"],
  ["src/tree"],
];
const layerOf = (file: string) => LAYERS.findIndex((folders) => folders.some((each) => file.startsWith(`${each}/`)));

const sources = ["src", "dsl"].flatMap((top) =>
  readdirSync(join(repository, top), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `${top}/${file.replaceAll("\\", "/")}`),
);
const imports = sources.flatMap((file) => {
  const text = readFileSync(join(repository, file), "utf8");
  return [...text.matchAll(/(?:^(?:import|export|}) [^"`]*from |^import |\bimport\()"([^"]+)"/gm)].map(
    ([, target]) => ({
      file,
      target: target.startsWith(".") ? posix.join(posix.dirname(file), target) : target,
    }),
  );
});

test("every source file is in a layer", () => {
  expect(sources.filter((file) => layerOf(file) === -1)).toEqual([]);
});

test("imports point down the layers, never up", () => {
  const internal = imports.filter(({ target }) => layerOf(target) !== -1);
  expect(internal.length).toBeGreaterThan(sources.length);
  expect(internal.filter(({ file, target }) => layerOf(target) < layerOf(file))).toEqual([]);
  expect(imports.filter(({ target }) => /^tomx\b/.test(target))).toEqual([]);
});

test("only the folders that are for Node import from it", () => {
  const forNode = (file: string) => /^src\/(cli|port|node)\//.test(file);
  expect(
    imports.filter(({ file, target }) => !forNode(file) && (target.startsWith("node:") || forNode(target))),
  ).toEqual([]);
});
