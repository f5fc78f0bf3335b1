// The EN 16931 rules for UBL invoices, beside SaxonJS: the time to prepare them, and to check one more invoice.
// CHECKOUTS names the folder that holds ConnectingEurope+eInvoicing-EN16931.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bar } from "./chart.js";
import { work } from "./inputs.js";
import { median, outputFile, printed, ROUNDS, race, runOnce } from "./measure.js";
import { saxonJs, script } from "./peers.js";
import { portedModule } from "./ported.js";
import { checkAgreement, raceTable, table, target } from "./report.js";

const WARM_UP_AND_TIMED_SECONDS = ["4", "2"];

export async function invoices(): Promise<void> {
  const { CHECKOUTS } = process.env;
  if (!CHECKOUTS) return console.log("Skipping the invoice rules. Set CHECKOUTS to the folder that holds them.");
  const folder = join(CHECKOUTS, "ConnectingEurope+eInvoicing-EN16931", "ubl");
  const sheet = join(folder, "xslt", "EN16931-UBL-validation.xslt");
  const invoice = join(folder, "examples", "ubl-tc434-example1.xml");
  const compiled = join(work, "rules.sef.json");
  const compiler = saxonJs(sheet, invoice)?.slice(0, -1);
  if (!compiler) return;

  // One round is enough for what takes SaxonJS most of a minute.
  const prepared = race(
    {
      "tomx port": [process.execPath, "dist/cli.cjs", "port", sheet, "-o", join(work, "rules", "rules.ts")],
      SaxonJS: [...compiler, `-export:${compiled}`, "-nogo"],
    },
    { rounds: 1 },
  );
  raceTable("The EN 16931 rules: porting beside compiling", prepared, "SaxonJS");
  target(
    "EN 16931: porting ÷ SaxonJS's compiling",
    prepared["tomx port"].seconds / prepared.SaxonJS.seconds,
    "at most",
    0.2,
  );

  const contenders = {
    tomx: { command: ["real-sheet.mjs", await portedModule("invoices", sheet)], result: outputFile(), times: [] },
    SaxonJS: { command: ["saxon-js-warm.mjs", compiled], result: outputFile(), times: [] },
  };
  for (let round = 0; round < Math.min(ROUNDS, 3); round++) {
    for (const { command, result, times } of Object.values(contenders)) {
      times.push(printed(runOnce(script(...command, invoice, result, ...WARM_UP_AND_TIMED_SECONDS))).seconds);
    }
  }
  checkAgreement({ SaxonJS: contenders.SaxonJS.result, tomx: contenders.tomx.result }, "xml", withoutLayout);
  const theirs = median(contenders.SaxonJS.times);
  const rows = Object.entries(contenders).map(([name, { times }]) => [
    name,
    (median(times) * 1000).toFixed(2),
    (median(times) / theirs).toFixed(3),
  ]);
  table("The EN 16931 rules: one invoice, warm", ["", "Milliseconds", "Time ÷ SaxonJS"], rows);
  target("EN 16931: a warm invoice ÷ SaxonJS", median(contenders.tomx.times) / theirs, "at most", 0.1);
  bar("EN 16931 rules, porting", "SaxonJS", prepared["tomx port"].seconds / prepared.SaxonJS.seconds);
  bar("EN 16931 rules, a warm invoice", "SaxonJS", median(contenders.tomx.times) / theirs);
}

/** The report is indented, and each side does that in its own way. */
function withoutLayout(file: string): string {
  return readFileSync(file, "utf8").replace(/>\s+</g, "><");
}
