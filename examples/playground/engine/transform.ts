// The Transform view: a module, run as `tomx run` runs it.
import * as tomx from "tomx";
import * as html from "tomx/html";
import * as xslt from "tomx/xslt";
import * as tsPattern from "ts-pattern";
import { messageOf } from "../../../src/tree/errors.js";
import { serve } from "./job.js";
import { placeInCode, runModule } from "./module.js";

// Enough frames to reach the user's own line from deep inside the library.
Error.stackTraceLimit = 100;

serve(async (job) => {
  job.at = "code";
  const { code } = job.fields;
  try {
    return await runModule(code, { tomx, "tomx/html": html, "tomx/xslt": xslt, "ts-pattern": tsPattern }, job);
  } catch (error) {
    const { line, column } = placeInCode(error) ?? {};
    if (line === undefined) throw error;
    job.underline({ file: undefined, line, column }, "error", messageOf(error));
    const outcome = job.failure(error);
    return { ...outcome, summary: `${outcome.summary}, at line ${line}` };
  }
});
