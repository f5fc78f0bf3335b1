// Compiled transforms, kept so that a second run needs neither esbuild nor the porter.

import { BUILD } from "../version.js";
import { cacheFolder, makeCacheFolder, store } from "./cache-folder.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

export interface Compiled {
  readonly code: string;
  readonly map: string;
  /** Every file that the code was made from. */
  readonly sources: readonly string[];
  /** Files that steer the compiler if they are there. */
  readonly settings: readonly string[];
  /** Paths that imports lead to, or would if something were there. */
  readonly imports: readonly string[];
  /** Whether a file in a place that is not among these could change the code, which is then never reused. */
  readonly isOpenEnded: boolean;
  /** The parts of tomx that it imports. */
  readonly entryPoints: readonly string[];
  readonly warnings: readonly string[];
}

export interface Entry {
  /** The compiled module. */
  readonly file: string;
  readonly sources: readonly string[];
  readonly entryPoints: readonly string[];
  readonly warnings: readonly string[];
}

/** Paths, each with what was found there: `""` for nothing. */
type Observed = readonly (readonly [path: string, found: string])[];

interface Manifest extends Entry {
  readonly key: string;
  readonly contents: Observed;
  readonly targets: Observed;
}

/** The compiled form of what `identity` names. It is made anew unless all that it was made from is as it was. */
export async function cached(identity: string, compile: (folder: string) => Promise<Compiled>): Promise<Entry> {
  const key = `${BUILD} ${identity}`;
  const name = hash(Buffer.from(identity));
  const old = readManifest(join(cacheFolder(), `${name}.json`));
  if (old?.key === key && isFresh(old)) return old;

  const folder = writableFolder();
  const started = Date.now();
  const { code, map, sources, settings, imports, isOpenEnded, entryPoints, warnings } = await compile(folder);
  // Named by its content, so that runs at the same time never mix one's manifest with another's code.
  const file = join(folder, `${name}-${hash(Buffer.from(code + map))}.mjs`);
  const contents: Observed = [...sources, ...settings].map((path) => [path, contentOf(path)]);
  const targets: Observed = imports.map((path) => [path, targetOf(path)]);
  // What was saved while it was being compiled may not be in the code, which is then good for this run alone.
  const isSettled = !contents.some(([path, found]) => found && savedSince(path, started));
  const manifest: Manifest = {
    key: isSettled && !isOpenEnded ? key : "",
    file,
    sources,
    contents,
    targets,
    entryPoints,
    warnings,
  };
  store(file, code);
  store(`${file}.map`, map);
  store(join(folder, `${name}.json`), JSON.stringify(manifest));
  if (old && old.file !== file && old.file.startsWith(join(folder, name))) {
    for (const stale of [old.file, `${old.file}.map`]) fs.rmSync(stale, { force: true });
  }
  return manifest;
}

/** Where the cache cannot be written, a private folder stands in for this run. */
function writableFolder(): string {
  try {
    makeCacheFolder(cacheFolder());
    fs.accessSync(cacheFolder(), fs.constants.W_OK);
    return fs.realpathSync(cacheFolder());
  } catch {
    const folder = fs.realpathSync(fs.mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "tomx-")));
    process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}

function readManifest(path: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

function isFresh({ file, contents, targets }: Manifest): boolean {
  return (
    fs.existsSync(file) &&
    contents.every(([path, found]) => contentOf(path) === found) &&
    targets.every(([path, found]) => targetOf(path) === found)
  );
}

function contentOf(path: string): string {
  return ifThere(path, () => hash(fs.readFileSync(path)));
}

/** Some package managers upgrade a package by moving a link, and keep the old version where it was. */
function targetOf(path: string): string {
  return ifThere(path, () => fs.realpathSync.native(path));
}

function ifThere(path: string, read: () => string): string {
  try {
    // Most of these paths are absent, and an exception for each would show in start-up time.
    return fs.existsSync(path) ? read() : "";
  } catch {
    return "";
  }
}

/** A date in the future is another machine's clock, and must not switch the cache off. */
function savedSince(path: string, time: number): boolean {
  const saved = Math.floor(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  return saved > time && saved <= Date.now();
}

/** 64 bits that tell an edited file from its old self. Loading `node:crypto` would take longer than this does. */
function hash(bytes: Uint8Array): string {
  let low = 1;
  let high = bytes.length;
  for (let i = 0; i < bytes.length; i++) {
    low = Math.imul(low ^ (bytes[i] ?? 0), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
