// The conversions of XPath 1.0 that xsltproc does its own way.
import { xsltproc } from "../../../xslt/exslt/xsltproc.js";
import { compare, toNumber, toText } from "../../../xslt/values.js";
import { type Code, call } from "../code/code.js";
import type { Scope } from "../scope.js";

const SPECIFIED = { compare, toNumber, toText };

/** The conversions for working constants out as the port would. */
export function processorOf(scope: Scope): typeof SPECIFIED {
  return scope.program.sheet.likeXsltproc ? xsltproc : SPECIFIED;
}

export function processorCall(
  name: keyof typeof SPECIFIED | "sum" | "formatNumber",
  scope: Scope,
  ...args: readonly Code[]
): Code {
  return scope.program.sheet.likeXsltproc
    ? call(`${scope.library("xsltproc")}.${name}`, ...args)
    : scope.call(name, ...args);
}
