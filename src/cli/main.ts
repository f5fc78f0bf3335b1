import { messageOf, TransformError } from "../tree/errors.js";
import { UsageError } from "./arguments.js";
import { run } from "./commands/run/run.js";
import { HELP } from "./help.js";
import { ClosedPipe, printText } from "./io/output.js";
import { report } from "./io/report.js";
import { printMessage } from "./io/terminal.js";
import { VERSION } from "./version.js";

/** Gives the exit status. */
type Command = (words: readonly string[]) => Promise<number>;

// The others are loaded only when they are called, so that `run` does not pay for them.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["run", async () => run],
  ["edit", async () => (await import("./commands/edit/edit.js")).edit],
  ["match", async () => (await import("./commands/match.js")).match],
  ["tree", async () => (await import("./commands/tree.js")).tree],
  ["xsltproc", async () => (await import("./commands/xsltproc/xsltproc.js")).xsltproc],
  ["port", async () => (await import("./commands/port.js")).port],
]);

async function main(words: readonly string[]): Promise<number> {
  const [name, ...rest] = words;
  // To xsltproc, a later "-h" may be the value of a parameter.
  const end = name === "xsltproc" ? 2 : words.indexOf("--");
  const flags = end === -1 ? words : words.slice(0, end);
  if (name === "help" || flags.includes("--help") || flags.includes("-h")) printText(HELP);
  else if (name === "--version" || name === "-v") printText(`${VERSION}\n`);
  else {
    const load = COMMANDS.get(name ?? "");
    if (load) return (await load())(rest);
    const problem = name === undefined ? "a command is missing" : `there is no command "${name}"`;
    throw new UsageError(`${problem}: use run, edit, match, tree, port or xsltproc`);
  }
  return 0;
}

let ended = false;

function fail(error: unknown): void {
  if (!(error instanceof ClosedPipe)) report(error);
  end(error instanceof ClosedPipe ? 0 : error instanceof UsageError ? 2 : 1);
}

function end(status: number): void {
  ended = true;
  process.exitCode ||= status;
  // An explicit exit skips taking a large heap apart, page by page.
  process.once("beforeExit", () => process.exit());
}

// Enough frames to reach the user's own line from deep inside the library.
Error.stackTraceLimit = 40;
// A transform may throw outside any call of ours, wait for ever, or end the process itself.
process.on("uncaughtException", (cause, origin) => {
  const reason = `a promise that a transform started, and did not await, failed: ${messageOf(cause)}`;
  fail(origin === "unhandledRejection" ? new TransformError("stage-failed", reason, undefined, { cause }) : cause);
  process.exit();
});
process.on("exit", () => {
  if (ended) return;
  printMessage("tomx: stopped before the work was done: a transform exited, or awaits something that never comes");
  process.exitCode = 1;
});
main(process.argv.slice(2)).then(end, fail);
