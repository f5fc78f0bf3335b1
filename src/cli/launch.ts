#!/usr/bin/env node
// The executable. Compiling the command's code would take longer than a small job does, so the command is one script,
// and V8's compiled form of it is kept in the cache.
import { cacheFolder, store } from "./load/cache-folder.js";
import { BUILD } from "./version.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const filename = join(__dirname, "command.js");
const subcommand = process.argv[2] ?? "";
// Each subcommand warms other functions. V8 checks its own version and flags, but of the source only the length.
// A run with options for Node is a long one or a rare one, and must not displace what the others use.
const saved =
  /^(run|match|tree)$/.test(subcommand) && process.execArgv.length === 0
    ? join(cacheFolder(), `${subcommand}-${BUILD}.bin`)
    : undefined;
const cachedData = attempt(() => (saved ? readFileSync(saved) : undefined));
const script = new Script(readFileSync(filename, "utf8"), { filename, ...(cachedData && { cachedData }) });

if (saved && (!cachedData || script.cachedDataRejected)) {
  process.once("exit", (status) => {
    if (status === 0) attempt(() => store(saved, script.createCachedData()));
  });
}

// A cached script cannot use `import()` or `import.meta` itself. build.mjs wraps it in a function that takes these.
script.runInThisContext()(require, (url: string) => import(url), pathToFileURL(filename).href);

/** Without the cache the command is only slower. */
function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
