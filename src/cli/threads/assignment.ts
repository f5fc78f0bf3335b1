// What passes between the command and a thread that runs it again.
import type { Pipe } from "../io/pipes.js";

// Asking Node whether this is a thread would load its streams, and show in start-up time.
const threads = process.env.TOMX_THREAD ? process.getBuiltinModule("node:worker_threads") : undefined;
delete process.env.TOMX_THREAD;

/** What a thread is given, besides the command's own arguments. */
export interface Assignment {
  /** In a batch, the indexes of the inputs that are its own. */
  readonly share: readonly number[] | undefined;
  readonly pipes: Map<string, Pipe>;
}

/** What a thread tells the command: a file to remove if it is stopped, a message of a batch, or that an input is done. */
export type News = { readonly temporary: string } | { readonly text: string; readonly isWarning: boolean } | "done";

/** `undefined` in the main thread. */
export const assignment: Assignment | undefined = threads?.workerData ?? undefined;

/** In the main thread it does nothing. */
export function tell(news: News): void {
  threads?.parentPort?.postMessage(news);
}
