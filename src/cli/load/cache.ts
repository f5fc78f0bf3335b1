// Compiled transforms, kept so that a second run needs neither esbuild nor the porter. An entry is one module, whose
// last two lines are comments: what is known of it, and a digest of all that comes before.
import { Replacement } from "../../node/replace-file.js";
import { BUILD } from "../version.js";
import { cacheFolder, isOurs } from "./cache-folder.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

const DAY = 86_400_000;
const DAYS_KEPT = 30;
/** The names of entries, those of earlier versions too. The folder may hold other things. */
const ENTRY_NAME = /^([\da-f]{16,}(-[\da-f]+)?\.(mjs|mjs\.map|json)|(run|match|tree)-[\da-f]{16}\.bin)$/;

/** What a compiler gives. `facts` are kept with the code, as JSON. */
export interface Compiled<Facts> {
  readonly code: string;
  readonly facts: Facts;
  /** The paths where a change could change the code: its sources, and places that are empty now. */
  readonly watched: readonly string[];
  /** Which of the identities it is to be kept under, if it can be reused at all. */
  readonly identity: string | undefined;
}

/** A module that is ready to import. */
export interface Entry<Facts> {
  readonly url: string;
  /** The file name that stack traces give it. */
  readonly name: string;
  readonly facts: Facts;
}

/** The compiled form of what one of `identities` names. It is made anew unless all that it was made from is as it was. */
export async function cached<Facts>(
  identities: readonly string[],
  compile: () => Promise<Compiled<Facts>>,
): Promise<Entry<Facts>> {
  const folder = cacheFolder();
  for (const identity of identities) {
    const old = folder && attempt(() => recall<Facts>(folder, nameOf(identity)));
    if (old) return old;
  }
  const started = Date.now();
  const { code, facts, watched, identity } = await compile();
  const name = nameOf(identity ?? code);
  const states = [...new Set(watched)].map((path) => [path, stateOf(path)] as const);
  // What was saved while it was being compiled may not be in the code, which is then good for this run alone.
  const isReusable = identity !== undefined && !states.some(([path, state]) => state && savedSince(path, started));
  const record = JSON.stringify({ facts, states }).replace(
    /[\u2028\u2029]/g,
    (char) => `\\u202${char.charCodeAt(0) & 15}`,
  );
  const body = `${code}\n//${record}\n//`;
  const stored = isReusable && folder && attempt(() => store(folder, name, body + digest(body)));
  const inline = (): string => Buffer.from(`${code}\n//# sourceURL=${name}`).toString("base64");
  return { url: stored || `data:text/javascript;base64,${inline()}`, name, facts };
}

function recall<Facts>(folder: string, name: string): Entry<Facts> | undefined {
  const file = join(folder, name);
  const stats = fs.lstatSync(file);
  // It is let go a day before it is pruned, so that it cannot vanish between this check and its import.
  if (!stats.isFile() || !isOurs(stats) || Date.now() - stats.mtimeMs > (DAYS_KEPT - 1) * DAY) return undefined;
  const bytes = fs.readFileSync(file);
  const end = bytes.lastIndexOf("\n//");
  if (digest(bytes.subarray(0, end + 3)) !== bytes.toString("utf8", end + 3)) return undefined;
  const record: { facts: Facts; states: [string, string][] } = JSON.parse(
    bytes.toString("utf8", bytes.lastIndexOf("\n//", end - 1) + 3, end),
  );
  if (record.states.some(([path, state]) => stateOf(path) !== state)) return undefined;
  return { url: pathToFileURL(file).href, name, facts: record.facts };
}

/** Gives the entry's URL. Other runs may be reading, so it appears whole or not at all. */
function store(folder: string, name: string, content: string): string {
  for (const file of fs.readdirSync(folder).filter((each) => ENTRY_NAME.test(each))) {
    const path = join(folder, file);
    attempt(() => (file === name || Date.now() - fs.lstatSync(path).mtimeMs > DAYS_KEPT * DAY) && fs.unlinkSync(path));
  }
  const replacement = new Replacement(join(folder, name));
  replacement.write(Buffer.from(content));
  replacement.commit();
  return pathToFileURL(join(folder, name)).href;
}

/** Where `path` leads, and what is in it. Some package managers upgrade a package by moving a link. */
function stateOf(path: string): string {
  // Most of these paths are absent, and an exception for each would show in start-up time.
  if (!fs.existsSync(path)) return "";
  return `${attempt(() => fs.realpathSync.native(path))} ${attempt(() => fs.statSync(path).isFile() && digest(fs.readFileSync(path)))}`;
}

/** A date in the future is another machine's clock, and must not switch the cache off. */
function savedSince(path: string, time: number): boolean {
  const saved = Math.floor(attempt(() => fs.statSync(path).mtimeMs) ?? 0);
  return saved > time && saved <= Date.now();
}

function nameOf(identity: string): string {
  return `${digest(`${BUILD} ${identity}`)}.mjs`;
}

/** 64 bits that tell one content from another. Loading `node:crypto` would take longer than this does. */
export function digest(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const words = new Int32Array((bytes.length >>> 2) + 2);
  new Uint8Array(words.buffer).set(bytes);
  let [low, high] = [1, bytes.length];
  for (let i = 0; i < words.length; i++) {
    low = Math.imul(low ^ (words[i] ?? 0), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Without the cache the command is only slower. */
function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
