// Windows' paths, with Node's own rules for them and a file system that only notes what it is asked.
import { win32 } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";

const touched = [];
const noting = (result) => (path) => {
  touched.push(path);
  return result ?? path;
};
const builtIns = {
  "node:path": win32,
  "node:url": {
    fileURLToPath: (url) => fileURLToPath(url, { windows: true }),
    pathToFileURL: (path) => pathToFileURL(path, { windows: true }),
  },
  "node:fs": { existsSync: noting(true), readFileSync: noting("text"), realpathSync: { native: noting() } },
};
const spy = vi.spyOn(process, "getBuiltinModule").mockImplementation((name) => builtIns[name]);
const { localResolver } = await import("../../src/node/local.js");
spy.mockRestore();

test.each([
  [String.raw`\\server\share\book`, "parts/a.dtd", String.raw`\\server\share\book\parts\a.dtd`],
  [String.raw`C:\book`, String.raw`C:\book\a.dtd`, String.raw`C:\book\a.dtd`],
])("under %s, %s is read", (folder, systemId, file) => {
  expect(localResolver([folder])({ systemId, base: `${folder}\\index.xml` })).toEqual({ content: "text", file });
});

test("a share that no folder is on is not touched at all", () => {
  touched.length = 0;
  const base = String.raw`C:\book\index.xml`;
  expect(localResolver([String.raw`C:\book`])({ systemId: "file://other/share/a.dtd", base })).toBeUndefined();
  expect(touched).toEqual([]);
});
