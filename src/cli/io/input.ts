// A document that the command was given, and the documents that it leads to.
import { fileChunks, isGzip, plainBytes, readBytesSync, unzipped } from "../../node/bytes.js";
import { LocalFiles } from "../../node/local.js";
import { parseChunks, sizeOf } from "../../node/read.js";
import { reparser } from "../../node/reparse.js";
import { type ParseOptions, parse } from "../../parse/index.js";
import { LONGEST_STRING } from "../../parse/reader.js";
import type { Document } from "../../tree/nodes.js";
import { type Arguments, UsageError } from "../arguments.js";
import type { withInclusions } from "./inclusions.js";
import { Origins } from "./origins.js";
import { ClosedPipe } from "./output.js";
import { isPipe, pipeChunks, readAhead } from "./pipes.js";
import { type Reading, readingOf } from "./reading.js";
import { report, warn } from "./report.js";
import { clearProgress, noteName, showProgress } from "./terminal.js";

export { INPUT_FLAGS } from "./reading.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, resolve } = process.getBuiltinModule("node:path");

/** About how much gzip shrinks XML. */
const GZIP_RATIO = 10;

/** The inputs of a batch tend to load the same documents. */
const parseOnce = reparser();

/** A document that the command was given. */
export class Input {
  /** How messages name it. */
  readonly name: string;
  readonly size: number;
  options: ParseOptions;
  /** The folders that it may refer to. */
  readonly folders: readonly string[];
  /** The documents that have been read for it. */
  readonly origins = new Origins();
  private include: typeof withInclusions | undefined;

  constructor(
    readonly path: string,
    readonly reading: Reading,
  ) {
    noteName(path);
    this.name = path === "-" ? "(standard input)" : path;
    this.size = path === "-" ? 0 : sizeOf(path);
    this.folders = [dirname(path), ...reading.allow];
    this.options = {
      ...reading.options,
      file: this.name,
      onWarning: ({ message, option }) => warn(message, option),
      resolve: this.resolver(this.folders, reading.external),
    };
  }

  /** Loads the code that its flags call for. */
  async prepare(): Promise<void> {
    if (this.reading.xinclude) this.include = (await import("./inclusions.js")).withInclusions;
  }

  /** From now on, what is read has places. */
  notePlaces(): void {
    this.options = { ...this.options, places: true };
  }

  /** About how long its text is. A pipe is read ahead to find out, but no further than `enough`. */
  estimate(enough: number): number {
    try {
      if (!isPipe(this.path)) return this.size < 1000 ? this.size : inflated(this.size, endsOf(this.path, this.size));
      // Under Deno a thread cannot use a descriptor that was opened outside it.
      if (process.versions.deno && this.path !== "-") return enough;
      this.prompt();
      const { head, isWhole } = readAhead(this.path, enough);
      if (!isWhole) return enough * GZIP_RATIO;
      const bytes = Buffer.concat(head);
      return inflated(bytes.length, bytes);
    } catch {
      // Reading it will say what is wrong.
      return 0;
    }
  }

  bytes(): AsyncIterable<Uint8Array> {
    return plainBytes(this.withProgress(), this.name);
  }

  async document(): Promise<Document> {
    const { options, reading } = this;
    if (reading.isHtml) return (await import("./html.js")).readHtml(this);
    const document = await parseChunks(this.bytes(), options, this.size);
    this.origins.add(document, options, () => this.readAgain());
    // xsltproc would read it, so a sheet may be counting on its defaults and IDs.
    const { systemId, publicId } = document.children.find((child) => child.kind === "doctype") ?? {};
    const isLocal =
      systemId && /none|mapped/.test(reading.external) && sizeOf(resolve(dirname(this.path), systemId)) > 0;
    if (isLocal && !options.resolve?.({ systemId, publicId, base: this.name })) {
      warn(
        `${this.name}: its DTD, ${systemId}, was not read: for the defaults and IDs that it declares, add --load-dtd`,
      );
    }
    return this.completed(document, this.folders);
  }

