import type { Stats } from "node:fs";

const { mkdirSync, statSync } = process.getBuiltinModule("node:fs");
const { join, resolve } = process.getBuiltinModule("node:path");

/** The cache holds code that will be run, so it is used only if nobody else can change it. */
export function cacheFolder(): string | undefined {
  const { TOMX_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  try {
    const base =
      XDG_CACHE_HOME || LOCALAPPDATA || join(HOME || process.getBuiltinModule("node:os").homedir(), ".cache");
    const folder = resolve(TOMX_CACHE_DIR || join(base, "tomx"));
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isOurs(statSync(folder)) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it is this user's, and not writable by everyone. Windows has neither user ids nor these modes. */
export function isOurs({ uid, mode }: Stats): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o002) === 0);
}
