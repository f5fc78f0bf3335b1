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
  return require?.(name);
}

function mainScript({ argv: [, script = ""], cwd }: NodeJS.Process): string {
  return /^(\/|\w:)/.test(script) ? script : `${cwd()}/main.js`;
}
