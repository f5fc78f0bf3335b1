import { analyze } from "./analyze/program.js";
import { emit, type PortedFile } from "./emit/module/files.js";
import { testFile } from "./emit/module/test-file.js";
import { type PortWarning, Warnings } from "./errors.js";
import { loadModules } from "./read/modules.js";
import { readSheet } from "./read/sheet.js";

/** Options of `port`. */
export interface PortOptions {
  /** Where the entry module will be written. The modules of a sheet of several files go in a folder named after it. */
  readonly outFile: string;
  /** `false` leaves long lines unbroken, for code that nobody will read. Default `true`. */
  readonly format?: boolean | undefined;
  /** Folders from which DTDs may be read, besides those of the sheet's own files. */
  readonly allow?: readonly string[] | undefined;
  /** The paths of an input and of what the sheet gave for it. With these, the last file is a Vitest test of the port. */
  readonly test?: { readonly input: string; readonly expected: string } | undefined;
}

/** What `port` gives. */
export interface Port {
  /** The first is the entry module, at `outFile`. */
  readonly files: readonly PortedFile[];
  /** What was left out, or left for you to write. */
  readonly warnings: readonly PortWarning[];
  /** The absolute path of every file that was read. */
  readonly sources: readonly string[];
}

/**
 * Turns an XSLT 1.0 sheet into TypeScript modules, and writes nothing. It rejects with a `PortError` if the sheet
 * cannot be ported, or a `ParseError` if it is not well-formed.
 * @example const { files, warnings } = await port("feed.xsl", { outFile: "src/feed.ts" });
 */
export async function port(sheetPath: string, options: PortOptions): Promise<Port> {
  const { outFile, format = true, allow = [], test } = options;
  const warnings = new Warnings();
  try {
    const loaded = loadModules(sheetPath, allow, warnings);
    const sheet = readSheet(loaded);
    const files = emit(analyze(sheet), warnings, outFile, format);
    if (test) files.push(testFile(sheet, outFile, test));
    return { files, warnings: warnings.toArray(), sources: loaded.sources };
  } finally {
    // These come before any other error, which may only follow from them.
    warnings.throwRefusals();
  }
}
