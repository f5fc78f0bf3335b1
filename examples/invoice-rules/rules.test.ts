import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "tomx";
import { port } from "tomx/port";
import { matchers } from "tomx/testing";
import { Decimal } from "tomx/xslt";
import { expect, test } from "vitest";
import check, { tax } from "./rules.js";

expect.extend(matchers);

const pathOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const invoice = readFileSync(pathOf("invoice.xml"), "utf8");

// After a change to the sheet or to the porter, `npx vitest run examples/invoice-rules -u` writes the port again.
test("rules.ts is the current port of its sheet", async () => {
  const outFile = pathOf("rules.ts");
  const { files, warnings } = await port(pathOf("rules.xsl"), { outFile });
  expect(warnings).toEqual([]);
  await expect(files[0].code).toMatchFileSnapshot(outFile);
});

test("a ported function can be called alone, and rounds a tie that doubles would miss", () => {
  // In doubles, 1.005 * 100 is 100.49999999999999.
  expect(String(tax(Decimal.of("1.005"), Decimal.of(100)))).toBe("1.01");
});

test("a correct invoice passes, though its sum is not exact in doubles", () => {
  expect(check(parse(invoice))).toEqualXml('<report invoice="2024-117" net="3.6"/>');
});

test("a wrong cent and a long term are reported", () => {
  expect(check(parse(invoice.replace("0.63", "0.62")), { "longest-term": 14 })).toEqualXml(
    `<report invoice="2024-117" net="3.6">
      <fault rule="term">Payment is due too late.</fault>
      <fault rule="tax" rate="19">The tax is 0.63.</fault>
    </report>`,
  );
});
