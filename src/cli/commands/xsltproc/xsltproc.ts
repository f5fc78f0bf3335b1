// `tomx run --like xsltproc`, with xsltproc's arguments, defaults and exit statuses.
import { systemCatalogFiles } from "../../../node/catalog.js";
import { findCharset } from "../../../parse/charset.js";
import { TomxError } from "../../../tree/errors.js";
import type { Arguments } from "../../arguments.js";
import { eachInput, Input } from "../../io/input.js";
import { printText } from "../../io/output.js";
import { type Places, searchOf } from "../../io/places.js";
import type { Reading } from "../../io/reading.js";
import { report, useFlags, warn } from "../../io/report.js";
import { printMessage } from "../../io/terminal.js";
import { importTransform } from "../../load/load.js";
import { compileSheet } from "../../sheets/compile.js";
import { largeInput, supervise } from "../../threads/supervise.js";
import { VERSION } from "../../version.js";
import { Application } from "./apply.js";
import { firstOperand, pathOf } from "./first-operand.js";
import { limitOf, parametersOf, Refusal, readOptions, STATUS } from "./options.js";
import { timed } from "./timing.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { delimiter } = process.getBuiltinModule("node:path");

const FLAGS = new Map([
  ["repair", "tomx run"],
  ["encoding", "--encoding"],
  ["maxDepth", "--maxparserdepth"],
  ...["maxAttributes", "maxNameLength", "maxEntityExpansion"].map((limit) => [limit, "it with --huge"] as const),
]);

/** `tomx xsltproc` */
export async function xsltproc(words: readonly string[]): Promise<number> {
  useFlags(FLAGS);
  /** What a failure at this point means. */
  let status: number = STATUS.unreadableSheet;
  try {
    const given = readOptions(words);
    const { values, expressions } = parametersOf(given);
    if (given.has("version")) printText(`Using tomx ${VERSION} in place of libxml, libxslt and libexslt\n`);
    const [first, ...others] = given.operands;
    if (first === undefined) return 0;
    const places = placesOf(given);
    const reading = readingOf(given, places);
    const { path, sheet, content, isDocument } = firstOperand(first, reading);
    if (isDocument && others.length > 0) warn(`${path} names its own sheet, so as in xsltproc no other file is read`);

    status = STATUS.badSheet;
    const options = {
      allow: [],
      like: "xsltproc",
      expressions,
      places,
      content,
      xinclude: given.has("xincludestyle"),
    } as const;
    const entry = await timed(given, `Parsing stylesheet ${sheet}`, () => compileSheet(sheet, options)).catch(
      (error) => {
        if (!isDocument && error instanceof TomxError && error.name === "ParseError" && error.place?.file === path) {
          status = STATUS.unreadableSheet;
        }
        throw error;
      },
    );

    const inputs = (isDocument ? [path] : others).map((operand) => new Input(inputPath(operand, reading), reading));
    const length = largeInput(inputs);
    if (length > 0) return await supervise(length);
    const application = new Application(await importTransform(sheet, entry), values, given);
    return await eachInput(
      inputs,
      (input) => application.run(input),
      (error) => application.statusOf(error),
    );
  } catch (error) {
    report(error);
    return error instanceof Refusal ? error.status : status;
  }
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
