// The types that text can be read as.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { PatternError } from "../../tree/errors.js";
import { trimSpace } from "../../tree/names.js";
import { readDate } from "./date.js";

/** What stands for a value that is missing, or that its type refused. `why` is what a schema had to say. */
export class Refusal {
  constructor(
    readonly text: string | undefined,
    readonly why?: string,
  ) {}
}

/** A named way to read text. `read` gives the value, or a `Refusal`. */
export interface TextType {
  readonly name: string;
  readonly read: (text: string) => unknown;
}

/** What a user can give as a type of text. A function refuses by giving `undefined`. */
export type TextReader = StandardSchemaV1 | ((text: string) => unknown);

const INTEGER = /^[+-]?\d+$/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function readNumber(text: string, form: RegExp): number | undefined {
  // Adding zero turns -0 into 0, as integers have it.
  const value = form === INTEGER ? +text + 0 : +text;
  if (!form.test(text) || !Number.isFinite(value)) return undefined;
  // Plain digits are a count or an identifier, which must not be rounded.
  return Number.isSafeInteger(value) || !INTEGER.test(text) || BigInt(text) === BigInt(value) ? value : undefined;
}

/** The built-in types of text. All but `string` are blind to the whitespace around a value. */
export const BUILT_IN: Readonly<Record<string, (text: string) => unknown>> = {
  string: (text) => text,
  number: (text) => readNumber(trimSpace(text), NUMBER),
  integer: (text) => readNumber(trimSpace(text), INTEGER),
  boolean: (text) => [false, false, true, true][["0", "false", "1", "true"].indexOf(trimSpace(text))],
  date: (text) => readDate(trimSpace(text)),
};

/** The type that a schema or a function stands for. */
export function textType(name: string, reader: TextReader): TextType {
  const read = (text: string) => {
    if (!("~standard" in reader)) {
      const value = settled(name, reader(text));
      return value === undefined ? new Refusal(text) : value;
    }
    const result = settled(name, reader["~standard"].validate(text));
    return result.issues ? new Refusal(text, result.issues.map((issue) => issue.message).join("; ")) : result.value;
  };
  return { name, read };
}

function settled<Result>(name: string, result: Result | Promise<Result>): Result {
  if (!(result instanceof Promise)) return result;
  // Nobody will wait for it, and its failure must not end the process.
  result.catch(() => {});
  throw new PatternError("bad-argument", `the type ${name} is asynchronous, and a pattern cannot wait for it`);
}
