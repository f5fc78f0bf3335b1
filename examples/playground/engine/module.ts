// Runs TypeScript. Its types are stripped, not checked, and its lines keep their numbers.
import { transform } from "sucrase";
import { type Content, type Document, type Host, serialize, TomxError } from "tomx";
import { nodesOf } from "../../../src/match/strategy.js";
import { soundOutput } from "../../../src/serialize/check.js";
import { defaultMethod } from "../../../src/serialize/options.js";
import type { Outcome } from "../protocol.js";
import { counted, type Job } from "./job.js";

/** What the stack calls the user's code. */
const FILE = "playground.ts";

interface Module {
  readonly default?: unknown;
  readonly output?: unknown;
}

/** Runs the transform that `code` exports on the input. `libraries` are what it can import. */
export async function runModule(code: string, libraries: Readonly<Record<string, object>>, job: Job): Promise<Outcome> {
  const module = await load(code, libraries, job);
  if (typeof module.default !== "function") {
    throw new TomxError("bad-module", 'there is no transform: write "export default function (input: Document) {…}"');
  }
  // The cast: a function's parameters cannot be checked at run time.
  const run = module.default as (input: Document, params: object, host: Host) => Content;
  const host: Host = {
    load: refuseFile,
    loadText: refuseFile,
    onMessage: (message) => job.say(message),
    write: (href, content, output) => job.say(`${href}:\n${serialize(content, output)}`),
  };
  const content = run(job.document, {}, host);
  if (content === undefined) throw new TomxError("no-result", "the transform returned undefined");
  const nodes = nodesOf(content);
  const onWarning = (message: string): void => job.warn({ message });
  const output = soundOutput(module.output, onWarning);
  const method = output.method ?? defaultMethod(nodes.find((node) => node.kind === "element"));
  const text = serialize(nodes, { onWarning, ...output });
  return {
    status: "good",
    summary: `${counted(text.length, "character")} of ${method.toUpperCase()}`,
    result: { text, method },
  };
}

function refuseFile(href: string): never {
  throw new TomxError("not-allowed", `cannot read ${href}: the playground has no other files`);
}

async function load(code: string, libraries: Readonly<Record<string, object>>, job: Job): Promise<Module> {
  const script = transform(code, { transforms: ["typescript", "imports"], disableESTransforms: true }).code;
  const refuse = (reason: string): never => {
    throw new TomxError("bad-module", reason);
  };
  const require = (name: string): object => {
    if (!Object.hasOwn(libraries, name))
      refuse(`"${name}" cannot be imported here: there are ${Object.keys(libraries).join(", ")}`);
    const get = (library: object, key: string): unknown =>
      Reflect.get(library, key) ?? refuse(`"${name}" has no export ${key}`);
    return new Proxy({ __esModule: true, ...libraries[name] }, { get });
  };
  const log = (...values: unknown[]): void =>
    job.say(values.map((value) => (typeof value === "object" ? JSON.stringify(value) : String(value))).join(" "));
  // A function inside a real module, so that `await` and `import.meta` work. It starts on the code's first line.
  const head = `import.meta.url = "file:///${FILE}"; export default async function (exports, require, console) {`;
  const wrapped = await import(
    `data:text/javascript,${encodeURIComponent(`${head}${script}\n}\n//# sourceURL=${FILE}`)}`
  );
  const exports = {};
  await wrapped.default(exports, require, { ...console, log, info: log, warn: log, error: log });
  return exports;
}

/** Where in the code `error` arose, if that is known. Stripping moves columns, so for a throw that is only a line. */
export function placeInCode(error: unknown): { line: number; column?: number } | undefined {
  const { loc, stack }: { loc?: { line: number; column: number }; stack?: string } = Object(error);
  const line = String(stack).split(`${FILE}:`)[1];
  return loc ?? (line === undefined ? undefined : { line: Number.parseInt(line, 10) });
}
