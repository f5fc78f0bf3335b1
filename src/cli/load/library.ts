// A transform's `import … from "tomx"` means the copy inside the command. So a transform needs no node_modules, nothing
// is loaded twice, and its rules and errors are ones that the command knows.

const ENTRY_POINTS = new Map<string, () => Promise<object>>([
  ["tomx", () => import("../../../dsl/index.js")],
  ["tomx/node", () => import("../../node/index.js")],
  ["tomx/stream", () => import("../../stream/index.js")],
  ["tomx/dom", () => import("../../dom/index.js")],
  ["tomx/testing", () => import("../../testing/index.js")],
  ["tomx/xslt", () => import("../../xslt/index.js")],
  ["tomx/port", () => import("../../port/index.js")],
]);

/** The source of a module that stands in for the entry point `name`, if that is one. */
export async function standIn(name: string): Promise<string | undefined> {
  const entry = await ENTRY_POINTS.get(name)?.();
  return entry && `export const { ${Object.keys(entry)} } = globalThis[Symbol.for(${JSON.stringify(name)})];`;
}

/** Puts these entry points where their stand-ins look. */
export async function lend(names: readonly string[]): Promise<void> {
  for (const name of names) Reflect.set(globalThis, Symbol.for(name), await ENTRY_POINTS.get(name)?.());
}
