// For options that no compiler has seen, such as the `output` of a transform in JavaScript.
import type { SerializeOptions } from "./options.js";
import { METHODS } from "./options.js";

type Check = readonly [wanted: string, fits: (value: unknown) => boolean];

const FLAG: Check = ["true or false", (value) => typeof value === "boolean"];
const STRING: Check = ["a string", (value) => typeof value === "string"];
const FUNCTION: Check = ["a function", (value) => typeof value === "function"];
const oneOf = (words: readonly unknown[]): Check => [
  `one of ${words.map((word) => `"${word}"`).join(", ")}`,
  (value) => words.includes(value),
];

const CHECKS: Readonly<Record<keyof SerializeOptions, Check>> = {
  method: oneOf(METHODS),
  version: STRING,
  encoding: STRING,
  byteOrderMark: FLAG,
  omitXmlDeclaration: FLAG,
  standalone: FLAG,
  doctypePublic: STRING,
  doctypeSystem: STRING,
  cdataSectionElements: ["an array of names", Array.isArray],
  indent: [
    "true, false, a number of spaces, or a string of spaces or tabs",
    (value) =>
      typeof value === "boolean" ||
      (typeof value === "number" ? Number.isInteger(value) && value >= 0 : /^[ \t]*$/.test(String(value))),
  ],
  endTags: FLAG,
  multipleRoots: FLAG,
  forbiddenCharacters: oneOf(["refuse", "drop", "replace"]),
  mediaType: STRING,
  includeContentType: FLAG,
  escapeUriAttributes: FLAG,
  onWarning: FUNCTION,
  dialect: FUNCTION,
};

/** A sentence for each name in `output` that is no option, and for each value that does not fit its option. */
export function outputFaults(output: unknown): string[] {
  if (output === undefined) return [];
  if (typeof output !== "object" || output === null) return [`output must be an object, not ${shown(output)}`];
  const checks = new Map(Object.entries(CHECKS));
  return Object.entries(output).flatMap(([name, value]) => {
    const check = checks.get(name);
    if (!check) return `output.${name} is not an option: ${advice(name)}`;
    const [wanted, fits] = check;
    return value === undefined || fits(value) ? [] : `output.${name} must be ${wanted}, not ${shown(value)}`;
  });
}

/** `output` without its faults, each of which is told to `warn`. */
export function soundOutput(output: unknown, warn: (message: string) => void): SerializeOptions {
  for (const fault of outputFaults(output)) warn(`${fault}. It is ignored`);
  const entries = Object.entries(typeof output === "object" ? (output ?? {}) : {});
  return Object.fromEntries(entries.filter(([name, value]) => outputFaults({ [name]: value }).length === 0));
}

function advice(name: string): string {
  const names = Object.keys(CHECKS).filter((each) => each !== "dialect");
  const letters = name.toLowerCase().replace(/[^a-z]/g, "");
  const close = names.find((each) => each.toLowerCase() === letters);
  return close ? `write ${close}` : `the options are ${names.join(", ")}`;
}

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : Object(value) === value ? "an object" : String(value);
}
