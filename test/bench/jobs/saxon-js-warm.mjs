// Times SaxonJS for each document in a warm process, as real-sheet.mjs times a port.
// Usage: node saxon-js-warm.mjs SHEET.sef.json INPUT OUTPUT WARM_UP_SECONDS TIMED_SECONDS
import { readFileSync, writeFileSync } from "node:fs";
import SaxonJS from "saxon-js";

const [compiled, input, result, warmUp, timed] = process.argv.slice(2);
const stylesheetInternal = JSON.parse(readFileSync(compiled, "utf8"));
const once = () =>
  SaxonJS.transform({ stylesheetInternal, sourceFileName: input, destination: "serialized" }, "sync").principalResult;

function secondsEach(duration) {
  const start = performance.now();
  let documents = 0;
  for (; documents < 3 || performance.now() - start < duration * 1000; documents++) once();
  return (performance.now() - start) / 1000 / documents;
}

writeFileSync(result, once());
secondsEach(warmUp);
console.log(JSON.stringify({ seconds: secondsEach(timed) }));
