import { applyPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unifiedDiff } from "../../src/edit/unified-diff.js";

const applied = (before, after) =>
  applyPatch(before, unifiedDiff("f", before, after), { autoConvertLineEndings: false });
const changedRows = (patch) => patch.split("\n").filter((row) => /^[-+](?![-+]{2} )/.test(row)).length;

test("a change is shown with three lines on each side", () => {
  expect(unifiedDiff("d/f.xml", "1\n2\n3\n4\n5\n6", "1\n2\n3\n4\nfive\n6")).toBe(
    "--- a/d/f.xml\n+++ b/d/f.xml\n@@ -2,5 +2,5 @@\n 2\n 3\n 4\n-5\n+five\n 6\n\\ No newline at end of file\n",
  );
});

test("the patch turns one text into the other", () => {
  const text = fc.array(fc.constantFrom("a\n", "b\n", "c\r\n", "\n", "d"), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  fc.assert(
    fc.property(text, text, (before, after) => applied(before.join(""), after.join("")) === after.join("")),
    { seed: 10, numRuns: 300 },
  );
});

test("a long patch, found in parts, still names only the lines that changed", () => {
  const lines = Array.from({ length: 6000 }, (_, i) => `<i>${i}</i>\n`);
  const after = lines.flatMap((line, i) => (i < 3000 && i % 2 === 0 ? [line, "<new/>\n"] : line)).join("");
  expect(changedRows(unifiedDiff("f", lines.join(""), after))).toBe(1500);
  expect(applied(lines.join(""), after)).toBe(after);
  expect(applied("x\n".repeat(900), "y\n")).toBe("y\n");
  expect(applied("y\n", "x\n".repeat(900))).toBe("x\n".repeat(900));
});
