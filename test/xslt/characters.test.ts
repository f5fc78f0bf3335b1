import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { stringLength, substring } from "../../src/xslt/index.js";

test("parts of parts of a text are cut and counted by characters", () => {
  const texts = fc.array(fc.constantFrom("a", "é", "ж", "😀"), { maxLength: 400, size: "max" });
  const cuts = fc.array(
    fc.tuple(fc.integer({ min: -2, max: 90 }), fc.option(fc.nat(400), { nil: undefined }), fc.boolean()),
  );
  fc.assert(
    fc.property(texts, cuts, (whole, steps) => {
      let [characters, text] = [whole, whole.join("")];
      for (const [start, length, counts] of steps) {
        if (counts) expect(stringLength(text)).toBe(characters.length);
        characters = characters.filter((_, i) => i + 1 >= start && i + 1 < start + (length ?? Infinity));
        text = substring(text, start, length);
        expect(text).toBe(characters.join(""));
      }
    }),
    { seed: 12, numRuns: 300 },
  );
});

test("a walk through a long text, by position or by cutting, scans it once", () => {
  const text = `😀${"ab".repeat(500)}`;
  const scans = vi.spyOn(String.prototype, "matchAll");
  let walked = "";
  for (let at = 1; at <= stringLength(text); at++) walked += substring(text, at, 1);
  for (let rest = text; stringLength(rest) > 0; rest = substring(rest, 2)) walked += substring(rest, 1, 1);
  const count = scans.mock.calls.length;
  scans.mockRestore();
  expect([walked, count]).toEqual([text + text, 1]);
});
