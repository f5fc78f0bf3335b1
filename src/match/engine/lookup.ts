// What keeps a match from doing the same work for each solution. Once it comes back to a list of children, it indexes
// them: by the variables that a part is joined on, or else by whether they match it.
import type { Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/read.js";
import { hasVariables, type Item, isMany, type Span, type Term } from "../ast.js";
import { isTreeNode } from "./guard.js";
import { GIVEN, RECURSION, RETURNS, type Registers } from "./machine.js";
import { Matcher } from "./matcher.js";
import { recursionOf } from "./record.js";
import type { Conditions, Scope } from "./scope.js";

/**
 * `make`, remembered. It gives `undefined` until it has been asked about the same thing more than once, since most
 * matches never come back, and what is needed once is quicker done directly.
 */
export function onReturn<Key, Value>(
  scope: Scope,
  make: (key: Key, r: Registers) => Value,
): (key: Key, r: Registers) => Value | undefined {
  const last = scope.reserve(2);
  const seen = last + 1;
  return (key, r) => {
    if (r[last] === key) r[RETURNS] = true;
    r[last] = key;
    if (!r[RETURNS]) return undefined;
    r[seen] ??= new Map();
    const value = r[seen].has(key) ? (r[seen].get(key) ?? make(key, r)) : undefined;
    r[seen].set(key, value);
    return value;
  };
}

/** The indexes, in order, outside which no node can match; `undefined` for all. */
export type Places = readonly number[] | undefined;

/** The first of `places` from `from` on, or with a `step` of -1 back; an index out of any range if there is none. */
export function nextPlace(places: Places, from: number, step = 1): number {
  if (!places) return from;
  let low = 0;
  for (let high = places.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((places[middle] ?? 0) < from) low = middle + 1;
    else high = middle;
  }
  return places[step > 0 || places[low] === from ? low : low - 1] ?? step * Infinity;
}

/** Says where in a list a term might match. */
export interface Lookup {
  /** The registers of the variables that it looks up. */
  readonly inputs: readonly number[];
  /** To be asked once for each search. */
  readonly places: (list: readonly Node[], r: Registers) => Places;
}

/** A lookup for `term`, by those of its variables that are bound so far. `conditions` are those on its own. */
export function lookUp(scope: Scope, term: Term, conditions?: Conditions): Lookup {
  const joins = [...new Set(term.variables)].flatMap((name) => {
    const register = scope.bound.get(name);
    const [probe, binds] = register ? outline(term, name) : [];
    return register && probe && binds ? { register, probe } : [];
  });
  const probes = joins.map((join) => join.probe);
  if (joins.length === 0) probes.push(scope.shared(term).length > 0 ? outline(term)[0] : term);
  let matchers: Matcher[] | undefined;
  const indexes = onReturn(scope, (list: readonly Node[], r) => {
    matchers ??= probes.map((probe) => new Matcher(probe, conditions));
    return matchers.map((matcher) => indexBy(list, matcher, joins.length > 0, r));
  });
  return {
    inputs: joins.map((join) => join.register),
    places(list, r) {
      const found = list.length > 1 && !term.lenient && indexes(list, r);
      if (!found) return undefined;
      const lists = found.map((index, i) => index.get(joins[i] && digest(r[joins[i].register])) ?? []);
      return lists.reduce((shortest, each) => (each.length < shortest.length ? each : shortest));
    },
  };
}

/** The places at which `probe` matches: for each value of its variable if it `joins`, and else under `undefined`. */
function indexBy(list: readonly Node[], probe: Matcher, joins: boolean, outer: Registers): Map<unknown, number[]> {
  const index = new Map<unknown, number[]>();
  list.forEach((node, i) => {
    const r = probe.start(node, outer[GIVEN]);
    r[RECURSION] = recursionOf(outer);
    for (let found = probe.next(r); found; found = joins ? probe.next(r, true) : undefined) {
      const key = joins ? digest(Object.values(found)[0]) : undefined;
      if (!index.get(key)?.push(i)) index.set(key, [i]);
    }
  });
  return index;
}

/** The same for values that are equal, and seldom for others. */
function digest(value: unknown): unknown {
  if (!isTreeNode(value)) return typeof value === "object" ? Object(value).toJSON?.() : value;
  const tag = value.kind === "element" ? [value.localName, value.attributes.map((each) => each.value).sort()] : [];
  return tag.join() + textOf(value);
}

/** A term that matches wherever `whole` can, and has no variable but `key`; and whether it binds that. */
function outline(whole: Term, key?: string): [Term, boolean] {
  let binds = false;
  const only = <Each extends Span>(part: Each): Each => ({
    ...part,
    variables: part.variables.filter((v) => v === key),
  });
  const value = <Each extends Span>(part: Each): Each => {
    binds ||= hasVariables(only(part));
    return only(part);
  };
  const required = (item: Item): Term | [] => {
    if (item.kind === "+") return required(item.term);
    return isMany(item) || item.kind === "none" ? [] : { ...loosen(item), follows: false };
  };
  const loosen = (term: Term): Term => {
    if (!hasVariables(term)) return term;
    switch (term.kind) {
      case "element":
        return only({
          ...term,
          name: Array.isArray(term.name) ? term.name : value(term.name),
          attributes: term.attributes.map((each) => ({
            ...only(each),
            name: "localName" in each.name ? each.name : value(each.name),
            value: value(each.value),
          })),
          rest: undefined,
          bracket: term.bracket === "{" ? "{" : "",
          items: term.items.flatMap(required),
          text: term.text && value(term.text),
        });
      case "bind":
        return term.variables[0] === key ? value({ ...term, term: loosen(term.term) }) : loosen(term.term);
      case "deep":
        return only({ ...term, term: loosen(term.term) });
      case "record":
        return value(term);
      case "any":
      case "not":
        return { ...term, kind: "any", variables: [] };
      default:
        return only({ ...term, value: value(term.value), target: term.target && value(term.target) });
    }
  };
  const probe = loosen(whole);
  return [probe, binds];
}
