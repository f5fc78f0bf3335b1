import type { Arguments } from "../../arguments.js";
import { printMessage } from "../../io/terminal.js";

/** Does `work`, and under `--timing` says how long it took, in xsltproc's words. */
export async function timed<T>(given: Arguments, what: string, work: () => T | Promise<T>): Promise<T> {
  const started = Date.now();
  const result = await work();
  if (given.has("timing")) printMessage(`${what} took ${Date.now() - started} ms`);
  return result;
}
