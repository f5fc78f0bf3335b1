// Standard error: messages, and a line of progress that gives way to them.
import { asOneLine } from "../../node/file-error.js";
import { writeFully } from "../../node/replace-file.js";
import { assignment, tell } from "../threads/assignment.js";

const QUIET_SECONDS = 0.7;
const REFRESH_SECONDS = 0.1;

let isTerminal: boolean | undefined;
let next = QUIET_SECONDS;
let shown = false;

const warnings = new Set<string>();
const oddNames = new Set<string>();

/** Notes a path that messages may hold. A line break in it can then be told from the message's own. */
export function noteName(path: string): void {
  for (const name of path.split("/")) if (/[\t\n]/.test(name) && name.trim() !== "") oddNames.add(name);
}

/** Prints a message, and a warning only the first time that it comes. */
export function printMessage(text: string, isWarning = false): void {
  if (assignment?.share) tell({ text, isWarning });
  else if (!isWarning || warnings.size < warnings.add(text).size) {
    clearProgress();
    put(`${printable([...oddNames].reduce((all, name) => all.split(name).join(asOneLine(name)), text))}\n`);
  }
}

/** File names and input come from anywhere, and their control characters must not drive the terminal. */
export function printable(text: string): string {
  const spelt = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, spelt);
}

/** Writes to standard output or error. A console on Windows would read the bytes in its code page, so it is given text. */
export function writeStandard(fd: 1 | 2, bytes: Uint8Array): void {
  if (process.platform !== "win32" || !process.getBuiltinModule("node:tty").isatty(fd)) writeFully(fd, bytes);
  else (fd === 1 ? process.stdout : process.stderr).write(bytes);
}

/** Shows what is going on, if the run has become long and standard error is a terminal. A new `phase` shows at once. */
export function showProgress(text: string, phase = false): void {
  const now = process.uptime();
  if (now < (phase ? QUIET_SECONDS : next) || assignment?.share) return;
  next = now + REFRESH_SECONDS;
  isTerminal ??= process.getBuiltinModule("node:tty").isatty(2);
  if (!isTerminal) return;
  shown = true;
  const line = printable(`tomx: ${text}`).replace(/\s/g, " ");
  put(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1B[K`);
}

export function clearProgress(): void {
  if (shown) put("\r\x1B[K");
  shown = false;
}

function put(text: string): void {
  try {
    writeStandard(2, Buffer.from(text));
  } catch {
    // With standard error gone there is nowhere left to complain, and the work itself can go on.
  }
}
