// V8's defaults suit a server with a small heap. A large tree wants other settings, and they can be given only to a new
// process. They make the run quicker, and let the tree use the machine's memory.
import { onSignal } from "./io/output.js";
import { printMessage } from "./io/terminal.js";
import { childEnvironment } from "./parent.js";

const MIB = 2 ** 20;
/** Below this, starting again takes longer than it saves. */
const LARGE_INPUT = 16 * MIB;
/** The input's tree and the result's together, for each byte of input. */
const HEAP_PER_BYTE = 10;
const BAD_NODE_OPTION = 9;

/** Node's options for a tree of `size` bytes in one of `processes`: none if it is small, or if the user has set any. */
export function heapOptions(size: number, processes = 1): string[] {
  if (size < LARGE_INPUT || /space[-_]size/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`)) return [];
  const os = process.getBuiltinModule("node:os");
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const most = Math.floor((0.75 * memory) / processes / MIB);
  return [
    `--max-old-space-size=${most}`,
    // Nearly all that is allocated lives to the end, so a full collection before then finds nothing.
    `--initial-old-space-size=${Math.floor(Math.min((HEAP_PER_BYTE * size) / MIB, most / 2))}`,
    "--min-semi-space-size=16",
    // The default is four threads, which get in each other's way on few cores.
    `--v8-pool-size=${Math.max(1, Math.min(4, os.availableParallelism() - 1))}`,
  ];
}

/** Runs this command again under `options`. It gives the exit status, or `undefined` if this Node refuses them. */
export async function relaunch(options: readonly string[]): Promise<number | undefined> {
  const words = [...process.execArgv, ...options, ...process.argv.slice(1)];
  const child = process
    .getBuiltinModule("node:child_process")
    .spawn(process.execPath, words, { stdio: "inherit", env: childEnvironment() });
  const release = onSignal(() => child.kill());
  const [status, signal] = await process.getBuiltinModule("node:events").once(child, "exit");
  release();
  if (signal) printMessage(`tomx: stopped by ${signal}. If memory ran out, rules can rewrite any size with --stream`);
  return status === BAD_NODE_OPTION ? undefined : (status ?? 1);
}
