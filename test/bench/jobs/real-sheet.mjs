// Times a ported sheet for each document in a warm process: reading, transforming and serializing.
// Usage: node real-sheet.mjs PORT.mjs INPUT OUTPUT WARM_UP_SECONDS TIMED_SECONDS [NAME=VALUE...]
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse, serializeToBytes } from "tomx";
import { localLoader } from "tomx/node";

const [module, input, result, warmUp, timed, ...pairs] = process.argv.slice(2);
const { default: transform, output } = await import(pathToFileURL(module).href);
const params = Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
const host = {
  load: localLoader(["/"]),
  write: (_href, content, options) => writeFileSync(`${result}.further`, serializeToBytes(content, options)),
  onMessage() {},
};
const once = () => serializeToBytes(transform(parse(readFileSync(input), { file: input }), params, host), output);

/** The mean, so that collecting garbage is counted. */
function secondsEach(duration) {
  const start = performance.now();
  let documents = 0;
  for (; documents < 3 || performance.now() - start < duration * 1000; documents++) once();
  return (performance.now() - start) / 1000 / documents;
}

writeFileSync(result, once());
secondsEach(warmUp);
console.log(JSON.stringify({ seconds: secondsEach(timed) }));
