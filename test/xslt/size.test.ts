import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { repository } from "../scratch.js";

test("a page that does not use a port's output does not carry the serializer's rules", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { default } from "./examples/ported/feed.js";', resolveDir: repository },
    bundle: true,
    write: false,
    format: "esm",
  });
  expect(outputFiles[0].text).toContain("function transform(");
  expect(outputFiles[0].text).not.toContain("xslt1Output");
});

test("a simple port brings in none of the run time that only hard sheets need", async () => {
  const { metafile } = await build({
    entryPoints: [join(repository, "examples/ported/feed.ts")],
    absWorkingDir: repository,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const kept = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  expect(kept).toContain("src/xslt/calls/mode.ts");
  expect(kept.filter((path) => /xslt\/(exslt|format|sort|counter|documents|lookup|build|space)/.test(path))).toEqual(
    [],
  );
});
