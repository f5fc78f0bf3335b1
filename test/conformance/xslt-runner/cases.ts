// Takes cases of an XSLT suite through their three steps: port, run and compare, type-check.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { serialize } from "../../../dsl/index.js";
import { localLoader, localResolver, readXmlSync } from "../../../src/node/index.js";
import { port } from "../../../src/port/index.js";
import { scratchFolder, typeErrors, writeFiles } from "../../port/harness.js";
import { compilePort } from "./modules.js";

export const shared = new URL("../../../../shared/", import.meta.url);
const { difference } = await import(new URL("xslt-suite/same-output.mjs", shared).href);

const TIME_LIMIT = 10_000;

interface Expectation {
  method: string;
  indent: boolean;
  expected: string;
}

export interface Case extends Expectation {
  id: string;
  set?: string;
  sheet: string;
  input?: string;
  initialTemplate?: string;
  params?: object;
  staticParams?: object;
  resultDocuments?: Record<string, Expectation>;
}

export interface Settings {
  /** The folder that the paths of the cases start from. */
  root: string;
  typeCheck: boolean;
  format: boolean;
  /** Prints each sheet, its port, and both results. */
  show: boolean;
  /** Leaves the ports on disk. */
  keep: boolean;
}

/** Why each case fails that does, by its id. */
export async function failuresOf(cases: readonly Case[], settings: Settings): Promise<Map<string, string>> {
  const folder = scratchFolder();
  const failures = new Map<string, string>();
  // Hundreds of cases may share one sheet, which is ported once.
  const groups = new Map<string, Case[]>();
  for (const each of cases) {
    const key = JSON.stringify([each.sheet, each.initialTemplate, each.staticParams]);
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  const casesByFolder = new Map([...groups.values()].map((group) => [group[0].id, group]));

  for (const [name, group] of casesByFolder) {
    const loaded = await portOf(group[0], join(folder, name, "port.ts"), settings);
    for (const each of group) {
      const why = typeof loaded === "string" ? loaded : run(each, loaded, settings);
      if (why) failures.set(each.id, why);
    }
  }
  for (const error of settings.typeCheck ? typeErrors(folder) : []) {
    const group = casesByFolder.get(error.split("/")[0]);
    if (!group) throw new Error(`the library does not type-check: ${error}`);
    for (const { id } of group) if (!failures.has(id)) failures.set(id, `does not type-check: ${error}`);
  }
  if (settings.keep) console.log(`The ports are in ${folder}`);
  else rmSync(folder, { recursive: true });
  return failures;
}

/** A function that loads the port, or else why there is none. */
async function portOf(each: Case, outFile: string, { root, format, show, keep, typeCheck }: Settings) {
  const sheet = join(root, each.sheet);
  if (show) print(sheet, readFileSync(sheet, "utf8"));
  const initialTemplate = each.initialTemplate?.replace(/^Q\{/, "{");
  const staticParams = Object.fromEntries(Object.entries(each.staticParams ?? {}).map(([k, v]) => [k, String(v)]));
  let step = "does not port";
  try {
    const { files, warnings } = await port(sheet, { outFile, allow: [root], format, initialTemplate, staticParams });
    if (show) for (const { path, code } of files) print(path, code);
    if (show && warnings.length > 0) print("warnings", warnings.map(({ message }) => message).join("\n"));
    step = "does not compile";
    const load = await compilePort(files);
    // Written only once it compiles: a syntax error anywhere would keep tsc from checking any types.
    if (typeCheck || keep) writeFiles(files);
    return load;
  } catch (error) {
    return `${step}: ${inWords(error, show)}`;
  }
}

const underTimeLimit = new Script("work()");

function run(each: Case, load: () => object, { root, show }: Settings): string | undefined {
  const options = { resolve: localResolver([root]) };
  const written = new Map<string, string>();
  const host = {
    load: localLoader([root], options),
    loadText,
    write: (href, content, output) => written.set(href, serialize(content, output)),
    onMessage: (text) => show && console.log(`message: ${text}`),
  };
  try {
    globalThis.work = () => {
      const { default: transform, output } = load();
      const input = each.input === undefined ? undefined : readXmlSync(join(root, each.input), options);
      return serialize(transform(input, each.params ?? {}, host), output);
    };
    const result = underTimeLimit.runInThisContext({ timeout: TIME_LIMIT, displayErrors: false });
    if (show) print(`${each.id}, from ${each.input && join(root, each.input)}, should give`, each.expected);
    if (show) print("and gives", result);
    const differences = Object.entries(each.resultDocuments ?? {}).map(([href, expectation]) =>
      written.has(href) ? difference(written.get(href), expectation) : `${href} is not written`,
    );
    const found = [difference(result, each), ...differences].find(Boolean);
    return found && `differs: ${found}`;
  } catch (error) {
    return `throws: ${inWords(error, show)}`;
  }
}

function loadText(href: string, base: string, encoding = "utf-8"): string {
  const url = new URL(href, base.startsWith("file:") ? base : pathToFileURL(base));
  return new TextDecoder(encoding, { fatal: true }).decode(readFileSync(fileURLToPath(url)));
}

/** An error that was not thrown on purpose comes with the top of its stack. */
function inWords(error, inFull: boolean): string {
  if (inFull) return error.stack;
  const text = error.code || error.errors ? error.message : error.stack.split("\n").slice(0, 2).join(" ");
  return text.replace(/\s+/g, " ");
}

function print(title: string, text: string): void {
  console.log(`──── ${title}\n${text.trimEnd()}`);
}
