// The Port view: a sheet as TypeScript, and what that gives for the input.
import * as tomx from "tomx";
import { port } from "tomx/port";
import * as xslt from "tomx/xslt";
import { serve } from "./job.js";
import { runModule } from "./module.js";

serve(async (job) => {
  job.at = "sheet";
  const load = (path: string): string | undefined => (/^\/?sheet\.xsl$/.test(path) ? job.fields.sheet : undefined);
  const { files, warnings } = await port("sheet.xsl", { outFile: "sheet.ts", load });
  const typescript = files[0]?.code ?? "";
  job.kept = { typescript };
  for (const warning of warnings) job.warn(warning);
  return runModule(typescript, { tomx, "tomx/xslt": xslt }, job);
});
