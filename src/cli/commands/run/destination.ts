import { linkAt, realPath, writeTarget } from "../../../node/links.js";
import { UsageError } from "../../arguments.js";
import type { Input } from "../../io/input.js";
import { isPipe } from "../../io/pipes.js";

const { existsSync, mkdtempSync, rmdirSync, statSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, join, sep } = process.getBuiltinModule("node:path");

const ENDINGS: Readonly<Record<string, string>> = { xml: ".xml", html: ".html", text: ".txt" };

export interface Destination {
  /** Set if each input gets a file of its own there. */
  readonly folder: string | undefined;
  /** Where further results go. */
  readonly home: string;
  /** `undefined` for standard output. */
  pathFor(input: Input, method: string): string | undefined;
}

const STANDARD_OUTPUT: Destination = { folder: undefined, home: ".", pathFor: () => undefined };

/** What `-o` means for these inputs and transforms. */
export function destinationOf(
  output: string | undefined,
  inputs: readonly Input[],
  transforms: readonly string[],
): Destination {
  if (output === "") throw new UsageError("-o takes a path, but it is empty");
  if (output === undefined || output === "-") return STANDARD_OUTPUT;
  const target = writeTarget(output);
  if (target === 1) return STANDARD_OUTPUT;
  const kind = kindOf(output);
  const isFolder = kind === "folder" || /[\\/]\.{0,2}$/.test(output);
  if (inputs.length === 1 && !isFolder) {
    const lost = transforms.find((transform) => realPath(transform) === target);
    if (lost) throw new UsageError(`-o would replace the transform ${lost} with its result`);
    return { folder: undefined, home: homeOf(output), pathFor: () => output };
  }
  if (kind === "other") throw new UsageError(`with several inputs, -o names a folder, but ${output} is a file`);
  refuseRivals(output, inputs);
  // Not `join`, which would misread ".." after a link.
  const prefix = output.replace(/[\\/]*$/, sep);
  return {
    folder: output,
    home: output,
    pathFor: ({ path }, method) => prefix + stemOf(path) + (ENDINGS[method] ?? ENDINGS.html),
  };
}

/** The folder for the further results of a run that writes `file`: beside it, unless it is a device or a pipe. */
export function homeOf(file: string): string {
  return typeof writeTarget(file) === "number" || isPipe(file) ? "." : dirname(file);
}

/** The method, and so the ending, is not known until a transform has run, so each is tried. */
function refuseRivals(folder: string, inputs: readonly Input[]): void {
  const home = realPath(folder);
  const foldsCase = inputs.length > 1 && ignoresCase(home);
  const keyOf = (file: string): string => (foldsCase ? file.normalize().toLowerCase() : file);
  // A result may replace its own input, but no other.
  const taken = new Map(inputs.map((input) => [keyOf(realPath(input.path)), input]));
  for (const input of inputs) {
    const { path } = input;
    if (path === "-") throw new UsageError("standard input has no name to give a file in a folder: let -o name a file");
    for (const ending of Object.values(ENDINGS)) {
      const file = join(home, stemOf(path) + ending);
      const key = keyOf(linkAt(file) === undefined ? file : realPath(file));
      const rival = taken.get(key) ?? input;
      if (rival !== input) {
        const how = stemOf(rival.path).toLowerCase() === stemOf(path).toLowerCase() ? "" : ", through a link";
        throw new UsageError(`${rival.path} and ${path} would use the same file in ${folder}${how}`);
      }
      taken.set(key, input);
    }
  }
}

/** Whether names that differ only in case are one file there, as is usual on macOS and Windows. */
function ignoresCase(folder: string): boolean {
  if (!existsSync(folder) && dirname(folder) !== folder) return ignoresCase(dirname(folder));
  try {
    const probe = mkdtempSync(join(folder, ".tomx-"));
    const found = existsSync(join(folder, basename(probe).toUpperCase()));
    rmdirSync(probe);
    return found;
  } catch {
    // Writing the results will say what is wrong.
    return false;
  }
}

/** A date or a number at the end, as in `feed.2024-01-01` or `feed.xml.1`, is what tells files apart, and stays. */
function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)(\.[a-z][^.]*)?(\.gz)?$/i, "");
}

function kindOf(path: string): "folder" | "other" | "absent" {
  try {
    return statSync(path).isDirectory() ? "folder" : "other";
  } catch {
    return "absent";
  }
}
