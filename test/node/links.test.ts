import { closeSync, fstatSync, openSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeTarget } from "../../src/node/links.js";
import { folderWith, scratchFolder } from "../scratch.js";

const scratch = scratchFolder();
// Deep enough that no run of ".." leaves the scratch folder.
const HOME = "1/2/3/4/5/6/7/8/9/10/11/12";
const way = fc
  .tuple(
    fc.array(fc.constantFrom("a", "a/b", "k", "l", "..", "."), { maxLength: 2 }),
    fc.constantFrom("f", "new", "k", "l"),
  )
  .map(([folders, name]) => [...folders, name].join("/"));

test("a path is followed to the file that the system would open", () => {
  let opened = 0;
  const agrees = fc.property(fc.oneof(way, fc.constant("a/b")), way, way, (k, l, path) => {
    const home = join(folderWith(scratch, { [`${HOME}/f`]: "", [`${HOME}/a/f`]: "", [`${HOME}/a/b/f`]: "" }), HOME);
    symlinkSync(k, join(home, "k"));
    symlinkSync(l, join(home, "l"));
    const target = writeTarget(`${home}/${path}`);
    let fd: number;
    try {
      fd = openSync(`${home}/${path}`, "a");
    } catch {
      return; // A loop, a folder, or a missing part.
    }
    opened++;
    expect(statSync(target).ino).toBe(fstatSync(fd).ino);
    closeSync(fd);
  });
  fc.assert(agrees, { seed: 5, numRuns: 300, examples: [["a/b", "k/../new", "l"]] });
  expect(opened).toBeGreaterThan(100);
});
