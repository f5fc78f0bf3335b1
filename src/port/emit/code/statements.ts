// TypeScript's statements that are more than an expression and a semicolon.
import { type Code, condition, logical, not } from "./code.js";
import { block, type Doc, oneLine } from "./layout.js";

/** An `if` with no `else`, on one line if it is short. */
export function earlyExit(test: Code, statements: readonly Doc[]): Doc {
  const [only] = statements;
  const short = only !== undefined && statements.length === 1 && oneLine([condition(test), " ", only], 100);
  return short || [condition(test), " ", block(statements)];
}

interface Clause {
  readonly test: Code;
  readonly statements: readonly Doc[];
}

/** `if`, `else if` and `else`. A clause with nothing to do becomes a condition on those after it. */
export function elseIfChain([first, ...others]: readonly Clause[], otherwise: readonly Doc[]): Doc | undefined {
  if (!first) return undefined;
  const [next, ...later] = others;
  if (first.statements.length === 0 && next?.statements.length === 0) {
    return elseIfChain([{ test: logical(first.test, "||", next.test), statements: [] }, ...later], otherwise);
  }
  const rest = elseIfChain(others, otherwise);
  if (first.statements.length === 0) {
    const statements = rest ? [rest] : otherwise;
    return statements.length === 0 ? undefined : [condition(not(first.test)), " ", block(statements)];
  }
  const after = rest ?? (otherwise.length > 0 ? block(otherwise) : undefined);
  return [condition(first.test), " ", block(first.statements), after ? [" else ", after] : ""];
}
