// Errors and warnings as the user sees them.
import { asOneLine } from "../../node/file-error.js";
import { formatPlace, isError, type Place, TomxError } from "../../tree/errors.js";
import { userPlaceOf } from "../load/source-maps.js";
import { printMessage } from "./terminal.js";

const LIMITS = ["Depth", "Attributes", "NameLength", "EntityExpansion", "TokenLength", "InputLength"];

/** What stands for each option of the library. One that is not here is for a transform's own code to set. */
let flags: ReadonlyMap<string, string> = new Map([
  ["repair", "Without --strict, repair"],
  ["resolve", "--load-dtd"],
  ["allow", "--allow FOLDER"],
  ["encoding", "--encoding"],
  ["multipleRoots", "--multiple-roots"],
  ...LIMITS.map((limit) => [`max${limit}`, `--max${limit.replace(/[A-Z]/g, "-$&").toLowerCase()}`] as const),
]);

/** For a command whose flags have other names. */
export function useFlags(byOption: ReadonlyMap<string, string>): void {
  flags = byOption;
}

/** `text` with the flag for `option`: where it names that option, or else at its end. */
function withFlag(text: string, option: string | undefined): string {
  const flag = flags.get(option ?? "");
  if (flag === undefined) return text;
  const named = new RegExp(`the ${option} option`, "i");
  if (named.test(text)) return text.replace(named, flag);
  return flag.startsWith("--") ? `${text}\nThe flag for that is ${flag}.` : text;
}

/** `text` without its advice about `option`, which nobody at the command line can follow. */
function withoutAdvice(text: string, option: string | undefined): string {
  const alternative = new RegExp(`, or \\w+ the ${option} option.*`);
  return text.replace(alternative.test(text) ? alternative : new RegExp(`[:.] [^:.]*the ${option} option.*`, "i"), "");
}

const fromHost = new WeakSet<object>();

/** Does work of the command's own inside a transform's code, so that the flags bear on an error in it. */
export function asHost<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TomxError) fromHost.add(error);
    throw error;
  }
}

/** Prints a warning, unless it has been printed already. `option` is the library's option that would have prevented it. */
export function warn(message: string, option?: string): void {
  printMessage(`tomx: warning: ${withFlag(message, option)}`, true);
}

/** `input` is the file that was being worked on, and `inInput` the place of the node that the error is about. */
export function report(error: unknown, input?: string, inInput?: Place): void {
  const causes = causesOf(error);
  const innermost = causes.at(-1)?.cause;
  const inCode = userPlaceOf(innermost) ?? userPlaceOf(causes.at(-1)) ?? userPlaceOf(error);
  let text = String(error);
  if (error instanceof TomxError) text = error.message;
  // Neither ours on purpose nor from the user's code: the trace is what a bug report needs.
  else if (isError(error) && !inCode) text = error.stack ?? text;
  const { option, place } = causes.findLast((each) => each.option) ?? {};
  // Flags say how inputs are read, and all but --encoding how the host reads. Of a sheet's own files, only --allow does.
  if (causes.some((each) => fromHost.has(each)))
    text = (option === "encoding" ? withoutAdvice : withFlag)(text, option);
  else if (!inCode) text = (input !== undefined || option === "allow" ? withFlag : withoutAdvice)(text, option);
  else if (place && place.file === undefined) text = `in text that the transform parsed, ${text}`;
  const about = inInput
    ? formatPlace(inInput)
    : input === undefined || [input, asOneLine(input)].some((name) => text.includes(name))
      ? undefined
      : input;
  const lines = [
    `tomx: ${about === undefined ? "" : `${about}: `}${text}`,
    inInput?.excerpt,
    causes.at(-1)?.code === "usage" && "See tomx --help.",
    inCode && `  at ${formatPlace(inCode)}`,
    inCode?.excerpt,
  ];
  printMessage(lines.filter(Boolean).join("\n"));
}

/** `error` and its causes, from the outside in, for as long as they are tomx's own. */
export function causesOf(error: unknown): TomxError[] {
  return error instanceof TomxError ? [error, ...causesOf(error.cause)] : [];
}
