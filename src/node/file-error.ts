import { isError, TomxError } from "../tree/errors.js";

const CAUSES = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EEXIST", "a part of the path is not a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  [
    "ERR_BUFFER_TOO_LARGE",
    "decompressed, it is longer than the limit: raise the maxInputLength option if you trust it",
  ],
  ["Z_BUF_ERROR", "the gzip data is cut short, or a stray byte follows it"],
  ["Z_DATA_ERROR", "the gzip data is damaged, or stray bytes follow it"],
]);

/** The `code` of an error from Node, such as `"ENOENT"`. */
export function systemCode(error: unknown): string | undefined {
  return isError(error) && !(error instanceof TomxError) && "code" in error ? String(error.code) : undefined;
}

/** Puts a failure of the file system in plain words. Any other error is given back as it is. */
export function fileError(action: "read" | "write", file: string, error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined || !isError(error)) return error;
  // Node reads arguments and folders as UTF-8, and has lost such a name before we see it.
  const isMangled = code === "ENOENT" && file.includes("\uFFFD");
  const cause = isMangled ? "its name is not UTF-8: rename it" : (CAUSES.get(code) ?? error.message);
  return new TomxError("file", `cannot ${action} ${asOneLine(file)}: ${cause}`, undefined, {
    cause: error,
    option: code === "ERR_BUFFER_TOO_LARGE" ? "maxInputLength" : undefined,
  });
}

/** A file's name with its line breaks and tabs spelt out, so that it cannot pass for another line of a message. */
export function asOneLine(name: string): string {
  return name.replace(/[\t\n]/g, (char) => (char === "\n" ? "\\x0a" : "\\x09"));
}
