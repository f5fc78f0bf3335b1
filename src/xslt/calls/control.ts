import type { Cursor } from "../../cursor/cursor.js";
import { TransformError } from "../../tree/errors.js";
import { callsOf, runaway } from "./call-stack.js";

const MAX_TURNS = 2_000_000;

/**
 * Makes a recursive call that may nest deeper than the engine's stack, up to 50,000 calls; past that it throws an
 * error that names `template`. Beyond 200 levels a template may be started twice, so keep it free of side effects.
 * @example n * recurse(node, "factorial", () => factorial(node, { n: n - 1 }))
 */
export function recurse<T>(node: Cursor, template: string, call: () => T): T {
  return callsOf(node.tree.run).call(template, call);
}

/**
 * Guards a loop that stands for a template that calls itself last. Call the result on each turn: after two million it
 * throws an error that names `template`.
 * @example for (const guard = loopGuard("count-down"); ; guard()) { … }
 */
export function loopGuard(template: string): () => void {
  let turns = 0;
  return () => {
    if (++turns > MAX_TURNS) throw runaway(template, `it has called itself ${MAX_TURNS} times`);
  };
}

/** `xsl:message`: gives `text` to the host's `onMessage`, if it has one. */
export function message(node: Cursor, text: string): void {
  const { run } = node.tree;
  callsOf(run).call("xsl:message", () => run.options.host?.onMessage?.(text));
}

/** `xsl:message terminate="yes"`: throws a `TransformError` with the code `"terminated"`. */
export function terminate(text: string): void {
  // Not `never`: TypeScript would narrow types after the call, and then refuse tests that the sheet still makes.
  throw new TransformError("terminated", `the sheet stopped itself: ${text}`);
}

/** Stands where something could not be ported: throws a `TransformError` with the code `"not-ported"`. */
export function notPorted(what: string): never {
  throw new TransformError("not-ported", what);
}

/** The key or decimal format whose name was computed. It throws if `choices` has none of that name. */
export function named<T>(name: string, choices: Readonly<Record<string, T>>): T {
  const found = Object.hasOwn(choices, name) ? choices[name] : undefined;
  if (found !== undefined) return found;
  const known = Object.keys(choices).join(", ") || "none";
  throw new TransformError("unknown-name", `the sheet declares nothing named "${name}"; the choices are: ${known}`);
}
