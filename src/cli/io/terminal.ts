// Standard error: messages, and a line of progress that gives way to them.
import { writeFully } from "../../node/replace-file.js";

const QUIET_SECONDS = 0.7;
const REFRESH_SECONDS = 0.1;

let isTerminal: boolean | undefined;
let next = QUIET_SECONDS;
let shown = false;

export function printMessage(text: string): void {
  clearProgress();
  put(`${text}\n`);
}

/** Shows what is going on, if the run has become long and standard error is a terminal. A new `phase` shows at once. */
export function showProgress(text: string, phase = false): void {
  const now = process.uptime();
  if (now < (phase ? QUIET_SECONDS : next)) return;
  next = now + REFRESH_SECONDS;
  isTerminal ??= process.getBuiltinModule("node:tty").isatty(2);
  if (!isTerminal) return;
  shown = true;
  put(`\r${`tomx: ${text}`.slice(0, (process.stderr.columns || 80) - 1)}\x1B[K`);
}

export function clearProgress(): void {
  if (shown) put("\r\x1B[K");
  shown = false;
}

function put(text: string): void {
  try {
    writeFully(2, Buffer.from(text));
  } catch {
    // With standard error gone there is nowhere left to complain, and the work itself can go on.
  }
}
