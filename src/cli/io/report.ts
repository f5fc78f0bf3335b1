// Errors and warnings as the user sees them.
import { formatPlace, TomxError } from "../../tree/errors.js";
import { userPlaceOf } from "../load/source-maps.js";
import { printMessage } from "./terminal.js";

export function warn(message: string): void {
  printMessage(`tomx: warning: ${withFlags(message)}`);
}

/** `input` is the file that was being worked on. */
export function report(error: unknown, input?: string): void {
  let origin = error;
  while (origin instanceof TomxError && origin.cause instanceof Error) origin = origin.cause;
  const place = userPlaceOf(origin) ?? userPlaceOf(error);
  let text = String(error);
  if (error instanceof TomxError) text = withFlags(error.reason, error.message) + advice(origin);
  // Neither ours on purpose nor from the user's code: the trace is what a bug report needs.
  else if (error instanceof Error && !place) text = error.stack ?? text;
  const about = input === undefined || text.includes(input) ? "" : `${input}: `;
  printMessage(`tomx: ${about}${text}${place ? `\n  at ${formatPlace(place)}\n${place.excerpt}`.trimEnd() : ""}`);
}

function advice(error: unknown): string {
  if (!(error instanceof TomxError)) return "";
  if (error.code === "usage") return "\nSee tomx --help.";
  return error.reason.includes("outside the folders") ? "\nTo let it be read, add --allow FOLDER." : "";
}

/** The library's messages name its options, and here the user needs the flags. */
function withFlags(reason: string, message = reason): string {
  const translated = reason
    .replace("give the resolve option", "add --load-dtd")
    .replace("The repair option would", "Without --strict, repair would")
    .replace(
      /the (encoding|max(?:Depth|Attributes|NameLength|EntityExpansion|TokenLength|InputLength)) option/,
      (words, option: string) => `${words} (--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)})`,
    );
  return message.replace(reason, () => translated);
}
