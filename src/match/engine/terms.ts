// Compiles the patterns for one node.
import { trimSpace } from "../../tree/names.js";
import type { Attribute, Element, Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/read.js";
import { type ElementTerm, hasName, hasVariables, holdsMark, type Span, type Term, type Value } from "../ast.js";
import { headTest } from "../children.js";
import { Refusal } from "../values/types.js";
import { compileContent } from "./content.js";
import { onReturn } from "./lookup.js";
import { EDGE, type Miss, type Registers, solve } from "./machine.js";
import { compileRecord } from "./record.js";
import { type Audit, Scope } from "./scope.js";
import { descend } from "./search.js";

/** A part of a pattern that is run on its own, for its first solution. */
export interface Test {
  /** With `again`, it goes on to the next node that a leading `...` finds. */
  readonly run: (r: Registers, node: Node, again?: boolean) => boolean;
  /** The registers from outside that it reads. */
  readonly inputs: number[];
  /** Its own variables, and their registers. */
  readonly outputs: [name: string, register: number][];
  /** Finds the faults in its last solution. */
  readonly audit: Audit;
  /** Has `read` look in `scope` for the faults in its solution at the node in a register. */
  readonly auditAt: (scope: Scope, node: number) => void;
}

/** `term` as a test, which reads the variables that it shares with `outer`. */
export function compileTest(outer: Scope, term: Term): Test {
  const { unit, bound } = outer;
  // The cast: only this function fills the map.
  const known = unit.tests.get(term) as Test | undefined;
  const inputs = outer.inputsOf(term);
  if (known?.inputs.join() === inputs.join()) return known;
  const shared = outer.shared(term);
  const conditions = { where: term.lenient, lenient: term.lenient !== undefined };
  const scope = new Scope(unit, new Map([...bound].filter(([name]) => shared.includes(name))), conditions);
  let outputs: Test["outputs"] | undefined;
  if (term.kind === "deep") {
    const node = descend(scope, term.term, scope.input);
    const inner = compileTest(scope, term.term);
    scope.check([node, ...inputs], (r) => inner.run(r, r[node]));
    scope.audits.push(inner.audit);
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
    audit: scope.audit,
    auditAt({ audits }, node) {
      // It is run again, since it may have been asked about other nodes in the meantime.
      if (scope.audits.length > 0) audits.push((r, faults) => test.run(r, r[node]) && scope.audit(r, faults));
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
    case "record":
      compileRecord(scope, term, node);
      return;
    case "bind":
      compileTerm(scope, term.term, node, isWhole);
      scope.bind(term, node, node);
      return;
    case "deep": {
      const miss = isWhole ? ({ kind: "below", part: term.term, node } as const) : undefined;
      compileMatch(scope, term.term, descend(scope, term.term, node, miss));
      return;
    }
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
  if (hasVariables(term)) compileTerm(scope, term, node);
  else {
    // The check comes before the test's own steps, so that their failures count as closer misses.
    scope.check([node], (r) => test.run(r, r[node]));
    const test = compileTest(scope, term);
    test.auditAt(scope, node);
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
    scope.check([found], (r) => !r[found], { kind: "forbidden", part, node: found });
  };
  if (scope.isReady(term)) compile();
  else scope.later.push(compile);
}

function compileElement(scope: Scope, term: ElementTerm, node: number): void {
  const { name, attributes, rest, text } = term;
  if (!Array.isArray(name)) compileValue(scope, name, node, (r) => r[node].name);
  const named = attributes.map((attribute) => {
    const { name, value, optional } = attribute;
    let found: number;
    if ("localName" in name) {
      found = scope.compute([node], (r) => {
        // Over a frozen list, an index is several times as quick as `of`.
        const all = r[node].attributes;
        for (let i = 0; i < all.length; i++) if (hasName(all[i], name)) return all[i];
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
      scope.choose(id, [node], EDGE, next, undefined, { kind: "value", part: attribute, node });
      compileValue(scope, name, node, (r) => r[found].name, found);
    }
    const part = { ...value, at: attribute.at, attribute: "localName" in name ? name.name : undefined };
    compileValue(scope, part, node, (r) => r[found]?.value, found, optional);
    if (holdsMark(value)) scope.mark = [attribute, found];
    return found;
  });
  if (rest) {
    const others = (r: Registers) => r[node].attributes.filter((each: Attribute) => !named.some((n) => r[n] === each));
    scope.bind(rest, scope.compute([node, ...named], others), node);
  }
  if (text) {
    const remembered = onReturn<Element, string>(scope, textOf);
    compileValue(scope, text, node, (r) => remembered(r[node], r) ?? textOf(r[node]));
    if (holdsMark(text)) scope.mark = [text, node];
  } else compileContent(scope, term, node);
}

function compileValue(
  scope: Scope,
  value: Value & Miss["part"],
  node: number,
  read: (r: Registers) => string | undefined,
  source = node,
  optional = false,
): void {
  const { literal, negated = false, type } = value;
  const found = scope.derive([source]);
  const check = (r: Registers) => {
    const text = read(r);
    r[found] = text;
    if (text === undefined) {
      if (!optional) r[found] = new Refusal(text);
      return optional;
    }
    if (!type) return literal === undefined || (text === literal) !== negated;
    r[found] = type.read(text);
    return !(r[found] instanceof Refusal);
  };
  const miss = { kind: "value", part: value, node, found } as const;
  if (literal === undefined) scope.demand([source], check, miss);
  else scope.check([source], check, miss);
  scope.bind(value, found, node);
}
