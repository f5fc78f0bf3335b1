import { TomxError } from "../tree/errors.js";

/** The command was called wrongly. */
export class UsageError extends TomxError {
  constructor(reason: string) {
    super("usage", reason);
  }
}

/** For each flag, the names of the values that follow it. */
export type Flags = Readonly<Record<string, readonly string[]>>;

export interface Flag {
  readonly name: string;
  readonly values: readonly string[];
}

export interface Arguments {
  readonly operands: readonly string[];
  /** In the order given, which says what stage a parameter belongs to. */
  readonly flags: readonly Flag[];
  has(name: string): boolean;
  /** The value of a flag that may be given once. */
  one(name: string): string | undefined;
  all(name: string): string[];
}

const SHORT_FLAGS = new Map([
  ["-o", "output"],
  ["-p", "pattern"],
  ["-r", "replacement"],
]);

/** Node's `parseArgs` cannot read a flag with two values, such as xsltproc's `--stringparam NAME VALUE`. */
export function readArguments(words: readonly string[], known: Flags): Arguments {
  const operands: string[] = [];
  const flags: Flag[] = [];
  for (let i = 0; i < words.length; ) {
    const word = words[i++] ?? "";
    if (word === "--") return argumentsOf([...operands, ...words.slice(i)], flags);
    if (word === "-" || !word.startsWith("-")) {
      operands.push(word);
      continue;
    }
    const [, written = "", attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    const name = SHORT_FLAGS.get(written) ?? written.replace(/^--/, "");
    const wanted = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!wanted) throw new UsageError(`this command has no option ${written}`);
    const values = attached === undefined ? [] : [attached];
    while (values.length < wanted.length && i < words.length) values.push(words[i++] ?? "");
    if (values.length !== wanted.length) throw new UsageError(`${written} takes ${wanted.join(" ") || "no value"}`);
    flags.push({ name, values });
  }
  return argumentsOf(operands, flags);
}

/** What was read, with ways to look it up. */
export function argumentsOf(operands: readonly string[], flags: readonly Flag[]): Arguments {
  const all = (name: string): string[] => flags.flatMap((flag) => (flag.name === name ? flag.values : []));
  return {
    operands,
    flags,
    all,
    has: (name) => flags.some((flag) => flag.name === name),
    one(name) {
      const values = all(name);
      if (values.length > 1) throw new UsageError(`--${name} can be given only once`);
      return values[0];
    },
  };
}

/** The value of a flag that takes a count. */
export function countOf(given: Arguments, name: string): number | undefined {
  const value = given.one(name);
  if (value === undefined) return undefined;
  if (value.trim() === "" || !(Number(value) >= 0)) throw new UsageError(`--${name} takes a number, not "${value}"`);
  return Number(value);
}
