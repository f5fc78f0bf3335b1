// What the command lends a transform: other files, the clock, and somewhere to put further results.
import { decodeText, readBytesSync } from "../../node/bytes.js";
import { isUnder, realPath } from "../../node/links.js";
import { LocalFiles, notAllowed, urlOf } from "../../node/local.js";
import { LONGEST_STRING } from "../../parse/reader.js";
import { TomxError } from "../../tree/errors.js";
import type { Document } from "../../tree/nodes.js";
import type { Host } from "../../tree/transform.js";
import type { Input } from "./input.js";
import { asHost } from "./report.js";
import { resultOf, writeResult } from "./result.js";
import { printMessage } from "./terminal.js";

const { sep } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** The files that a transform writes besides its result. They are held until it has ended well. */
export class FurtherResults {
  /** By their real paths. */
  readonly files = new Map<string, Uint8Array[]>();

  /** An `href` is relative to `folder`. `check` throws if a file may not be written. */
  constructor(
    private readonly folder: string,
    private readonly check: (file: string) => void,
    private readonly layOut = resultOf,
  ) {}

  readonly write: Required<Host>["write"] = (href, content, output) => {
    // A file's name may hold what would start a query or a fragment.
    const url = urlOf(href.replace(/[?#]/g, encodeURIComponent), realPath(this.folder) + sep);
    if (url?.protocol !== "file:" || url.host !== urlOf("", this.folder)?.host || /\/$|%2f/i.test(url.pathname)) {
      throw new TomxError("not-allowed", `cannot write "${href}": that is not the name of a local file`);
    }
    const file = fileURLToPath(url);
    this.check(file);
    const chunks: Uint8Array[] = [];
    writeResult(this.layOut(content, output, href), (bytes) => chunks.push(bytes));
    this.files.set(realPath(file), chunks);
  };
}

/** A `check` that keeps further results under `folders`. */
export function within(folders: readonly string[]): (file: string) => void {
  return (file) => {
    if (!folders.some((folder) => isUnder(file, folder))) throw notAllowed(file, "written", folders);
  };
}

/** The host for one input. `own` are the folders of the transforms' files. */
export function hostFor(
  input: Input,
  own: readonly string[],
  results: FurtherResults,
): Required<Pick<Host, "load">> & Host {
  const { reading } = input;
  const folders = [...new Set([...input.folders, ...own])];
  const files = new LocalFiles(folders, reading.search);
  const bytesOf = (file: string): Uint8Array => {
    const written = results.files.size > 0 ? results.files.get(realPath(file)) : undefined;
    return written ? Buffer.concat(written) : readBytesSync(file, reading.options.maxInputLength ?? LONGEST_STRING);
  };
  const load = (file: string): Document => {
    // A sheet's own documents are trusted as its DTDs are.
    const isOwn = reading.external === "mapped" && own.some((folder) => isUnder(file, folder));
    if (!isOwn) return input.related(bytesOf(file), file, folders);
    return input.related(bytesOf(file), file, [...own, ...reading.allow], "all");
  };
  const loadText = (file: string, encoding: string | undefined): string => decodeText(bytesOf(file), encoding, file);
  return {
    load: (href, base) => asHost(() => load(files.locate(href, base))),
    loadText: (href, base, encoding) => asHost(() => loadText(files.locate(href, base), encoding)),
    write: (href, content, output) => asHost(() => results.write(href, content, output)),
    onMessage: (message) => printMessage(message),
    ...clock(),
  };
}

/** The time that the environment sets, if it does (https://reproducible-builds.org/specs/source-date-epoch/). */
function clock(): Pick<Host, "now"> {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return {};
  const now = new Date(Number(seconds) * 1000);
  if (/^\s*-?\d+\s*$/.test(seconds) && !Number.isNaN(now.getTime())) return { now };
  throw new TomxError("bad-option", `SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${seconds}"`);
}
