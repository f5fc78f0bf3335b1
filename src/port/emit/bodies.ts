// An expression can hold instructions, as the content of a variable does, and instructions hold expressions. This is
// how the first reach the second without importing them: module/files.ts ties the two together.
import type { Body } from "../model.js";
import type { ExprOf } from "../xpath/ast.js";
import type { Code } from "./code/code.js";
import type { Scope } from "./scope.js";

/** Writes the instructions inside an expression. */
export interface Bodies {
  /** The value of a variable or argument that has content. */
  readonly content: (content: ExprOf<"content">, scope: Scope) => Code;
  /** The text of all that `body` gives. */
  readonly text: (body: Body, scope: Scope) => Code;
}
