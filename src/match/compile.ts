// From a pattern's definition to the object that users call.
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { isRepeat, type Whole } from "./ast.js";
import { type Definition, define } from "./engine/definition.js";
import type { LooseBindings, Pattern, Target } from "./pattern.js";
import { type ClosestMiss, closestFault, locate } from "./report/explain.js";
import { readSolutions } from "./report/read.js";

/** What rules, streams and tools need of a pattern. */
export interface Internals extends Definition {
  /** The first result of `use`, over the solutions in order, that is not `undefined`. */
  readonly find: <T>(node: Node, use: (bindings: LooseBindings) => T) => T | undefined;
  /** What `explain` says, as data; `undefined` if the pattern matches. */
  readonly closestMiss: (node: Node, given?: object) => ClosestMiss | undefined;
  /** `all`, but it throws as `read` does if there are faults. A node that the pattern does not select has none. */
  readonly readAll: (node: Node) => LooseBindings[];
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

/** The nodes that `target` stands for, if it is a node, a cursor or a set of cursors. */
function nodesOf(target: unknown): Node[] | undefined {
  if (isNode(target)) return [target];
  // A set is known by its shape, since cursors lie above patterns. An iterator has `toArray` too, and would be used up.
  const set = Object(target);
  return set.toArray && "head" in set ? set.toArray().map((cursor: { node: Node }) => cursor.node) : undefined;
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
  const searches = ast.kind === "deep" || isRepeat(ast);
  const anchor = (node: Node): Node =>
    (node.kind === "document" && !searches && node.children.find((child) => child.kind === "element")) || node;
  const targets = (target: Target): Node[] => {
    const nodes = nodesOf(target);
    if (nodes) return nodes;
    throw new PatternError("bad-argument", `a pattern matches a node, not ${describeValue(target)}`);
  };

  function find<T>(target: Target, use: (bindings: LooseBindings) => T, given?: object): T | undefined {
    const program = matcherFor(given);
    for (const node of targets(target)) {
      const r = program.start(anchor(node), given);
      for (let found = program.next(r); found; found = program.next(r, true)) {
        // The cast, here and below: the type of the bindings comes from reading the source in the type system.
        const result = use(found as LooseBindings);
        if (result !== undefined) return result;
      }
    }
    return undefined;
  }

  function closestMiss(node: Node, given?: object): ClosestMiss | undefined {
    const program = matcherFor(given);
    const r = program.start(anchor(node), given);
    const fault = closestFault(r, () => program.solve(r));
    return fault && locate(fault, node);
  }

  /** The closest miss among the nodes of `target`, or `undefined` if one of them matches. */
  function why(target: Target, given?: object): { message: string; node?: Node } | undefined {
    let closest: ClosestMiss | undefined;
    for (const node of targets(target)) {
      const miss = closestMiss(node, given);
      if (!miss) return undefined;
      if (miss.progress > (closest?.progress ?? 0)) closest = miss;
    }
    return closest ?? { message: "no match: the set holds no node" };
  }

  function first(target: Target, given?: unknown): LooseBindings | undefined {
    // One element and nothing given is the call that is made for each row of a table.
    if (Object(target).kind === "element" && !fixed(given))
      return plain.next(plain.start(target as Node)) as LooseBindings;
    return find(target, (found) => found, fixed(given));
  }

  function expect(target: Target, given?: unknown): LooseBindings {
    const found = first(target, given);
    if (found) return found;
    const miss = why(target, fixed(given));
    throw new PatternError("no-match", miss?.message ?? "no match", undefined, { node: miss?.node });
  }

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
      for (const node of targets(target)) {
        const r = program.start(anchor(node), given);
        for (let found = program.next(r); found; found = program.next(r, true)) yield found as LooseBindings;
      }
    },
    read(target: Target, given?: unknown) {
      const nodes = targets(target);
      // In a set, it reads the node that `expect` would take.
      const node = (nodes.length > 1 && nodes.find((each) => first(each, given))) || nodes[0];
      return node ? (readSolutions(definition, anchor(node), "one", fixed(given))[0] as LooseBindings) : expect(target);
    },
    // The cast: the brand that the guard adds exists only in the types.
    test: ((target: unknown) =>
      nodesOf(target)?.some((node) => plain.solve(plain.start(anchor(node)))) === true) as Pattern["test"],
  };
  const readAll = (node: Node) => readSolutions(definition, anchor(node), "all") as LooseBindings[];
  const internals: Internals = { ...definition, find, closestMiss, readAll };
  return Object.freeze(Object.defineProperty(pattern, INTERNALS, { value: internals }));
}
