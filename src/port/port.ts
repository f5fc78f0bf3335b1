import { checkCalls } from "./analyze/checks.js";
import { takersOfItems } from "./analyze/item-focus.js";
import { analyze } from "./analyze/program.js";
import { emit, type PortedFile } from "./emit/module/files.js";
import { checkReadable, testFile } from "./emit/module/test-file.js";
import { type PortWarning, Warnings } from "./errors.js";
import type { PortOptions } from "./options.js";
import { SheetFiles } from "./read/files.js";
import { readSheet } from "./read/sheet.js";

/** What `port` gives. */
export interface Port {
  /** The first is the entry module, at `outFile`. */
  readonly files: readonly PortedFile[];
  /** What was left out, or left for you to write. */
  readonly warnings: readonly PortWarning[];
  /** The absolute path of every file that was read. */
  readonly sources: readonly string[];
  /** The names of the sheet's global parameters: the keys of the transform's `params`. */
  readonly parameters: readonly string[];
  /** The names of its static parameters: the keys of `staticParams`. */
  readonly staticParameters: readonly string[];
  /** Whether the sheet asks for the lines of its input, which must then be parsed with `places`. */
  readonly needsPlaces: boolean;
}

/**
 * Turns an XSLT sheet into TypeScript modules, and writes nothing. It rejects with a `PortError` if the sheet
 * cannot be ported, or a `ParseError` if it is not well-formed.
 * @example const { files, warnings } = await port("feed.xsl", { outFile: "src/feed.ts" });
 */
export async function port(sheetPath: string, options: PortOptions): Promise<Port> {
  const { outFile, format = true, allow = [], test } = options;
  const load = options.load ?? (await import("../node/sheet-files.js")).sheetFiles(allow);
  if (test) checkReadable(test, load);
  const warnings = new Warnings();
  try {
    const sheetFiles = new SheetFiles(load, warnings);
    let program = analyze(readSheet(sheetPath, sheetFiles, options, warnings));
    const takers = takersOfItems(program);
    if (takers.size > 0)
      program = analyze(readSheet(sheetPath, sheetFiles, { ...options, takersOfItems: takers }, warnings));
    checkCalls(program, warnings);
    const { sheet } = program;
    const files = emit(program, warnings, outFile, format);
    if (test) files.push(testFile(program, outFile, test));
    const parameters = [...sheet.globals.values()].flatMap(({ isParam, name }) => (isParam ? name.name : []));
    const { staticParameters } = sheet;
    const needsPlaces = program.types.operands.some(
      ({ expr }) => expr.kind === "call" && expr.name.endsWith(":line-number"),
    );
    return {
      files,
      warnings: warnings.toArray(),
      sources: [...sheetFiles.sources],
      parameters,
      staticParameters,
      needsPlaces,
    };
  } finally {
    // These come before any other error, which may only follow from them.
    warnings.throwRefusals();
  }
}
