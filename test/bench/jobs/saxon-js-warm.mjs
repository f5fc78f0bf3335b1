// Times SaxonJS for each document in a warm process, as real-sheet.mjs times a port.
// Usage: node saxon-js-warm.mjs SHEET.sef.json INPUT OUTPUT WARM_UP_SECONDS TIMED_SECONDS
import { readFileSync, writeFileSync } from "node:fs";
import SaxonJS from "saxon-js";
import { secondsEach } from "./seconds-each.mjs";

const [compiled, input, result, warmUp, timed] = process.argv.slice(2);
const stylesheetInternal = JSON.parse(readFileSync(compiled, "utf8"));
const once = () =>
  SaxonJS.transform({ stylesheetInternal, sourceFileName: input, destination: "serialized" }, "sync").principalResult;

writeFileSync(result, once());
secondsEach(once, warmUp);
console.log(JSON.stringify({ seconds: secondsEach(once, timed) }));
