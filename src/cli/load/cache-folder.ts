const { mkdirSync, statSync } = process.getBuiltinModule("node:fs");
const { join, resolve } = process.getBuiltinModule("node:path");

/** The cache holds code that will be run, so it is used only if nobody else can change it. */
export function cacheFolder(): string | undefined {
  const { TOMX_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = (): string => HOME || process.getBuiltinModule("node:os").homedir();
  return attempt(() => {
    const folder = resolve(TOMX_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || join(home(), ".cache"), "tomx"));
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isOurs(statSync(folder)) ? folder : undefined;
  });
}

/** Whether it is this user's, and not writable by everyone. Windows has neither user ids nor these modes. */
export function isOurs({ uid, mode }: { readonly uid: number; readonly mode: number }): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o002) === 0);
}

/** `undefined` if `step` throws. Without the cache the command is only slower. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
