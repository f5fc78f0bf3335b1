import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { repository } from "./scratch.js";

const read = (path: string) => readFileSync(join(repository, path), "utf8");
const pages = [
  "README.md",
  ...readdirSync(join(repository, "docs"), { recursive: true }).map((page) => `docs/${page}`),
].filter((page) => page.endsWith(".md"));

test("every export, of values and of types, is named in the manual", () => {
  const entries = Object.values(JSON.parse(read("package.json")).exports).flatMap(
    ({ types }) => types?.replace("./dist/types", repository).replace(/\.d\.ts$/, ".ts") ?? [],
  );
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const exported = entries.flatMap((entry) => {
    const checker = program.getTypeChecker();
    return checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map(({ name }) => name);
  });
  const code = pages.flatMap((page) => read(page).match(/```.*?```|``.*?``|`[^`]*`/gs) ?? []);
  const named = new Set(code.join(" ").match(/\w+/g));
  expect(exported).toEqual(expect.arrayContaining(["parse", "ParseOptions", "editXml"]));
  expect(exported.filter((name) => !named.has(name))).toEqual([]);
});

test("every link leads to a file, and to a heading in it", () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/```.*?```|`[^`\n]*`/gs, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      return existsSync(join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
