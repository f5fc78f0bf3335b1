import { Replacement } from "../../node/replace-file.js";

const { dirname, join, resolve } = process.getBuiltinModule("node:path");

export function cacheFolder(): string {
  const { TOMX_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (TOMX_CACHE_DIR) return resolve(TOMX_CACHE_DIR);
  const base = XDG_CACHE_HOME || LOCALAPPDATA || join(HOME || process.getBuiltinModule("node:os").homedir(), ".cache");
  return resolve(base, "tomx");
}

/** The cache holds code that will be run, so it is the user's alone. */
export function makeCacheFolder(folder: string): void {
  process.getBuiltinModule("node:fs").mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** Other runs may be reading, so a file appears whole or not at all. */
export function store(path: string, content: string | Uint8Array): void {
  makeCacheFolder(dirname(path));
  const replacement = new Replacement(path);
  replacement.write(typeof content === "string" ? Buffer.from(content) : content);
  replacement.commit();
}
