/**
 * Does work that runs much code, each part only briefly, as porting does. V8 would spend more time inlining it than
 * running it: for DocBook's sheets, this saves a fifth of the wait and two fifths of the processor's time.
 */
export async function runCold<T>(work: () => Promise<T>): Promise<T> {
  if (process.versions.bun || process.versions.deno) return work();
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--no-turbo-inlining --always-sparkplug");
  try {
    return await work();
  } finally {
    setFlagsFromString("--turbo-inlining --no-always-sparkplug");
  }
}
