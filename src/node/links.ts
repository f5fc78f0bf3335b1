// Where a path really leads. After a link, ".." means the parent of its target, so a path must not be tidied as text,
// which `resolve`, `join` and the plain `realpathSync` all do.
const fs = process.getBuiltinModule("node:fs");
const { basename, dirname, isAbsolute, join, relative, resolve, sep } = process.getBuiltinModule("node:path");

/** Linux follows no more than this, and then reports a loop. */
const MOST_LINKS = 40;

/** `path` with its links followed, even those that lead nowhere yet. */
export function realPath(path: string): string {
  return follow(path, { links: MOST_LINKS });
}

/** Whether `file` lies in `folder`, at any depth. Links are followed first, or one inside a folder could lead out of it. */
export function isUnder(file: string, folder: string): boolean {
  const way = relative(realPath(folder), realPath(file));
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** What writing to `path` would write: a file, which need not exist yet, or for `/dev/stdout` and the like a descriptor. */
export function writeTarget(path: string): string | number {
  let hop: string | undefined = path;
  for (let links = 0; hop !== undefined && links < MOST_LINKS; links++) {
    const [folder, name] = [realPath(dirname(hop)), basename(hop)];
    if (/^\d+$/.test(name) && folder === realPath("/dev/fd")) return Number(name);
    hop = linkAt(join(folder, name));
  }
  return realPath(path);
}

/** Where `file` points, if it is a link. */
export function linkAt(file: string): string | undefined {
  try {
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
    const text = fs.readlinkSync(file);
    return isAbsolute(text) ? text : dirname(file) + sep + text;
  } catch {
    // Using the path will say what is wrong.
    return undefined;
  }
}

function follow(path: string, left: { links: number }): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return resolve(path);
    const file = join(follow(dirname(path), left), basename(path));
    const next = linkAt(file);
    return next !== undefined && left.links-- > 0 ? follow(next, left) : file;
  }
}
