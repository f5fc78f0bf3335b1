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

serve((job) => {
  job.at = "code";
  const { code } = job.fields;
  try {
    return runModule(code, { tomx, "tomx/html": html, "tomx/xslt": xslt, "ts-pattern": tsPattern }, job);
  } catch (error) {
    const { line, column } = placeInCode(error) ?? {};
    if (line !== undefined) job.underline({ file: undefined, line, column }, "error", messageOf(error));
    throw error;
  }
});
