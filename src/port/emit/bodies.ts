// An expression can hold instructions, as the content of a variable does, and instructions hold expressions. This is
// how the first reach the second without importing them: module/files.ts ties the two together.
import type { Body, Template } from "../model.js";
import type { ExprOf } from "../xpath/ast.js";
import type { SequenceType } from "../xpath/sequence-type.js";
import type { Code } from "./code/code.js";
import type { Scope } from "./scope.js";

/** Writes the instructions inside an expression. */
export interface Bodies {
  /** The value of a variable or argument that has content. */
  readonly content: (content: ExprOf<"content">, scope: Scope) => Code;
  /** The text of all that `body` gives. */
  readonly text: (body: Body, scope: Scope) => Code;
  /** The items that `body` gives: in the static form of `as` if there is one, and otherwise as an array. */
  readonly items: (body: Body, scope: Scope, as?: SequenceType) => Code;
  /** A call of one of the sheet's functions, with arguments that have the types of its parameters. */
  readonly callFunction: (target: Template, args: readonly Code[], scope: Scope) => Code;
}
