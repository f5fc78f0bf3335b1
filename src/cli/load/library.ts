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
const PARTS = new Map<string, () => Promise<object> | object>([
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

/** Whether `name` is one of tomx's entry points. */
export function isEntryPoint(name: string): boolean {
  return PARTS.has(name);
}

/** The source of a module that stands in for the entry point `name`. A bundle keeps only the names it uses. */
export async function standIn(name: string): Promise<string> {
  const parts = [...PARTS.keys()].filter((part) => part.split("#")[0] === name);
  await lend(parts);
  const lines = Object.entries(lent.get(name) ?? {}).map(([key, value]) => {
    const part = parts.find((each) => Reflect.get(lent.get(each) ?? {}, key) === value);
    return `export const ${key} = /* @__PURE__ */ ${LENDER}.take("${part}", "${key}");`;
  });
  return lines.join("\n");
}

/** The parts that a bundle takes names from. */
export function partsIn(code: string): string[] {
  return [...PARTS.keys()].filter((part) => code.includes(`.take("${part}",`));
}

/** An expression for the `import.meta` of the file at `path`, with its `require`. */
export function locationOf(path: string): string {
  return `${LENDER}.locate(${JSON.stringify(path)})`;
}

/** Puts these parts where their stand-ins look. */
export async function lend(parts: readonly string[]): Promise<void> {
  const take = (part: string, key: string): unknown => Reflect.get(lent.get(part) ?? {}, key);
  Reflect.set(globalThis, Symbol.for("tomx"), { take, locate });
  for (const part of parts) lent.set(part, (await PARTS.get(part)?.()) ?? {});
}

function locate(filename: string): object {
  const url = pathToFileURL(filename).href;
  const require = createRequire(filename);
  const resolve = (name: string): string => {
    if (isBuiltin(name)) return name.replace(/^(node:)?/, "node:");
    return /^(\.{0,2}\/|\w+:)/.test(name) ? new URL(name, url).href : pathToFileURL(require.resolve(name)).href;
  };
  return { url, filename, dirname: dirname(filename), resolve, require };
}
