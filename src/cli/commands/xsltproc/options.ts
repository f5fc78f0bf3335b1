// xsltproc's arguments, as its manual page gives them.
import { TomxError } from "../../../tree/errors.js";
import { type Arguments, argumentsOf, type Flag, type Flags } from "../../arguments.js";

/** xsltproc's exit statuses. */
export const STATUS = {
  noArgument: 1,
  tooManyParameters: 2,
  unknownOption: 3,
  unreadableSheet: 4,
  badSheet: 5,
  badDocument: 6,
  bothQuotes: 8,
  failed: 9,
  stopped: 10,
  unwritten: 11,
} as const;

/** A fault for which xsltproc has this exit status. */
export class Refusal extends TomxError {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super("xsltproc", reason);
  }
}

const OPTIONS: Flags = {
  output: ["FILE"],
  param: ["NAME", "XPATH"],
  stringparam: ["NAME", "VALUE"],
  path: ["PATHS"],
  encoding: ["NAME"],
  maxdepth: ["N"],
  maxparserdepth: ["N"],
  writesubtree: ["FOLDER"],
  version: [],
  timing: [],
  repeat: [],
  debug: [],
  novalid: [],
  nodtdattr: [],
  noout: [],
  huge: [],
  html: [],
  nowrite: [],
  nomkdir: [],
  catalogs: [],
  xinclude: [],
  xincludestyle: [],
  "load-trace": [],
  // These mean nothing here.
  maxvars: ["N"],
  "seed-rand": ["N"],
  nonet: [],
  nodict: [],
  verbose: [],
  profile: [],
  norman: [],
  dumpextensions: [],
};

const SHORT = new Map([
  ["-o", "output"],
  ["-v", "verbose"],
  ["-V", "version"],
]);

/** An option has one dash or two, may stand anywhere, and if given twice counts as the last. */
export function readOptions(words: readonly string[]): Arguments {
  if (words.length === 0) throw new Refusal(STATUS.noArgument, "usage: tomx xsltproc [OPTIONS] [SHEET] FILE...");
  const rest = [...words];
  const operands: string[] = [];
  const flags: Flag[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = SHORT.get(word) ?? word.replace(/^--?/, "");
    const wanted = Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : undefined;
    if (word === "-" || !word.startsWith("-")) operands.push(word);
    else if (!wanted) throw new Refusal(STATUS.unknownOption, `xsltproc has no option ${word}`);
    else if (rest.length < wanted.length)
      throw new Refusal(STATUS.tooManyParameters, `${word} takes ${wanted.join(" ")}`);
    else flags.push({ name, values: rest.splice(0, wanted.length) });
  }
  const given = argumentsOf(operands, flags);
  return { ...given, one: (name) => given.all(name).at(-1) };
}

/** The value of an option that takes a count. xsltproc passes over one that is not a positive number. */
export function limitOf(given: Arguments, name: string): number | undefined {
  const value = Number.parseInt(given.one(name) ?? "", 10);
  return value > 0 ? value : undefined;
}

/** The parameters: those that are strings, and those that the porter must read as XPath. */
export function parametersOf({ flags }: Arguments): {
  readonly values: Record<string, string>;
  readonly expressions: Record<string, string>;
} {
  const values = new Map<string, string>();
  const expressions = new Map<string, string>();
  for (const { name: option, values: pair } of flags) {
    if (option !== "param" && option !== "stringparam") continue;
    const [name = "", text = ""] = pair;
    if (values.has(name) || expressions.has(name))
      throw new Refusal(STATUS.failed, `the parameter ${name} is given twice`);
    if (option === "stringparam" && text.includes('"') && text.includes("'")) {
      throw new Refusal(STATUS.bothQuotes, `as in xsltproc, --stringparam ${name} cannot hold both ' and "`);
    }
    // A string needs no port of its own, so one cached port serves every value.
    if (option === "stringparam") values.set(name, text);
    else if (/^\s*("[^"]*"|'[^']*')\s*$/.test(text)) values.set(name, text.trim().slice(1, -1));
    else expressions.set(name, text);
  }
  return { values: Object.fromEntries(values), expressions: Object.fromEntries(expressions) };
}
