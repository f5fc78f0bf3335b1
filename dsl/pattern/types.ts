// What the names after a colon stand for.
import { internalsOf, isPattern } from "../../src/match/compile.js";
import type { Definition } from "../../src/match/engine/definition.js";
import { BUILT_IN, type TextType, textType } from "../../src/match/values/types.js";
import { describeValue } from "../../src/tree/content.js";
import { PatternError } from "../../src/tree/errors.js";

/** A pattern as a type. It is asked for late, since `self` is not there until its source has been read. */
export type RecordType = () => Definition;

/** The types that a pattern can name. */
export type Types = ReadonlyMap<string, TextType | RecordType>;

/** The built-in types, and those of the option `types`. */
export function typesWith(self: RecordType, own: object = {}): Types {
  const types = new Map<string, TextType | RecordType>();
  for (const [name, type] of [...Object.entries(BUILT_IN), ...Object.entries(own)]) {
    if (types.has(name) || name === "self") {
      throw new PatternError("bad-argument", `${name} is a built-in type: give yours another name`);
    }
    if (isPattern(type)) types.set(name, () => internalsOf(type));
    else if (typeof type === "function" || "~standard" in Object(type)) types.set(name, textType(name, type));
    else {
      const wanted = "a pattern, a Standard Schema or a function";
      throw new PatternError("bad-argument", `the type ${name} must be ${wanted}, not ${describeValue(type)}`);
    }
  }
  return types.set("self", self);
}
