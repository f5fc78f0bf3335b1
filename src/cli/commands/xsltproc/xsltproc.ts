// `tomx run --like xsltproc`, with xsltproc's arguments, defaults and exit statuses.
import { systemCatalogFiles } from "../../../node/catalog.js";
import { findCharset } from "../../../parse/charset.js";
import { ParseError, TomxError } from "../../../tree/errors.js";
import type { Arguments } from "../../arguments.js";
import { eachInput, Input } from "../../io/input.js";
import { printText } from "../../io/output.js";
import { type Places, searchOf } from "../../io/places.js";
import type { Reading } from "../../io/reading.js";
import { report, useFlags, warn } from "../../io/report.js";
import { printMessage } from "../../io/terminal.js";
import type { Entry } from "../../load/cache.js";
import { cachedSheet, importTransform } from "../../load/load.js";
import { assignment } from "../../threads/assignment.js";
import { largeInput, supervise } from "../../threads/supervise.js";
import { VERSION } from "../../version.js";
import { Application } from "./apply.js";
import { type FirstOperand, firstOperand, pathOf } from "./first-operand.js";
import { limitOf, parametersOf, Refusal, readOptions, STATUS } from "./options.js";
import { timed } from "./timing.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { delimiter } = process.getBuiltinModule("node:path");

const FLAGS = new Map([
  ["repair", "tomx run"],
  ["multipleRoots", "tomx run --multiple-roots"],
  ["encoding", "--encoding"],
  ["maxDepth", "--maxparserdepth"],
  ...["maxAttributes", "maxNameLength", "maxEntityExpansion"].map((limit) => [limit, "it with --huge"] as const),
]);

/** `tomx xsltproc` */
export async function xsltproc(words: readonly string[]): Promise<number> {
  useFlags(FLAGS);
  try {
    return await work(readOptions(words));
  } catch (error) {
    report(error);
    return error instanceof Refusal ? error.status : STATUS.unreadableSheet;
  }
}

async function work(given: Arguments): Promise<number> {
  const { values, expressions } = parametersOf(given);
  if (given.has("version") && !assignment)
    printText(`Using tomx ${VERSION} in place of libxml, libxslt and libexslt\n`);
  const [operand, ...others] = given.operands;
  if (operand === undefined) return 0;
  const places = placesOf(given);
  const reading = readingOf(given, places);
  const first = firstOperand(operand, reading);
  const { path, sheet, content, isDocument } = first;
  if (isDocument && others.length > 0) warn(`${path} names its own sheet, so as in xsltproc no other file is read`);

  const xinclude = given.has("xincludestyle");
  let entry: Entry;
  try {
    const compile = (): Promise<Entry> =>
      cachedSheet(sheet, { like: "xsltproc", expressions, places, content, xinclude });
    entry = await (assignment ? compile() : timed(given, `Parsing stylesheet ${sheet}`, compile));
  } catch (error) {
    report(error);
    return statusOfSheet(error, first, given.has("output"));
  }

  const inputs = (isDocument ? [path] : others).map((each) => new Input(inputPath(each, reading), reading));
  const length = largeInput(inputs);
  if (length > 0) return supervise(length);
  const application = new Application(await importTransform(sheet, entry), values, given);
  return eachInput(
    inputs,
    (input) => application.run(input),
    (error) => application.statusOf(error),
  );
}

/** To xsltproc only the file on its command line can be unreadable, and a bad `--param` is found as the sheet runs. */
function statusOfSheet(error: unknown, { path, isDocument }: FirstOperand, hasOutput: boolean): number {
  if (error instanceof TomxError && error.option === "expressions")
    return hasOutput ? STATUS.unwritten : STATUS.stopped;
  const isUnreadable = error instanceof ParseError && !isDocument && error.place?.file === path;
  return isUnreadable ? STATUS.unreadableSheet : STATUS.badSheet;
}

function inputPath(operand: string, reading: Reading): string {
  try {
    return pathOf(operand, reading);
  } catch {
    // Reading it will fail, and the other inputs go on.
    return operand;
  }
}

function placesOf(given: Arguments): Places {
  const listed = (text: string): string[] => text.split(new RegExp(`[ ${delimiter}](?!/{2})`)).filter(Boolean);
  const sgml = given.has("catalogs") ? process.env.SGML_CATALOG_FILES : "";
  if (sgml === undefined) warn("--catalogs does nothing, since SGML_CATALOG_FILES is not set");
  return {
    catalogs: [...listed(sgml ?? ""), ...systemCatalogFiles()],
    searchPath: given.all("path").flatMap(listed),
    outside: "read",
  };
}

function readingOf(given: Arguments, places: Places): Reading {
  const encoding = given.one("encoding");
  const isKnown = encoding === undefined || findCharset(encoding) !== undefined;
  if (!isKnown) warn(`--encoding ${encoding} is passed over, since that encoding is not supported`);
  const most = given.has("huge") ? Infinity : undefined;
  const trace = (path: string): void => {
    if (existsSync(path)) printMessage(`Loaded URL="${path}"`, true);
  };
  return {
    options: {
      encoding: isKnown ? encoding : undefined,
      attributeDefaults: !given.has("novalid") && !given.has("nodtdattr"),
      maxDepth: limitOf(given, "maxparserdepth") ?? most,
      maxAttributes: most,
      maxNameLength: most,
      maxEntityExpansion: most,
    },
    allow: [],
    search: searchOf(places, given.has("load-trace") ? trace : undefined),
    external: given.has("novalid") ? "entities" : "all",
    isHtml: given.has("html"),
    xinclude: given.has("xinclude"),
  };
}
