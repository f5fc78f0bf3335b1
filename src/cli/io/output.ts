// Where results go: standard output, or a file that is replaced only when the result is whole.
import { fileError, systemCode } from "../../node/file-error.js";
import { Replacement, writeFully } from "../../node/replace-file.js";
import { isOrphan } from "../parent.js";
import { clearProgress } from "./terminal.js";

/** The reader of standard output has had enough, as `head` does, or the command that started this one has gone. */
export class ClosedPipe extends Error {}

export type Write = (bytes: Uint8Array) => void;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let isTerminal: boolean | undefined;

export function printBytes(bytes: Uint8Array): void {
  if (isOrphan()) throw new ClosedPipe();
  isTerminal ??= process.getBuiltinModule("node:fs").fstatSync(1).isCharacterDevice();
  if (isTerminal) clearProgress();
  try {
    writeFully(1, bytes);
  } catch (error) {
    throw systemCode(error) === "EPIPE" ? new ClosedPipe() : fileError("write", "standard output", error);
  }
}

export function printText(text: string): void {
  printBytes(Buffer.from(text));
}

/** Lets `produce` write to `path`, or with none to standard output. */
export async function writeTo(
  path: string | undefined,
  produce: (write: Write) => void | Promise<void>,
): Promise<void> {
  if (path === undefined || path === "-") return produce(printBytes);
  let replacement: Replacement | undefined;
  const release = onSignal(() => replacement?.discard());
  try {
    const opened = new Replacement(path);
    replacement = opened;
    await produce((bytes) => opened.write(bytes));
    // A signal that came while we were busy is heard only when the event loop has turned.
    await new Promise((turned) => setImmediate(() => setImmediate(turned)));
    if (isOrphan()) throw new ClosedPipe();
    opened.commit();
  } finally {
    replacement?.discard();
    release();
  }
}

/**
 * Until the returned function is called, a signal to stop, or an exit, runs `cleanUp` first. Keep that time short: a handled signal
 * cannot stop code that never yields.
 */
export function onSignal(cleanUp: () => void): () => void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    process.off("exit", cleanUp);
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    clearProgress();
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  process.on("exit", cleanUp);
  return release;
}
