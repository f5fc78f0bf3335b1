// A transform's `import … from "tomx"` means the copy inside the command. So a transform needs no node_modules, nothing
// is loaded twice, and its rules and errors are ones that the command knows.
import * as tomx from "../../../dsl/index.js";

const { createRequire, isBuiltin } = process.getBuiltinModule("node:module");
const { dirname } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

const ENTRY_POINTS = new Map<string, () => Promise<object>>([
  ["tomx", async () => tomx],
  ["tomx/node", () => import("../../node/index.js")],
  ["tomx/stream", () => import("../../stream/index.js")],
  ["tomx/dom", () => import("../../dom/index.js")],
  ["tomx/html", () => import("../../html/index.js")],
  ["tomx/testing", () => import("../../testing/index.js")],
  ["tomx/xslt", () => import("../../xslt/index.js")],
  ["tomx/port", () => import("../../port/index.js")],
]);

/** The source of a module that stands in for the entry point `name`, if that is one. */
export async function standIn(name: string): Promise<string | undefined> {
  const entry = await ENTRY_POINTS.get(name)?.();
  return entry && `export const { ${Object.keys(entry)} } = globalThis[Symbol.for(${JSON.stringify(name)})];`;
}

/** An expression for the `import.meta` of the file at `path`, with its `require`. */
export function locationOf(path: string): string {
  return `globalThis[Symbol.for("tomx location")](${JSON.stringify(path)})`;
}

function location(filename: string): object {
  const url = pathToFileURL(filename).href;
  const require = createRequire(filename);
  const resolve = (name: string): string => {
    if (isBuiltin(name)) return name.replace(/^(node:)?/, "node:");
    return /^(\.{0,2}\/|\w+:)/.test(name) ? new URL(name, url).href : pathToFileURL(require.resolve(name)).href;
  };
  return { url, filename, dirname: dirname(filename), resolve, require };
}

/** Puts these entry points where their stand-ins look. */
export async function lend(names: readonly string[]): Promise<void> {
  Reflect.set(globalThis, Symbol.for("tomx location"), location);
  for (const name of names) Reflect.set(globalThis, Symbol.for(name), await ENTRY_POINTS.get(name)?.());
}
