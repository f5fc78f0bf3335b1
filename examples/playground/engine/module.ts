// Runs TypeScript. Its types are stripped, not checked, and its lines keep their numbers.
import { transform } from "sucrase";
import { type Content, type Document, type Host, type SerializeOptions, serialize, TomxError } from "tomx";
import { nodesOf } from "../../../src/match/strategy.js";
import { defaultMethod } from "../../../src/serialize/options.js";
import type { Outcome } from "../protocol.js";
import type { Job } from "./job.js";

/** What the stack calls the user's code. */
const FILE = "playground.ts";

interface Module {
  readonly default?: unknown;
  readonly output?: SerializeOptions;
}

/** Runs the transform that `code` exports on the input. `libraries` are what it can import. */
export function runModule(code: string, libraries: Readonly<Record<string, object>>, job: Job): Outcome {
  const module = load(code, libraries, job);
  if (typeof module.default !== "function") {
    throw new TomxError("bad-module", 'there is no transform: write "export default function (input: Document) {…}"');
  }
  // The cast: a function's parameters cannot be checked at run time.
  const run = module.default as (input: Document, params: object, host: Host) => Content;
  const host: Host = {
    onMessage: (message) => job.say(message),
    write: (href, content, output) => job.say(`${href}:\n${serialize(content, output)}`),
  };
  const content = run(job.document, {}, host);
  if (content === undefined) throw new TomxError("no-result", "the transform returned undefined");
  const nodes = nodesOf(content);
  const method = module.output?.method ?? defaultMethod(nodes.find((node) => node.kind === "element"));
  const text = serialize(nodes, { onWarning: (message) => job.warn({ message }), ...module.output });
  return {
    status: "good",
    summary: `${text.length.toLocaleString("en")} characters of ${method.toUpperCase()}`,
    result: { text, method },
  };
}

function load(code: string, libraries: Readonly<Record<string, object>>, job: Job): Module {
  const script = transform(code, { transforms: ["typescript", "imports"], disableESTransforms: true }).code;
  const require = (name: string): object => {
    if (Object.hasOwn(libraries, name)) return { __esModule: true, ...libraries[name] };
    throw new TomxError(
      "bad-module",
      `"${name}" cannot be imported here: there are ${Object.keys(libraries).join(", ")}`,
    );
  };
  const log = (...values: unknown[]): void =>
    job.say(values.map((value) => (typeof value === "object" ? JSON.stringify(value) : String(value))).join(" "));
  const exports = {};
  // biome-ignore lint/security/noGlobalEval: this worker is the sandbox
  const evaluate = globalThis.eval(`(function (exports, require, console) {${script}\n})\n//# sourceURL=${FILE}`);
  evaluate(exports, require, { ...console, log, info: log, warn: log, error: log });
  return exports;
}

/** Where in the code `error` arose, if that is known. Stripping moves columns, so for a throw that is only a line. */
export function placeInCode(error: unknown): { line: number; column?: number } | undefined {
  const { loc, stack }: { loc?: { line: number; column: number }; stack?: string } = Object(error);
  const line = String(stack).split(`${FILE}:`)[1];
  return loc ?? (line === undefined ? undefined : { line: Number.parseInt(line, 10) });
}
