// A whole pattern as a program.
import type { Node } from "../../tree/nodes.js";
import { isRepeat, type Whole } from "../ast.js";
import { headTest } from "../children.js";
import { compileOrdered } from "./content.js";
import { CLOCK, FIRST_FREE, GIVEN, type Registers, solve } from "./machine.js";
import { type Conditions, Scope } from "./scope.js";
import { compileTerm } from "./terms.js";

/** One solution. */
export type Solution = Record<string, unknown>;

/** The steps of a pattern under one set of conditions. */
export class Matcher {
  readonly scope: Scope;
  /** What it binds, in the order of the source. */
  readonly variables: { name: string; register: number }[];
  /** Solutions are copies of this: they share a shape, and `__proto__` is a key like any other. */
  readonly #blank: Solution;

  constructor(ast: Whole, conditions: Conditions = {}, reads = false) {
    const origins = Array.from({ length: FIRST_FREE }, () => []);
    const scope = new Scope({ reads, variables: ast.variables, origins, tests: new Map() }, new Map(), conditions);
    const { input, bound } = scope;
    if (isRepeat(ast)) {
      compileOrdered({ scope, node: input, list: scope.compute([input], (r) => [r[input]]), takes: [] }, [ast]);
    } else {
      const accepts = headTest(ast);
      scope.check([input], (r) => accepts(r[input]), { kind: "node", part: ast, node: input });
      compileTerm(scope, ast, input, true);
    }
    scope.finish();
    const names = [...new Set(ast.variables)].filter((name) => bound.has(name));
    this.scope = scope;
    this.variables = names.map((name) => ({ name, register: bound.get(name) ?? 0 }));
    this.#blank = Object.fromEntries(names.map((name) => [name, undefined]));
  }

  /** The registers for a match at `node`: new ones, or those of an earlier match that is over. */
  start(node: Node, given?: object, r: Registers = new Array(this.scope.unit.origins.length)): Registers {
    r[CLOCK] ??= 0;
    r[GIVEN] = given;
    r[this.scope.input] = node;
    return r;
  }

  /** Finds the first solution, or with `again` the next, and leaves it in the registers. */
  solve(r: Registers, again = false): boolean {
    return solve(this.scope, r, again);
  }

  /** `solve`, but it gives the bindings. */
  next(r: Registers, again = false): Solution | undefined {
    if (!solve(this.scope, r, again)) return undefined;
    const bindings = { ...this.#blank };
    for (const { name, register } of this.variables) bindings[name] = r[register];
    return bindings;
  }
}
