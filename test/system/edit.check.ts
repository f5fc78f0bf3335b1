// Edits of real files, which come from Debian's packages of these names.
import { execFileSync } from "node:child_process";
import { lstatSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bottomUp, parse, root, withAttribute } from "../../dsl/index.js";
import { openDraft } from "../../src/edit/draft.js";
import { randomFrom } from "../edit/layouts.js";
import { meaningOf, unshared } from "../edit/trees.js";

const PACKAGES = ["docbook-xsl", "tango-icon-theme", "osinfo-db", "shared-mime-info", "iso-codes", "xkb-data"];
const options = { repair: true };

const filesOf = (name: string) =>
  execFileSync("dpkg-query", ["-L", name], { encoding: "utf8", maxBuffer: 1 << 26 })
    .split("\n")
    .filter((file) => /\.(xml|svg|xsl|rng)$/.test(file) && lstatSync(file, { throwIfNoEntry: false })?.isFile());

/** The one stretch that `longer` has and `shorter` lacks, if that is all that differs. */
function extraIn(longer: Buffer, shorter: Buffer) {
  let [same, sameAtEnd] = [0, 0];
  while (same < shorter.length && longer[same] === shorter[same]) same++;
  while (sameAtEnd < shorter.length && longer.at(-1 - sameAtEnd) === shorter.at(-1 - sameAtEnd)) sameAtEnd++;
  return same + sameAtEnd >= shorter.length
    ? longer.toString("latin1", same, same + longer.length - shorter.length)
    : undefined;
}

let checked = 0;

describe.each(PACKAGES)("%s", (name) => {
  test("an equal tree changes nothing; an added attribute and a deleted element each change one place", () => {
    const { pick } = randomFrom(1);
    for (const file of filesOf(name)) {
      const bytes = readFileSync(file);
      if (!isDocument(bytes)) continue;
      const draft = openDraft(bytes, options);
      const { document } = draft;
      expect(draft.revise(unshared(document)).changed, file).toBe(false);

      const spans = [...draft.spans()];
      const revised = (target, replacement) => {
        const result = unshared(bottomUp((node) => (node === target ? replacement : undefined))(document));
        const output = Buffer.from(draft.revise(result).output);
        const [read, wanted] = [parse(output, options), result].map((each) => JSON.stringify(meaningOf(root(each))));
        expect(read === wanted, `${file} reads back`).toBe(true);
        return output;
      };
      const [marked] = pick(...spans.slice(0, 5000));
      const added = extraIn(revised(marked, withAttribute(marked, "tomx", "1")), bytes);
      // The stretch may be seen turned, when it starts as what follows it does.
      expect(`${added}${added}`, file).toMatch(/^[^<>]*\stomx ?= ?(["'])1\1[^<>]*$/);

      if (spans.length > 1) {
        const [deleted, { start, end }] = pick(...spans.slice(1, 5000));
        const ink = (text = "") => text.replace(/[^!-~]/g, "").length;
        expect(ink(extraIn(bytes, revised(deleted, []))), file).toBe(ink(draft.text.slice(start, end)));
      }
      checked++;
    }
  });
});

test("at least 1,000 files were checked", () => {
  console.log(`${checked} files`);
  expect(checked).toBeGreaterThanOrEqual(1000);
});

/** A few are fragments, empty, or not well-formed. */
function isDocument(bytes: Buffer): boolean {
  try {
    return Boolean(parse(bytes, options));
  } catch {
    return false;
  }
}
