// What run, match and tree have in common: the flags that say how to read, and the reading.
import { fileChunks, plainBytes } from "../../node/bytes.js";
import { localResolver } from "../../node/local.js";
import { parseChunks, sizeOf } from "../../node/read.js";
import { findCharset } from "../../parse/charset.js";
import type { ParseOptions } from "../../parse/index.js";
import type { Document } from "../../tree/nodes.js";
import { type Arguments, countOf, type Flags, UsageError } from "../arguments.js";
import { ClosedPipe } from "./output.js";
import { report, warn } from "./report.js";
import { clearProgress, showProgress } from "./terminal.js";

const { dirname, resolve } = process.getBuiltinModule("node:path");

export const INPUT_FLAGS: Flags = {
  strict: [],
  encoding: ["NAME"],
  "load-dtd": [],
  allow: ["FOLDER"],
  "max-depth": ["N"],
  "max-attributes": ["N"],
  "max-name-length": ["N"],
  "max-entity-expansion": ["N"],
  "max-token-length": ["N"],
  "max-input-length": ["N"],
};

export class Input {
  /** How messages name it. */
  readonly name: string;
  readonly size: number;
  readonly options: ParseOptions;
  /** The folders that it may refer to. */
  readonly folders: readonly string[];

  constructor(
    readonly path: string,
    given: Arguments,
  ) {
    this.name = path === "-" ? "(standard input)" : path;
    this.size = path === "-" ? 0 : sizeOf(path);
    this.folders = [dirname(path), ...given.all("allow")];
    this.options = {
      file: this.name,
      repair: !given.has("strict"),
      onWarning: ({ message }) => warn(message),
      encoding: given.one("encoding"),
      resolve: given.has("load-dtd") ? localResolver(this.folders) : undefined,
      maxDepth: countOf(given, "max-depth"),
      maxAttributes: countOf(given, "max-attributes"),
      maxNameLength: countOf(given, "max-name-length"),
      maxEntityExpansion: countOf(given, "max-entity-expansion"),
      maxTokenLength: countOf(given, "max-token-length"),
      maxInputLength: countOf(given, "max-input-length"),
    };
  }

  bytes(): AsyncIterable<Uint8Array> {
    return plainBytes(this.withProgress(), this.name);
  }

  async document(): Promise<Document> {
    const document = await parseChunks(this.bytes(), this.options, this.size);
    // xsltproc would read it, so a sheet may be counting on its defaults and IDs.
    const dtd = document.children.find((child) => child.kind === "doctype")?.systemId;
    if (dtd && !this.options.resolve && sizeOf(resolve(dirname(this.path), dtd)) > 0) {
      warn(`${this.name}: its DTD, ${dtd}, was not read: for the defaults and IDs that it declares, add --load-dtd`);
    }
    return document;
  }

  private async *withProgress(): AsyncGenerator<Uint8Array> {
    const { path, name, size } = this;
    if (path === "-" && process.stdin.isTTY) warn("reading standard input: end it with Ctrl-D, or name a file");
    let read = 0;
    for await (const chunk of path === "-" ? process.stdin : fileChunks(path)) {
      read += chunk.length;
      showProgress(`reading ${name}: ${size > 0 ? `${Math.floor((100 * read) / size)}%` : `${read >>> 20} MiB`}`);
      yield chunk;
    }
  }
}

export function inputsOf(paths: readonly string[], given: Arguments): Input[] {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("standard input can be read only once");
  const encoding = given.one("encoding");
  if (encoding !== undefined && !findCharset(encoding)) {
    throw new UsageError(`--encoding takes the name of a supported encoding, such as windows-1252, not "${encoding}"`);
  }
  return (paths.length === 0 ? ["-"] : paths).map((path) => new Input(path, given));
}

/** Does every input, though some fail, and gives the exit status. */
export async function eachInput(inputs: readonly Input[], work: (input: Input) => Promise<void>): Promise<number> {
  let failed = 0;
  for (const input of inputs) {
    try {
      await work(input);
    } catch (error) {
      if (error instanceof ClosedPipe) break;
      report(error, input.name);
      failed++;
    }
    clearProgress();
  }
  return failed > 0 ? 1 : 0;
}
