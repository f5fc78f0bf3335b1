// Standard input and other pipes, which can be read only once. To learn whether one is large, its start is read ahead.
import { fileError, systemCode } from "../../node/file-error.js";
import { whenReady } from "../../node/replace-file.js";
import { assignment } from "../threads/assignment.js";

const fs = process.getBuiltinModule("node:fs");

/** An open pipe, with what has been read ahead. */
export interface Pipe {
  readonly fd: number;
  readonly head: Uint8Array[];
  /** Whether `head` is all of it. */
  isWhole: boolean;
}

/** By path. A thread carries on where the command stopped. */
export const pipes: Map<string, Pipe> = assignment?.pipes ?? new Map();

let buffer: Buffer | undefined;

/** Whether `path` is `-`, or anything else that has no length and cannot be read twice. */
export function isPipe(path: string): boolean {
  if (path === "-" || pipes.has(path)) return true;
  try {
    const stats = fs.statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

/** Reads a pipe to its end, or until `most` bytes are in hand. */
export function readAhead(path: string, most: number): Pipe {
  try {
    const pipe = pipes.get(path) ?? { fd: path === "-" ? 0 : fs.openSync(path, "r"), head: [], isWhole: false };
    pipes.set(path, pipe);
    for (let length = pipe.head.reduce((sum, chunk) => sum + chunk.length, 0); !pipe.isWhole && length < most; ) {
      const chunk = nextChunk(pipe.fd);
      if (chunk.length === 0) pipe.isWhole = true;
      else pipe.head.push(new Uint8Array(chunk));
      length += chunk.length;
    }
    return pipe;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** All the bytes of a pipe. A chunk is good only until the next is asked for. */
export function* pipeChunks(path: string): Generator<Uint8Array> {
  const { fd, head, isWhole } = readAhead(path, 0);
  yield* head;
  if (!isWhole) for (let chunk = nextChunk(fd); chunk.length > 0; chunk = nextChunk(fd)) yield chunk;
}

function nextChunk(fd: number): Uint8Array {
  buffer ??= Buffer.allocUnsafeSlow(1 << 16);
  const into = buffer;
  try {
    return into.subarray(
      0,
      whenReady(() => fs.readSync(fd, into, 0, into.length, null)),
    );
  } catch (error) {
    // That is how a pipe ends on Windows.
    if (systemCode(error) === "EOF") return into.subarray(0, 0);
    throw error;
  }
}
