import { readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { root, withAttribute } from "../../dsl/index.js";
import { editXml } from "../../src/node/edit.js";
import { folderWith, scratchFolder } from "../scratch.js";

const scratch = scratchFolder();
const mark = (input, { value = "v" }) => withAttribute(root(input), "k", value);

function saved(name, content) {
  const file = join(folderWith(scratch, { [name]: content }), name);
  utimesSync(file, 1, 1);
  return file;
}

test("editXml replaces a file only if it changes, and says whether", async () => {
  const file = saved("a.xml", "\uFEFF<a k='v' />\r\n");
  expect(await editXml(file, mark)).toBe(false);
  expect(statSync(file).mtimeMs).toBe(1000);
  expect(await editXml(file, async (...given) => mark(...given), { params: { value: "w" } })).toBe(true);
  expect(readFileSync(file, "utf8")).toBe("\uFEFF<a k='w' />\r\n");
});

test("after a failure the file is as it was, and errors name it", async () => {
  const file = saved("a.xml", "<a/>");
  await expect(editXml(file, (input) => [input, input])).rejects.toThrow("one root element");
  expect([readFileSync(file, "utf8"), readdirSync(join(file, ".."))]).toEqual(["<a/>", ["a.xml"]]);
  await expect(editXml(saved("bad.xml", "<a>"), mark)).rejects.toThrow("bad.xml:1:4");
});

test.each(["a.xml.gz", "a.svgz"])("%s stays compressed", async (name) => {
  const file = saved(name, gzipSync("<a />"));
  await editXml(file, mark);
  expect(String(gunzipSync(readFileSync(file)))).toBe('<a k="v" />');
});
