import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { TomxError } from "../../tree/errors.js";
import { readArguments, UsageError } from "../arguments.js";
import { writeTo } from "../io/output.js";
import { checkAllowed } from "../io/places.js";
import { warn } from "../io/report.js";
import { printMessage } from "../io/terminal.js";
import { SHEET_FLAGS, sheetOptionsOf } from "../sheets/options.js";
import { portSheet } from "../sheets/porting.js";
import { stagesOf } from "./run/stages.js";

const FLAGS = {
  ...SHEET_FLAGS,
  param: ["NAME=VALUE"],
  stringparam: ["NAME", "VALUE"],
  output: ["OUT.ts"],
  force: [],
  test: ["INPUT", "EXPECTED"],
  allow: ["FOLDER"],
};

/** `tomx port` */
export async function port(words: readonly string[]): Promise<number> {
  const given = readArguments(words, FLAGS);
  const [sheet, extra] = given.operands;
  const outFile = given.one("output");
  if (sheet === undefined || extra !== undefined || !outFile?.endsWith(".ts")) {
    throw new UsageError("port takes one sheet and a .ts file to write: tomx port SHEET.xsl -o OUT.ts");
  }
  const [input, expected, more] = given.all("test");
  if (more !== undefined) throw new UsageError("--test can be given only once");
  const params = stagesOf(sheet, given)[0]?.params ?? {};
  const test = input === undefined || expected === undefined ? undefined : { input, expected, params };
  const missing = given.all("test").find((path) => !existsSync(path));
  if (missing) throw new TomxError("file", `cannot read ${missing}: there is no such file`);

  checkAllowed(given.all("allow"));
  const options = { ...sheetOptionsOf(given), outFile, test, staticParams: params };
  const { files, warnings, parameters, staticParameters } = await portSheet(sheet, options);
  for (const name of Object.keys(params)) {
    if (staticParameters.includes(name) || (test && parameters.includes(name))) continue;
    const isDeclared = parameters.includes(name);
    warn(
      isDeclared
        ? `"${name}" is not static, so give it when the port is run`
        : `${sheet} declares no parameter "${name}"`,
    );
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
