import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { sheetFiles } from "../../node/sheet-files.js";
import { port as portSheet } from "../../port/index.js";
import { TomxError } from "../../tree/errors.js";
import { readArguments, UsageError } from "../arguments.js";
import { writeTo } from "../io/output.js";
import { checkAllowed, searchOf, systemPlaces } from "../io/places.js";
import { warn } from "../io/report.js";
import { printMessage } from "../io/terminal.js";
import { runCold } from "../sheets/cold.js";
import { SHEET_FLAGS, sheetOptionsOf } from "../sheets/compile.js";
import { stagesOf } from "./run/stages.js";

const FLAGS = {
  ...SHEET_FLAGS,
  param: ["NAME=VALUE"],
  output: ["OUT.ts"],
  force: [],
  test: ["INPUT", "EXPECTED"],
  allow: ["FOLDER"],
};

export async function port(words: readonly string[]): Promise<number> {
  const given = readArguments(words, FLAGS);
  const [sheet, extra] = given.operands;
  const outFile = given.one("output");
  if (sheet === undefined || extra !== undefined || !outFile?.endsWith(".ts")) {
    throw new UsageError("port takes one sheet and a .ts file to write: tomx port SHEET.xsl -o OUT.ts");
  }
  const [input, expected, more] = given.all("test");
  if (more !== undefined) throw new UsageError("--test can be given only once");
  const test = input === undefined || expected === undefined ? undefined : { input, expected };
  const missing = given.all("test").find((path) => !existsSync(path));
  if (missing) throw new TomxError("file", `cannot read ${missing}: there is no such file`);

  const { allow, ...options } = sheetOptionsOf(given);
  checkAllowed(allow);
  const staticParams = stagesOf(sheet, given)[0]?.params ?? {};
  const load = sheetFiles(allow, searchOf(systemPlaces()));
  const { files, warnings, staticParameters } = await runCold(() =>
    portSheet(sheet, {
      ...options,
      outFile,
      load,
      test,
      staticParams,
    }),
  );
  for (const name of Object.keys(staticParams)) {
    if (!staticParameters.includes(name)) warn(`${sheet} declares no static parameter "${name}"`);
  }
  const present = given.has("force") ? [] : files.map(({ path }) => path).filter((path) => existsSync(path));
  if (present.length > 0) {
    const which = present.length === 1 ? `${present[0]} exists` : `${present[0]} and ${present.length - 1} more exist`;
    throw new TomxError("file", `${which} already, so nothing was written: add --force to overwrite`);
  }
  await writeTo(undefined, () => {}, new Map(files.map(({ path, code }) => [path, [Buffer.from(code)]])));
  for (const { message } of warnings) warn(message);
  const others = files.filter(({ path }) => resolve(path) !== resolve(outFile)).map(({ path }) => path);
  const rest = others.length > 3 ? [`and ${others.length} more files`] : others;
  printMessage(`tomx: wrote ${[outFile, ...rest].join(", ")}`);
  return 0;
}
