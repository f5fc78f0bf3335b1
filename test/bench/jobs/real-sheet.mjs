// Times a ported sheet for each document in a warm process: reading, transforming and serializing.
// Usage: node real-sheet.mjs PORT.mjs INPUT OUTPUT WARM_UP_SECONDS TIMED_SECONDS [NAME=VALUE...]
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse, serializeToBytes } from "tomx";
import { localLoader } from "tomx/node";
import { secondsEach } from "./seconds-each.mjs";

const [module, input, result, warmUp, timed, ...pairs] = process.argv.slice(2);
const { default: transform, output } = await import(pathToFileURL(module).href);
const params = Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
const host = {
  load: localLoader(["/"]),
  loadText: (href, base) => readFileSync(new URL(href, base.startsWith("file:") ? base : pathToFileURL(base)), "utf8"),
  write: (_href, content, options) => writeFileSync(`${result}.further`, serializeToBytes(content, options)),
  onMessage() {},
};
const once = () => serializeToBytes(transform(parse(readFileSync(input), { file: input }), params, host), output);

writeFileSync(result, once());
secondsEach(once, warmUp);
console.log(JSON.stringify({ seconds: secondsEach(once, timed) }));
