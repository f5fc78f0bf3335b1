// Reading orders into typed records, beside a parser with a schema library.
import { existsSync } from "node:fs";
import { saved } from "./inputs.js";
import { printed, race } from "./measure.js";
import { script } from "./peers.js";
import { raceTable, target } from "./report.js";

const PEER = "fast-xml-parser + zod";

function orders(count: number): string {
  const line = (i: number) => `
    <line qty="${(i % 9) + 1}"${i % 4 ? "" : ' gift="true"'}>
      <name>Chart ${i} of the outer harbour</name>
      <price>${i % 90}.${10 + (i % 89)}</price>
    </line>`;
  const order = (i: number) => `
  <order id="A${i}" due="2024-${10 + (i % 3)}-${10 + (i % 19)}">
    <customer>Mill &amp; Bakery ${i % 1000}</customer>${Array.from({ length: 1 + (i % 7) }, (_, j) => line(i + j)).join("")}
  </order>`;
  return saved("orders.xml", `<orders>${Array.from({ length: count }, (_, i) => order(i)).join("")}\n</orders>`);
}

export function records(): void {
  const input = orders(38_500);
  const hasPeer = existsSync("node_modules/fast-xml-parser");
  if (!hasPeer) console.log("Skipping fast-xml-parser. To install it: npm install --no-save fast-xml-parser");
  const contenders = {
    [PEER]: hasPeer ? script("records.mjs", "peer", input) : undefined,
    "parse + read": script("records.mjs", "read", input),
    "select with read": script("records.mjs", "select", input),
  };
  const runs = race(contenders, { timesItself: true });
  const digests = Object.values(runs).map((run) => printed(run).digest);
  if (new Set(digests).size > 1) throw new Error(`the records differ: ${digests}`);
  raceTable("Typed records, 21 MB, from the file to the checked objects", runs, PEER);
  target(`Typed records: ${PEER}'s time ÷ ours`, runs[PEER]?.seconds / runs["parse + read"].seconds, "at least", 3);
}
