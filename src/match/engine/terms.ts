// Compiles the patterns for one node.
import { trimSpace } from "../../tree/names.js";
import type { Attribute, Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/read.js";
import { type ElementTerm, hasName, namesOf, type Span, type Term, type Value } from "../ast.js";
import { headTest, joined } from "../children.js";
import { compileContent } from "./content.js";
import { EDGE, MEMO, type Miss, type Registers, solve } from "./machine.js";
import { Scope } from "./scope.js";

/** A part of a pattern that is run on its own, for its first solution. */
export interface Test {
  /** With `again`, it goes on to the next node that a leading `...` finds. */
  readonly run: (r: Registers, node: Node, again?: boolean) => boolean;
  /** The registers from outside that it reads. */
  readonly inputs: number[];
  /** Its own variables, and their registers. */
  readonly outputs: [name: string, register: number][];
}

export function compileTest(outer: Scope, term: Term): Test {
  const { unit, bound } = outer;
  // The cast: only this function fills the map.
  const known = unit.tests.get(term) as Test | undefined;
  const inputs = outer.inputsOf(term);
  if (known?.inputs.join() === inputs.join()) return known;
  const shared = outer.shared(term);
  const scope = new Scope(unit, new Map([...bound].filter(([name]) => shared.includes(name))));
  let outputs: Test["outputs"] | undefined;
  if (term.kind === "deep") {
    const node = descend(scope, term.term, scope.input);
    const inner = compileTest(scope, term.term);
    scope.check([node, ...inputs], (r) => inner.run(r, r[node]));
    outputs = inner.outputs;
  } else compileTerm(scope, term, scope.input);
  scope.finish();
  const accepts = headTest(term);
  const test: Test = {
    inputs,
    outputs: outputs ?? [...scope.bound].filter(([name]) => !shared.includes(name)),
    run(r, node, again = false) {
      if (!accepts(node)) return false;
      r[scope.input] = node;
      return solve(scope, r, again);
    },
  };
  unit.tests.set(term, test);
  return test;
}

/** Adds the steps that match `term` against the node in register `node`, which has passed `headTest`. */
export function compileTerm(scope: Scope, term: Term, node: number, isWhole?: boolean): void {
  switch (term.kind) {
    case "any":
      return;
    case "element":
      compileElement(scope, term, node);
      return;
    case "bind":
      compileTerm(scope, term.term, node, isWhole);
      scope.bind(term, node, node);
      return;
    case "deep":
      compileMatch(scope, term.term, descend(scope, term.term, node, isWhole ? ["below", term.term, node] : undefined));
      return;
    case "not":
      forbid(scope, term, term.term, node, (test) => (r) => (test.run(r, r[node]) ? r[node] : undefined));
      return;
    default: {
      const { target, value } = term;
      if (target) compileValue(scope, target, node, (r) => r[node].target);
      compileValue(scope, value, node, (r) => (value.literal === undefined ? r[node].value : trimSpace(r[node].value)));
    }
  }
}

/** `compileTerm`, except that a term without variables is only a test, and so has one solution at most. */
export function compileMatch(scope: Scope, term: Term, node: number): void {
  if (term.variables.length > 0) compileTerm(scope, term, node);
  else {
    // The check comes before the test's own steps, so that their failures count as closer misses.
    scope.check([node], (r) => test.run(r, r[node]));
    const test = compileTest(scope, term);
  }
}

/** Fails if a node is found that `term` matches. It waits for the variables that the rest of the pattern binds. */
export function forbid(
  scope: Scope,
  part: Span,
  term: Term,
  source: number,
  finder: (test: Test) => (r: Registers) => Node | undefined,
): void {
  const compile = () => {
    const test = compileTest(scope, term);
    const inputs = [source, ...test.inputs];
    const found = scope.compute(inputs, finder(test));
    scope.check([found], (r) => !r[found], ["forbidden", part, found]);
  };
  if (scope.isReady(term)) compile();
  else scope.later.push(compile);
}

/** Chooses, in document order, each node at or below `top` that might match `term`. Gives its register. */
function descend(scope: Scope, term: Term, top: number, miss?: Miss): number {
  const [id, node] = scope.reserveChoice(3);
  const waiting = node + 1;
  const visited = node + 2;
  const accepts = headTest(term);
  const seesText = !namesOf(term);
  const next = (r: Registers, again: boolean) => {
    if (!again) {
      r[waiting] = [r[top]];
      // The memo is the subtrees that hold nothing. It is kept only for a search that has failed before.
      r[visited] = r[id] && [];
    }
    const stack: Node[] = r[waiting];
    for (let found = stack.pop(); found; found = stack.pop()) {
      if (found.kind === "element" || found.kind === "document") {
        if (r[id + MEMO]?.has(found)) continue;
        r[visited]?.push(found);
        const children = seesText ? joined(found.children) : found.children;
        // The cast: the index is in range.
        for (let i = children.length; i--; ) stack.push(children[i] as Node);
      }
      r[node] = found;
      if (accepts(found)) return true;
    }
    return false;
  };
  const learn = (r: Registers) => {
    r[id + MEMO] ??= new Set();
    for (const each of r[visited] ?? []) r[id + MEMO].add(each);
  };
  scope.choose(id, [], top, next, learn, miss);
  return node;
}

function compileElement(scope: Scope, term: ElementTerm, node: number): void {
  const { name, attributes, rest, text } = term;
  if (!Array.isArray(name)) compileValue(scope, name, node, (r) => r[node].name);
  const named = attributes.map((attribute) => {
    const { name, value, optional } = attribute;
    let found: number;
    if ("localName" in name) {
      found = scope.compute([node], (r) => {
        for (const each of r[node].attributes) if (hasName(each, name)) return each;
        return undefined;
      });
    } else {
      const [id, index] = scope.reserveChoice(2);
      found = index + 1;
      const next = (r: Registers, again: boolean) => {
        r[index] = again ? r[index] + 1 : 0;
        r[found] = r[node].attributes[r[index]];
        return r[found] !== undefined;
      };
      scope.choose(id, [node], EDGE, next, undefined, ["value", attribute, node]);
      compileValue(scope, name, node, (r) => r[found].name, found);
    }
    compileValue(scope, { ...value, at: attribute.at }, node, (r) => r[found]?.value, found, optional);
    return found;
  });
  if (rest) {
    const others = (r: Registers) => r[node].attributes.filter((each: Attribute) => !named.some((n) => r[n] === each));
    scope.bind(rest, scope.compute([node, ...named], others), node);
  }
  if (text) compileValue(scope, text, node, (r) => textOf(r[node]));
  else compileContent(scope, term, node);
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function compileValue(
  scope: Scope,
  value: Value,
  node: number,
  read: (r: Registers) => string | undefined,
  source = node,
  optional = false,
): void {
  const { literal, negated = false, numeric } = value;
  const result = scope.derive([source]);
  const check = (r: Registers) => {
    const found = read(r);
    r[result] = found;
    if (found === undefined) return optional;
    if (!numeric) return literal === undefined || (found === literal) !== negated;
    if (!NUMBER.test(trimSpace(found)) || !Number.isFinite(+found)) return false;
    r[result] = +found;
    return true;
  };
  scope.check([source], check, ["value", value, node, result]);
  scope.bind(value, result, node);
}
