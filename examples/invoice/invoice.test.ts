import { readFileSync } from "node:fs";
import { descendants, parse } from "tomx";
import { expect, test } from "vitest";
import toJson, { cents, invoice, line, netTotal } from "./invoice.js";

const source = readFileSync(new URL("invoice.xml", import.meta.url), "utf8");

test("an amount is read as cents, or refused", () => {
  expect(["4", "4.1", " -0.07 ", "4,00", "4.001", ""].map(cents)).toEqual([
    400,
    410,
    -7,
    undefined,
    undefined,
    undefined,
  ]);
});

test("a line can be read alone", () => {
  expect(descendants(parse(source)).filter(line.test).map(line.read)).toEqual([
    {
      item: "Rye flour",
      quantity: 125,
      unit: "KGM",
      amount: 9000,
      adjustments: [{ isCharge: false, reason: "Full pallet", amount: 1000 }],
    },
    { item: "Sea salt", quantity: 2.5, unit: "KGM", amount: 400, adjustments: [] },
  ]);
});

test("the invoice is nested records, whose lines add up", () => {
  const record = invoice.read(parse(source));
  expect(record).toMatchObject({
    due: new Date("2024-06-05"),
    supplier: { name: "North Mill", city: "Harlingen" },
    customer: { name: "Harbour Bakery", city: undefined },
  });
  expect(netTotal(record)).toBe(record.payable);
  expect(JSON.parse(toJson(parse(source)))).toMatchObject({ id: "NM-1042", net: 9400 });
});

test("bad values are all reported, where expect would leave them out", () => {
  const spoilt = parse(source.replace(">4.00<", ">4,00<").replace("2024-06-05", "2024-06-31"));
  expect(invoice.expect(spoilt)).toMatchObject({ due: undefined, lines: { length: 1 } });
  expect(() => invoice.read(spoilt)).toThrow(
    expect.objectContaining({
      issues: [
        expect.objectContaining({ path: "/Invoice/cbc:DueDate", found: "2024-06-31", wanted: "date" }),
        expect.objectContaining({ path: "/Invoice/cac:InvoiceLine[2]/cbc:LineExtensionAmount", wanted: "cents" }),
      ],
    }),
  );
});
