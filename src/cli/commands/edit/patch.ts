// Prints what an edit changes.
import { relative, sep } from "node:path";
import { isatty } from "node:tty";
import { unifiedDiff } from "../../../edit/unified-diff.js";
import { realPath } from "../../../node/links.js";
import { printBytes, printText } from "../../io/output.js";
import { printable } from "../../io/terminal.js";

/** A file's content, before or after. */
export interface Version {
  readonly bytes: Uint8Array;
  readonly text: string;
}

const COLOURS: Readonly<Record<string, string>> = { "-": "31", "+": "32", "@": "36" };
const BOLD = "1";

/** A terminal is given text to read, and anything else the file's own bytes, which are what `git apply` compares. */
export function printPatch(path: string, before: Version, after: Version): void {
  // git applies no patch through a link.
  const name = relative(realPath("."), realPath(path)).replaceAll(sep, "/");
  if (isatty(1)) printText(coloured(printable(unifiedDiff(name, before.text, after.text))));
  else printBytes(Buffer.from(unifiedDiff(name, asLatin1(before.bytes), asLatin1(after.bytes)), "latin1"));
}

function asLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

function coloured(patch: string): string {
  if (process.env.NO_COLOR || process.env.TERM === "dumb") return patch;
  const paint = (line: string, index: number): string => {
    const colour = index < 2 ? BOLD : COLOURS[line.charAt(0)];
    return colour ? `\x1B[${colour}m${line.replace(/\r$/, "")}\x1B[m` : line;
  };
  return patch.split("\n").map(paint).join("\n");
}
