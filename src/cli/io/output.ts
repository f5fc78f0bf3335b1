// Where results go: standard output, or a file that is replaced only when the result is whole.
import { fileError, systemCode } from "../../node/file-error.js";
import { Replacement } from "../../node/replace-file.js";
import { tell } from "../threads/assignment.js";
import { clearProgress, writeStandard } from "./terminal.js";

/** The reader of standard output has had enough, as `head` does. */
export class ClosedPipe extends Error {}

export type Write = (bytes: Uint8Array) => void;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let isTerminal: boolean | undefined;

export function printBytes(bytes: Uint8Array): void {
  isTerminal ??= process.getBuiltinModule("node:fs").fstatSync(1).isCharacterDevice();
  if (isTerminal) clearProgress();
  try {
    writeStandard(1, bytes);
  } catch (error) {
    throw systemCode(error) === "EPIPE" ? new ClosedPipe() : fileError("write", "standard output", error);
  }
}

export function printText(text: string): void {
  printBytes(Buffer.from(text));
}

/**
 * Lets `produce` write to `path`, or with none to standard output, and writes the `others` too. No file is replaced until
 * all have been written.
 */
export async function writeTo(
  path: string | undefined,
  produce: (write: Write) => void | Promise<void>,
  others: ReadonlyMap<string, readonly Uint8Array[]> = new Map(),
): Promise<void> {
  const isPrinted = path === undefined || path === "-";
  if (isPrinted && others.size === 0) return produce(printBytes);
  const replacements: Replacement[] = [];
  const open = (file: string): Replacement => {
    const replacement = new Replacement(file, { onTemporary: (temporary) => tell({ temporary }) });
    replacements.push(replacement);
    return replacement;
  };
  const discard = (): void => {
    for (const replacement of replacements) replacement.discard();
  };
  const release = onSignal(discard);
  let closed: ClosedPipe | undefined;
  try {
    for (const [file, chunks] of others) {
      const other = open(file);
      for (const chunk of chunks) other.write(chunk);
      other.finish();
    }
    const main = isPrinted ? undefined : open(path);
    try {
      await produce(main ? (bytes) => main.write(bytes) : printBytes);
    } catch (error) {
      // The files are still wanted.
      if (main || !(error instanceof ClosedPipe)) throw error;
      closed = error;
    }
    // A signal that came while we were busy is heard only when the event loop has turned.
    await new Promise((turned) => setImmediate(() => setImmediate(turned)));
    for (const replacement of replacements) replacement.commit();
  } finally {
    discard();
    release();
  }
  if (closed) throw closed;
}

/**
 * Until the returned function is called, a signal to stop, or an exit, runs `cleanUp` first.
 * Run no code of the user's in this thread meanwhile: a handled signal cannot stop code that never yields.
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
