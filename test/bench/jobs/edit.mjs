// Times one kind of edit, or the parse that it is compared with, from bytes to bytes.
// Usage: node --expose-gc edit.mjs MODE FILE
import { readFileSync } from "node:fs";
import { bottomUp, edit, element, elements, parse, pattern, root, rule, withAttribute, withChildren } from "tomx";

const reversed = (copy) => (input) => withChildren(root(input), elements(root(input)).map(copy).reverse());
const TRANSFORMS = {
  one: bottomUp(rule(pattern(`<guid>^"story-2000"</guid>`), () => "story-2000a")),
  every: bottomUp((node) => (node.kind === "element" ? withAttribute(node, "seen", "yes") : undefined)),
  reverse: reversed((item) => item),
  "reverse-copies": reversed((item) => element(item.name, { id: item.attributes[0].value })),
};

const [mode, file] = process.argv.slice(2);
const bytes = readFileSync(file);
const run = () => (mode === "parse" ? parse(bytes) : edit(bytes, TRANSFORMS[mode]));
if (run() === bytes) throw new Error(`the ${mode} edit changed nothing`);
const seconds = [];
for (let round = 0; round < 3; round++) {
  globalThis.gc();
  const start = performance.now();
  run();
  seconds.push((performance.now() - start) / 1000);
}
console.log(JSON.stringify({ seconds: seconds.sort((a, b) => a - b)[1] }));
