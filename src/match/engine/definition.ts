// A pattern, and its programs, which are compiled when they are first needed.
import { PatternError } from "../../tree/errors.js";
import type { Guards, Whole } from "../ast.js";
import { lenientWhole } from "../report/lenient.js";
import { Matcher } from "./matcher.js";

/**
 * What a program is for: to `match`; to `read`, which matches, and then looks at what was passed over; to `inspect` a
 * node that does not match, if it is selected; or to `insist` that it is.
 */
export type Purpose = "match" | "read" | "inspect" | "insist";

/** A pattern as the engine knows it. */
export interface Definition {
  readonly ast: Whole;
  /** The program for a purpose, with the keys of `given` fixed in advance. */
  readonly matcher: (purpose: Purpose, given?: object) => Matcher;
}

/** Compiles nothing yet, so that `ast` can refer to the result. */
export function define(ast: Whole, where: Guards = {}): Definition {
  const matchers = new Map<string, Matcher>();
  const compile = (purpose: Purpose, given: string[]) => {
    if (purpose === "inspect" || purpose === "insist") {
      return new Matcher(lenientWhole(ast, where, given, purpose === "insist"), { where, given, lenient: true }, true);
    }
    const matcher = new Matcher(ast, { where, given }, purpose === "read");
    for (const name of [...Object.keys(where), ...given]) {
      if (matcher.scope.bound.has(name)) continue;
      const known = matcher.variables.map((each) => `$${each.name}`).join(", ") || "nothing";
      throw new PatternError("unknown-variable", `the pattern does not bind $${name}: it binds ${known}`);
    }
    return matcher;
  };
  return {
    ast,
    matcher(purpose, given) {
      const key = given ? `${purpose} ${Object.keys(given)}` : purpose;
      let matcher = matchers.get(key);
      if (!matcher) {
        matcher = compile(purpose, Object.keys(given ?? {}));
        matchers.set(key, matcher);
      }
      return matcher;
    },
  };
}