  /** Another document, read in the same way. It may refer to `folders`. */
  related(content: Uint8Array, file: string, folders: readonly string[], external = this.reading.external): Document {
    return this.completed(this.parsed(content, file, this.resolver(folders, external)), folders);
  }

  private parsed(content: string | Uint8Array, file: string, resolve: ParseOptions["resolve"]): Document {
    const options = { ...this.options, encoding: undefined, file, resolve };
    const document = typeof content === "string" ? parse(content, options) : parseOnce(content, options);
    this.origins.add(document, options, () => content);
    return document;
  }

  private completed(document: Document, folders: readonly string[]): Document {
    const { search, external } = this.reading;
    if (!this.include) return document;
    return this.include(document, {
      resolve: new LocalFiles(folders, search).resolve,
      read: (content, file) => this.parsed(content, file, this.resolver(folders, external)),
    });
  }

  private resolver(folders: readonly string[], external: Reading["external"]): ParseOptions["resolve"] {
    const { search } = this.reading;
    if (external === "none") return undefined;
    const { resolve } =
      external === "mapped" ? new LocalFiles([], { ...search, outside: "skip" }) : new LocalFiles(folders, search);
    if (external === "mapped") return (id) => resolve(id) ?? null;
    return (id) => (external === "entities" && id.entity === undefined ? null : resolve(id));
  }

  private readAgain(): Uint8Array | undefined {
    if (!isPipe(this.path)) return readBytesSync(this.path, LONGEST_STRING);
    const { head, isWhole } = readAhead(this.path, 0);
    return isWhole ? unzipped(Buffer.concat(head), LONGEST_STRING) : undefined;
  }

  private prompt(): void {
    const isTyped =
      this.path === "-" && fs.fstatSync(0).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(0);
    if (isTyped) warn("reading standard input: end it with Ctrl-D, or name a file");
  }

  private async *withProgress(): AsyncGenerator<Uint8Array> {
    const { path, name, size } = this;
    this.prompt();
    let read = 0;
    for await (const chunk of isPipe(path) ? pipeChunks(path) : fileChunks(path)) {
      read += chunk.length;
      showProgress(`reading ${name}: ${size > 0 ? `${Math.floor((100 * read) / size)}%` : `${read >>> 20} MiB`}`);
      yield chunk;
    }
  }
}

/** The first and last four bytes of a file. */
function endsOf(path: string, size: number): Buffer {
  const [fd, ends] = [fs.openSync(path, "r"), Buffer.alloc(8)];
  try {
    fs.readSync(fd, ends, 0, 4, 0);
    fs.readSync(fd, ends, 4, 4, size - 4);
    return ends;
  } finally {
    fs.closeSync(fd);
  }
}

/** Gzip data ends with the length of its text, but only of its last member, and only the low 32 bits. */
function inflated(size: number, ends: Buffer): number {
  return isGzip(ends) ? Math.max(size * GZIP_RATIO, ends.readUInt32LE(ends.length - 4)) : size;
}

/** The inputs at `paths`, or with none standard input, to be read as the flags say. */
export function inputsOf(paths: readonly string[], given: Arguments, isForSheet = false): Input[] {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("standard input can be read only once");
  const reading = readingOf(given, isForSheet);
  return (paths.length === 0 ? ["-"] : paths).map((path) => new Input(path, reading));
}

/** Does every input, though some fail, and gives the exit status: what `statusOf` says of the last failure. */
export async function eachInput(
  inputs: readonly Input[],
  work: (input: Input) => Promise<void>,
  statusOf = (_error: unknown): number => 1,
): Promise<number> {
  let status = 0;
  for (const input of inputs) {
    try {
      await input.prepare();
      await work(input);
    } catch (error) {
      if (error instanceof ClosedPipe) break;
      report(error, input.name, await input.origins.placeOf(error));
      status = statusOf(error);
    }
    input.origins.clear();
    clearProgress();
  }
  return status;
}
