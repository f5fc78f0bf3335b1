// A transform's `import … from "tomx"` means the copy inside the command. So a transform needs no node_modules, nothing
// is loaded twice, and its rules and errors are ones that the command knows.
import * as literals from "../../../dsl/literal/index.js";
import * as patterns from "../../../dsl/pattern/index.js";
import * as parsing from "../../parse/index.js";
import * as serializing from "../../serialize/index.js";
import * as trees from "../../tree/index.js";

const { createRequire, isBuiltin } = process.getBuiltinModule("node:module");
const { dirname } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** The entry points. Before two of them stand the parts that most transforms keep to, which are quicker to load. */
export const PARTS = new Map<string, () => Promise<object> | object>([
  ["tomx#basics", () => ({ ...literals, ...patterns, ...parsing, ...serializing, ...trees })],
  ["tomx#rules", () => import("../../../dsl/strategy/index.js")],
  ["tomx", () => import("../../../dsl/index.js")],
  ["tomx/xslt#1.0", () => import("../sheets/basics.js")],
  ["tomx/xslt", () => import("../../xslt/index.js")],
  ["tomx/node", () => import("../../node/index.js")],
  ["tomx/stream", () => import("../../stream/index.js")],
  ["tomx/dom", () => import("../../dom/index.js")],
  ["tomx/html", () => import("../../html/index.js")],
  ["tomx/testing", () => import("../../testing/index.js")],
  ["tomx/port", () => import("../../port/index.js")],
]);

const lent = new Map<string, object>();
const LENDER = 'globalThis[Symbol.for("tomx")]';
const take = (part: string, key: string): unknown => Reflect.get(lent.get(part) ?? {}, key);

/** The source of a module that stands in for the entry point `name`. A bundle keeps only the names that it uses. */
export async function standIn(name: string): Promise<string> {
  const parts = await load((part) => part.split("#")[0] === name);
  const lines = Object.entries(lent.get(name) ?? {}).map(([key, value]) => {
    const part = parts.find((each) => take(each, key) === value);
    return `export const ${key} = /* @__PURE__ */ ${LENDER}.take("${part}", "${key}");`;
  });
  return lines.join("\n");
}

/** Puts the parts that a bundle takes names from where it looks for them. */
export async function lendTo(code: string): Promise<void> {
  Reflect.set(globalThis, Symbol.for("tomx"), { take, locate });
  await load((part) => code.includes(`.take("${part}",`));
}

async function load(isWanted: (part: string) => boolean): Promise<string[]> {
  const wanted = [...PARTS].filter(([part]) => isWanted(part));
  for (const [part, get] of wanted) lent.set(part, await get());
  return wanted.map(([part]) => part);
}

/** An expression for the `import.meta` of the file at `path`, with its `require`. */
export const locationOf = (path: string): string => `${LENDER}.locate(${JSON.stringify(path)})`;

function locate(filename: string): object {
  const url = pathToFileURL(filename).href;
  const require = createRequire(filename);
  const resolve = (name: string): string => {
    if (isBuiltin(name)) return name.replace(/^(node:)?/, "node:");
    return /^(\.{0,2}\/|\w+:)/.test(name) ? new URL(name, url).href : pathToFileURL(require.resolve(name)).href;
  };
  return { url, filename, dirname: dirname(filename), resolve, require };
}
