// The first operand is a sheet, unless it is a document that names its own (https://www.w3.org/TR/xml-stylesheet/).
import { readBytesSync, unzipped } from "../../../node/bytes.js";
import { LocalFiles } from "../../../node/local.js";
import { parse } from "../../../parse/index.js";
import { LONGEST_STRING } from "../../../parse/reader.js";
import type { Document } from "../../../tree/nodes.js";
import { attr, root } from "../../../tree/read.js";
import { isPipe, readAhead } from "../../io/pipes.js";
import type { Reading } from "../../io/reading.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { dirname } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

const SHEET_TYPES = ["text/xsl", "text/xml", "application/xslt+xml"];

/** What the first operand turned out to be. */
export interface FirstOperand {
  /** The file that it means. */
  readonly path: string;
  /** The sheet's path or URL, with `#id` if it is embedded. */
  readonly sheet: string;
  /** The file that holds the sheet, if that is the operand. */
  readonly content: Uint8Array | undefined;
  readonly isDocument: boolean;
}

/** Reads the first operand. */
export function firstOperand(operand: string, reading: Reading): FirstOperand {
  const path = pathOf(operand, reading);
  const content = isPipe(path)
    ? unzipped(Buffer.concat(readAhead(path, Infinity).head), LONGEST_STRING)
    : readBytesSync(path, LONGEST_STRING);
  // Most are sheets, which the cache has, and need not be parsed. A zero is the sign of a wide encoding.
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const mayName = bytes.includes("<?xml-stylesheet") || bytes.subarray(0, 4).includes(0);
  const href = mayName ? sheetOf(parse(content, { ...reading.options, file: path })) : undefined;
  if (href === undefined) return { path, sheet: path, content, isDocument: false };
  if (href.startsWith("#")) return { path, sheet: path + href, content, isDocument: true };
  const sheet = new LocalFiles([dirname(path)], reading.search).find(href, path) ?? href;
  return { path, sheet, content: undefined, isDocument: true };
}

/** The file that an operand means. It may be a URL, or be found by the catalog or `--path`. */
export function pathOf(operand: string, { search }: Reading): string {
  if (operand === "-" || existsSync(operand)) return operand;
  const isUrl = /^[a-z][a-z\d+.-]+:/i.test(operand);
  const found = new LocalFiles([], search).locate(isUrl ? operand : pathToFileURL(operand).href, undefined);
  return isUrl || existsSync(found) ? found : operand;
}

/** The `href` of the first XSLT sheet that the prolog names. */
function sheetOf({ children }: Document): string | undefined {
  for (const node of children) {
    if (node.kind === "element") break;
    if (node.kind !== "instruction" || node.target !== "xml-stylesheet") continue;
    try {
      const link = root(parse(`<link ${node.value}/>`, { repair: true }));
      const href = attr(link, "href");
      if (href !== undefined && SHEET_TYPES.includes(attr(link, "type") ?? "")) return href;
    } catch {
      // What is not a list of pseudo-attributes names no sheet.
    }
  }
  return undefined;
}
