// What the dialects share: a result that other processors write does not end the run.
import { isSpace } from "../../tree/names.js";
import type { Child } from "../../tree/nodes.js";
import type { Escape } from "../escape.js";
import type { Dialect, Opening } from "../format.js";
import { defuse } from "../html.js";
import { defaultMethod } from "../options.js";
import type { DoctypeFields } from "../prolog.js";

/** `<!DOCTYPE html>` */
export const HTML5: DoctypeFields = {
  name: "html",
  publicId: undefined,
  systemId: undefined,
  internalSubset: undefined,
};

/** Reports `reason` with its place, unless this output has had a warning for the same `cause`. */
export type Warn = (cause: string, reason: string) => void;

/** The `Warn` of one output. */
export function warnerFor({ options, locate }: Opening): Warn {
  const { onWarning = console.warn } = options;
  const causes = new Set<string>();
  return (cause, reason) => {
    if (causes.has(cause)) return;
    causes.add(cause);
    onWarning(locate(reason));
  };
}

const OUTCOMES = { name: "it is written as it is", instruction: "it is written as it is", comment: "a space is added" };

/** A dialect that warns of what HTML cannot hold, and writes it as well as it can. */
export function lenient({ options, first }: Opening, warn: Warn): Dialect {
  return {
    method: options.method ?? defaultMethod(first),
    doctype: undefined,
    escapes: (own) => ({ ...own, verbatim: withReturns(own.verbatim), script: withReturns(own.script) }),
    children({ localName }, children) {
      if (/^head$/i.test(localName)) return children;
      const kept = children.filter((child) => !isBlank(child));
      if (kept.some((child) => !isRaw(child)))
        warn(localName, `HTML allows <${localName}> no content, so it follows the tag`);
      return kept;
    },
    tolerate: (fault, reason) => warn(`(${fault})`, `${reason.replace(/: .*/, "")}; ${OUTCOMES[fault]}`),
    defuse(text, enclosing) {
      warn("(markup)", "HTML would read some of this text as markup, so it is written with a backslash escape");
      return defuse(text, enclosing);
    },
  };
}

/** Whether `node` shows nothing on a page. */
export function isBlank(node: Child): boolean {
  return node.kind === "comment" || (node.kind === "text" && isSpace(node.value));
}

/** Whether `disable-output-escaping` made `node`. */
export function isRaw(node: Child): boolean {
  return node.kind === "text" && node.raw === true;
}

/** Lets a carriage return through. It reads back as a line break, which is all that a sheet means by it. */
function withReturns(write: Escape): Escape {
  return (value) => value.replace(/[^\r]+/g, write);
}
