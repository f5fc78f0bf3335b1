// From a pattern's definition to the object that users call.
import { describeValue } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import type { Whole } from "./ast.js";
import { type Definition, define } from "./engine/definition.js";
import type { LooseBindings, Pattern, Target } from "./pattern.js";
import { type ClosestMiss, closestAmong } from "./report/explain.js";
import { readFirst } from "./report/read.js";
import { anchorsIn, isElement, nodesFor, nodesIfAny } from "./targets.js";

/** What rules, streams and tools need of a pattern. */
export interface Internals extends Definition {
  /** The first result of `use`, over the solutions in order, that is not `undefined`. */
  readonly find: <T>(node: Node, use: (bindings: LooseBindings) => T) => T | undefined;
  /** What `explain` says, as data; `undefined` if the pattern matches. */
  readonly closestMiss: (node: Node, given?: object) => ClosestMiss | undefined;
}

/** A registered symbol, so that a pattern made by one copy of the library works in another. */
const INTERNALS = /* @__PURE__ */ Symbol.for("tomx.pattern");

/** Whether `value` is the result of `pattern(…)`. */
export function isPattern(value: unknown): value is Pattern {
  return INTERNALS in Object(value);
}

/** It throws if `pattern` is not one. */
export function internalsOf(pattern: unknown): Internals {
  const internals = Object(pattern)[INTERNALS];
  if (internals) return internals;
  throw new PatternError("bad-argument", `expected the result of pattern(…), but got ${describeValue(pattern)}`);
}

/** `given`, unless it is the index that `map` passes. */
function fixed(given: unknown): object | undefined {
  return typeof given === "object" && given ? given : undefined;
}

/** The pattern for `ast`, which is a part of the pattern in `source`, or wraps it. */
export function compile(source: string, ast: Whole): Pattern {
  return patternOf(define({ ...ast, source }));
}

/** The pattern for `definition`. It throws if that cannot be compiled. */
export function patternOf(definition: Definition): Pattern {
  const { ast, matcher } = definition;
  const plain = matcher("match");
  const matcherFor = (given: object | undefined) => (given ? matcher("match", given) : plain);
  const anchors = (nodes: readonly Node[]) => nodes.flatMap((node) => anchorsIn(node, ast));

  function find<T>(target: Target, use: (bindings: LooseBindings) => T, given?: object): T | undefined {
    const program = matcherFor(given);
    for (const node of isElement(target) ? [target] : anchors(nodesFor(target))) {
      const r = program.start(node, given);
      for (let found = program.next(r); found; found = program.next(r, true)) {
        // The cast, here and below: the type of the bindings comes from reading the source in the type system.
        const result = use(found as LooseBindings);
        if (result !== undefined) return result;
      }
    }
    return undefined;
  }

  function why(target: Target, given?: object): { message: string; node?: Node } | undefined {
    const nodes = nodesFor(target);
    return nodes.length > 0 ? closestAmong(nodes, definition, given) : { message: "no match: the set holds no node" };
  }

  function first(target: Target, given?: unknown): LooseBindings | undefined {
    if (isElement(target) && !fixed(given)) return plain.next(plain.start(target)) as LooseBindings | undefined;
    return find(target, (found) => found, fixed(given));
  }

  function expect(target: Target, given?: unknown): LooseBindings {
    const found = first(target, given);
    if (found) return found;
    const miss = why(target, fixed(given));
    throw new PatternError("no-match", miss?.message ?? "no match", undefined, { node: miss?.node });
  }

  const matches = (node: Node) => plain.solve(plain.start(node));

  const pattern: Pattern = {
    source: ast.source,
    first,
    expect,
    explain: (target, given) => why(target, fixed(given))?.message ?? "the pattern matches",
    all(target: Target, given?: unknown) {
      const solutions: LooseBindings[] = [];
      find(target, (found) => void solutions.push(found), fixed(given));
      return solutions;
    },
    *each(target, given) {
      const program = matcherFor(given);
      for (const node of anchors(nodesFor(target))) {
        const r = program.start(node, given);
        for (let found = program.next(r); found; found = program.next(r, true)) yield found as LooseBindings;
      }
    },
    read: (target: Target, given?: unknown) =>
      (readFirst(nodesFor(target), definition, fixed(given)) as LooseBindings | undefined) ?? expect(target),
    // The cast: the brand that the guard adds exists only in the types.
    test: ((target: unknown) =>
      isElement(target) ? matches(target) : anchors(nodesIfAny(target) ?? []).some(matches)) as Pattern["test"],
  };
  const closestMiss = (node: Node, given?: object) => closestAmong([node], definition, given);
  const internals: Internals = { ...definition, find, closestMiss };
  return Object.freeze(Object.defineProperty(pattern, INTERNALS, { value: internals }));
}
