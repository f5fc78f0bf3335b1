// npm run bench [-- SECTION...]: tomx beside its peers, in one run. docs/performance.md explains the method.
import { cpus, totalmem } from "node:os";
import { bar, drawChart } from "./chart.js";
import { editing } from "./edit.js";
import { invoices } from "./invoices.js";
import { realSheets } from "./real-sheets.js";
import { records } from "./records.js";
import { printTargets, target } from "./report.js";
import { growth, streamMemory } from "./scale.js";
import { firstRun, headlines, identity, parsing, portedSheets, renaming, startUp } from "./speed.js";

const SECTIONS = {
  headlines,
  identity,
  rename: renaming,
  ported: portedSheets,
  real,
  invoices,
  records,
  edit: editing,
  parse: parsing,
  start: startUp,
  first: firstRun,
  growth,
  stream: streamMemory,
};

async function real(): Promise<void> {
  const means = await realSheets();
  target("Real sheets, warm: geometric mean of time ÷ xsltproc's", means.xsltproc ?? Number.NaN, "at most", 0.7);
  bar("Real XSLT 1.0 sheets, warm", "xsltproc", means.xsltproc);
  bar("Real XSLT 2.0 sheets, warm", "Saxon-HE", means["Saxon-HE"]);
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`there is no section "${unknown}": use ${Object.keys(SECTIONS).join(", ")}`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (asked.length === 0 || asked.includes(name)) await section();
}
printTargets();
if (process.env.CHART) drawChart(process.env.CHART);
