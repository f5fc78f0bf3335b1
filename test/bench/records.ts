// Reading a file into typed records, beside a parser with a schema library.
import { existsSync } from "node:fs";
import { bar } from "./chart.js";
import { feed, saved } from "./inputs.js";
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
  const hasPeer = existsSync("node_modules/fast-xml-parser");
  if (!hasPeer) console.log("Skipping fast-xml-parser. To install it: npm install --no-save fast-xml-parser");
  // The orders are all markup and short values, and nearly every value is read.
  for (const [data, input] of Object.entries({ feed: feed(30_000), orders: orders(38_500) })) {
    const contenders = {
      [PEER]: hasPeer ? script("records.mjs", data, "peer", input) : undefined,
      "parse + read": script("records.mjs", data, "read", input),
      "select with read": script("records.mjs", data, "select", input),
    };
    const runs = race(contenders, { timesItself: true });
    const digests = Object.values(runs).map((run) => printed(run).digest);
    if (new Set(digests).size > 1) throw new Error(`the records of the ${data} differ: ${digests}`);
    const title = `Typed records, ${data}, 21 MB`;
    raceTable(`${title}, in process`, runs, PEER);
    target(`${title}: ${PEER}'s time ÷ ours`, runs[PEER]?.seconds / runs["parse + read"].seconds, "at least", 3);
    bar(title, PEER, runs["parse + read"].seconds / runs[PEER]?.seconds);
  }
}
