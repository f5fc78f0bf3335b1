/**
 * Loads a module on Node, at once and only when it is first needed; elsewhere, or if it is not installed, the result
 * is `undefined`. Bundlers cannot see through this, which keeps large tables out of browser bundles.
 */
export function requireOnNode(name: string): unknown {
  const { process } = globalThis;
  // A CommonJS bundle has no `import.meta.url`, and is usually the main script.
  const require = process?.getBuiltinModule?.("module").createRequire(import.meta.url ?? mainScript(process));
  try {
    require?.resolve(name);
  } catch {
    return undefined;
  }
  try {
    return require?.(name);
  } catch (error) {
    // Jest's own `require` cannot load an ES module, but it leaves Node's loader within reach.
    if (!require || Object(error).code !== "ERR_REQUIRE_ESM") throw error;
    return Object(process.getBuiltinModule("module"))._load(require.resolve(name));
  }
}

function mainScript({ argv: [, script = ""], cwd }: NodeJS.Process): string {
  return /^(\/|\w:)/.test(script) ? script : `${cwd()}/main.js`;
}
