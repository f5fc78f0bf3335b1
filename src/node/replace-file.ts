import type { Stats } from "node:fs";
import { fileError, systemCode } from "./file-error.js";
import { writeTarget } from "./links.js";

const fs = process.getBuiltinModule("node:fs");
const { basename, dirname, join } = process.getBuiltinModule("node:path");

/** Writes all of `bytes`, and waits while a non-blocking pipe is full. */
export function writeFully(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += whenReady(() => fs.writeSync(fd, bytes, at));
}

/** Tries a read or a write until a non-blocking descriptor is ready for it. */
export function whenReady(step: () => number): number {
  for (;;) {
    try {
      return step();
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Only root can give a file away; anyone else can still keep a group that they are in. */
function keepAccess(fd: number, { uid, gid, mode }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(fd, owner, gid);
      break;
    } catch {
      // Then the file is the writer's own, as any new file is.
    }
  }
  fs.fchmodSync(fd, mode);
}

/** A file that is written beside its target and then renamed, so that the target is always either old or new, and whole. */
export class Replacement {
  private fd: number | undefined;
  /** Absent for a device or a pipe, which cannot be replaced and is written in place. */
  private temporary: string | undefined;
  /** A link stays a link, even one that leads nowhere yet. A descriptor is its owner's, and is left open. */
  private readonly target: string | number;
  private readonly isGzip: boolean;
  private isEmpty = true;

  /** By default a file is gzipped if its name says so. `onTemporary` is told the temporary file's path before that is made. */
  constructor(
    private readonly path: string,
    {
      isGzip,
      onTemporary,
    }: { readonly isGzip?: boolean | undefined; readonly onTemporary?: (path: string) => void } = {},
  ) {
    const target = writeTarget(path);
    this.target = target;
    this.isGzip = isGzip ?? [path, target].some((name) => /\.gz$/i.test(String(name)));
    if (typeof target === "number") return;
    this.attempt(() => {
      const old = fs.statSync(path, { throwIfNoEntry: false }) ?? fs.statSync(target, { throwIfNoEntry: false });
      if (old && !old.isFile()) {
        this.fd = fs.openSync(path, "w");
        return;
      }
      // A read-only file stays protected.
      if (old) fs.accessSync(target, fs.constants.W_OK);
      else fs.mkdirSync(dirname(target), { recursive: true });
      const name = `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`;
      const temporary = join(dirname(target), name);
      onTemporary?.(temporary);
      this.fd = fs.openSync(temporary, "wx", old?.mode);
      this.temporary = temporary;
      if (old) keepAccess(this.fd, old);
    });
  }

  write(bytes: Uint8Array): void {
    this.isEmpty = false;
    // A gzip file may be any number of members, one after another.
    const stored = this.isGzip ? process.getBuiltinModule("node:zlib").gzipSync(bytes) : bytes;
    this.attempt(() => writeFully(this.fd ?? Number(this.target), stored));
  }

  /** Ends the writing, and frees the descriptor. The target is still as it was. */
  finish(): void {
    // Gzip data for nothing is not nothing.
    if (this.isEmpty) this.write(new Uint8Array());
    this.attempt(() => {
      // Without this, a crash soon after the rename could leave an empty file under the old name.
      if (this.temporary && this.fd !== undefined) fs.fsyncSync(this.fd);
      this.close();
    });
  }

  commit(): void {
    this.finish();
    this.attempt(() => {
      if (this.temporary) fs.renameSync(this.temporary, String(this.target));
      this.temporary = undefined;
    });
  }

  /** Leaves the target as it was. After `commit` it does nothing. */
  discard(): void {
    this.close();
    if (this.temporary) fs.rmSync(this.temporary, { force: true });
    this.temporary = undefined;
  }

  private close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.discard();
      throw fileError("write", this.path, error);
    }
  }
}
