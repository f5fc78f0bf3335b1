// From a pattern's definition to the object that users call.
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { isRepeat, type Whole } from "./ast.js";
import { type Definition, define } from "./engine/definition.js";
import type { LooseBindings, Pattern, Target } from "./pattern.js";
import { type ClosestMiss, closestFault, locate } from "./report/explain.js";
import type { Faults } from "./report/fault.js";
import { diagnose, errorFor, readInto } from "./report/read.js";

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
  /** Where the pattern is anchored: a document may have several roots. */
  const anchors = (node: Node): Node[] => {
    const roots = node.kind === "document" && !searches ? node.children.filter(({ kind }) => kind === "element") : [];
    return roots.length > 0 ? roots : [node];
  };
  const targets = (target: Target): Node[] => {
    const nodes = nodesOf(target);
    if (nodes) return nodes;
    throw new PatternError("bad-argument", `a pattern matches a node, not ${describeValue(target)}`);
  };

  // `flatMap` would cost a rule more than its match does.
  const anchorsOf = (target: Target): Node[] =>
    Object(target).kind === "element" ? [target as Node] : targets(target).flatMap(anchors);

  function find<T>(target: Target, use: (bindings: LooseBindings) => T, given?: object): T | undefined {
    const program = matcherFor(given);
    for (const node of anchorsOf(target)) {
      const r = program.start(node, given);
      for (let found = program.next(r); found; found = program.next(r, true)) {
        // The cast, here and below: the type of the bindings comes from reading the source in the type system.
        const result = use(found as LooseBindings);
        if (result !== undefined) return result;
      }
    }
    return undefined;
  }

  /** The closest miss among `nodes`, or `undefined` if one of them matches. */
  function closestAmong(nodes: readonly Node[], given?: object): ClosestMiss | undefined {
    const program = matcherFor(given);
    let closest: Parameters<typeof locate> | undefined;
    for (const top of nodes) {
      for (const node of anchors(top)) {
        const r = program.start(node, given);
        const fault = closestFault(r, () => program.solve(r));
        if (!fault) return undefined;
        if (fault.progress > (closest?.[0].progress ?? 0)) closest = [fault, top];
      }
    }
    return closest && locate(...closest);
  }

  function why(target: Target, given?: object): { message: string; node?: Node } | undefined {
    const nodes = targets(target);
    return nodes.length > 0 ? closestAmong(nodes, given) : { message: "no match: the set holds no node" };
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
      for (const node of anchorsOf(target)) {
        const r = program.start(node, given);
        for (let found = program.next(r); found; found = program.next(r, true)) yield found as LooseBindings;
      }
    },
    read(target: Target, given?: unknown) {
      const faults: Faults = [];
      const tops = targets(target);
      const [found] = tops.flatMap((top) => {
        const solutions = anchors(top).flatMap((node) => readInto(faults, definition, node, false, fixed(given)));
        if (faults.length > 0) throw errorFor(faults, top);
        return solutions;
      });
      const [top] = tops;
      if (found || !top) return (found as LooseBindings | undefined) ?? expect(target);
      diagnose(faults, definition, anchors(top)[0] ?? top, "insist", fixed(given));
      throw errorFor(faults, top);
    },
    // The cast: the brand that the guard adds exists only in the types.
    test: ((target: unknown) =>
      nodesOf(target)?.some((top) => anchors(top).some((node) => plain.solve(plain.start(node)))) ===
      true) as Pattern["test"],
  };
  const readAll = (node: Node) => {
    const faults: Faults = [];
    const solutions = readInto(faults, definition, node, true);
    if (faults.length > 0) throw errorFor(faults, node);
    return solutions as LooseBindings[];
  };
  const closestMiss = (node: Node, given?: object) => closestAmong([node], given);
  const internals: Internals = { ...definition, find, closestMiss, readAll };
  return Object.freeze(Object.defineProperty(pattern, INTERNALS, { value: internals }));
}
