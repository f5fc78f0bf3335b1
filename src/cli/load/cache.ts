// Compiled transforms, kept so that a second run needs neither esbuild nor the porter. An entry is one module, whose
// last two lines are comments: what is known of it, and a digest of all that comes before.
import { Replacement } from "../../node/replace-file.js";
import { BUILD } from "../version.js";
import { attempt, cacheFolder, isOurs } from "./cache-folder.js";
import type { Facts } from "./load.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const DAY = 86_400_000;
const DAYS_KEPT = 30;
/** The names of entries, those of earlier versions too. The folder may hold other things. */
const ENTRY_NAME = /^([\da-f]{16}(-[\da-f]+)?\.(mjs|mjs\.map|json)|(run|match|tree)-[\da-f]{16}\.bin)$/;

/** What a compiler gives. */
export interface Compiled {
  readonly code: string;
  readonly facts: Facts;
  /** The paths where a change could change the code: its sources, and places that are empty now. If unknown, it is not kept. */
  readonly watched: readonly string[] | undefined;
  /** Whether it holds only for this `variant`. */
  readonly isVariant?: boolean;
}

/** A compiled module. `name` is what stack traces call it, and `file` is where it lies, unless it could not be kept. */
export type Entry = Pick<Compiled, "code" | "facts"> & { readonly name: string; readonly file: string | undefined };

/** The compiled form of what `identity` names. It is made anew unless all that it was made from is as it was. */
export async function cached(identity: string, variant: string, compile: () => Promise<Compiled>): Promise<Entry> {
  const folder = cacheFolder();
  const nameOf = (ending: string): string => `${digest(`${BUILD} ${identity} ${ending}`)}.mjs`;
  const old = folder && (attempt(() => recall(folder, nameOf(""))) ?? attempt(() => recall(folder, nameOf(variant))));
  if (old) return old;
  const started = Date.now();
  const { code, facts, watched, isVariant } = await compile();
  const name = nameOf(isVariant ? variant : "");
  const states = [...new Set(watched)].map((path) => [path, stateOf(path)]);
  // In JavaScript these two end a comment.
  const body = `${code}\n//${JSON.stringify({ facts, states }).replace(/[\u2028\u2029]/g, (end) => `\\u202${end.charCodeAt(0) & 15}`)}\n//`;
  // What was saved while it was being compiled may not be in the code, which is then good for this run alone.
  const isKept = folder !== undefined && watched?.every((path) => !savedSince(path, started));
  return { code, facts, name, file: isKept ? attempt(() => store(folder, name, body + digest(body))) : undefined };
}

function recall(folder: string, name: string): Entry | undefined {
  const file = join(folder, name);
  const stats = fs.lstatSync(file);
  // It is let go a day before it is pruned, so that it cannot vanish between this check and its import.
  if (!stats.isFile() || !isOurs(stats) || Date.now() - stats.mtimeMs > (DAYS_KEPT - 1) * DAY) return undefined;
  const bytes = fs.readFileSync(file);
  const end = bytes.lastIndexOf("\n//");
  if (digest(bytes.subarray(0, end + 3)) !== bytes.toString("utf8", end + 3)) return undefined;
  const start = bytes.lastIndexOf("\n//", end - 1);
  const { facts, states }: { facts: Facts; states: string[][] } = JSON.parse(bytes.toString("utf8", start + 3, end));
  const isFresh = states.every(([path = "", state]) => stateOf(path) === state);
  return isFresh ? { code: bytes.toString("utf8", 0, start), facts, name, file } : undefined;
}

/** Prunes the folder, and gives the entry's path. Other runs may be reading, so it appears whole or not at all. */
function store(folder: string, name: string, content: string): string {
  const file = join(folder, name);
  for (const path of fs.readdirSync(folder).flatMap((each) => (ENTRY_NAME.test(each) ? join(folder, each) : []))) {
    attempt(() => {
      const stats = fs.lstatSync(path);
      if (!stats.isFile() || !isOurs(stats) || Date.now() - stats.mtimeMs > DAYS_KEPT * DAY) fs.unlinkSync(path);
    });
  }
  const replacement = new Replacement(file);
  replacement.write(Buffer.from(content));
  replacement.commit();
  return file;
}

/** Where `path` leads, and what is in it. Some package managers upgrade a package by moving a link. */
function stateOf(path: string): string {
  // Most of these paths are absent, and an exception for each would show in start-up time.
  if (!fs.existsSync(path)) return "";
  return `${fs.realpathSync.native(path)} ${attempt(() => fs.statSync(path).isFile() && digest(fs.readFileSync(path)))}`;
}

/** A date in the future is another machine's clock, and must not switch the cache off. */
function savedSince(path: string, time: number): boolean {
  const stats = attempt(() => fs.statSync(path));
  return stats?.isFile() === true && Math.floor(stats.mtimeMs) > time && Math.floor(stats.mtimeMs) <= Date.now();
}

/** 64 bits that tell one content from another. Loading `node:crypto` would take longer than this does. */
export function digest(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const words = new Int32Array((bytes.length >>> 2) + 2);
  new Uint8Array(words.buffer).set(bytes);
  let [low, high] = [1, bytes.length];
  for (let i = 0; i < words.length; i++) {
    low = Math.imul(low ^ (low >>> 15) ^ (words[i] ?? 0), 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ low, 0x85ebca6b);
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
