// From a pattern's AST to the object that users call.
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { isRepeat, type Repeat, type Term } from "./ast.js";
import { headTest } from "./children.js";
import { compileOrdered } from "./engine/content.js";
import { CLOCK, FIRST_FREE, GIVEN, type Registers, type Step, solve, TRACE } from "./engine/machine.js";
import { type Conditions, Scope } from "./engine/scope.js";
import { compileTerm } from "./engine/terms.js";
import type { LooseBindings, Pattern } from "./pattern.js";
import { describeMiss } from "./report/explain.js";

/** A whole pattern: a term, or a repetition of a `...` term. */
export type Whole = Term | Repeat;

/** What rules and streams need of a pattern. */
export interface Internals {
  readonly ast: Whole;
  /** The first result of `use`, over the solutions in order, that is not `undefined`. */
  readonly find: <T>(node: Node, use: (bindings: LooseBindings) => T) => T | undefined;
}

/** A registered symbol, so that a pattern made by one copy of the library works in another. */
const INTERNALS = /* @__PURE__ */ Symbol.for("tomx.pattern");

export function internalsOf(pattern: unknown): Internals {
  const internals = Object(pattern)[INTERNALS];
  if (internals) return internals;
  throw new PatternError("bad-argument", `expected the result of pattern(…), but got ${describeValue(pattern)}`);
}

/** The steps of a pattern for one set of given variables. */
class Matcher {
  private readonly scope: Scope;
  private readonly variables: { name: string; register: number }[];
  /** Solutions are copies of this: they share a shape, and `__proto__` is a key like any other. */
  private readonly blank: LooseBindings;

  constructor(source: string, ast: Whole, conditions: Conditions) {
    const origins = Array.from({ length: FIRST_FREE }, () => []);
    const scope = new Scope({ source, variables: ast.variables, origins, tests: new Map() }, new Map(), conditions);
    const { input, bound } = scope;
    if (isRepeat(ast)) compileOrdered({ scope, node: input, list: scope.compute([input], (r) => [r[input]]) }, [ast]);
    else {
      const accepts = headTest(ast);
      scope.check([input], (r) => accepts(r[input]), ["node", ast, input]);
      compileTerm(scope, ast, input, true);
    }
    scope.finish();
    const names = [...new Set(ast.variables)].filter((name) => bound.has(name));
    for (const name of [...Object.keys(conditions.where), ...conditions.given]) {
      if (bound.has(name)) continue;
      const known = names.map((each) => `$${each}`).join(", ") || "nothing";
      throw new PatternError("unknown-variable", `the pattern does not bind $${name}: it binds ${known}`);
    }
    this.scope = scope;
    this.variables = names.map((name) => ({ name, register: bound.get(name) ?? 0 }));
    this.blank = Object.fromEntries(names.map((name) => [name, undefined]));
  }

  start(node: Node, given?: object): Registers {
    const r: Registers = new Array(this.scope.unit.origins.length);
    r[CLOCK] = 0;
    r[GIVEN] = given;
    r[this.scope.input] = node;
    return r;
  }

  solve(r: Registers, again: boolean): boolean {
    return solve(this.scope, r, again);
  }

  next(r: Registers, again: boolean): LooseBindings | undefined {
    if (!solve(this.scope, r, again)) return undefined;
    const bindings = { ...this.blank };
    for (const { name, register } of this.variables) bindings[name] = r[register];
    return bindings;
  }
}

export function compile(source: string, ast: Whole, where: Conditions["where"] = {}): Pattern {
  const plain = new Matcher(source, ast, { where, given: [] });
  const matchers = new Map([["", plain]]);
  const matcherFor = (fixed: object | undefined) => {
    if (!fixed) return plain;
    const given = Object.keys(fixed);
    const matcher = matchers.get(given.join()) ?? new Matcher(source, ast, { where, given });
    matchers.set(given.join(), matcher);
    return matcher;
  };
  const searches = ast.kind === "deep" || isRepeat(ast);
  const anchor = (node: Node): Node => {
    if (node?.kind === "element") return node;
    if (!isNode(node)) throw new PatternError("bad-argument", `a pattern matches a node, not ${describeValue(node)}`);
    return (node.kind === "document" && !searches && node.children.find((child) => child.kind === "element")) || node;
  };

  function find<T>(node: Node, use: (bindings: LooseBindings) => T, given?: object): T | undefined {
    const matcher = matcherFor(given);
    const r = matcher.start(anchor(node), given);
    for (let found = matcher.next(r, false); found; found = matcher.next(r, true)) {
      const result = use(found);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  function first(node: Node, given?: object): LooseBindings | undefined {
    const matcher = matcherFor(given);
    return matcher.next(matcher.start(anchor(node), given), false);
  }

  function explain(node: Node, given?: object): string {
    const matcher = matcherFor(given);
    const r = matcher.start(anchor(node), given);
    let closest = 0;
    let describe = () => "no match";
    r[TRACE] = ({ id, miss }: Step) => {
      if (!miss || id <= closest) return;
      const snapshot = [...r];
      closest = id;
      describe = () => describeMiss(source, miss, snapshot, node);
    };
    return matcher.solve(r, false) ? "the pattern matches" : describe();
  }

  const pattern: Pattern = {
    source,
    first,
    explain,
    all(node, given) {
      const solutions: LooseBindings[] = [];
      find(node, (found) => void solutions.push(found), given);
      return solutions;
    },
    *each(node, given) {
      const matcher = matcherFor(given);
      const r = matcher.start(anchor(node), given);
      for (let found = matcher.next(r, false); found; found = matcher.next(r, true)) yield found;
    },
    expect(node, given) {
      const found = first(node, given);
      if (found) return found;
      throw new PatternError("no-match", explain(node, given));
    },
    // The cast: the mark that the guard adds exists only in the types.
    test: ((node: unknown) => isNode(node) && plain.solve(plain.start(anchor(node)), false)) as Pattern["test"],
  };
  const internals: Internals = { ast, find };
  return Object.freeze(Object.defineProperty(pattern, INTERNALS, { value: internals }));
}
