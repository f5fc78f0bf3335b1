// The text of an expression or a type, as it stands in a sheet.
import { parse, parseType } from "../../xpath/parse.js";
import type { Fail } from "../../xpath/syntax.js";
import { PortError } from "../errors.js";
import type { Expr } from "./ast.js";
import { Names, type StaticContext, syntaxError } from "./context.js";
import { Resolver } from "./resolve.js";
import { resolveType } from "./resolve-types.js";
import type { SequenceType } from "./sequence-type.js";

export { type StaticContext, syntaxError };

export function parseXPath(source: string, context: StaticContext): Expr {
  const { site } = context;
  const names = new Names(source, context);
  try {
    const syntax = parse(source, { level: site.isLaterXslt ? 2 : 1, fail: failure(source, names) });
    const expr = new Resolver(names).resolve(syntax);
    return names.unresolved ?? expr;
  } catch (error) {
    // Porting goes on past what is not supported, so that one run lists it all.
    if (!(error instanceof PortError) || error.code !== "not-xslt-1") throw error;
    return { kind: "unported", problem: { code: error.code, reason: error.reason, site } };
  }
}

export function parseSequenceType(source: string, context: Pick<StaticContext, "site">): SequenceType {
  const names = new Names(source, { ...context, variable: () => undefined });
  return resolveType(parseType(source, failure(source, names)), names);
}

function failure(source: string, names: Names): Fail {
  return (reason, offset, isUnsupported) => {
    if (isUnsupported) throw syntaxError(reason, source, offset, names.site, "not-xslt-1");
    return names.fail(reason, offset);
  };
}
