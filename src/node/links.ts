// Where a path really leads.
const fs = process.getBuiltinModule("node:fs");
const { dirname, relative, resolve } = process.getBuiltinModule("node:path");

/** Linux follows no more than this, and then reports a loop. */
const MOST_LINKS = 40;

/** `path` with its links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    const parent = resolve(path, "..");
    return parent === path ? path : resolve(realPath(parent), relative(parent, path));
  }
}

/** What writing to `path` would write: a file, which need not exist yet, or for `/dev/stdout` and the like a descriptor. */
export function writeTarget(path: string): string | number {
  let target = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    const descriptor = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(target)?.[1];
    if (descriptor) return Number(descriptor);
    try {
      target = resolve(realPath(dirname(target)), fs.readlinkSync(links === 0 ? path : target));
    } catch {
      // It is not a link.
      break;
    }
  }
  return realPath(target);
}
